//! A packed endgame index, and functions that change each of its pieces alike.

use crate::bits::word_for;
use bitdiag_tables::{Layout, Symmetry, numbering};

/// The new number of a piece, for each old one.
pub type PieceMap = [u8; 64];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Packing {
    Split,
    Interleaved,
}

#[derive(Clone)]
pub struct Index {
    pub pieces: u32,
    /// From one piece's digit to the next piece's.
    pub stride: u32,
    /// From a piece's low digit to its high digit.
    pub gap: u32,
    /// Numbers 8x8 squares from 0 to 63.
    pub scheme: Layout,
}

impl Index {
    pub fn new(pieces: u32, scheme: Layout, packing: Packing) -> Self {
        let (stride, gap) = match packing {
            Packing::Split => (3, 3 * pieces),
            Packing::Interleaved => (6, 3),
        };
        Self { pieces, stride, gap, scheme }
    }

    /// The width of the integer that holds it.
    pub fn word(&self) -> u32 {
        word_for(6 * self.pieces).max(64)
    }

    /// Where bit `bit` of piece 0 is.
    pub fn offset(&self, bit: u32) -> u32 {
        bit % 3 + bit / 3 * self.gap
    }

    /// The six-bit `number` in the place of every piece.
    pub fn everywhere(&self, number: u8) -> u128 {
        let first = u128::from(number & 7) | u128::from(number >> 3) << self.gap;
        (0..self.pieces).fold(0, |all, piece| all | first << (piece * self.stride))
    }

    pub fn symmetry(&self, symmetry: Symmetry) -> PieceMap {
        self.scheme.permutation(symmetry)
    }

    pub fn scheme_to_standard(&self) -> PieceMap {
        numbering::renumber(&self.scheme, &Layout::CHESS)
    }

    pub fn standard_to_scheme(&self) -> PieceMap {
        numbering::renumber(&Layout::CHESS, &self.scheme)
    }
}
