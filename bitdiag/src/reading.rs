//! Bitboards read from pictures, also in constants.

use crate::Wide;
use crate::notation::{Name, Shape};

/// What is left of one line of a picture.
#[derive(Clone, Copy)]
struct Line<'a>(&'a [u8]);

const fn is_mark(symbol: u8) -> bool {
    matches!(symbol, b'X' | b'x' | b'.' | b'1' | b'0' | b'_')
}

impl Line<'_> {
    /// The next byte that is no blank. A no-break space and a byte-order mark are blanks too.
    const fn next(&mut self) -> Option<u8> {
        while let [b' ' | b'\t' | b'\r', rest @ ..] | [0xc2, 0xa0, rest @ ..] | [0xef, 0xbb, 0xbf, rest @ ..] = self.0 {
            self.0 = rest;
        }
        let [symbol, rest @ ..] = self.0 else { return None };
        self.0 = rest;
        Some(*symbol)
    }

    const fn count(mut self) -> usize {
        let mut count = 0;
        while self.next().is_some() {
            count += 1;
        }
        count
    }

    const fn starts_with_a_mark(mut self) -> bool {
        matches!(self.next(), Some(symbol) if is_mark(symbol))
    }

    /// The rest, if the line starts with this name.
    const fn after(mut self, name: Name) -> Option<Self> {
        let mut wanted = name.bytes();
        while let [first, rest @ ..] = wanted {
            match self.next() {
                Some(symbol) if symbol.eq_ignore_ascii_case(first) => wanted = rest,
                _ => return None,
            }
        }
        Some(self)
    }
}

/// The marks that a picture's squares have had so far.
#[derive(Clone, Copy)]
struct Marks {
    cross: bool,
    dot: bool,
    one: bool,
    zero: bool,
}

struct Reader<'a> {
    shape: &'a Shape,
    bits: Wide<8>,
    /// How many rows have been read.
    row: u8,
    has_labels: bool,
    /// Whether any label could not have been a square.
    has_plain_label: bool,
    marks: Marks,
}

impl Shape {
    #[track_caller]
    pub const fn read_picture(&self, picture: &str) -> u128 {
        let [low, high, ..] = self.read(picture).0;
        (high as u128) << 64 | low as u128
    }

    #[track_caller]
    pub const fn read_wide_picture<const N: usize>(&self, picture: &str) -> Wide<N> {
        self.read(picture).resized()
    }

    #[track_caller]
    const fn read(&self, picture: &str) -> Wide<8> {
        let marks = Marks { cross: false, dot: false, one: false, zero: false };
        let mut reader =
            Reader { shape: self, bits: Wide::ZERO, row: 0, has_labels: false, has_plain_label: false, marks };
        let mut rest = picture.as_bytes();
        while !rest.is_empty() {
            let mut end = 0;
            while end < rest.len() && rest[end] != b'\n' {
                end += 1;
            }
            reader.line(Line(rest.split_at(end).0));
            rest = rest.split_at(end + (end < rest.len()) as usize).1;
        }
        if reader.row < self.ranks {
            reader.fail("row # of the picture is missing: the board has # ranks", [self.ranks as usize, 0]);
        }
        if reader.has_labels && !reader.has_plain_label && !reader.marks.cross {
            panic!(
                "the picture is ambiguous: a row's first digit may be a label or a square too many; add the files' labels"
            );
        }
        reader.bits
    }
}

