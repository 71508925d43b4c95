//! The command line of the examples that count a game tree: `DEPTH [--divide] [POSITION [MOVES]]`.

use super::fen;
use std::io::{self, Write};
use std::process::ExitCode;
use std::time::Instant;

/// No count of a deeper tree would end, unless the game does.
const DEEPEST: u32 = 100;

/// A position, with the side to move.
pub trait Game: Sized {
    /// What its positions are written in.
    const NOTATION: &str;

    /// The position that a text begins with, and the moves after it.
    fn read(text: &str) -> Result<(Self, Vec<String>), String>;

    /// The name of each legal move, and the position after it.
    fn successors(&self) -> Vec<(String, Self)>;

    /// The same for moves that have a second name.
    fn synonyms(&self) -> Vec<(String, Self)> {
        Vec::new()
    }

    /// The number of ways to play `depth` plies.
    fn perft(&self, depth: u32) -> u64;
}

fn report<G: Game>() -> Result<String, String> {
    let usage = format!("the arguments are DEPTH [--divide] [{} or startpos [MOVES]]", G::NOTATION);
    let (flags, words): (Vec<_>, Vec<_>) = fen::arguments().into_iter().partition(|word| word.starts_with("--"));
    if let Some(unknown) = flags.iter().find(|flag| *flag != "--divide") {
        return Err(format!("there is no option {unknown:?}; {usage}"));
    }
    let (depth, fields) = words.split_first().ok_or(format!("the depth is missing; {usage}"))?;
    let wrong_depth = format!("the depth is {depth:?}, but must be a whole number from 0 to {DEEPEST}; {usage}");
    let depth = depth.parse::<u32>().ok().filter(|&depth| depth <= DEEPEST).ok_or(wrong_depth)?;
    let (mut game, moves) = G::read(&if fields.is_empty() { "startpos".into() } else { fields.join(" ") })?;
    for word in moves {
        game = fen::named_move(&word, game.successors().into_iter().chain(game.synonyms()))?;
    }

    let start = Instant::now();
    let successors = if depth == 0 { Vec::new() } else { game.successors() };
    let mut counts: Vec<_> = successors.into_iter().map(|(name, next)| (name, next.perft(depth - 1))).collect();
    let nodes: u64 = if depth == 0 { 1 } else { counts.iter().map(|(_, count)| count).sum() };
    let seconds = start.elapsed().as_secs_f64();
    counts.sort_unstable();
    let divided = counts.iter().filter(|_| !flags.is_empty());
    let lines: String = divided.map(|(name, count)| format!("{name}: {count}\n")).collect();
    Ok(format!("{lines}{seconds:.3} s, {:.0} nodes per second\n{nodes}", nodes as f64 / seconds.max(1e-9)))
}

pub fn main<G: Game>() -> ExitCode {
    match report::<G>().map(|text| writeln!(io::stdout(), "{text}")) {
        Ok(Ok(())) => ExitCode::SUCCESS,
        Ok(Err(_)) => ExitCode::FAILURE,
        Err(cause) => {
            eprintln!("error: {cause}");
            ExitCode::FAILURE
        }
    }
}
