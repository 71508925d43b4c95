//! Solves any pawnless chess ending of up to four pieces. Like tablebases, it knows neither
//! castling nor the fifty-move rule.
//!
//! `cargo run --release --example endgame -- "8/8/N7/8/8/8/8/3B1k1K w"`
//!
//! Read `position.rs` for the use of bitdiag, and `table.rs` for the analysis.

#[path = "../fen/mod.rs"]
mod fen;
mod position;
mod table;

use fen::Fen;
use position::{Move, Position};
use std::process::ExitCode;
use table::Table;

fn main() -> ExitCode {
    let text = fen::from_arguments().ok_or_else(|| "give a FEN, such as \"8/8/8/2k5/8/8/6Q1/7K w\"".to_owned());
    let (position, fen) = match text.and_then(|text| Fen::parse(&text)).and_then(|fen| Ok((ending(&fen)?, fen))) {
        Ok(parsed) => parsed,
        Err(cause) => {
            eprintln!("error: {cause}");
            return ExitCode::FAILURE;
        }
    };
    println!("{}\n", fen.picture());
    let table = Table::solve(position);
    print_best_line(&table, position);
    match table.probe(&position) {
        None => println!("Draw"),
        Some(0) => println!("Checkmate"),
        Some(plies) => {
            let white_wins = position.white_to_move == (plies % 2 == 1);
            println!("{} mates in {}", if white_wins { "White" } else { "Black" }, plies.div_ceil(2));
        }
    }
    ExitCode::SUCCESS
}

fn ending(fen: &Fen) -> Result<Position, String> {
    let mut pieces: Vec<_> = fen.pieces.iter().map(|&(square, letter)| (square, letter as u8)).collect();
    pieces.sort_by_key(|&(_, letter)| (letter != b'K', letter != b'k'));
    let count = |letters: &[u8]| pieces.iter().filter(|(_, letter)| letters.contains(letter)).count();
    if count(b"Pp") > 0 {
        return Err("the position has pawns, but only pawnless endings are solved".into());
    }
    if pieces.len() > 4 {
        return Err(format!("the position has {} pieces, but at most 4 are solved", pieces.len()));
    }
    if count(b"K") != 1 || count(b"k") != 1 {
        return Err("the position is illegal: each side needs exactly one king".into());
    }
    if !fen.castling.is_empty() || fen.en_passant.is_some() {
        return Err("castling and en passant are not solved; write - for both".into());
    }
    if !Position::new(&pieces[..2], true).is_legal() {
        return Err("the position is illegal: the kings touch".into());
    }
    let position = Position::new(&pieces, fen.white_to_move);
    if position.is_legal() {
        Ok(position)
    } else {
        Err("the position is illegal: the side that is not to move is in check".into())
    }
}

/// To the mate, or for a draw the first few moves that hold it.
fn print_best_line(mut table: &Table, mut position: Position) {
    let mut words = Vec::new();
    for ply in (usize::from(!position.white_to_move)..).take(table.probe(&position).map_or(6, usize::from)) {
        let Some(best) = position.moves().find(|m| table.outcome(m) == table.probe(&position)) else { break };
        let number = match (position.white_to_move, words.is_empty()) {
            (true, _) => format!("{}. ", ply / 2 + 1),
            (false, true) => "1... ".to_owned(),
            (false, false) => String::new(),
        };
        words.push(number + &notation(&best));
        (table, position) = (table.after(&best), best.next);
    }
    for line in words.chunks(8) {
        println!("{}", line.join(" "));
    }
}

fn notation(Move { piece: (from, letter), to, captured, next }: &Move) -> String {
    let check = match next.in_check(next.white_to_move) {
        true if next.moves().next().is_none() => "#",
        true => "+",
        false => "",
    };
    format!("{}{from}{}{to}{check}", letter.to_ascii_uppercase() as char, if captured.is_some() { 'x' } else { '-' })
}
