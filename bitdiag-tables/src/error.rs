//! Why a description is no layout.

use crate::layout::PLACES;
use core::fmt;

/// Why a [`Layout`](crate::Layout) could not be built. Squares are given as (file, rank).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LayoutError {
    /// There is no square.
    Empty,
    /// There are more squares than 128 bits can hold.
    TooManySquares {
        /// The number of files asked for.
        files: usize,
        /// The number of ranks asked for.
        ranks: usize,
    },
    /// A square lies past bit 127.
    BitTooHigh {
        /// The first such square.
        square: (u8, u8),
        /// Its bit.
        bit: u64,
    },
    /// Two squares lie on one bit.
    SharedBit {
        /// The two squares.
        squares: [(u8, u8); 2],
        /// Their bit.
        bit: u8,
    },
    /// A row of a numbering is not as long as the first.
    RaggedRow {
        /// The row, counted from 0 at the top.
        row: usize,
        /// Its length.
        found: usize,
        /// The length of the first row.
        expected: usize,
    },
    /// A layout with holes is too large.
    TooManyPlaces {
        /// The number of files asked for.
        files: usize,
        /// The number of ranks asked for.
        ranks: usize,
    },
}

impl fmt::Display for LayoutError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Empty => f.write_str("the layout has no squares; give it at least one file and one rank"),
            Self::TooManySquares { files, ranks } => write!(
                f,
                "{files} files by {ranks} ranks is {} squares, but a layout holds at most 128 bits",
                files as u128 * ranks as u128
            ),
            Self::TooManyPlaces { files, ranks } => write!(
                f,
                "the layout is {files} files by {ranks} ranks, but may have at most 128 of each, and {PLACES} places in all"
            ),
            Self::BitTooHigh { square: (file, rank), bit } => write!(
                f,
                "square (file {file}, rank {rank}) is on bit {bit}, but a layout holds at most 128 bits, 0 to 127"
            ),
            Self::SharedBit { squares: [a, b], bit } => write!(
                f,
                "squares (file {}, rank {}) and (file {}, rank {}) are both on bit {bit}; give each its own bit",
                a.0, a.1, b.0, b.1
            ),
            Self::RaggedRow { row, found, expected } => write!(
                f,
                "row {} from the top has length {found}, but the first has {expected}; make all rows equally long",
                row + 1
            ),
        }
    }
}

impl core::error::Error for LayoutError {}
