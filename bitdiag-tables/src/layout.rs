//! Which bit holds which square.

use crate::{Direction, LayoutError, Symmetry};

/// The most places, squares and holes together, that a layout can have.
pub(crate) const PLACES: usize = 512;
const HOLE: u8 = u8::MAX;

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
pub struct Layout {
    files: u8,
    ranks: u8,
    all: u128,
    /// Indexed by `rank * files + file`.
    bits: [u8; PLACES],
    /// Indexed by bit.
    coordinates: [Option<(u8, u8)>; 128],
}

/// Unwraps a layout that this crate defines.
pub(crate) const fn known(layout: Result<Layout, LayoutError>) -> Layout {
    match layout {
        Ok(layout) => layout,
        Err(_) => panic!("a built-in layout is invalid"),
    }
}

/// The body of a function that reads a picture, whose entries may be of any type that `$bit` reads.
macro_rules! from_rows {
    ($rows:ident, $blank:ident, |$entry:ident| $bit:expr) => {{
        let files = if $rows.is_empty() { 0 } else { $rows[0].len() };
        let mut row = 0;
        while row < $rows.len() {
            if $rows[row].len() != files {
                return Err(LayoutError::RaggedRow { row, found: $rows[row].len(), expected: files });
            }
            row += 1;
        }
        let mut layout = match Layout::$blank(files, $rows.len()) {
            Ok(layout) => layout,
            Err(error) => return Err(error),
        };
        let mut place = 0;
        while place < files * $rows.len() {
            let (file, row) = (place % files, place / files);
            let $entry = $rows[row][file];
            if let Some(bit) = $bit
                && let Err(error) = layout.place(file as u8, ($rows.len() - 1 - row) as u8, bit as u64)
            {
                return Err(error);
            }
            place += 1;
        }
        if layout.all == 0 { Err(LayoutError::Empty) } else { Ok(layout) }
    }};
}

impl Layout {
    /// 8x8 with a1 = 0, h1 = 7 and h8 = 63. Othello uses it too.
    pub const CHESS: Self = known(Self::grid(8, 8));

    /// 9x9 by files, with USI `1a` = 0, `7g` = 60 and `9i` = 80.
    pub const SHOGI: Self = known(Self::grid_with_steps(9, 9, 9, 1));

