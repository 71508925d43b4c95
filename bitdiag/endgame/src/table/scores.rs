//! The values of all the lanes of one word, with a word for each of their bits. So they are compared all at once.

use super::Word;
use crate::Value;

/// The most bits that a number of plies has.
pub const PLY_BITS: usize = 14;

/// No value in a table has so many plies, so that a move to it still fits those bits.
pub const MOST_PLIES: u32 = (1 << PLY_BITS) - 16;

/// A lane in neither `won` nor `lost` is a draw, and one in both is no legal position. Neither has any plies.
#[derive(Clone, Copy)]
pub struct Scores<W> {
    pub won: W,
    pub lost: W,
    /// The bits of the plies, from the lowest up.
    pub plies: [W; PLY_BITS],
    /// The number of those that may be set in any lane.
    pub width: usize,
}

impl<W: Word> Scores<W> {
    /// A loss at once in the `legal` lanes, which any move improves on.
    #[inline]
    pub fn worst(legal: W) -> Self {
        Self { won: !legal, lost: W::FULL, plies: [W::NONE; PLY_BITS], width: 0 }
    }

    #[inline]
    pub fn legal(&self) -> W {
        !(self.won & self.lost)
    }

    /// The same value in all lanes.
    #[inline]
    pub fn splat(value: Value) -> Self {
        let all_if = |condition| W::FULL.only_if(condition);
        Self {
            won: all_if(matches!(value, Value::Win(_))),
            lost: all_if(matches!(value, Value::Loss(_))),
            plies: std::array::from_fn(|bit| all_if(value.plies() >> bit & 1 == 1)),
            width: (u32::BITS - value.plies().leading_zeros()) as usize,
        }
    }

    /// Turns the values of positions into those of the moves that lead to them.
    #[inline]
    pub fn back_up(&mut self) {
        std::mem::swap(&mut self.won, &mut self.lost);
        let mut carry = self.won ^ self.lost;
        for bits in &mut self.plies[..self.width] {
            (*bits, carry) = (*bits ^ carry, *bits & carry);
        }
        if carry.any() {
            self.plies[self.width] = carry;
            self.width += 1;
        }
    }

    /// Keeps the better value in each of some lanes, in which both must be legal.
    #[inline]
    pub fn raise(&mut self, lanes: W, other: &Self) {
        let width = self.width.max(other.width);
        let pairs = self.plies[..width].iter().zip(&other.plies);
        let is_quicker = pairs.fold(W::NONE, |quicker, (&own, &other)| own & !other | quicker & (own | !other));
        let is_better = other.won & (is_quicker | !self.won) | self.lost & !(other.lost & is_quicker);
        self.set(lanes & is_better, other);
    }

    #[inline]
    pub fn set(&mut self, lanes: W, other: &Self) {
        let blend = |own: &mut W, other: W| *own ^= (*own ^ other) & lanes;
        self.width = self.width.max(other.width);
        blend(&mut self.won, other.won);
        blend(&mut self.lost, other.lost);
        self.plies[..self.width].iter_mut().zip(&other.plies).for_each(|(own, &other)| blend(own, other));
    }

    /// Applies a function to each word, such as one that moves the lanes.
    #[inline]
    pub fn words_mut(&mut self) -> impl Iterator<Item = &mut W> {
        [&mut self.won, &mut self.lost].into_iter().chain(&mut self.plies[..self.width])
    }
}
