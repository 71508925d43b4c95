//! The names of squares.

use core::fmt::{self, Write};

/// How squares are named and drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// `e4`, drawn with a1 at the bottom left. After `z`, files are `aa`, `ab` and so on.
    Algebraic,
    /// `7g`, drawn with 1a at the top right.
    Usi,
}

/// What naming and drawing need to know about a board.
#[doc(hidden)]
#[derive(Debug)]
pub struct Shape {
    pub files: u8,
    pub ranks: u8,
    pub notation: Notation,
    /// The bit of each square, at `rank * files + file`.
    pub bits: &'static [u8],
}

/// A file or rank, counted from 0, as letters or as a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Label {
    index: u8,
    letters: bool,
}

/// Up to two labels, so that they can be padded as one.
#[derive(Default)]
struct Name {
    bytes: [u8; 8],
    length: usize,
}

impl Write for Name {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let room = self.bytes.get_mut(self.length..self.length + text.len()).ok_or(fmt::Error)?;
        room.copy_from_slice(text.as_bytes());
        self.length += text.len();
        Ok(())
    }
}

fn padded(f: &mut fmt::Formatter<'_>, text: fmt::Arguments<'_>) -> fmt::Result {
    let mut name = Name::default();
    name.write_fmt(text)?;
    f.pad(str::from_utf8(&name.bytes[..name.length]).map_err(|_| fmt::Error)?)
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letter = |index: u8| char::from(b'a' + index);
        match (self.letters, self.index / 26) {
            (false, _) => padded(f, format_args!("{}", u16::from(self.index) + 1)),
            (true, 0) => padded(f, format_args!("{}", letter(self.index))),
            (true, round) => padded(f, format_args!("{}{}", letter(round - 1), letter(self.index % 26))),
        }
    }
}

impl Label {
    /// Takes a label that is at most this one off the front of `text`.
    fn take(self, text: &mut &str, what: &'static str) -> Result<u8, ParseSquareError> {
        let belongs = |c: char| if self.letters { c.is_ascii_alphabetic() } else { c.is_ascii_digit() };
        let (label, rest) = text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()));
        let error = |fault| ParseSquareError { fault, what, last: self };
        if label.is_empty() {
            return Err(error(Fault::Expected(rest.chars().next())));
        }
        let (base, zero) = if self.letters { (26, b'a' - 1) } else { (10, b'0') };
        let digit = |number: u8, byte: u8| {
            number.checked_mul(base)?.checked_add(byte.to_ascii_lowercase() - zero).filter(|&number| number > 0)
        };
        *text = rest;
        label
            .bytes()
            .try_fold(0, digit)
            .map(|number| number - 1)
            .filter(|&index| index <= self.index)
            .ok_or(error(Fault::OffTheBoard))
    }
}

impl Shape {
    pub(crate) const fn bit(&self, file: u8, rank: u8) -> u8 {
        self.bits[(rank * self.files + file) as usize]
    }

    pub(crate) fn file_label(&self, index: u8) -> Label {
        Label { index, letters: self.notation == Notation::Algebraic }
    }

    pub(crate) fn rank_label(&self, index: u8) -> Label {
        Label { index, letters: self.notation == Notation::Usi }
    }

    pub fn write_square(&self, f: &mut fmt::Formatter<'_>, file: u8, rank: u8) -> fmt::Result {
        padded(f, format_args!("{}{}", self.file_label(file), self.rank_label(rank)))
    }

    /// The bit of a square's name.
    pub fn parse_square(&self, mut name: &str) -> Result<u8, ParseSquareError> {
        let last = self.rank_label(self.ranks - 1);
        let file = self.file_label(self.files - 1).take(&mut name, "file")?;
        let rank = last.take(&mut name, "rank")?;
        match name.chars().next() {
            None => Ok(self.bit(file, rank)),
            Some(extra) => Err(ParseSquareError { fault: Fault::Trailing(extra), what: "rank", last }),
        }
    }
}

/// Why a text is not the name of a square.
///
/// ```
/// let error = "i4".parse::<bitdiag::chess::Square>().unwrap_err();
/// assert_eq!(error.to_string(), "the file must be from a to h");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseSquareError {
    fault: Fault,
    what: &'static str,
    last: Label,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Fault {
    Expected(Option<char>),
    OffTheBoard,
    Trailing(char),
}

impl fmt::Display for ParseSquareError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { fault, what, last } = *self;
        let first = Label { index: 0, ..last };
        match fault {
            Fault::Expected(Some(found)) => write!(f, "expected a {what} from {first} to {last}, found {found:?}"),
            Fault::Expected(None) => write!(f, "expected a {what} from {first} to {last}, found nothing"),
            Fault::OffTheBoard => write!(f, "the {what} must be from {first} to {last}"),
            Fault::Trailing(found) => write!(f, "unexpected {found:?} after the {what}"),
        }
    }
}

impl core::error::Error for ParseSquareError {}