impl Reader<'_> {
    #[track_caller]
    const fn line(&mut self, line: Line) {
        let ranks = self.shape.ranks as usize;
        let is_done = self.row == self.shape.ranks;
        if line.count() == 0 {
            return;
        }
        // The label of USI's only file would be a row too.
        let may_be_heading = self.row == 0 && (self.shape.files > 1 || !line.starts_with_a_mark());
        if (is_done || may_be_heading) && self.names_the_files(line) {
            self.has_plain_label = true;
        } else if is_done {
            self.fail("row # of the picture is one too many: the board has # ranks", [ranks, 0]);
        } else {
            let squares = self.without_label(line);
            self.squares(squares);
            self.row += 1;
        }
    }

    const fn names_the_files(&self, mut line: Line) -> bool {
        let mut column = 0;
        while column < self.shape.files {
            let Some(rest) = line.after(self.shape.file_label(self.shape.drawn_at(0, column).0).name()) else {
                return false;
            };
            line = rest;
            column += 1;
        }
        line.count() == 0
    }

    const fn label(&self, row: u8) -> Name {
        self.shape.rank_label(self.shape.drawn_at(row, 0).1).name()
    }

    /// The bit in a column of this row, if there is one.
    const fn bit(&self, column: usize) -> Option<u16> {
        if column < self.shape.files as usize {
            self.shape.bit(self.shape.drawn_at(self.row, column as u8))
        } else {
            None
        }
    }

    /// Whether a line has a symbol for each place of this row, or for each square.
    const fn fits(&self, line: Line) -> bool {
        let (mut column, mut squares) = (0, 0);
        while column < self.shape.files as usize {
            squares += self.bit(column).is_some() as usize;
            column += 1;
        }
        line.count() == column || line.count() == squares
    }

    /// The first row decides whether all have labels.
    #[track_caller]
    const fn without_label<'a>(&mut self, line: Line<'a>) -> Line<'a> {
        let rest = line.after(self.label(self.row));
        if self.row == 0 && !(line.starts_with_a_mark() && self.fits(line)) {
            self.has_labels = matches!(rest, Some(rest) if !line.starts_with_a_mark() || self.fits(rest));
            if !self.has_labels && matches!(line.after(self.label(self.shape.ranks - 1)), Some(rest) if self.fits(rest))
            {
                self.fail(
                    "row # of the picture has a square too many, or the label of the last row; turn it over, or set the board's `notation`",
                    [0; 2],
                );
            }
        }
        match rest {
            _ if !self.has_labels => line,
            Some(rest) => {
                self.has_plain_label |= !line.starts_with_a_mark();
                rest
            }
            None => self.fail(
                "row # of the picture lacks its label, though row 1 seems to have one; label all rows or none",
                [0; 2],
            ),
        }
    }

    #[track_caller]
    const fn squares(&mut self, mut line: Line) {
        let count = line.count();
        let files = self.shape.files as usize;
        let fits = self.fits(line);
        let (mut column, mut read) = (0, 0);
        while let Some(symbol) = line.next() {
            while count != files && column < files && self.bit(column).is_none() {
                column += 1;
            }
            read += 1;
            match (self.bit(column), symbol) {
                (Some(bit), b'X' | b'x' | b'1' | b'.' | b'0') => self.square(bit, symbol),
                (None, b'X' | b'x' | b'1') if fits => {
                    self.fail("row # of the picture sets its place #, where the board has a hole", [read, 0])
                }
                (None, _) if is_mark(symbol) => {}
                (_, b'_') if !fits => {}
                _ => {
                    self.fail("row # of the picture has neither `X` nor `.` as its square #, nor `1` or `0`", [read, 0])
                }
            }
            column += 1;
        }
        if !fits {
            self.fail("row # of the picture has # squares, but the board has # files", [count, files]);
        }
        match self.marks {
            Marks { cross: true, one, zero, .. } if one || zero => self.fail(
                "row # makes the picture ambiguous: beside `X`, a digit may be a label or another piece; use `X` or digits",
                [0; 2],
            ),
            Marks { dot: true, zero: true, .. } => self.fail(
                "row # makes the picture ambiguous: beside `.`, a `0` may be a piece; use one of them for empty squares",
                [0; 2],
            ),
            _ => {}
        }
    }

    const fn square(&mut self, bit: u16, symbol: u8) {
        self.bits.0[bit as usize / 64] |= (matches!(symbol, b'X' | b'x' | b'1') as u64) << (bit % 64);
        match symbol {
            b'.' => self.marks.dot = true,
            b'1' => self.marks.one = true,
            b'0' => self.marks.zero = true,
            _ => self.marks.cross = true,
        }
    }

    /// Panics with the row's number, and then these, in place of each `#`. A `const` panic can show one
    /// string, and no numbers.
    #[track_caller]
    const fn fail(&self, template: &str, [first, second]: [usize; 2]) -> ! {
        let template = template.as_bytes();
        let numbers = [self.row as usize + 1, first, second];
        let mut message = [0; 160];
        let mut read = 0;
        let mut written = 0;
        let mut used = 0;
        while read < template.len() {
            if template[read] == b'#' {
                let mut place = 10_usize.pow((numbers[used] | 1).ilog10());
                while place > 0 {
                    message[written] = b'0' + (numbers[used] / place % 10) as u8;
                    written += 1;
                    place /= 10;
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
}
