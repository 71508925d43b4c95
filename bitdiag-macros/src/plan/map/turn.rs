//! Single instructions that rearrange a whole word, tried before and after every method.

use super::job::Job;
use super::methods::{Apply, is_index_permutation};
use crate::bits::{ones, rotated};
use crate::describe::Move;
use crate::ir::{Builder, Op, Value};
use crate::list::IntoList;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Turn {
    SwapBytes,
    ReverseBits,
    ReverseWithinBytes,
    Rotate(i32),
}

impl Turn {
    fn inverse(self) -> Self {
        if let Self::Rotate(by) = self { Self::Rotate(-by) } else { self }
    }

    fn bit(self, bit: u32, word: u32) -> u32 {
        match self {
            Self::SwapBytes => bit ^ (word - 8),
            Self::ReverseBits => bit ^ (word - 1),
            Self::ReverseWithinBytes => bit ^ 7,
            Self::Rotate(by) => bit.wrapping_add_signed(by) % word,
        }
    }

    fn mask(self, mask: u128, word: u32) -> u128 {
        let mask = mask & ones(word);
        match self {
            Self::SwapBytes => mask.swap_bytes() >> (128 - word),
            Self::ReverseBits => mask.reverse_bits() >> (128 - word),
            Self::ReverseWithinBytes => mask.swap_bytes().reverse_bits(),
            Self::Rotate(by) => rotated(mask, by, word),
        }
    }

    fn apply(self, b: &mut Builder, x: Value) -> Value {
        let word = b.bits(x);
        let turned = match self {
            Self::SwapBytes => b.unary(Op::SwapBytes, x),
            Self::ReverseBits => b.unary(Op::ReverseBits { lane: word }, x),
            Self::ReverseWithinBytes => b.unary(Op::ReverseBits { lane: 8 }, x),
            Self::Rotate(by) => b.rotate(x, by),
        };
        b.assume(turned, self.mask(b.possible(x), word))
    }
}

/// A job, with at most one turn split off it.
pub struct Variation {
    before: Option<Turn>,
    rest: Job,
    after: Option<Turn>,
}

impl Variation {
    pub fn plain(job: &Job) -> Self {
        Self { before: None, rest: job.clone(), after: None }
    }

    /// The job as it is, and then each turn that may help.
    pub fn all(job: &Job, word: u32) -> Vec<Self> {
        let mut turns = vec![Turn::ReverseBits];
        if word > 8 {
            turns.extend([Turn::SwapBytes, Turn::ReverseWithinBytes]);
        }
        turns.extend(commonest_rotation(job, word).map(Turn::Rotate));
        let mut all = vec![Self::plain(job)];
        for split in [Self::before, Self::after] {
            all.extend(turns.iter().map(|&turn| split(job, turn, word)));
            // A rotation hides an index permutation completely. It takes no search to find: a few
            // moves are enough to rule out nearly every amount.
            let sample = job.with(job.moves.iter().copied().step_by(job.moves.len() / 12 + 1).list());
            let reveals = |job: &Job, by| is_index_permutation(&split(job, Turn::Rotate(by), word).rest, word);
            if job.moves.len() == word as usize && !is_index_permutation(job, word) {
                let by = (1..word as i32).find(|&by| reveals(&sample, by) && reveals(job, by));
                all.extend(by.map(|by| split(job, Turn::Rotate(by), word)));
            }
        }
        all
    }

    fn before(job: &Job, turn: Turn, word: u32) -> Self {
        let moves = job.moves.iter().map(|m| Move { from: turn.bit(m.from, word), to: m.to }).list();
        Self { before: Some(turn), rest: Job { moves, thorough: false, ..*job }, after: None }
    }

    fn after(job: &Job, turn: Turn, word: u32) -> Self {
        let undo = turn.inverse();
        let moves = job.moves.iter().map(|m| Move { from: m.from, to: undo.bit(m.to, word) }).list();
        let rest = Job { care: undo.mask(job.care, word), thorough: false, ..job.with(moves) };
        Self { before: None, rest, after: Some(turn) }
    }

    /// Bit reversal is one instruction on some targets and sixteen on others.
    pub fn reverses_bits(&self) -> bool {
        matches!(self.before.or(self.after), Some(Turn::ReverseBits | Turn::ReverseWithinBytes))
    }

    pub fn build(&self, b: &mut Builder, x: Value, method: Apply) -> Option<Value> {
        let x = self.before.map_or(x, |turn| turn.apply(b, x));
        let moved = method(b, x, &self.rest)?;
        let moved = self.rest.clean(b, moved);
        Some(self.after.map_or(moved, |turn| turn.apply(b, moved)))
    }
}

/// The rotation that puts the most bits in place, if they are not in place already.
fn commonest_rotation(job: &Job, word: u32) -> Option<i32> {
    let mut counts = [0; 128];
    for m in &job.moves {
        counts[m.distance().rem_euclid(word as i32) as usize] += 1;
    }
    let by = (0..word as usize).rev().max_by_key(|&by| counts[by])?;
    (by != 0 && counts[by] > 1).then_some(by as i32)
}
