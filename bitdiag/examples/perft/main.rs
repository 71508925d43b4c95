//! A legal chess move generator on bitdiag's kernels, and the count of its game tree.
//!
//! `cargo run --release --example perft -- DEPTH [--divide] [FEN or startpos [MOVES]]`
//!
//! Read the files in the order of their steps: `board`, `attacks`, `position`, `threats`, `moves`.
//! Only `attacks` uses bitdiag.

#![forbid(unsafe_code)]

mod attacks;
mod board;
#[path = "../fen/mod.rs"]
mod fen;
mod moves;
mod position;
mod setup;
mod threats;

use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Instant;

const USAGE: &str = "the arguments are DEPTH [--divide] [FEN or startpos [MOVES]]";

/// No count of a deeper tree would end, unless the game does.
const DEEPEST: u32 = 100;

fn run(out: &mut impl Write) -> Result<io::Result<()>, String> {
    let (flags, words): (Vec<_>, Vec<_>) = fen::arguments().into_iter().partition(|word| word.starts_with("--"));
    if let Some(unknown) = flags.iter().find(|flag| *flag != "--divide") {
        return Err(format!("there is no option {unknown:?}; {USAGE}"));
    }
    let (depth, fields) = words.split_first().ok_or(format!("the depth is missing; {USAGE}"))?;
    let wrong_depth = format!("the depth is {depth:?}, but must be a whole number from 0 to {DEEPEST}; {USAGE}");
    let depth = depth.parse::<u32>().ok().filter(|&depth| depth <= DEEPEST).ok_or(wrong_depth)?;
    let (position, us) = setup::from_game(&if fields.is_empty() { fen::START.into() } else { fields.join(" ") })?;

    let (start, mut counts) = (Instant::now(), Vec::new());
    if depth > 0 {
        let below = |played| (format!("{played}"), moves::perft(&position.after(us, played), !us, depth - 1));
        position.legal_moves(us, |moves| counts.extend(moves.each().map(below)));
    }
    let nodes: u64 = if depth == 0 { 1 } else { counts.iter().map(|(_, count)| count).sum() };
    let seconds = start.elapsed().as_secs_f64();
    counts.sort_unstable();
    let lines: String =
        counts.iter().filter(|_| !flags.is_empty()).map(|(name, count)| format!("{name}: {count}\n")).collect();
    Ok(writeln!(out, "{lines}{seconds:.3} s, {:.0} nodes per second\n{nodes}", nodes as f64 / seconds.max(1e-9)))
}

fn main() -> ExitCode {
    match run(&mut io::stdout()) {
        Ok(Ok(())) => ExitCode::SUCCESS,
        Ok(Err(_)) => ExitCode::FAILURE,
        Err(cause) => {
            eprintln!("error: {cause}");
            ExitCode::FAILURE
        }
    }
}
