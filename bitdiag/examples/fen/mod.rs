//! Reads a position from the command line, for the examples that take one.

#![allow(dead_code, unused_imports, reason = "each example uses a part of it")]

mod format;
mod pasted;
mod published;
pub mod record;

use bitdiag::chess::Square;
pub use format::Format;
use pasted::move_name;
pub use pasted::{Pasted, Reader};

pub const START: &str = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1";

pub const CHESS: Format =
    Format { name: "FEN", files: 8, ranks: "87654321", letters: "KQRBNP", required_fields: 2, start: START };

pub struct Fen {
    /// Each piece with its letter, which is upper case for White.
    pub pieces: Vec<(Square, char)>,
    pub white_to_move: bool,
    /// Some of `KQkq`, or of the files of rooks as Chess960 has them.
    pub castling: String,
    pub en_passant: Option<Square>,
    /// The plies since the last capture or pawn move.
    pub clock: u32,
}

pub fn arguments() -> Vec<String> {
    std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned()).collect()
}

/// The arguments as one text, so that a FEN works with or without quotes.
pub fn from_arguments() -> Option<String> {
    Some(arguments()).filter(|words| !words.is_empty()).map(|words| words.join(" "))
}

/// The one of the `legal` moves, each with its name, that a `word` of the arguments means.
pub fn named_move<Move>(word: &str, legal: impl IntoIterator<Item = (String, Move)>) -> Result<Move, String> {
    let mut hint = None;
    for (name, played) in legal {
        if move_name(&name) == move_name(word) {
            return Ok(played);
        }
        hint.get_or_insert_with(|| format!("moves are written like {name}"));
    }
    let hint = hint.unwrap_or("there is none".into());
    Err(format!("{word:?} is no legal move there; {hint}"))
}

impl Fen {
    /// A position with no moves after it, in any form that [`Format::read`] takes.
    pub fn parse(text: &str) -> Result<Self, String> {
        let Pasted { fields, moves, .. } = CHESS.read(text)?;
        let fen = Self::of_fields(&fields)?;
        moves.first().map_or(Ok(fen), |extra| Err(format!("the FEN has {extra:?} after its six fields")))
    }

    /// The last four may be left out.
    pub fn of_fields(all: &[String]) -> Result<Self, String> {
        let mut fields = all.iter().map(String::as_str);
        let pieces = placement(fields.next().ok_or("the FEN is empty")?)?;
        let white_to_move = match fields.next() {
            Some("w") => true,
            Some("b") => false,
            Some(other) => return Err(format!("the side to move is {other:?}, but must be w or b")),
            None => return Err("the FEN has no side to move; add w or b".into()),
        };
        let (castling, en_passant) = (fields.next().unwrap_or("-"), fields.next().unwrap_or("-"));
        if castling != "-"
            && !castling
                .chars()
                .all(|right| "KQABCDEFGH".contains(right.to_ascii_uppercase()) && castling.matches(right).count() == 1)
        {
            return Err(format!("the castling rights are {castling:?}, but must be - or like KQkq or HAha"));
        }
        if en_passant != "-" && !en_passant.parse().is_ok_and(|square: Square| matches!(square.rank(), 2 | 5)) {
            return Err(format!("the en passant square is {en_passant:?}, but must be - or on rank 3 or 6"));
        }
        CHESS.check_counters(all.get(4..).unwrap_or(&[]))?;
        let clock = fields.next().and_then(|clock| clock.parse().ok()).unwrap_or(0);
        let castling = castling.replace('-', "");
        Ok(Self { pieces, white_to_move, castling, en_passant: en_passant.parse().ok(), clock })
    }

    /// The board in eight lines, rank 8 first.
    pub fn picture(&self) -> String {
        let letter = |square| self.pieces.iter().find(|piece| Some(piece.0) == square).map_or('.', |piece| piece.1);
        let row = |rank| (0..8).map(|file| letter(Square::at(file, rank)).to_string()).collect::<Vec<_>>().join(" ");
        (0..8).rev().map(row).collect::<Vec<_>>().join("\n")
    }
}

fn placement(field: &str) -> Result<Vec<(Square, char)>, String> {
    let pieces = CHESS.pieces(field)?.into_iter();
    Ok(pieces.filter_map(|placed| Some((Square::at(placed.column, 7 - placed.row)?, placed.letter))).collect())
}
