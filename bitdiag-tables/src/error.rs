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

/// An error, with the limits of the grid that it is about.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "it is not for users")]
pub struct Fault {
    pub error: LayoutError,
    /// That of [`LayoutError::SharedBit`], which can hold only 256.
    pub(crate) shared_bit: u16,
    pub(crate) bits: usize,
    pub(crate) places: usize,
}

impl Fault {
    pub(crate) const fn new(error: LayoutError, bits: usize, places: usize) -> Self {
        let shared_bit = if let LayoutError::SharedBit { bit, .. } = error { bit as u16 } else { 0 };
        Self { error, shared_bit, bits, places }
    }
}

impl fmt::Display for LayoutError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Fault::new(*self, 128, PLACES), f)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { error, shared_bit, bits, places } = *self;
        match error {
            LayoutError::Empty => f.write_str("the layout has no squares; give it at least one file and one rank"),
            LayoutError::TooManySquares { files, ranks } => write!(
                f,
                "{files} files by {ranks} ranks is {} squares, but a layout holds at most {bits} bits",
                files as u128 * ranks as u128
            ),
            LayoutError::TooManyPlaces { files, ranks } => write!(
                f,
                "the layout is {files} files by {ranks} ranks, but may have at most 128 of each, and {places} places in all"
            ),
            LayoutError::BitTooHigh { square: (file, rank), bit } => write!(
                f,
                "square (file {file}, rank {rank}) is on bit {bit}, but a layout holds at most {bits} bits, 0 to {}",
                bits - 1
            ),
            LayoutError::SharedBit { squares: [a, b], .. } => write!(
                f,
                "squares (file {}, rank {}) and (file {}, rank {}) are both on bit {shared_bit}; give each its own bit",
                a.0, a.1, b.0, b.1
            ),
            LayoutError::RaggedRow { row, found, expected } => write!(
                f,
                "row {} from the top has length {found}, but the first has {expected}; make all rows equally long",
                row + 1
            ),
        }
    }
}

impl core::error::Error for LayoutError {}
