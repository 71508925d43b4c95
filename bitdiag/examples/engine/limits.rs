//! When a search must end, from the words after `go`.

use crate::uci;
use bitdiag::Side;
use bitdiag::game::Game;
use std::time::{Duration, Instant};

/// The milliseconds that a move needs to reach the other program.
const OVERHEAD: u64 = 30;

/// The number of moves that the clock has to last for, unless the command says.
const EXPECTED_MOVES: u64 = 30;

pub struct Limits<G: Game> {
    pub start: Instant,
    pub time: Option<Duration>,
    pub depth: Option<u64>,
    pub nodes: Option<u64>,
    /// The moves to choose from. If there are none, all may be chosen.
    pub root_moves: Vec<G::Move>,
}

impl<G: Game> Limits<G> {
    pub fn read(position: &G, words: &[&str]) -> Result<Self, String> {
        let mut limits = Self { start: Instant::now(), time: None, depth: None, nodes: None, root_moves: Vec::new() };
        let (mut clock, mut increment, mut moves_to_go) = (None, 0, EXPECTED_MOVES);
        let is_white = position.side_to_move() == Side::First;
        let mut words = words.iter().copied().peekable();
        while let Some(word) = words.next() {
            // A clock that has run out may be negative.
            let mut number = || match words.next().map(str::parse::<i64>) {
                Some(Ok(number)) => Ok(number.max(0).unsigned_abs()),
                _ => Err(format!("{word} needs a whole number")),
            };
            match (word, is_white) {
                ("depth", _) => limits.depth = Some(number()?),
                ("mate", _) => limits.depth = Some(2 * number()?),
                ("nodes", _) => limits.nodes = Some(number()?),
                ("movetime", _) => limits.time = Some(Duration::from_millis(number()?)),
                ("movestogo", _) => moves_to_go = number()?.max(1),
                ("wtime", true) | ("btime", false) => clock = Some(number()?),
                ("winc", true) | ("binc", false) => increment = number()?,
                ("wtime" | "btime" | "winc" | "binc", _) => _ = number()?,
                ("infinite", _) => {}
                ("searchmoves", _) => {
                    // Every move has a digit, and no keyword has.
                    while let Some(text) = words.next_if(|word| word.contains(char::is_numeric)) {
                        limits.root_moves.push(uci::read_move(position, text)?);
                    }
                }
                _ => return Err(format!("`go` has no limit {word:?}")),
            }
        }
        if let Some(clock) = clock {
            let share = (clock / moves_to_go + increment).min(clock.saturating_sub(OVERHEAD) / 2);
            limits.time = Some(Duration::from_millis(share).min(limits.time.unwrap_or(Duration::MAX)));
        }
        Ok(limits)
    }

    /// Whether only `stop` ends the search.
    pub fn are_endless(&self) -> bool {
        self.time.is_none() && self.depth.is_none() && self.nodes.is_none()
    }

    /// Whether a search that has visited so many nodes must end. The clock is slow to read, so it is read seldom.
    pub fn are_reached(&self, nodes: u64) -> bool {
        let is_out_of_time = || self.time.is_some_and(|time| self.start.elapsed() >= time);
        self.nodes.is_some_and(|most| nodes >= most) || nodes.is_multiple_of(256) && is_out_of_time()
    }
}
