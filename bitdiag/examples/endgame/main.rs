//! Solves any chess ending of up to five pieces, to the distance to mate. Like tablebases, it knows
//! no castling, and only remarks on the fifty-move rule.
//!
//! `cargo run --release --example endgame -- [--threads N] "8/8/N7/8/8/8/8/3B1k1K w" [MOVES]`
//!
//! `cargo run --release --example endgame -- [--threads N] --stats KRPvKR`
//!
//! `docs/endgame.md` draws the idea. Read `rows`, `quiet` and `retro` first.

mod exits;
#[path = "../fen/mod.rs"]
mod fen;
mod memory;
mod moves;
mod pieces;
mod position;
mod quiet;
mod retro;
mod rows;
mod schedule;
mod scores;
mod stats;
mod table;

use exits::Solved;
use pieces::WHITE;
use position::Position;
use scores::Score;
use std::cmp::Ordering;
use std::io::Write;
use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: memory::Allocator = memory::Allocator;

const USAGE: &str = "give a FEN, such as \"8/8/8/2k5/8/8/6Q1/7K w\", or --stats KQvK, and perhaps --threads N";
const MOST_THREADS: usize = 1024;

#[derive(Default)]
struct Arguments {
    /// Zero is one for each core.
    threads: usize,
    stats: Option<String>,
    fen: Vec<String>,
}

fn arguments() -> Result<Arguments, String> {
    let (mut arguments, mut words) = (Arguments::default(), fen::arguments().into_iter());
    while let Some(word) = words.next() {
        let (name, attached) =
            word.split_once('=').map_or((&word[..], None), |(name, value)| (name, Some(value.into())));
        let value = || attached.or_else(|| words.next()).ok_or(format!("{name} needs a value; {USAGE}"));
        match name {
            "--stats" => arguments.stats = Some(value()?),
            "--threads" => {
                let threads = value()?.parse().ok().filter(|threads| (1..=MOST_THREADS).contains(threads));
                arguments.threads =
                    threads.ok_or(format!("--threads takes a whole number from 1 to {MOST_THREADS}"))?;
            }
            _ if name.starts_with("--") => return Err(format!("there is no option {name:?}; {USAGE}")),
            _ => arguments.fen.push(word),
        }
    }
    if arguments.stats.is_some() == arguments.fen.is_empty() { Ok(arguments) } else { Err(USAGE.into()) }
}

/// To the mate, or for a draw the first few moves that hold it. A remark follows if the mate comes too late.
fn best_line(mut position: Position, score: Score, solved: &mut Solved) -> Result<String, String> {
    let mut words = Vec::new();
    let mut claim = position.is_drawn_by_clock().then(|| "at once".to_owned());
    for ply in (usize::from(position.side != WHITE)..).take(if score == Score::DRAW { 6 } else { usize::MAX }) {
        let Some((notation, next)) = position.best_move(solved)? else { break };
        words.push(match (position.side == WHITE, words.is_empty()) {
            (true, _) => format!("{}. {notation}", ply / 2 + 1),
            (false, true) => format!("1... {notation}"),
            (false, false) => notation,
        });
        if claim.is_none() && next.is_drawn_by_clock() {
            let mover = if position.side == WHITE { "White" } else { "Black" };
            claim = Some(format!("after {mover}'s move {}", ply / 2 + 1));
        }
        position = next;
    }
    let mut text: String = words.chunks(8).map(|line| line.join(" ") + "\n").collect();
    if let Some(when) = claim.filter(|_| score != Score::DRAW) {
        text += &format!("This line breaks the fifty-move rule, by which a draw can be claimed {when}.\n");
    }
    Ok(text)
}

fn solve(text: &str) -> Result<String, String> {
    if let Some(material) = stats::material_named(text) {
        return Err(format!("{material} is a material, and no FEN; count its results with --stats {material}"));
    }
    let fen::Pasted { fields, moves, .. } = fen::CHESS.read(text)?;
    let mut fen = fen::Fen::of_fields(&fields)?;
    let position = moves.iter().try_fold(Position::new(&fen)?, |position, word| position.after_named(word))?;
    fen.pieces = position.pieces();
    let mut solved = Solved::new();
    let score = position.score(&mut solved)?;
    let verdict = match score.outcome() {
        Ordering::Equal => "Draw".into(),
        _ if score == Score::MATED => "Checkmate".into(),
        outcome if outcome.is_gt() == (position.side == WHITE) => format!("White mates in {}", score.moves()),
        _ => format!("Black mates in {}", score.moves()),
    };
    Ok(format!("{}\n\n{}{verdict}\n", fen.picture(), best_line(position, score, &mut solved)?))
}

fn count(text: &str) -> Result<String, String> {
    let material = stats::respelled(text);
    let line = |(side, [losses, draws, wins]): (_, [u64; 3])| {
        format!("{side} to move: {wins} wins, {draws} draws, {losses} losses\n")
    };
    Ok(["White", "Black"].into_iter().zip(stats::count(&material)?).map(line).collect())
}

fn run() -> Result<(), String> {
    let Arguments { threads, stats, fen } = arguments()?;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build();
    let pool = pool.map_err(|error| format!("the threads did not start: {error}"))?;
    let text = pool.install(|| stats.map_or_else(|| solve(&fen.join(" ")), |material| count(&material)))?;
    std::io::stdout().write_all(text.as_bytes()).map_err(|error| format!("the result was not written: {error}"))
}

fn main() -> ExitCode {
    run().map_or_else(
        |cause| {
            eprintln!("error: {cause}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
