//! The men on the board, and the table that they belong to.
//!
//! The black king is not among them: wherever there are `Men`, it is on all 64 squares at once.

use bitdiag::Side;
use bitdiag::chess::Square;
use std::fmt;
use std::ops::{Deref, DerefMut};

pub const WHITE: Side = Side::First;
pub const BLACK: Side = Side::Second;
pub const SIDES: [Side; 2] = [WHITE, BLACK];

/// With both kings.
pub const MOST_PIECES: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    King,
    Queen,
    Rook,
    Bishop,
    Knight,
    Pawn,
}

impl Kind {
    pub const ALL: [Self; 6] = [Self::King, Self::Queen, Self::Rook, Self::Bishop, Self::Knight, Self::Pawn];

    pub fn letter(self) -> char {
        b"KQRBNP"[self as usize].into()
    }

    pub fn named(letter: char) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.letter() == letter.to_ascii_uppercase())
    }
}

pub fn square(bit: impl TryInto<u8>) -> Square {
    bit.try_into().ok().and_then(Square::new).expect("a bit of the board")
}

/// Its kind, side and square, in the order by which men are sorted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Man(u16);

impl Man {
    pub fn new(kind: Kind, side: Side, square: Square) -> Self {
        Self((kind as u16) << 7 | (side as u16) << 6 | square as u16)
    }

    pub fn kind(self) -> Kind {
        Kind::ALL[usize::from(self.0 >> 7)]
    }

    pub fn side(self) -> Side {
        if self.0 & 64 == 0 { WHITE } else { BLACK }
    }

    pub fn square(self) -> Square {
        square(self.0 % 64)
    }

    pub fn on(self, square: Square) -> Self {
        Self(self.0 & !63 | square as u16)
    }

    pub fn is_pawn(self) -> bool {
        self.0 >> 7 == Kind::Pawn as u16
    }

    pub fn is_like(self, other: Self) -> bool {
        self.0 >> 6 == other.0 >> 6
    }
}

/// One to four men, the white king first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Men([Man; MOST_PIECES - 1]);

/// What fills the places after the last man.
const NOBODY: Man = Man(u16::MAX);

impl Deref for Men {
    type Target = [Man];

    fn deref(&self) -> &[Man] {
        &self.0[..self.0.iter().filter(|&&man| man != NOBODY).count()]
    }
}

impl DerefMut for Men {
    fn deref_mut(&mut self) -> &mut [Man] {
        let count = self.len();
        &mut self.0[..count]
    }
}

impl FromIterator<Man> for Men {
    fn from_iter<I: IntoIterator<Item = Man>>(men: I) -> Self {
        let mut men = men.into_iter();
        Self(std::array::from_fn(|_| men.next().unwrap_or(NOBODY))).sorted()
    }
}

impl Men {
    pub fn occupied(&self) -> u64 {
        self.iter().fold(0, |all, man| all | man.square().mask())
    }

    pub fn of(&self, side: Side) -> impl Iterator<Item = Man> {
        self.iter().copied().filter(move |man| man.side() == side)
    }

    /// Whoever stood on `from` becomes `man`, and whoever stood on `taken` leaves the board.
    pub fn after(self, (from, man): (Square, Man), taken: Square) -> Self {
        let is_on = |standing: Man, square| standing != NOBODY && standing.square() == square;
        Self(self.0.map(|standing| {
            if is_on(standing, from) {
                man
            } else if is_on(standing, taken) {
                NOBODY
            } else {
                standing
            }
        }))
        .sorted()
    }

    pub fn without(self, taken: Square) -> Self {
        self.after((taken, NOBODY), taken)
    }

    /// Like pieces come straight after the king, where a table can store both orders as one.
    fn sorted(self) -> Self {
        let mut men = self.0;
        for (a, b) in [(0, 1), (2, 3), (0, 2), (1, 3), (1, 2)] {
            (men[a], men[b]) = (men[a].min(men[b]), men[a].max(men[b]));
        }
        let [king, odd, first, second] = men;
        Self(if first.is_like(second) && second.0 >> 7 < Kind::Pawn as u16 { [king, first, second, odd] } else { men })
    }

    /// The men as their table has them, and whether the files had to be flipped for that.
    pub fn filed(self) -> (Self, bool) {
        let eastward: i32 = self.0.iter().filter(|man| man.is_pawn()).map(|man| 2 * i32::from(man.0 % 8) - 7).sum();
        let flipped = || Self(self.0.map(|man| if man == NOBODY { man } else { Man(man.0 ^ 7) })).sorted();
        if eastward > 0 { (flipped(), true) } else { (self, false) }
    }

    pub fn material(self) -> Material {
        let men = self.filed().0.0.map(|man| if man.0 >> 7 < Kind::Pawn as u16 { man.0 & !63 } else { man.0 });
        Material(men.into_iter().rfold(0, |all, man| all << 16 | u64::from(man)))
    }
}

/// What all positions of one table share: the pieces, and the squares of the pawns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Material(u64);

impl Material {
    /// All but the pawns stand on a1.
    pub fn men(self) -> Men {
        Men(std::array::from_fn(|place| Man((self.0 >> (16 * place)) as u16)))
    }

    /// With both kings.
    pub fn pieces(self) -> usize {
        self.men().len() + 1
    }

    pub fn count(self, kind: Kind) -> usize {
        self.men().iter().filter(|man| man.kind() == kind).count()
    }
}

/// Such as `KRPvKR b2`.
impl fmt::Display for Material {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let men = self.men();
        let letters = |side| men.of(side).map(|man| man.kind().letter()).collect::<String>();
        write!(f, "{}vK{}", letters(WHITE), letters(BLACK))?;
        men.iter().filter(|man| man.is_pawn()).try_for_each(|pawn| write!(f, " {}", pawn.square()))
    }
}