    /// [`SHOGI`](Self::SHOGI) with bit 63 skipped, so that no file straddles two 64-bit words.
    pub const SHOGI_SPLIT: Self = {
        let mut layout = known(Self::blank(9, 9));
        let mut dense = 0;
        while dense < 81 {
            let bit = dense + (dense >= 63) as u8;
            assert!(layout.place(dense / 9, dense % 9, bit as u64).is_ok());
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
        let mut layout = match Self::blank(files as usize, ranks as usize) {
            Ok(layout) => layout,
            Err(error) => return Err(error),
        };
        let mut square = 0;
        while square < files * ranks {
            let (file, rank) = (square % files, square / files);
            let bit = file_step as u64 * file as u64 + rank_step as u64 * rank as u64;
            if let Err(error) = layout.place(file as u8, rank as u8, bit) {
                return Err(error);
            }
            square += 1;
        }
        Ok(layout)
    }

    /// A board from a picture of its bit numbers: top rank first, file 0 first in each row.
    ///
    /// # Errors
    /// If there are no squares, the rows differ in length, or a number repeats or is over 127.
    pub const fn numbering(rows: &[&[u32]]) -> Result<Self, LayoutError> {
        from_rows!(rows, blank, |entry| Some(entry))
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
        from_rows!(rows, only_holes, |entry| entry)
    }

    /// To be filled with squares.
    const fn blank(files: usize, ranks: usize) -> Result<Self, LayoutError> {
        if files.saturating_mul(ranks) > 128 {
            return Err(LayoutError::TooManySquares { files, ranks });
        }
        Self::only_holes(files, ranks)
    }

    const fn only_holes(files: usize, ranks: usize) -> Result<Self, LayoutError> {
        if files == 0 || ranks == 0 {
            return Err(LayoutError::Empty);
        }
        if files > 128 || ranks > 128 || files * ranks > PLACES {
            return Err(LayoutError::TooManyPlaces { files, ranks });
        }
        Ok(Self { files: files as u8, ranks: ranks as u8, all: 0, bits: [HOLE; PLACES], coordinates: [None; 128] })
    }

    const fn place(&mut self, file: u8, rank: u8, bit: u64) -> Result<(), LayoutError> {
        if bit > 127 {
            return Err(LayoutError::BitTooHigh { square: (file, rank), bit });
        }
        if let Some(first) = self.coordinates[bit as usize] {
            return Err(LayoutError::SharedBit { squares: [first, (file, rank)], bit: bit as u8 });
        }
        self.all |= 1 << bit;
        self.bits[rank as usize * self.files as usize + file as usize] = bit as u8;
        self.coordinates[bit as usize] = Some((file, rank));
        Ok(())
    }

    /// The number of files.
    #[inline]
    #[must_use]
    pub const fn files(&self) -> u8 {
        self.files
    }

    /// The number of ranks.
    #[inline]
    #[must_use]
    pub const fn ranks(&self) -> u8 {
        self.ranks
    }

    /// Every square's bit.
    #[inline]
    #[must_use]
    pub const fn all(&self) -> u128 {
        self.all
    }

    /// Whether some place has no square.
    #[inline]
    #[must_use]
    pub const fn has_holes(&self) -> bool {
        self.all.count_ones() < self.files as u32 * self.ranks as u32
    }

    /// The number of bits up to and including the highest square.
    #[inline]
    #[must_use]
    pub const fn span(&self) -> u32 {
        128 - self.all.leading_zeros()
    }

    /// The bit of a square, or `None` off the board or in a hole.
    #[inline]
    #[must_use]
    pub const fn bit(&self, file: u8, rank: u8) -> Option<u8> {
        if file >= self.files || rank >= self.ranks {
            return None;
        }
        match self.bits[rank as usize * self.files as usize + file as usize] {
            HOLE => None,
            bit => Some(bit),
        }
    }

    /// The (file, rank) on a bit, or `None` if the bit is no square.
    #[inline]
    #[must_use]
    pub const fn coordinates(&self, bit: u8) -> Option<(u8, u8)> {
        if bit < 128 { self.coordinates[bit as usize] } else { None }
    }

    /// The bit one step from `bit`, or `None` if either is no square.
    #[must_use]
    pub const fn neighbor(&self, bit: u8, direction: Direction) -> Option<u8> {
        let Some((file, rank)) = self.coordinates(bit) else {
            return None;
        };
        let (east, north) = direction.offset();
        // A step off the low edge wraps to 255, which is off the board too.
        self.bit(file.wrapping_add_signed(east), rank.wrapping_add_signed(north))
    }

    /// The bit that a symmetry takes `bit` to, or `None` if either is no square, or if the symmetry
    /// needs a square board and this is not one.
    #[must_use]
    pub const fn image(&self, bit: u8, symmetry: Symmetry) -> Option<u8> {
        let Some(square) = self.coordinates(bit) else {
            return None;
        };
        if symmetry.transposes() && self.files != self.ranks {
            return None;
        }
        let (file, rank) = symmetry.image(square, self.files - 1, self.ranks - 1);
        self.bit(file, rank)
    }

    /// Whether a symmetry takes every square to a square.
    #[must_use]
    pub const fn has_symmetry(&self, symmetry: Symmetry) -> bool {
        let mut rest = self.all;
        while rest != 0 && self.image(rest.trailing_zeros() as u8, symmetry).is_some() {
            rest &= rest - 1;
        }
        rest == 0
    }

    /// [`image`](Self::image) as a table indexed by bit. A bit that is no square maps to itself.
    ///
    /// # Panics
    /// If `N` is not [`span`](Self::span), or the board [lacks the symmetry](Self::has_symmetry).
    #[must_use]
    pub const fn permutation<const N: usize>(&self, symmetry: Symmetry) -> [u8; N] {
        assert!(N == self.span() as usize, "the table's length must be the layout's span()");
        assert!(!symmetry.transposes() || self.files == self.ranks, "this symmetry needs a square board");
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
