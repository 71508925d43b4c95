//! Alpha-beta search with iterative deepening, a hash table and quiescence.

use crate::evaluation::Values;
use crate::limits::Limits;
use crate::ordering::{Hints, sorted_captures, try_each_move};
use crate::table::{Bound, Entry, Table};
use crate::uci;
use bitdiag::endgame::{Error, Tablebase, Value};
use bitdiag::game::{Game, Outcome, Record};
use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicBool, Ordering};

const MOST_PLIES: usize = 100;

/// The score of a game that is won at the root. Each ply until the win takes one off.
const WIN: i32 = 30_000;

/// The lowest score of such a win.
const SLOWEST_WIN: i32 = 25_000;

/// The score of a repetition that the rules would give to one side. It is no mate, since the loser may yet vary.
const WINNING_REPETITION: i32 = 20_000;

/// The most captures in a row that quiescence follows.
const QUIESCENCE_PLIES: u8 = 8;

/// The limits have ended the search in the middle of a tree.
struct Stopped;

pub struct Search<'a, G: Game> {
    /// The game so far, and then the moves from the root to the current node.
    record: Record<G>,
    limits: Limits<G>,
    table: &'a mut Table,
    tablebase: Option<&'a Tablebase<G>>,
    must_stop: &'a AtomicBool,
    killers: [Option<G::Move>; MOST_PLIES],
    nodes: u64,
    best_move: Option<G::Move>,
}

impl<'a, G: Game> Search<'a, G> {
    pub fn new(
        record: Record<G>,
        limits: Limits<G>,
        table: &'a mut Table,
        tablebase: Option<&'a Tablebase<G>>,
        must_stop: &'a AtomicBool,
    ) -> Self {
        let best_move = limits.root_moves.first().copied().or(record.position().pick_move(0));
        Self { record, limits, table, tablebase, must_stop, killers: [None; MOST_PLIES], nodes: 0, best_move }
    }

    /// Searches ever deeper, and reports each depth. There is no move if the game is over.
    pub fn best_move(mut self) -> Option<G::Move> {
        let values = Values::guessed();
        let deepest = self.limits.depth.unwrap_or(u64::MAX).clamp(1, MOST_PLIES as u64) as u8;
        for depth in 1..=deepest {
            let Ok(score) = self.search(&values, depth, 0, -WIN..WIN) else { break };
            self.report(depth, score);
            let has_seen_the_end = WIN - score.abs() <= depth.into();
            let is_solved = self.tablebase.is_some_and(|tablebase| tablebase.probe(self.record.position()).is_ok());
            if has_seen_the_end || is_solved || self.best_move.is_none() {
                break;
            }
        }
        self.best_move
    }

    fn count_node(&mut self) -> Result<(), Stopped> {
        self.nodes += 1;
        let must_stop = self.limits.are_reached(self.nodes) || self.must_stop.load(Ordering::Relaxed);
        if must_stop { Err(Stopped) } else { Ok(()) }
    }

    /// The score of the record's last position for the side to move. One that is outside the window is only a bound.
    fn search(&mut self, values: &Values<G>, depth: u8, ply: usize, window: Range<i32>) -> Result<i32, Stopped> {
        let position = *self.record.position();
        // The record knows this game's rule, such as that a perpetual check loses.
        if let Some(outcome) = self.record.repetition(2).filter(|_| ply > 0) {
            return Ok(sign(&position, outcome) * WINNING_REPETITION);
        }
        if let Some(score) = self.probe(&position, ply).filter(|_| ply > 0) {
            return Ok(score);
        }
        if depth == 0 {
            return self.quiesce(values, &position, QUIESCENCE_PLIES, ply, window);
        }
        self.count_node()?;

        let key = position.key();
        let entry = self.table.get(key);
        if let Some(score) = entry.filter(|_| ply > 0).and_then(|entry| known_score(entry, depth, ply, &window)) {
            return Ok(score);
        }

        let hash_move = entry.and_then(|entry| position.move_from_bits(entry.move_bits));
        let hints = Hints { hash_move, killer: self.killers[ply] };
        let Some((mv, score)) = self.best_child(values, hints, depth, ply, window.clone())? else {
            return Ok(position.outcome().map_or(0, |outcome| final_score(&position, outcome, ply)));
        };
        let bound = match score {
            _ if score >= window.end => Bound::Lower,
            _ if score <= window.start => Bound::Upper,
            _ => Bound::Exact,
        };
        if bound == Bound::Lower && position.victim(mv).is_none() {
            self.killers[ply] = Some(mv);
        }
        // A root that has not tried all its moves has no true score.
        if ply > 0 || self.limits.root_moves.is_empty() {
            let score = with_plies_to_win(score, -(ply as i32)) as i16;
            self.table.insert(Entry { key, move_bits: G::move_bits(mv), score, depth, bound });
        }
        Ok(score)
    }

