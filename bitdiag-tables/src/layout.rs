//! Which bit holds which square.

use crate::error::Fault;
use crate::grid::Grid;
use crate::{Direction, LayoutError, Symmetry};

/// The most places, squares and holes together, that a layout can have.
pub(crate) const PLACES: usize = 512;

/// A rectangular board with each square on its own bit of an integer of up to 128 bits. It may have
/// *holes*: places without a square, like the light ones of draughts.
///
/// ```
/// use bitdiag_tables::Layout;
///
/// assert_eq!(Layout::CHESS.bit(3, 4), Some(35)); // d5
/// assert_eq!(Layout::SHOGI_SPLIT.coordinates(63), None);
/// assert_eq!(Layout::numbering(&[&[2, 3], &[0, 1]]), Layout::grid(2, 2));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout(pub(crate) Grid<128, PLACES>);

/// Unwraps a layout that this crate defines.
pub(crate) const fn known(layout: Result<Layout, LayoutError>) -> Layout {
    match layout {
        Ok(layout) => layout,
        Err(_) => panic!("a built-in layout is invalid"),
    }
}

#[inline]
const fn narrow(bit: Option<u16>) -> Option<u8> {
    match bit {
        Some(bit) => Some(bit as u8),
        None => None,
    }
}

impl Layout {
    /// 8x8 with a1 = 0, h1 = 7 and h8 = 63. Othello uses it too.
    pub const CHESS: Self = known(Self::grid(8, 8));

    /// 9x9 by files, with USI `1a` = 0, `7g` = 60 and `9i` = 80.
    pub const SHOGI: Self = known(Self::grid_with_steps(9, 9, 9, 1));

    /// [`SHOGI`](Self::SHOGI) with bit 63 skipped, so that no file straddles two 64-bit words.
    pub const SHOGI_SPLIT: Self = {
        let mut layout = known(Self::of(Grid::blank(9, 9)));
        let mut dense = 0;
        while dense < 81 {
            let bit = dense + (dense >= 63) as u8;
            assert!(layout.0.place(dense / 9, dense % 9, bit as u64).is_ok());
            dense += 1;
        }
        layout
    };

    /// A board with (file, rank) on bit `files * rank + file`.
    ///
    /// # Errors
    /// If there are no squares, or more than 128.
    pub const fn grid(files: u32, ranks: u32) -> Result<Self, LayoutError> {
        Self::grid_with_steps(files, ranks, 1, files)
    }

    /// A board with (file, rank) on bit `file_step * file + rank_step * rank`.
    ///
    /// # Errors
    /// If there are no squares, one lies past bit 127, or two share a bit.
    pub const fn grid_with_steps(files: u32, ranks: u32, file_step: u32, rank_step: u32) -> Result<Self, LayoutError> {
        Self::of(Grid::with_steps(files, ranks, file_step, rank_step))
    }

    /// A board from a picture of its bit numbers: top rank first, file 0 first in each row.
    ///
    /// # Errors
    /// If there are no squares, the rows differ in length, or a number repeats or is over 127.
    pub const fn numbering(rows: &[&[u32]]) -> Result<Self, LayoutError> {
        Self::of(Grid::numbering(rows))
    }

    /// [`numbering`](Self::numbering), with `None` for a hole.
    ///
    /// ```
    /// use bitdiag_tables::{Direction, Layout};
    ///
    /// let dark = Layout::with_holes(&[&[None, Some(1)], &[Some(0), None]]).unwrap();
    /// assert_eq!((dark.bit(1, 0), dark.neighbor(0, Direction::NorthEast)), (None, Some(1)));
    /// ```
    ///
    /// # Errors
    /// As for `numbering`, or if there are over 128 files or ranks, or over 512 places in all.
    pub const fn with_holes(rows: &[&[Option<u32>]]) -> Result<Self, LayoutError> {
        Self::of(Grid::with_holes(rows))
    }

    const fn of(grid: Result<Grid<128, PLACES>, Fault>) -> Result<Self, LayoutError> {
        match grid {
            Ok(grid) => Ok(Self(grid)),
            Err(fault) => Err(fault.error),
        }
    }

    /// The number of files.
    #[inline]
    #[must_use]
    pub const fn files(&self) -> u8 {
        self.0.files
    }

    /// The number of ranks.
    #[inline]
    #[must_use]
    pub const fn ranks(&self) -> u8 {
        self.0.ranks
    }

    /// Every square's bit.
    #[inline]
    #[must_use]
    pub const fn all(&self) -> u128 {
        self.0.all[0]
    }

    /// Whether some place has no square.
    #[inline]
    #[must_use]
    pub const fn has_holes(&self) -> bool {
        self.0.has_holes()
    }

    /// The number of bits up to and including the highest square.
    #[inline]
    #[must_use]
    pub const fn span(&self) -> u32 {
        128 - self.all().leading_zeros()
    }

    /// The bit of a square, or `None` off the board or in a hole.
    #[inline]
    #[must_use]
    pub const fn bit(&self, file: u8, rank: u8) -> Option<u8> {
        narrow(self.0.bit(file, rank))
    }

    /// The (file, rank) on a bit, or `None` if the bit is no square.
    #[inline]
    #[must_use]
    pub const fn coordinates(&self, bit: u8) -> Option<(u8, u8)> {
        self.0.coordinates(bit as u16)
    }

    /// The bit one step from `bit`, or `None` if either is no square.
    #[must_use]
    pub const fn neighbor(&self, bit: u8, direction: Direction) -> Option<u8> {
        narrow(self.0.neighbor(bit as u16, direction))
    }

    /// The bit that a symmetry takes `bit` to, or `None` if either is no square, or if the symmetry
    /// needs a square board and this is not one.
    #[must_use]
    pub const fn image(&self, bit: u8, symmetry: Symmetry) -> Option<u8> {
        narrow(self.0.image(bit as u16, symmetry))
    }

    /// Whether a symmetry takes every square to a square.
    #[must_use]
    pub const fn has_symmetry(&self, symmetry: Symmetry) -> bool {
        self.0.has_symmetry(symmetry)
    }

    /// [`image`](Self::image) as a table indexed by bit. A bit that is no square maps to itself.
    ///
    /// # Panics
    /// If `N` is not [`span`](Self::span), or the board [lacks the symmetry](Self::has_symmetry).
    #[must_use]
    pub const fn permutation<const N: usize>(&self, symmetry: Symmetry) -> [u8; N] {
        assert!(N == self.span() as usize, "the table's length must be the layout's span()");
        assert!(!symmetry.transposes() || self.files() == self.ranks(), "this symmetry needs a square board");
        assert!(self.has_symmetry(symmetry), "this symmetry takes a square to a hole");
        let mut table = [0; N];
        let mut bit = 0;
        while bit < N {
            table[bit] = match self.image(bit as u8, symmetry) {
                Some(image) => image,
                None => bit as u8,
            };
            bit += 1;
        }
        table
    }
}
