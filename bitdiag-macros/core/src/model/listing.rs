//! A listing: an entry for each square of a board, written to a list.

use crate::bits::ones;
use crate::square_set::SquareSet;

/// The entry of a bit is `base + step * bit`, wrapping.
#[derive(Clone)]
pub struct Listing {
    /// The width of the board's type.
    pub word: u32,
    pub squares: SquareSet,
    pub step: u64,
    pub entry_bits: u32,
}

impl Listing {
    /// The bits that are squares, in each 64 of the board up to the highest.
    pub fn words(&self) -> impl Iterator<Item = u64> {
        (0..self.squares.span().div_ceil(64)).map(|word| self.squares.word(word))
    }

    pub fn entry(&self, base: u128, bit: u32) -> u128 {
        (base + u128::from(self.step) * u128::from(bit)) & ones(self.entry_bits)
    }
}