    /// The exact score of a position that the tablebase has. A damaged table is reported, and then none is used.
    fn probe(&mut self, position: &G, ply: usize) -> Option<i32> {
        match self.tablebase?.probe(position) {
            Ok(Value::Win(plies)) => Some(WIN - ply as i32 - plies as i32),
            Ok(Value::Draw) => Some(0),
            Ok(Value::Loss(plies)) => Some(ply as i32 + plies as i32 - WIN),
            Err(Error::Uncovered(_) | Error::MissingTable(_)) => None,
            Err(cause) => {
                uci::send_error(cause);
                self.tablebase = None;
                None
            }
        }
    }

    /// The best move with its score, unless there is no move.
    fn best_child(
        &mut self,
        values: &Values<G>,
        mut hints: Hints<G>,
        depth: u8,
        ply: usize,
        mut window: Range<i32>,
    ) -> Result<Option<(G::Move, i32)>, Stopped> {
        let position = *self.record.position();
        if ply == 0 {
            hints.hash_move = self.best_move;
        }
        let mut best = None;
        let flow = try_each_move(&position, values, hints, |mv| {
            if ply == 0 && !self.limits.root_moves.is_empty() && !self.limits.root_moves.contains(&mv) {
                return ControlFlow::Continue(());
            }
            self.record.play(mv).expect("the position has given this move");
            let reply = self.search(values, depth - 1, ply + 1, -window.end..-window.start);
            self.record.undo();
            let Ok(score) = reply.map(|score| -score) else { return ControlFlow::Break(Err(Stopped)) };

            if best.is_none_or(|(_, best_score)| score > best_score) {
                best = Some((mv, score));
                if ply == 0 {
                    self.best_move = Some(mv);
                }
            }
            window.start = window.start.max(score);
            if window.is_empty() { ControlFlow::Break(Ok(())) } else { ControlFlow::Continue(()) }
        });
        flow.break_value().transpose()?;
        Ok(best)
    }

    /// The score once the good captures have been played out. No position repeats here, so this needs no record.
    fn quiesce(
        &mut self,
        values: &Values<G>,
        position: &G,
        depth: u8,
        ply: usize,
        window: Range<i32>,
    ) -> Result<i32, Stopped> {
        self.count_node()?;
        // It takes the moves to see a mate. Without a check, only the ends that need none are worth asking for.
        let outcome = if position.in_check() { position.outcome() } else { position.sudden_outcome() };
        if let Some(outcome) = outcome {
            return Ok(final_score(position, outcome, ply));
        }
        let mut best = values.evaluate(position);
        if best >= window.end || depth == 0 {
            return Ok(best);
        }
        for mv in sorted_captures(position, values) {
            if values.exchange(position, mv) >= 0 {
                let (next, window) = (position.after_unchecked(mv), -window.end..-window.start.max(best));
                best = best.max(-self.quiesce(values, &next, depth - 1, ply + 1, window)?);
            }
            if best >= window.end {
                break;
            }
        }
        Ok(best)
    }

    fn report(&self, depth: u8, score: i32) {
        let score = match WIN - score.abs() {
            plies if score.abs() >= SLOWEST_WIN => format!("mate {}", score.signum() * (plies + 1) / 2),
            _ => format!("cp {score}"),
        };
        let (nodes, time) = (self.nodes, self.limits.start.elapsed());
        let speed = nodes as f64 / time.as_secs_f64().max(1e-6);
        let (milliseconds, line) = (time.as_millis(), self.best_line(depth));
        uci::send(format!("info depth {depth} score {score} nodes {nodes} nps {speed:.0} time {milliseconds}{line}"));
    }

    /// The best move and the replies that the table has, as the end of a line of `info`.
    fn best_line(&self, depth: u8) -> String {
        let (mut position, mut next_move) = (*self.record.position(), self.best_move);
        let mut line = String::from(if next_move.is_some() { " pv" } else { "" });
        for _ in 0..depth {
            let Some(mv) = next_move else { break };
            line += &format!(" {}", position.move_text(mv));
            position.play(mv);
            next_move = self.table.get(position.key()).and_then(|entry| position.move_from_bits(entry.move_bits));
        }
        line
    }
}

/// 1 if the side to move has won, -1 if it has lost, and 0 for a draw.
fn sign<G: Game>(position: &G, outcome: Outcome) -> i32 {
    match outcome {
        Outcome::Win(winner) if winner == position.side_to_move() => 1,
        Outcome::Win(_) => -1,
        Outcome::Draw => 0,
    }
}

fn final_score<G: Game>(position: &G, outcome: Outcome, ply: usize) -> i32 {
    sign(position, outcome) * (WIN - ply as i32)
}

/// A score with more plies until its win, if it has one. The table counts them from its position, and not from the root.
fn with_plies_to_win(score: i32, plies: i32) -> i32 {
    if score.abs() >= SLOWEST_WIN { score - score.signum() * plies } else { score }
}

/// The score of an entry, if that makes a search needless.
fn known_score(entry: Entry, depth: u8, ply: usize, window: &Range<i32>) -> Option<i32> {
    let score = with_plies_to_win(entry.score.into(), ply as i32);
    let is_enough = match entry.bound {
        Bound::Exact => true,
        Bound::Lower => score >= window.end,
        Bound::Upper => score <= window.start,
    };
    (entry.depth >= depth && is_enough).then_some(score)
}
