//! *Variations*: single instructions that rearrange a whole word, tried before and after every method.

use super::methods::{Apply, is_index_permutation};
use super::routing::Routing;
use bitdiag_core::bits::{ones, rotated};
use bitdiag_core::ir::{Builder, Op, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::Move;

#[derive(Clone, Copy, PartialEq, Eq)]
enum WordPermutation {
    SwapBytes,
    ReverseBits,
    ReverseWithinBytes,
    Rotate(i32),
}

impl WordPermutation {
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
        let permuted = match self {
            Self::SwapBytes => b.unary(Op::SwapBytes, x),
            Self::ReverseBits => b.unary(Op::ReverseBits { lane: word }, x),
            Self::ReverseWithinBytes => b.unary(Op::ReverseBits { lane: 8 }, x),
            Self::Rotate(by) => b.rotate(x, by),
        };
        b.assume(permuted, self.mask(b.possible(x), word))
    }
}

/// A routing, with at most one permutation of the whole word split off it.
pub struct Variation {
    before: Option<WordPermutation>,
    rest: Routing,
    after: Option<WordPermutation>,
}

impl Variation {
    pub fn plain(routing: &Routing) -> Self {
        Self { before: None, rest: routing.clone(), after: None }
    }

    /// The routing as it is, and then each permutation that may help.
    pub fn all(routing: &Routing, word: u32) -> Vec<Self> {
        let mut permutations = vec![WordPermutation::ReverseBits];
        if word > 8 {
            permutations.extend([WordPermutation::SwapBytes, WordPermutation::ReverseWithinBytes]);
        }
        permutations.extend(commonest_rotation(routing, word).map(WordPermutation::Rotate));
        let mut all = vec![Self::plain(routing)];
        for split in [Self::before, Self::after] {
            all.extend(permutations.iter().map(|&permutation| split(routing, permutation, word)));
            // A rotation hides an index permutation completely. It takes no search to find: a few
            // moves are enough to rule out nearly every amount.
            let sample = routing.with(routing.moves.iter().copied().step_by(routing.moves.len() / 12 + 1).list());
            let reveals = |routing: &Routing, by| {
                is_index_permutation(&split(routing, WordPermutation::Rotate(by), word).rest, word)
            };
            if routing.moves.len() == word as usize && !is_index_permutation(routing, word) {
                let by = (1..word as i32).find(|&by| reveals(&sample, by) && reveals(routing, by));
                all.extend(by.map(|by| split(routing, WordPermutation::Rotate(by), word)));
            }
        }
        all
    }

    fn before(routing: &Routing, permutation: WordPermutation, word: u32) -> Self {
        let moves = routing.moves.iter().map(|m| Move { from: permutation.bit(m.from, word), to: m.to }).list();
        Self { before: Some(permutation), rest: Routing { moves, thorough: false, ..*routing }, after: None }
    }

    fn after(routing: &Routing, permutation: WordPermutation, word: u32) -> Self {
        let undo = permutation.inverse();
        let moves = routing.moves.iter().map(|m| Move { from: m.from, to: undo.bit(m.to, word) }).list();
        let rest = Routing { care: undo.mask(routing.care, word), thorough: false, ..routing.with(moves) };
        Self { before: None, rest, after: Some(permutation) }
    }

    /// Bit reversal is one instruction on some targets and sixteen on others.
    pub fn reverses_bits(&self) -> bool {
        matches!(self.before.or(self.after), Some(WordPermutation::ReverseBits | WordPermutation::ReverseWithinBytes))
    }

    pub fn build(&self, b: &mut Builder, x: Value, method: Apply) -> Option<Value> {
        let x = self.before.map_or(x, |permutation| permutation.apply(b, x));
        let moved = method(b, x, &self.rest)?;
        let moved = self.rest.clean(b, moved);
        Some(self.after.map_or(moved, |permutation| permutation.apply(b, moved)))
    }
}

/// The rotation that puts the most bits in place, if they are not in place already.
fn commonest_rotation(routing: &Routing, word: u32) -> Option<i32> {
    let mut counts = [0; 128];
    for m in &routing.moves {
        counts[m.distance().rem_euclid(word as i32) as usize] += 1;
    }
    let by = (0..word as usize).rev().max_by_key(|&by| counts[by])?;
    (by != 0 && counts[by] > 1).then_some(by as i32)
}
