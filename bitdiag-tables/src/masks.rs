//! Lines and rays as masks.

use crate::{Axis, Direction, Layout};

macro_rules! mask_table {
    ($name:ident, $word:ty) => {
        #[doc = concat!("Every [`mask`](Self::mask) of an axis, as a table of `", stringify!($word), "`.")]
        ///
        /// # Panics
        /// If `N` is not [`lines`](Self::lines), or the layout does not fit the type.
        #[must_use]
        pub const fn $name<const N: usize>(&self, axis: Axis) -> [$word; N] {
            assert!(N == self.lines(axis) as usize, "the table's length must be the layout's lines(axis)");
            assert!(self.span() <= <$word>::BITS, "the layout does not fit this type; use a wider table");
            let mut table = [0; N];
            let mut bit = 0;
            while bit < self.span() as u8 {
                if let Some(line) = self.line_of(axis, bit) {
                    table[line as usize] |= 1 << bit;
                }
                bit += 1;
            }
            table
        }
    };
}

impl Layout {
    /// The number of lines along an axis: 8 files or 15 diagonals for chess.
    #[must_use]
    pub const fn lines(&self, axis: Axis) -> u8 {
        self.0.lines(axis)
    }

    /// The number of the line through a bit, or `None` if the bit is no square.
    ///
    /// Diagonals are numbered `rank - file + files - 1` and anti diagonals `rank + file`: both from
    /// south to north, with the main and the anti diagonal at `files - 1`.
    #[must_use]
    pub const fn line_of(&self, axis: Axis, bit: u8) -> Option<u8> {
        self.0.line_of(axis, bit as u16)
    }

    /// The squares of a line as numbered by [`line_of`](Self::line_of); empty past the last line.
    #[must_use]
    pub const fn mask(&self, axis: Axis, line: u8) -> u128 {
        self.0.mask(axis, line)[0]
    }

    /// The squares from `bit`, which is left out, to the edge or a hole; empty if `bit` is no square.
    #[must_use]
    pub const fn ray(&self, bit: u8, direction: Direction) -> u128 {
        self.0.ray(bit as u16, direction)[0]
    }

    mask_table!(masks32, u32);
    mask_table!(masks64, u64);
    mask_table!(masks128, u128);
}
