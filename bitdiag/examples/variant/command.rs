//! The command line, and the count of a game tree.

use super::walk::perft;
use super::{mate, playouts};
use bitdiag::game::Game;
use std::time::Instant;

const USAGE: &str = "the arguments are NAME DEPTH [--divide | --mate | --playouts] [FEN or startpos [moves ..]]";

/// No search of a deeper tree would end, unless the game does.
const DEEPEST: u32 = 100;

#[derive(PartialEq)]
enum Job {
    Count,
    Divide,
    Mate,
    Playouts,
}

pub struct Command {
    pub name: String,
    depth: u32,
    job: Job,
    fen: String,
    moves: Vec<String>,
}

impl Command {
    pub fn of_arguments() -> Result<Self, String> {
        let arguments: Vec<_> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
        let words = arguments.iter().flat_map(|argument| argument.split_whitespace());
        let (flags, words): (Vec<_>, Vec<_>) = words.partition(|word| word.starts_with("--"));
        let job = match flags[..] {
            [] => Job::Count,
            ["--divide"] => Job::Divide,
            ["--mate"] => Job::Mate,
            ["--playouts"] => Job::Playouts,
            [unknown] => return Err(format!("there is no option {unknown:?}; {USAGE}")),
            _ => return Err(format!("give only one option; {USAGE}")),
        };
        let [name, depth, rest @ ..] = &words[..] else {
            return Err(format!("the name or the depth is missing; {USAGE}"));
        };
        let most = if job == Job::Playouts { u32::MAX } else { DEEPEST };
        let wrong_depth = format!("the depth is {depth:?}, but must be a whole number from 0 to {most}; {USAGE}");
        let depth = depth.parse().ok().filter(|&depth| depth <= most).ok_or(wrong_depth)?;
        let (fen, moves) = rest.split_at(rest.iter().position(|&word| word == "moves").unwrap_or(rest.len()));
        let fen: Vec<_> = fen.iter().copied().skip_while(|word| ["position", "fen", "sfen"].contains(word)).collect();
        let moves = moves.iter().skip(1).map(|&word| word.into()).collect();
        Ok(Self { name: (*name).into(), depth, job, fen: fen.join(" "), moves })
    }

    fn position<G: Game>(&self) -> Result<G, String> {
        let mut position = match &self.fen[..] {
            "" | "startpos" => G::start(),
            fen => fen.parse().map_err(|cause| format!("{fen:?} is no position of {}: {cause}", self.name))?,
        };
        for word in &self.moves {
            position.play(position.parse_move(word).map_err(|cause| format!("{word:?}: {cause}"))?);
        }
        Ok(position)
    }

    pub fn run<G: Game>(&self) -> Result<String, String> {
        let position = self.position::<G>()?;
        Ok(match self.job {
            Job::Count | Job::Divide => self.count(&position),
            Job::Mate => mate::report(&position, self.depth),
            Job::Playouts => playouts::report(&position, self.depth),
        })
    }

    fn count<G: Game>(&self, position: &G) -> String {
        let start = Instant::now();
        let moves = position.legal_moves().into_iter().filter(|_| self.depth > 0);
        let leaves = |next: G| if self.depth == 1 { 1 } else { perft(&next, self.depth - 1) };
        let branch = |mv| (position.move_text(mv).to_string(), leaves(position.after(mv)));
        let mut counts: Vec<_> = moves.map(branch).collect();
        let nodes: u64 = if self.depth == 0 { 1 } else { counts.iter().map(|(_, count)| count).sum() };
        let seconds = start.elapsed().as_secs_f64();
        counts.sort_unstable();
        let divided = counts.iter().filter(|_| self.job == Job::Divide);
        let lines: String = divided.map(|(name, count)| format!("{name}: {count}\n")).collect();
        format!("{lines}{seconds:.3} s, {:.0} nodes per second\n{nodes}", nodes as f64 / seconds.max(1e-9))
    }
}
