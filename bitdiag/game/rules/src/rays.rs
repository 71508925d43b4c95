//! The moves of each kind as plain data, and the kernels of a board. Only the tablebases need them.

use bitdiag_tables::Symmetry;

/// How other pieces stop a ray.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gait {
    /// It goes up to the first of them.
    Direct,
    /// It goes from behind the first up to the second.
    Cannon,
    /// It goes one leap behind the first.
    Grasshopper,
}

/// The squares from which a kind has a ray.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origins {
    Anywhere,
    DoubleStepRegion,
    /// It must also end on those lines.
    DiagonalLines,
}

/// One leap of White's piece of a kind, which it may repeat.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KindRay {
    pub kind: usize,
    /// The leap in files to the east and ranks to the north. A lame leap has several steps, and zeros fill the rest.
    pub steps: [(i8, i8); 3],
    pub gait: Gait,
    /// The most leaps.
    pub range: u8,
    /// Whether it captures, or else ends on an empty square.
    pub is_capture: bool,
    pub origins: Origins,
}

/// The kernels for a board of 8x8.
pub struct ChessboardKernels {
    /// Writes the image of each bitboard.
    pub apply_symmetry: fn(Symmetry, &[u64], &mut [u64]),
    /// The least image of three squares, with the first as the highest digit, and a symmetry that gives it.
    pub smallest_image: fn([u8; 3]) -> ([u8; 3], Symmetry),
}
