//! The pieces of an ending, and their names as in `KQvKR`.

use crate::Error;
use bitdiag_rules::{KindSet, Role, Rules, contains};
use bitdiag_tables::Side;
use std::ops::Deref;

/// The most pieces that a table has, with any kings.
pub const MAX_PIECES: usize = 5;

pub const SIDES: [Side; 2] = [Side::First, Side::Second];

/// A side and a kind, in one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Piece(pub u8);

impl Piece {
    /// The filler after the last piece of an array. It sorts last.
    pub const NONE: Self = Self(u8::MAX);

    /// The number of codes that pieces can have.
    pub const CODES: usize = 64;

    pub fn new(side: Side, kind: usize) -> Self {
        Self((side as u8) << 5 | kind as u8)
    }

    pub fn side(self) -> Side {
        if self.0 & 32 == 0 { Side::First } else { Side::Second }
    }

    pub fn kind(self) -> usize {
        usize::from(self.0 % 32)
    }

    pub fn is_in(self, kinds: KindSet) -> bool {
        contains(kinds, self.kind())
    }

    pub fn of_other_side(self) -> Self {
        Self(self.0 ^ 32)
    }

    /// Its letter in a FEN.
    pub fn letter(self, rules: &Rules) -> u8 {
        let letter = rules.kinds[self.kind()].letter as u8;
        if self.side() == Side::First { letter.to_ascii_uppercase() } else { letter }
    }
}

/// The pieces of an ending, in ascending order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Material([Piece; MAX_PIECES]);

impl Deref for Material {
    type Target = [Piece];

    fn deref(&self) -> &[Piece] {
        &self.0[..self.0.iter().filter(|&&piece| piece != Piece::NONE).count()]
    }
}

/// Any pieces after the fifth are left out.
impl FromIterator<Piece> for Material {
    fn from_iter<I: IntoIterator<Item = Piece>>(pieces: I) -> Self {
        let mut pieces = pieces.into_iter();
        let mut array = std::array::from_fn(|_| pieces.next().unwrap_or(Piece::NONE));
        array.sort_unstable();
        Self(array)
    }
}

impl Material {
    pub fn of_sorted(pieces: [Piece; MAX_PIECES]) -> Self {
        Self(pieces)
    }

    /// The same as one number, which is quick to compare.
    pub fn key(self) -> u64 {
        self.0.iter().fold(0, |key, piece| key << 8 | u64::from(piece.0))
    }

    pub fn count(self, piece: Piece) -> usize {
        self.0.iter().filter(|&&other| other == piece).count()
    }

    pub fn count_of_side(self, side: Side) -> usize {
        self.iter().filter(|piece| piece.side() == side).count()
    }

    /// Each side has its king first, and then its kinds from the game's last to its first. For chess that is `KQRBNP`.
    pub fn name(self, rules: &Rules) -> String {
        let letters = |side| {
            let own = self.iter().rev().filter(|piece| piece.side() == side);
            let mut letters: Vec<_> = own.map(|piece| rules.kinds[piece.kind()].letter.to_ascii_uppercase()).collect();
            letters.sort_by_key(|&letter| letter != 'K');
            letters.into_iter().collect::<String>()
        };
        let separator = if rules.kind_of_letter('v').is_some() { '-' } else { 'v' };
        format!("{}{separator}{}", letters(Side::First), letters(Side::Second))
    }

    /// Reads `KQvKR`, and also `KQKR`, `kqkr`, `KQ-KR` or `KQ vs KR`.
    pub fn parse(text: &str, rules: &Rules) -> Result<Self, Error> {
        const LONGEST_TEXT: usize = 100;
        let refusal = |cause: String| Error::BadMaterial(cause);
        if text.len() > LONGEST_TEXT {
            return Err(refusal(format!("a material has at most {MAX_PIECES} letters, and a `v`")));
        }
        let sides = split_sides(text, rules).ok_or_else(|| {
            refusal(format!("{:?} is no material; write White's letters, then `v`, then Black's", text.trim()))
        })?;
        let mut pieces = Vec::new();
        for (side, letters) in SIDES.into_iter().zip(sides) {
            for letter in letters.chars() {
                let kind =
                    rules.kind_of_letter(letter).ok_or_else(|| refusal(format!("the game has no piece {letter:?}")))?;
                pieces.push(Piece::new(side, kind));
            }
        }
        if pieces.len() > MAX_PIECES {
            return Err(refusal(format!("that is {} pieces, but at most {MAX_PIECES} are solved", pieces.len())));
        }
        let material: Self = pieces.into_iter().collect();
        let is_second_king = |piece: &Piece| rules.kinds[piece.kind()].role == Role::King && material.count(*piece) > 1;
        if material.iter().any(is_second_king) {
            return Err(refusal("a side has at most one king".into()));
        }
        Ok(material)
    }
}

/// White's letters and Black's. Where `V` is a piece, only a `v` in lower case among capitals stands between them.
fn split_sides(text: &str, rules: &Rules) -> Option<[String; 2]> {
    let is_space = |letter: char| letter.is_whitespace() || letter == '\u{feff}';
    let words = text.split(is_space).map(|word| if word.eq_ignore_ascii_case("vs") { "-" } else { word });
    let mut text = words.collect::<String>().replace('_', "-");
    let has_capitals = text.contains(|letter: char| letter.is_ascii_uppercase());
    if !text.contains('-') && has_capitals {
        text = text.replace("vs", "-").replace('v', "-");
    }
    text.make_ascii_uppercase();
    if !text.contains('-') && rules.kind_of_letter('v').is_none() {
        text = text.replace('V', "-");
    }
    if !text.contains('-') && text.starts_with('K') && text.matches('K').count() == 2 {
        text.insert(text.rfind('K')?, '-');
    }
    let (white, black) = text.split_once('-').filter(|(_, black)| !black.contains('-'))?;
    Some([white.into(), black.into()])
}
