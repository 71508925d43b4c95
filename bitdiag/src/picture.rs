//! Bitboards drawn as text.

use crate::Wide;
use crate::notation::Shape;
use core::fmt;

/// A bitboard that prints as a board. Each board module's `picture` makes one.
///
/// `{}` draws `X` and `.`, and `_` for a hole; `{:#}` adds the names of the files and ranks.
/// `from_picture` reads both. `Debug` starts on a new line, so that `assert_eq!` shows two whole boards.
#[derive(Clone, Copy)]
pub struct Picture {
    shape: &'static Shape,
    bits: Wide<8>,
}

impl Shape {
    #[inline]
    pub const fn picture(&'static self, bits: u128) -> Picture {
        self.wide_picture(Wide([bits as u64, (bits >> 64) as u64]))
    }

    #[inline]
    pub const fn wide_picture<const N: usize>(&'static self, board: Wide<N>) -> Picture {
        Picture { shape: self, bits: board.resized() }
    }
}

impl Picture {
    fn mark(&self, row: u8, column: u8) -> char {
        let bit = self.shape.bit(self.shape.drawn_at(row, column));
        bit.map_or('_', |bit| if self.bits.has(bit) { 'X' } else { '.' })
    }
}

impl PartialEq for Picture {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (self.shape, other.shape);
        (a.files, a.ranks, a.notation) == (b.files, b.ranks, b.notation)
            && (0..a.ranks).all(|row| (0..a.files).all(|column| self.mark(row, column) == other.mark(row, column)))
    }
}

impl Eq for Picture {}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}\n")
    }
}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shape = self.shape;
        let labels = f.alternate();
        let width = if labels { shape.file_label(shape.files - 1).name().bytes().len() } else { 1 };
        let margin = shape.rank_label(shape.ranks - 1).name().bytes().len();
        for row in 0..shape.ranks {
            f.write_str(if row == 0 { "" } else { "\n" })?;
            if labels {
                write!(f, "{:>margin$} ", shape.rank_label(shape.drawn_at(row, 0).1).name())?;
            }
            for column in 0..shape.files {
                write!(f, "{}{:>width$}", if column == 0 { "" } else { " " }, self.mark(row, column))?;
            }
        }
        if labels {
            write!(f, "\n{:margin$}", "")?;
            for column in 0..shape.files {
                write!(f, " {:>width$}", shape.file_label(shape.drawn_at(0, column).0).name())?;
            }
        }
        Ok(())
    }
}
