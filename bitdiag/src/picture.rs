//! Bitboards as text, in both directions.

use crate::notation::{Notation, Shape};
use core::fmt;

/// A bitboard that prints as a board. Each board module's `picture` makes one.
///
/// `{}` draws `X` and `.` in the form that `from_picture` reads, and `{:#}` adds the names of the
/// files and ranks. `Debug` starts on a new line, so that `assert_eq!` shows two whole boards.
#[derive(Clone, Copy)]
pub struct Picture {
    shape: &'static Shape,
    bits: u128,
}

impl PartialEq for Picture {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (self.shape, other.shape);
        (a.files, a.ranks, a.notation) == (b.files, b.ranks, b.notation)
            && a.bits.iter().zip(b.bits).all(|(own, theirs)| self.bits >> own & 1 == other.bits >> theirs & 1)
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
        let (shape, labels) = (self.shape, f.alternate());
        let width = if labels && shape.files > 26 { 2 } else { 1 };
        let margin = shape.ranks.ilog10() as usize + 1;
        for row in 0..shape.ranks {
            f.write_str(if row == 0 { "" } else { "\n" })?;
            if labels {
                write!(f, "{:>margin$} ", shape.rank_label(shape.square(row, 0).1))?;
            }
            for column in 0..shape.files {
                let (file, rank) = shape.square(row, column);
                let mark = if self.bits >> shape.bit(file, rank) & 1 == 1 { 'X' } else { '.' };
                write!(f, "{}{mark:>width$}", if column == 0 { "" } else { " " })?;
            }
        }
        if labels {
            write!(f, "\n{:margin$}", "")?;
            (0..shape.files)
                .try_for_each(|column| write!(f, " {:>width$}", shape.file_label(shape.square(0, column).0)))?;
        }
        Ok(())
    }
}

impl Shape {
    /// The (file, rank) that is drawn at a place counted from the top left.
    const fn square(&self, row: u8, column: u8) -> (u8, u8) {
        match self.notation {
            Notation::Algebraic => (column, self.ranks - 1 - row),
            Notation::Usi => (self.files - 1 - column, row),
        }
    }

    pub const fn picture(&'static self, bits: u128) -> Picture {
        Picture { shape: self, bits }
    }

    #[track_caller]
    pub const fn read_picture(&self, picture: &str) -> u128 {
        let (text, files, ranks) = (picture.as_bytes(), self.files as usize, self.ranks as usize);
        let (mut bits, mut row, mut column, mut at) = (0, 0, 0, 0);
        while at <= text.len() {
            match if at < text.len() { text[at] } else { b'\n' } {
                b'\n' if column == 0 => {}
                b'\n' if column == files => (row, column) = (row + 1, 0),
                b'\n' => {
                    fail("row # of the picture has # squares, but the board has # files", [row + 1, column, files])
                }
                b' ' | b'\t' | b'\r' => {}
                _ if row == ranks => {
                    fail("row # of the picture is one too many: the board has # ranks", [row + 1, ranks, 0])
                }
                mark @ (b'X' | b'x' | b'.') => {
                    if mark != b'.' && column < files {
                        let (file, rank) = self.square(row as u8, column as u8);
                        bits |= 1 << self.bit(file, rank);
                    }
                    column += 1;
                }
                _ => fail("row # of the picture has neither `X` nor `.` as its square #", [row + 1, column + 1, 0]),
            }
            at += 1;
        }
        if row < ranks {
            fail("row # of the picture is missing: the board has # ranks", [row + 1, ranks, 0]);
        }
        bits
    }
}

/// Panics with a number in place of each `#`. A `const` panic can show one string, and no numbers.
#[track_caller]
const fn fail(template: &str, numbers: [usize; 3]) -> ! {
    let (template, mut message) = (template.as_bytes(), [0; 160]);
    let (mut read, mut written, mut used) = (0, 0, 0);
    while read < template.len() {
        if template[read] == b'#' {
            let mut place = 10_usize.pow((numbers[used] | 1).ilog10());
            while place > 0 {
                message[written] = b'0' + (numbers[used] / place % 10) as u8;
                (written, place) = (written + 1, place / 10);
            }
            used += 1;
        } else {
            message[written] = template[read];
            written += 1;
        }
        read += 1;
    }
    match str::from_utf8(message.split_at(written).0) {
        Ok(message) => panic!("{}", message),
        Err(_) => panic!("the picture does not fit the board"),
    }
}
