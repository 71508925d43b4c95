//! The geometry of a board of any size. [`Layout`](crate::Layout) is its public face for up to 128 bits, and the
//! compiler uses it for up to 512.

#![allow(missing_docs, clippy::missing_errors_doc, reason = "`Layout` documents its functions of the same names")]

use crate::error::Fault;
use crate::{Axis, Direction, LayoutError, Symmetry};

const HOLE: u16 = u16::MAX;

/// A set of bits, 128 at a time.
pub type Mask = [u128; 4];

/// Up to `BITS` squares, on up to `PLACES` places.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid<const BITS: usize, const PLACES: usize> {
    pub files: u8,
    pub ranks: u8,
    pub all: Mask,
    /// Indexed by `rank * files + file`.
    bits: [u16; PLACES],
    /// Indexed by bit.
    coordinates: [Option<(u8, u8)>; BITS],
}

/// `?`, which a `const fn` lacks.
macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(fault) => return Err(fault),
        }
    };
}

/// The body of a function that reads a picture, whose entries may be of any type that `$bit` reads.
macro_rules! from_rows {
    ($rows:ident, $blank:ident, |$entry:ident| $bit:expr) => {{
        let files = if $rows.is_empty() { 0 } else { $rows[0].len() };
        let mut row = 0;
        while row < $rows.len() {
            if $rows[row].len() != files {
                return Self::refuse(LayoutError::RaggedRow { row, found: $rows[row].len(), expected: files });
            }
            row += 1;
        }
        let mut grid = attempt!(Self::$blank(files, $rows.len()));
        let mut place = 0;
        while place < files * $rows.len() {
            let (file, row) = (place % files, place / files);
            let $entry = $rows[row][file];
            if let Some(bit) = $bit {
                attempt!(grid.place(file as u8, ($rows.len() - 1 - row) as u8, bit as u64));
            }
            place += 1;
        }
        if matches!(grid.all, [0, 0, 0, 0]) { Self::refuse(LayoutError::Empty) } else { Ok(grid) }
    }};
}

const fn insert(mask: &mut Mask, bit: u16) {
    mask[bit as usize / 128] |= 1 << (bit % 128);
}

impl<const BITS: usize, const PLACES: usize> Grid<BITS, PLACES> {
    pub const fn with_steps(files: u32, ranks: u32, file_step: u32, rank_step: u32) -> Result<Self, Fault> {
        let mut grid = attempt!(Self::blank(files as usize, ranks as usize));
        let mut square = 0;
        while square < files * ranks {
            let (file, rank) = (square % files, square / files);
            let bit = file_step as u64 * file as u64 + rank_step as u64 * rank as u64;
            attempt!(grid.place(file as u8, rank as u8, bit));
            square += 1;
        }
        Ok(grid)
    }

    pub const fn numbering(rows: &[&[u32]]) -> Result<Self, Fault> {
        from_rows!(rows, blank, |entry| Some(entry))
    }

    pub const fn with_holes(rows: &[&[Option<u32>]]) -> Result<Self, Fault> {
        from_rows!(rows, only_holes, |entry| entry)
    }

    const fn refuse(error: LayoutError) -> Result<Self, Fault> {
        Err(Fault::new(error, BITS, PLACES))
    }

    /// To be filled with squares.
    pub(crate) const fn blank(files: usize, ranks: usize) -> Result<Self, Fault> {
        if files.saturating_mul(ranks) > BITS {
            return Self::refuse(LayoutError::TooManySquares { files, ranks });
        }
        Self::only_holes(files, ranks)
    }

    const fn only_holes(files: usize, ranks: usize) -> Result<Self, Fault> {
        if files == 0 || ranks == 0 {
            return Self::refuse(LayoutError::Empty);
        }
        if files > 128 || ranks > 128 || files * ranks > PLACES {
            return Self::refuse(LayoutError::TooManyPlaces { files, ranks });
        }
        Ok(Self {
            files: files as u8,
            ranks: ranks as u8,
            all: [0; 4],
            bits: [HOLE; PLACES],
            coordinates: [None; BITS],
        })
    }

