//! A rectangular board, whose squares are numbered rank by rank from a1.

use core::fmt;
use core::str::FromStr;

pub const MAX_FILES: u8 = 12;
pub const MAX_RANKS: u8 = 10;

/// A set of squares, as a bitboard that is wide enough for any game.
pub type Squares = u128;

/// A square of a game's board. It prints as `e4`, and parses from that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Square {
    /// The file, from 0 for `a`.
    pub file: u8,
    /// The rank, from 0 for White's first.
    pub rank: u8,
}

impl fmt::Display for Square {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", char::from(b'a'.saturating_add(self.file)), u32::from(self.rank) + 1)
    }
}

/// The error for a text that is not the name of a [`Square`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseSquareError;

impl fmt::Display for ParseSquareError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a square is named by its file and its rank, from a1 to l10")
    }
}

impl core::error::Error for ParseSquareError {}

/// The file may be in either case. A square that the board of some game lacks has no piece there.
impl FromStr for Square {
    type Err = ParseSquareError;

    fn from_str(text: &str) -> Result<Self, ParseSquareError> {
        let (file, rank) = match *text.trim().as_bytes() {
            [file, b'1', b'0'] => (file, 9),
            [file, digit @ b'1'..=b'9'] => (file, digit - b'1'),
            _ => return Err(ParseSquareError),
        };
        let file = file.to_ascii_lowercase().wrapping_sub(b'a');
        if file < MAX_FILES { Ok(Self { file, rank }) } else { Err(ParseSquareError) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Geometry {
    pub files: u8,
    pub ranks: u8,
}

impl Geometry {
    /// The number of squares.
    #[inline(always)]
    pub const fn squares(self) -> u8 {
        self.files * self.ranks
    }

    #[inline(always)]
    pub const fn all(self) -> Squares {
        (1 << self.squares()) - 1
    }

    #[inline(always)]
    pub const fn rank(self, rank: u8) -> Squares {
        ((1 << self.files) - 1) << (rank * self.files)
    }

    #[inline(always)]
    pub const fn file(self, file: u8) -> Squares {
        (self.all() / self.rank(0)) << file
    }

    /// The squares that have the colour of a1.
    pub const fn dark_squares(self) -> Squares {
        let (mut dark, mut bit) = (0, 0);
        while bit < self.squares() {
            dark |= ((bit % self.files + bit / self.files).is_multiple_of(2) as Squares) << bit;
            bit += 1;
        }
        dark
    }

    /// The rank that is so far from a side's own edge.
    #[inline(always)]
    pub const fn own_rank(self, side: usize, rank: u8) -> u8 {
        if side == 0 { rank } else { self.ranks - 1 - rank }
    }

    /// The squares from which a leap stays on the board.
    #[inline(always)]
    pub const fn origins(self, east: i8, north: i8) -> Squares {
        let (across, along) = (east.unsigned_abs(), north.unsigned_abs());
        if across >= self.files || along >= self.ranks {
            return 0;
        }
        let rest = Self { files: self.files, ranks: self.ranks - along };
        let lowest = rest.file(0) * (self.rank(0) >> across);
        let moved_east = if east < 0 { lowest << across } else { lowest };
        if north < 0 { moved_east << (along * self.files) } else { moved_east }
    }

    /// The number that a leap adds to a square's bit.
    #[inline(always)]
    pub const fn offset(self, east: i8, north: i8) -> i8 {
        north * self.files as i8 + east
    }

    #[inline(always)]
    pub const fn bit(self, square: Square) -> Option<u8> {
        let is_on_board = square.file < self.files && square.rank < self.ranks;
        if is_on_board { Some(square.rank * self.files + square.file) } else { None }
    }

    #[inline(always)]
    pub const fn square(self, bit: u8) -> Square {
        Square { file: bit % self.files, rank: bit / self.files }
    }

    /// Takes a square's name off the front of a text, and gives its bit.
    pub fn read_square(self, text: &mut &str) -> Option<u8> {
        let file = text.bytes().next()?.checked_sub(b'a').filter(|&file| file < self.files)?;
        let digits = text[1..].bytes().take(2).take_while(u8::is_ascii_digit).count();
        let rank = text[1..=digits].parse::<u8>().ok()?.checked_sub(1)?;
        let bit = self.bit(Square { file, rank })?;
        *text = &text[1 + digits..];
        Some(bit)
    }
}
