//! The command line, and the count of a game tree.

use super::fen::record::NOTATIONS;
use super::games::Job;
use super::perft::perft;
use super::{fen, mate, playouts};
use bitdiag::game::{Game, Notation};
use std::time::Instant;

const USAGE: &str = "the arguments are NAME DEPTH [--divide | --mate | --playouts] [FEN, startpos or PGN] [MOVES]";

/// No search of a deeper tree would end, unless the game does.
const DEEPEST: u32 = 100;

#[derive(PartialEq)]
enum Task {
    Count,
    Divide,
    Mate,
    Playouts,
}

pub struct Command {
    pub name: String,
    depth: u32,
    task: Task,
    /// Those in which the moves may be written.
    notations: Vec<Notation>,
    /// The position and the moves.
    text: String,
}

/// The first word of a text, and the rest.
fn split_word(text: &str) -> (&str, &str) {
    text.trim_start().split_once(char::is_whitespace).unwrap_or((text.trim_start(), ""))
}

impl Command {
    pub fn of_arguments() -> Result<Self, String> {
        let all = fen::arguments().join(" ");
        let is_flag = |word: &&str| word.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_alphabetic));
        let flags: Vec<_> = all.split_whitespace().filter(is_flag).collect();
        let text = flags.iter().fold(all.clone(), |text, flag| text.replacen(flag, "", 1));

        let names = |notation: &Notation, flag: &str| flag[2..].eq_ignore_ascii_case(&notation.to_string());
        let named: Vec<_> =
            NOTATIONS.into_iter().filter(|notation| flags.iter().any(|flag| names(notation, flag))).collect();
        let tasks: Vec<_> =
            flags.into_iter().filter(|flag| !named.iter().any(|notation| names(notation, flag))).collect();
        let task = match tasks[..] {
            [] => Task::Count,
            ["--divide"] => Task::Divide,
            ["--mate"] => Task::Mate,
            ["--playouts"] => Task::Playouts,
            [unknown] => return Err(format!("there is no option {unknown:?}; {USAGE}")),
            _ => return Err(format!("give only one option; {USAGE}")),
        };

        let (name, rest) = split_word(&text);
        let (depth, rest) = split_word(rest);
        if depth.is_empty() {
            return Err(format!("the name or the depth is missing; {USAGE}"));
        }
        let most = if task == Task::Playouts { u32::MAX } else { DEEPEST };
        let wrong_depth = format!("the depth is {depth:?}, but must be a whole number from 0 to {most}; {USAGE}");
        let depth = depth.parse().ok().filter(|&depth| depth <= most).ok_or(wrong_depth)?;
        let notations = if named.is_empty() { NOTATIONS.into() } else { named };
        Ok(Self { name: name.into(), depth, task, notations, text: rest.into() })
    }

    fn count<G: Game>(&self, position: &G) -> String {
        let start = Instant::now();
        let moves = position.legal_moves().into_iter().filter(|_| self.depth > 0);
        let leaves = |next: G| if self.depth == 1 { 1 } else { perft(&next, self.depth - 1) };
        let branch = |mv| (position.move_text(mv).to_string(), leaves(position.after_unchecked(mv)));
        let mut counts: Vec<_> = moves.map(branch).collect();
        let nodes: u64 = if self.depth == 0 { 1 } else { counts.iter().map(|(_, count)| count).sum() };
        let seconds = start.elapsed().as_secs_f64();
        counts.sort_unstable();
        let divided = counts.iter().filter(|_| self.task == Task::Divide);
        let lines: String = divided.map(|(name, count)| format!("{name}: {count}\n")).collect();
        format!("{lines}{seconds:.3} s, {:.0} nodes per second\n{nodes}", nodes as f64 / seconds.max(1e-9))
    }
}

impl Job for &Command {
    type Output = Result<String, String>;

    fn run<G: Game>(self) -> Self::Output {
        let record = fen::record::read::<G>(&self.text, &self.notations)?;
        Ok(match self.task {
            Task::Count | Task::Divide => self.count(record.position()),
            Task::Mate => mate::report(record.position(), self.depth),
            Task::Playouts => playouts::report(&record, self.depth),
        })
    }
}
