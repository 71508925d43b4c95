//! Reads the value of one option. An error says what the option takes.

use crate::pieces::{Slot, Slots};
use bitdiag_rules::{Geometry, MOST_FILES, MOST_RANKS, Square, Squares};

pub type Result<T> = std::result::Result<T, String>;

/// A region is read before the board's size is known.
pub const LARGEST: Geometry = Geometry { files: MOST_FILES, ranks: MOST_RANKS };

/// An option's text, and the letter of each slot that has a piece.
#[derive(Clone, Copy)]
pub struct Value<'a> {
    pub text: &'a str,
    pub letters: [Option<char>; Slot::COUNT],
}

impl Value<'_> {
    pub fn choice<T: Copy>(self, choices: &[(&str, T)]) -> Result<T> {
        let names = || choices.iter().map(|(name, _)| format!("`{name}`")).collect::<Vec<_>>().join(", ");
        let choice = choices.iter().find(|(name, _)| *name == self.text);
        choice.map(|(_, choice)| *choice).ok_or_else(|| format!("one of {}", names()))
    }

    pub fn flag(self) -> Result<bool> {
        self.choice(&[("true", true), ("false", false)])
    }

    pub fn number(self) -> Result<u32> {
        self.text.parse::<u16>().map(u32::from).map_err(|_| "a whole number from 0 to 65,535".into())
    }

    /// A row that is longer than any board never counts.
    pub fn length(self) -> Result<u8> {
        Ok(self.number()?.min(u32::from(MOST_FILES) + 1) as u8)
    }

    /// From 0.
    pub fn rank(self) -> Result<u8> {
        let rank = self.text.parse::<u8>().ok().filter(|rank| (1..=MOST_RANKS).contains(rank));
        rank.map(|rank| rank - 1).ok_or_else(|| format!("a rank from 1 to {MOST_RANKS}"))
    }

    /// From 0.
    pub fn file(self) -> Result<u8> {
        let file = match self.text.as_bytes() {
            [letter] if letter.is_ascii_alphabetic() => Some(letter.to_ascii_lowercase() - b'a'),
            _ => self.text.parse::<u8>().ok().and_then(|number| number.checked_sub(1)),
        };
        file.filter(|&file| file < MOST_FILES).ok_or_else(|| format!("a file from 1 to {MOST_FILES}, or from a to l"))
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

    fn slot(self, letter: char) -> Result<Slot> {
        let slot = self.letters.iter().position(|&own| own == Some(letter.to_ascii_lowercase()));
        slot.map(Slot).ok_or_else(|| {
            let letters: String = self.letters.iter().flatten().collect();
            format!("letters of the game's pieces, which are `{letters}`")
        })
    }

    pub fn pieces(self) -> Result<Slots> {
        let mut letters = self.text.chars().filter(|&letter| !letter.is_whitespace() && letter != '-');
        letters.try_fold(Slots::default(), |slots, letter| match letter {
            '*' => Ok(slots.with_star()),
            _ => Ok(slots.with(self.slot(letter)?)),
        })
    }

    /// One, or `*` or `-`.
    pub fn piece(self) -> Result<Slots> {
        if self.text.chars().count() > 1 { Err("one letter".into()) } else { self.pieces() }
    }

    pub fn first_piece(self) -> Option<Slot> {
        self.slot(self.text.chars().next()?).ok()
    }

    /// Pairs such as `q:1 r:2`.
    pub fn by_piece<T>(self, example: &str, read: impl Fn(Value) -> Result<T>) -> Result<Vec<(Slot, T)>> {
        let pair = |word: &str| {
            let (letter, value) = word.split_once(':').ok_or_else(|| format!("pairs like `{example}`"))?;
            let letter = letter.parse().map_err(|_| format!("pairs like `{example}`"))?;
            Ok((self.slot(letter)?, read(self.part(value))?))
        };
        self.text.split_whitespace().filter(|&word| word != "-").map(pair).collect()
    }

    /// By side and wing, the queen's first.
    pub fn rights(self) -> Result<[[bool; 2]; 2]> {
        let rights = [['Q', 'K'], ['q', 'k']].map(|wings| wings.map(|letter| self.text.contains(letter)));
        self.text
            .chars()
            .all(|letter| "KQkq-".contains(letter))
            .then_some(rights)
            .ok_or("some of `KQkq`, or `-`".into())
    }
}

/// A region on a game's own board.
pub fn fitted(region: Squares, geometry: Geometry) -> Squares {
    let has = |square: Square| LARGEST.bit(square).is_some_and(|bit| region >> bit & 1 == 1);
    (0..geometry.squares()).filter(|&bit| has(geometry.square(bit))).fold(0, |fitted, bit| fitted | 1 << bit)
}
