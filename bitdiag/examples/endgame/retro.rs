//! Retrograde analysis: from the mates backward, one move at a time and one winner at a time.

use crate::pieces::{Material, SIDES};
use crate::quiet::{self, Quiet};
use crate::rows::{Row, Rows};
use crate::scores::{Score, Scores};
use crate::table::{Block, TASK, Table};
use bitdiag::{Side, bits64};
use rayon::prelude::*;
use std::array::from_fn;

/// The memory that solving takes besides the table.
pub fn working_bytes(material: Material) -> usize {
    Rows::of(material).squares.len() * (3 * size_of::<Row>() + 2 * size_of::<Agenda>() + quiet::BYTES_FOR_A_ROW)
}

/// Turns the scores of the best exits into those of best play. `progress` hears of each round.
pub fn solve(table: &mut Table, progress: impl Fn(Side, u8)) {
    let quiet = SIDES.map(|side| Quiet::new(table.material, side));
    let [white, black] = &mut table.blocks;
    find_wins((white, &quiet[0]), (black, &quiet[1]), |round| progress(SIDES[0], round));
    find_wins((black, &quiet[1]), (white, &quiet[0]), |round| progress(SIDES[1], round));
}

/// A set of positions, and the rows that the last round changed.
struct Set {
    rows: Vec<Row>,
    changed: Vec<bool>,
}

impl Set {
    fn new(blocks: &[Block], row: impl Fn(&Block) -> Row + Sync + Send, changed: bool) -> Self {
        Self { rows: blocks.par_iter().with_min_len(TASK).map(row).collect(), changed: vec![changed; blocks.len()] }
    }
}

/// For each word of a row, the next round in which one of its exits decides: round m for a loss in
/// m, or for a win in m + 1.
#[derive(Clone)]
struct Agenda {
    rounds: [u8; 64],
    next: u8,
}

const NEVER: u8 = u8::MAX;

impl Agenda {
    /// The exits' scores as rounds, and the first number that is no round.
    fn rounds(scores: &Scores, wins: bool) -> (Scores, u8) {
        if wins { (scores.inverted(), !Score::DRAW.0) } else { (*scores, Score::DRAW.0) }
    }

    fn first(scores: &Scores, wins: bool, after: Option<u8>) -> u8 {
        let (rounds, end) = Self::rounds(scores, wins);
        let first = rounds.least(after.map_or(u64::MAX, |round| rounds.above(&Scores::all(Score(round))))).0;
        if first < end { first } else { NEVER }
    }

    fn of_each_row(blocks: &[Block], wins: bool) -> Vec<Self> {
        let agenda = |block: &Block| {
            let rounds: [u8; 64] = from_fn(|word| Self::first(&block.scores[word], wins, None));
            Self { rounds, next: rounds.into_iter().fold(NEVER, u8::min) }
        };
        blocks.par_iter().with_min_len(TASK).map(agenda).collect()
    }

    /// Adds the positions whose exits decide in this round.
    fn take(&mut self, block: &Block, wins: bool, round: u8, positions: &mut Row) {
        if self.next != round {
            return;
        }
        let due = bits64::ones(words(|word| self.rounds[word] == round)).map(usize::from);
        // A short loop of its own lets the CPU wait for many of these loads at once.
        for word in due.clone() {
            positions[word] |= Self::rounds(&block.scores[word], wins).0.equal(&Scores::all(Score(round)));
        }
        for word in due {
            self.rounds[word] = Self::first(&block.scores[word], wins, Some(round));
        }
        self.next = self.rounds.into_iter().fold(NEVER, u8::min);
    }
}

/// A bit for each word that is `wanted`, so that a loop over those has no branch to guess.
fn words(wanted: impl Fn(usize) -> bool) -> u64 {
    (0..64).fold(0, |all, word| all | u64::from(wanted(word)) << word)
}

/// Gives the positions a score, and tells whether there are any.
fn record(block: &mut Block, positions: &Row, score: Score) -> bool {
    let words = words(|word| positions[word] != 0);
    let scores = Scores::all(score);
    bits64::ones(words).map(usize::from).for_each(|word| block.scores[word].set(positions[word], &scores));
    words != 0
}

type Player<'a> = (&'a mut [Block], &'a Quiet);

fn find_wins((winner, attacks): Player, (loser, defences): Player, progress: impl Fn(u8)) {
    // With the winner to move: not won yet.
    let mut safe = Set::new(winner, |block| block.legal, true);
    // With the loser to move: lost in this round; and not lost yet, though no exit holds out longer.
    let mut lost = Set::new(loser, |_| [0; 64], false);
    let mut doomed = Set::new(loser, |_| [0; 64], false).rows;
    let mut wins = Agenda::of_each_row(winner, true);
    let mut losses = Agenda::of_each_row(loser, false);

    for round in 0..Score::DRAW.0 {
        let rows = (&mut *loser, &mut losses, &mut doomed, &mut lost.rows, &mut lost.changed).into_par_iter();
        rows.enumerate().with_min_len(TASK).for_each(|(row, (block, agenda, doomed, lost, changed))| {
            if std::mem::take(changed) {
                *lost = [0; 64];
            }
            if agenda.next != round && !defences.touches(row, &safe.changed) {
                return;
            }
            agenda.take(block, false, round, doomed);
            if *doomed == [0; 64] {
                return;
            }
            let mut escapes = [0; 64];
            defences.leading_into(&safe.rows, row, &mut escapes);
            for word in 0..64 {
                (lost[word], doomed[word]) = (doomed[word] & !escapes[word], doomed[word] & escapes[word]);
            }
            if round == 0 {
                // If the winner could be to move as well, there is no check: it is stalemate.
                record(block, &from_fn(|word| lost[word] & safe.rows[row][word]), Score::DRAW);
                *lost = from_fn(|word| lost[word] & !safe.rows[row][word]);
            }
            *changed = record(block, lost, Score::loss(round));
        });

        let rows = (&mut *winner, &mut wins, &mut safe.rows, &mut safe.changed).into_par_iter();
        rows.enumerate().with_min_len(TASK).for_each(|(row, (block, agenda, safe, changed))| {
            let may_win = attacks.touches(row, &lost.changed);
            *changed = (may_win || agenda.next == round) && {
                let mut won = [0; 64];
                if may_win {
                    attacks.leading_into(&lost.rows, row, &mut won);
                }
                agenda.take(block, true, round, &mut won);
                for word in 0..64 {
                    (won[word], safe[word]) = (safe[word] & won[word], safe[word] & !won[word]);
                }
                record(block, &won, Score::win(round + 1))
            };
        });

        progress(round + 1);
        if !safe.changed.contains(&true) && wins.iter().chain(&losses).all(|agenda| agenda.next == NEVER) {
            break;
        }
    }
    // These have a quiet move that does not lose. If it wins, the other winner's turn finds that.
    (loser, &doomed)
        .into_par_iter()
        .with_min_len(TASK)
        .for_each(|(block, doomed)| _ = record(block, doomed, Score::DRAW));
}
