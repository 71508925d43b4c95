//! Retrograde analysis: from the mates backward, one ply at a time.

use crate::position::{Move, Position};
use bitdiag::chess::ALL;
use std::io::IsTerminal;

/// The plies until mate with best play: odd if the side to move wins, even if it loses. `None` is
/// a draw, or not yet known.
pub type Plies = Option<u8>;

/// The outcome of every position with one set of pieces.
pub struct Table {
    /// By index: the plies plus one, or zero. Empty for two bare kings.
    solved: Vec<u8>,
    /// The table after the capture of each piece that is not a king.
    smaller: Vec<Table>,
}

impl Table {
    #[inline(always)]
    pub fn probe(&self, position: &Position) -> Plies {
        self.solved.get(position.index())?.checked_sub(1)
    }

    pub fn after(&self, played: &Move) -> &Self {
        played.captured.map_or(self, |piece| &self.smaller[piece - 2])
    }

    /// The outcome for the side that plays a move.
    #[inline(always)]
    pub fn outcome(&self, played: &Move) -> Plies {
        Some(self.after(played).probe(&played.next)? + 1)
    }

    /// The longest that the side to move can hold out, if every move is known to lose.
    fn loss(&self, position: &Position) -> Plies {
        let longest = position.attempts(ALL).try_fold(0, |longest, attempt| match self.outcome(&attempt) {
            Some(plies) if plies % 2 == 0 => Some(plies.max(longest)),
            // An illegal position has no outcome, so only now is it worth asking.
            _ => (!attempt.next.is_legal()).then_some(longest),
        })?;
        (longest > 0 || position.in_check(position.white_to_move)).then_some(longest)
    }

    pub fn solve(pieces: Position) -> Self {
        let count = pieces.pieces().len();
        let smaller = (2..count).map(|piece| Self::solve(pieces.without(piece))).collect();
        let mut table = Self { solved: vec![0; if count > 2 { 2 << (6 * count) } else { 0 }], smaller };
        if count == 2 {
            return table;
        }

        // For each ply, the positions that may be decided at it. Mates and captures come first.
        let mut queues = vec![Vec::new(); 255];
        for (index, position) in pieces.canonical_indices().map(|index| (index, pieces.at_index(index))) {
            if position.is_legal() {
                let win = position
                    .captures()
                    .filter_map(|capture| table.outcome(&capture))
                    .filter(|plies| plies % 2 == 1)
                    .min();
                if let Some(plies) = win.or_else(|| table.loss(&position)) {
                    queues[usize::from(plies)].push(index as u32);
                }
            }
        }

        let (mut queued_for, mut decided) = (vec![0; table.solved.len()], 0);
        for ply in 0..254 {
            let mut queue = std::mem::take(&mut queues[usize::from(ply)]);
            queue.sort_unstable();
            for index in queue.into_iter().map(|index| index as usize) {
                let position = pieces.at_index(index);
                if table.solved[index] != 0 || !position.is_legal() {
                    continue;
                }
                // One move to a lost position is a win, but a loss needs every move to be known.
                let Some(plies) = (if ply % 2 == 1 { Some(ply) } else { table.loss(&position) }) else { continue };
                if plies > ply {
                    queues[usize::from(plies)].push(index as u32);
                    continue;
                }
                (table.solved[index], decided) = (ply + 1, decided + 1);
                position.predecessors().map(|previous| previous.index()).for_each(|previous| {
                    if table.solved[previous] == 0 && std::mem::replace(&mut queued_for[previous], ply + 1) != ply + 1 {
                        queues[usize::from(ply) + 1].push(previous as u32);
                    }
                });
            }
            show_progress(&format!("{count} pieces, ply {ply}: {decided} positions decided"));
        }
        show_progress("");
        table
    }
}

fn show_progress(line: &str) {
    if std::io::stderr().is_terminal() {
        eprint!("\r{line:60}\r");
    }
}
