//! The symmetries of a rectangle and of a square.

/// A way to lay a board onto itself.
///
/// In the variants' formulas, F and R are the last file and the last rank.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symmetry {
    /// Every square stays.
    #[default]
    Identity,
    /// (f, r) goes to (f, R-r): a1 to a8.
    #[doc(alias = "flip_vertical")]
    FlipRanks,
    /// (f, r) goes to (F-f, r): a1 to h1.
    #[doc(alias = "flip_horizontal")]
    FlipFiles,
    /// (f, r) goes to (F-f, R-r): a1 to h8.
    Rotate180,
    /// (f, r) goes to (r, f): h1 to a8. Square boards only.
    #[doc(alias = "transpose", alias = "back")]
    FlipDiagonal,
    /// (f, r) goes to (R-r, F-f): a1 to h8. Square boards only.
    #[doc(alias = "forward")]
    FlipAntiDiagonal,
    /// A clockwise quarter turn; (f, r) goes to (r, F-f): a1 to a8. Square boards only.
    Rotate90,
    /// Three clockwise quarter turns; (f, r) goes to (R-r, f): a1 to h1. Square boards only.
    Rotate270,
}

impl Symmetry {
    /// All eight; the first four fit any rectangle. `symmetry as usize` is its place here.
    pub const ALL: [Self; 8] = [
        Self::Identity,
        Self::FlipRanks,
        Self::FlipFiles,
        Self::Rotate180,
        Self::FlipDiagonal,
        Self::FlipAntiDiagonal,
        Self::Rotate90,
        Self::Rotate270,
    ];

    /// The symmetry that undoes this one.
    #[inline]
    #[must_use]
    pub const fn inverse(self) -> Self {
        match self {
            Self::Rotate90 => Self::Rotate270,
            Self::Rotate270 => Self::Rotate90,
            own_inverse => own_inverse,
        }
    }

    /// Whether files become ranks, which only a square board allows.
    #[inline]
    #[must_use]
    pub const fn transposes(self) -> bool {
        self as u8 >= Self::FlipDiagonal as u8
    }

    pub(crate) const fn image(self, (f, r): (u8, u8), last_file: u8, last_rank: u8) -> (u8, u8) {
        match self {
            Self::Identity => (f, r),
            Self::FlipRanks => (f, last_rank - r),
            Self::FlipFiles => (last_file - f, r),
            Self::Rotate180 => (last_file - f, last_rank - r),
            Self::FlipDiagonal => (r, f),
            Self::FlipAntiDiagonal => (last_rank - r, last_file - f),
            Self::Rotate90 => (r, last_file - f),
            Self::Rotate270 => (last_rank - r, f),
        }
    }
}
