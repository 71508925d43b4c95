//! The names of squares.

use bitdiag_tables::__private::Notation;
use core::fmt;

/// What naming and drawing need to know about a board.
#[doc(hidden)]
#[derive(Debug)]
pub struct Shape {
    pub files: u8,
    pub ranks: u8,
    pub notation: Notation,
    /// The bit of each place, at `rank * files + file`. That of a hole is `u16::MAX`.
    pub bits: &'static [u16],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Symbols {
    Letters,
    LettersWithoutI,
    /// Numbers from this one up.
    From(u8),
}

/// A file or rank, counted from 0, and how it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Label {
    index: u8,
    symbols: Symbols,
}

/// The ASCII text of one label or two.
#[derive(Clone, Copy)]
pub(crate) struct Name {
    bytes: [u8; 8],
    length: usize,
}

impl Name {
    const EMPTY: Self = Self { bytes: [0; 8], length: 0 };

    const fn and(mut self, byte: u8) -> Self {
        self.bytes[self.length] = byte;
        Self { length: self.length + 1, ..self }
    }

    pub(crate) const fn bytes(&self) -> &[u8] {
        self.bytes.split_at(self.length).0
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(str::from_utf8(self.bytes()).map_err(|_| fmt::Error)?)
    }
}

impl Label {
    pub(crate) const fn name(self) -> Name {
        self.after(Name::EMPTY)
    }

    const fn after(self, name: Name) -> Name {
        let letters: &[u8] = match self.symbols {
            Symbols::Letters => b"abcdefghijklmnopqrstuvwxyz",
            Symbols::LettersWithoutI => b"ABCDEFGHJKLMNOPQRSTUVWXYZ",
            Symbols::From(first) => {
                let number = self.index + first;
                let name = if number >= 100 { name.and(b'0' + number / 100) } else { name };
                let name = if number >= 10 { name.and(b'0' + number / 10 % 10) } else { name };
                return name.and(b'0' + number % 10);
            }
        };
        let round = self.index as usize / letters.len();
        let letter = self.index as usize % letters.len();
        if round == 0 { name } else { name.and(letters[round - 1]) }.and(letters[letter])
    }

    /// Takes a label that is at most this one off the front of `text`.
    fn take(self, text: &mut &str, what: &'static str) -> Result<u8, ParseSquareError> {
        let is_number = matches!(self.symbols, Symbols::From(_));
        let belongs = |c: char| if is_number { c.is_ascii_digit() } else { c.is_ascii_alphabetic() };
        let (label, rest) = text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()));
        *text = rest;
        let is_it = |&index: &u8| Self { index, ..self }.name().bytes().eq_ignore_ascii_case(label.as_bytes());
        (0..=self.index).find(is_it).ok_or_else(|| {
            let fault = match label {
                "" => Fault::Expected(rest.chars().next()),
                "i" | "I" if self.symbols == Symbols::LettersWithoutI => Fault::LetterI,
                _ => Fault::OffTheBoard,
            };
            ParseSquareError { fault, what, last: self }
        })
    }
}

impl Shape {
    pub(crate) const fn bit(&self, (file, rank): (u8, u8)) -> Option<u16> {
        let bit = self.bits[rank as usize * self.files as usize + file as usize];
        if bit < u16::MAX { Some(bit) } else { None }
    }

    /// The (file, rank) that is drawn at a place counted from the top left.
    pub(crate) const fn drawn_at(&self, row: u8, column: u8) -> (u8, u8) {
        match self.notation {
            Notation::Algebraic | Notation::Iccs | Notation::Go => (column, self.ranks - 1 - row),
            Notation::Usi => (self.files - 1 - column, row),
            Notation::Othello => (column, row),
        }
    }

    pub(crate) const fn file_label(&self, index: u8) -> Label {
        let symbols = match self.notation {
            Notation::Usi => Symbols::From(1),
            Notation::Go => Symbols::LettersWithoutI,
            _ => Symbols::Letters,
        };
        Label { index, symbols }
    }

    pub(crate) const fn rank_label(&self, index: u8) -> Label {
        let symbols = match self.notation {
            Notation::Usi => Symbols::Letters,
            Notation::Iccs => Symbols::From(0),
            _ => Symbols::From(1),
        };
        Label { index, symbols }
    }

    pub fn write_square(&self, f: &mut fmt::Formatter<'_>, file: u8, rank: u8) -> fmt::Result {
        fmt::Display::fmt(&self.rank_label(rank).after(self.file_label(file).name()), f)
    }

    /// The square that `at` gives for the file and the rank in a name.
    pub fn parse_square<S>(&self, mut name: &str, at: fn(u8, u8) -> Option<S>) -> Result<S, ParseSquareError> {
        let last = self.rank_label(self.ranks - 1);
        let file = self.file_label(self.files - 1).take(&mut name, "file")?;
        let rank = last.take(&mut name, "rank")?;
        let error = |fault| ParseSquareError { fault, what: "rank", last };
        match name.chars().next() {
            None => at(file, rank).ok_or(error(Fault::Hole)),
            Some(extra) => Err(error(Fault::Trailing(extra))),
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
    LetterI,
    Hole,
    Trailing(char),
}

impl fmt::Display for ParseSquareError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let what = self.what;
        let first = Label { index: 0, ..self.last }.name();
        let last = self.last.name();
        match self.fault {
            Fault::Expected(Some(found)) => write!(f, "expected a {what} from {first} to {last}, found {found:?}"),
            Fault::Expected(None) => write!(f, "expected a {what} from {first} to {last}, found nothing"),
            Fault::OffTheBoard => write!(f, "the {what} must be from {first} to {last}"),
            Fault::LetterI => write!(f, "the {what} must be from {first} to {last}, and Go has no letter I"),
            Fault::Hole => f.write_str("the board has a hole there, and no square"),
            Fault::Trailing(found) => write!(f, "unexpected {found:?} after the {what}"),
        }
    }
}

impl core::error::Error for ParseSquareError {}