    pub(crate) const fn place(&mut self, file: u8, rank: u8, bit: u64) -> Result<(), Fault> {
        if bit >= BITS as u64 {
            return Err(Fault::new(LayoutError::BitTooHigh { square: (file, rank), bit }, BITS, PLACES));
        }
        if let Some(first) = self.coordinates[bit as usize] {
            let error = LayoutError::SharedBit { squares: [first, (file, rank)], bit: bit as u8 };
            return Err(Fault { shared_bit: bit as u16, ..Fault::new(error, BITS, PLACES) });
        }
        insert(&mut self.all, bit as u16);
        self.bits[rank as usize * self.files as usize + file as usize] = bit as u16;
        self.coordinates[bit as usize] = Some((file, rank));
        Ok(())
    }

    /// The bit of each place, rank by rank. That of a hole is `u16::MAX`.
    pub const fn places(&self) -> &[u16] {
        self.bits.split_at(self.files as usize * self.ranks as usize).0
    }

    #[inline]
    pub const fn has_holes(&self) -> bool {
        let [a, b, c, d] = self.all;
        a.count_ones() + b.count_ones() + c.count_ones() + d.count_ones() < self.files as u32 * self.ranks as u32
    }

    #[inline]
    pub const fn bit(&self, file: u8, rank: u8) -> Option<u16> {
        if file >= self.files || rank >= self.ranks {
            return None;
        }
        match self.bits[rank as usize * self.files as usize + file as usize] {
            HOLE => None,
            bit => Some(bit),
        }
    }

    #[inline]
    pub const fn coordinates(&self, bit: u16) -> Option<(u8, u8)> {
        if (bit as usize) < BITS { self.coordinates[bit as usize] } else { None }
    }

    pub const fn neighbor(&self, bit: u16, direction: Direction) -> Option<u16> {
        let Some((file, rank)) = self.coordinates(bit) else {
            return None;
        };
        let (east, north) = direction.offset();
        // A step off the low edge wraps to 255, which is off the board too.
        self.bit(file.wrapping_add_signed(east), rank.wrapping_add_signed(north))
    }

    pub const fn image(&self, bit: u16, symmetry: Symmetry) -> Option<u16> {
        let Some(square) = self.coordinates(bit) else {
            return None;
        };
        if symmetry.transposes() && self.files != self.ranks {
            return None;
        }
        let (file, rank) = symmetry.image(square, self.files - 1, self.ranks - 1);
        self.bit(file, rank)
    }

    pub const fn has_symmetry(&self, symmetry: Symmetry) -> bool {
        let mut bits = self.places();
        while let [bit, rest @ ..] = bits
            && (*bit == HOLE || self.image(*bit, symmetry).is_some())
        {
            bits = rest;
        }
        bits.is_empty()
    }

    pub const fn lines(&self, axis: Axis) -> u8 {
        match axis {
            Axis::File => self.files,
            Axis::Rank => self.ranks,
            Axis::Diagonal | Axis::AntiDiagonal => self.files - 1 + self.ranks,
        }
    }

    pub const fn line_of(&self, axis: Axis, bit: u16) -> Option<u8> {
        let Some((file, rank)) = self.coordinates(bit) else {
            return None;
        };
        Some(match axis {
            Axis::File => file,
            Axis::Rank => rank,
            Axis::Diagonal => self.files - 1 - file + rank,
            Axis::AntiDiagonal => file + rank,
        })
    }

    pub const fn mask(&self, axis: Axis, line: u8) -> Mask {
        let mut mask = [0; 4];
        let mut bits = self.places();
        while let [bit, rest @ ..] = bits {
            if matches!(self.line_of(axis, *bit), Some(found) if found == line) {
                insert(&mut mask, *bit);
            }
            bits = rest;
        }
        mask
    }

    pub const fn ray(&self, mut bit: u16, direction: Direction) -> Mask {
        let mut mask = [0; 4];
        while let Some(next) = self.neighbor(bit, direction) {
            insert(&mut mask, next);
            bit = next;
        }
        mask
    }
}
