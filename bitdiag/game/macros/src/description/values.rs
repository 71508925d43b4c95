//! Reads the value of one option. An error says what the option takes.

use super::{PieceType, PieceTypes};
use bitdiag_rules::{Geometry, MAX_FILES, MAX_RANKS, Square, Squares};

pub type Result<T> = std::result::Result<T, String>;

/// The board on which regions are read, since the game's own is not yet known.
pub const LARGEST: Geometry = Geometry { files: MAX_FILES, ranks: MAX_RANKS };

/// An option's text, and the letter of each piece type that the game has so far.
#[derive(Clone, Copy)]
pub struct Value<'a> {
    pub text: &'a str,
    pub letters: [Option<char>; PieceType::COUNT],
}

impl Value<'_> {
    pub fn choice<T: Copy>(self, choices: &[(&str, T)]) -> Result<T> {
        let names = || choices.iter().map(|(name, _)| format!("`{name}`")).collect::<Vec<_>>().join(", ");
        let choice = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(self.text));
        choice.map(|(_, choice)| *choice).ok_or_else(|| format!("one of {}", names()))
    }

    pub fn flag(self) -> Result<bool> {
        self.choice(&[("true", true), ("false", false)])
    }

    pub fn number(self) -> Result<u32> {
        self.text.parse::<u16>().map(u32::from).map_err(|_| "a whole number from 0 to 65,535".into())
    }

    /// The length of a row. One that fits on no board is cut down, and still fits on none.
    pub fn length(self) -> Result<u8> {
        Ok(self.number()?.min(u32::from(MAX_FILES) + 1) as u8)
    }

    /// A rank, counted from 0.
    pub fn rank(self) -> Result<u8> {
        let rank = self.text.parse::<u8>().ok().filter(|rank| (1..=MAX_RANKS).contains(rank));
        rank.map(|rank| rank - 1).ok_or_else(|| format!("a rank from 1 to {MAX_RANKS}"))
    }

    /// A file, counted from 0.
    pub fn file(self) -> Result<u8> {
        let file = match self.text.as_bytes() {
            [letter] if letter.is_ascii_alphabetic() => Some(letter.to_ascii_lowercase() - b'a'),
            _ => self.text.parse::<u8>().ok().and_then(|number| number.checked_sub(1)),
        };
        file.filter(|&file| file < MAX_FILES).ok_or_else(|| format!("a file from 1 to {MAX_FILES}, or from a to l"))
    }

    pub fn region(self) -> Result<Squares> {
        let squares = |word: &str| {
            let (file, rank) = word.split_at_checked(1)?;
            let files = if file == "*" { LARGEST.all() } else { LARGEST.file(self.part(file).file().ok()?) };
            let ranks = if rank == "*" { LARGEST.all() } else { LARGEST.rank(self.part(rank).rank().ok()?) };
            (!file.starts_with(|digit: char| digit.is_ascii_digit())).then_some(files & ranks)
        };
        let mut words = self.text.split_whitespace().filter(|&word| word != "-");
        let region = words.try_fold(0, |region, word| Some(region | squares(word)?));
        region.ok_or_else(|| "squares from a1 to l10, ranks like `*8`, files like `a*`, or `-`".into())
    }

    fn part(self, text: &str) -> Value<'_> {
        Value { text, letters: self.letters }
    }

    fn piece_type(self, letter: char) -> Result<PieceType> {
        let piece_type = self.letters.iter().position(|&own| own == Some(letter.to_ascii_lowercase()));
        piece_type.map(PieceType).ok_or_else(|| {
            let letters: String = self.letters.iter().flatten().collect();
            format!("letters of the game's pieces, which are `{letters}`")
        })
    }

    pub fn pieces(self) -> Result<PieceTypes> {
        let mut letters = self.text.chars().filter(|&letter| !letter.is_whitespace() && letter != '-');
        letters.try_fold(PieceTypes::default(), |piece_types, letter| match letter {
            '*' => Ok(piece_types.with_star()),
            _ => Ok(piece_types.with(self.piece_type(letter)?)),
        })
    }

    /// One letter, `*` or `-`.
    pub fn piece(self) -> Result<PieceTypes> {
        if self.text.chars().count() > 1 { Err("one letter".into()) } else { self.pieces() }
    }

    /// One letter. Both `*` and `-` stand for any piece, as in Fairy-Stockfish.
    pub fn piece_or_any(self) -> Result<PieceTypes> {
        if self.text == "-" { Ok(PieceTypes::STAR) } else { self.piece() }
    }

    pub fn last_piece(self) -> Option<PieceType> {
        self.piece_type(self.text.chars().next_back()?).ok()
    }

    /// Pairs such as `q:1 r:2`.
    pub fn by_piece<T>(self, example: &str, read: impl Fn(Value) -> Result<T>) -> Result<Vec<(PieceType, T)>> {
        let pair = |word: &str| {
            let (letter, value) = word.split_once(':').ok_or_else(|| format!("pairs like `{example}`"))?;
            let letter = letter.parse().map_err(|_| format!("pairs like `{example}`"))?;
            Ok((self.piece_type(letter)?, read(self.part(value))?))
        };
        self.text.split_whitespace().filter(|&word| word != "-").map(pair).collect()
    }

    /// Castling rights by side and wing, with the queenside first.
    pub fn rights(self) -> Result<[[bool; 2]; 2]> {
        let rights = [['Q', 'K'], ['q', 'k']].map(|wings| wings.map(|letter| self.text.contains(letter)));
        self.text
            .chars()
            .all(|letter| "KQkq-".contains(letter))
            .then_some(rights)
            .ok_or("some of `KQkq`, or `-`".into())
    }
}

/// Moves a region from the largest board to a game's own.
pub fn fitted(region: Squares, geometry: Geometry) -> Squares {
    let has = |square: Square| LARGEST.bit(square).is_some_and(|bit| region >> bit & 1 == 1);
    (0..geometry.squares()).filter(|&bit| has(geometry.square(bit))).fold(0, |fitted, bit| fitted | 1 << bit)
}
