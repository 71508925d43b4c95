//! The pieces on the board, and the table that they belong to.
//!
//! The black king is not among them: wherever there are `Pieces`, it is on all 64 squares at once.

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

/// Its kind, side and square, in the order by which pieces are sorted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Piece(u16);

impl Piece {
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

/// One to four pieces, the white king first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pieces([Piece; MOST_PIECES - 1]);

/// What fills the places after the last piece.
const NOBODY: Piece = Piece(u16::MAX);

impl Deref for Pieces {
    type Target = [Piece];

    fn deref(&self) -> &[Piece] {
        &self.0[..self.0.iter().filter(|&&piece| piece != NOBODY).count()]
    }
}

impl DerefMut for Pieces {
    fn deref_mut(&mut self) -> &mut [Piece] {
        let count = self.len();
        &mut self.0[..count]
    }
}

impl FromIterator<Piece> for Pieces {
    fn from_iter<I: IntoIterator<Item = Piece>>(pieces: I) -> Self {
        let mut pieces = pieces.into_iter();
        Self(std::array::from_fn(|_| pieces.next().unwrap_or(NOBODY))).sorted()
    }
}

impl Pieces {
    pub fn occupied(&self) -> u64 {
        self.iter().fold(0, |all, piece| all | piece.square().mask())
    }

    pub fn of(&self, side: Side) -> impl Iterator<Item = Piece> {
        self.iter().copied().filter(move |piece| piece.side() == side)
    }

    /// Whoever stood on `from` becomes `piece`, and whoever stood on `taken` leaves the board.
    pub fn after(self, (from, piece): (Square, Piece), taken: Square) -> Self {
        let is_on = |standing: Piece, square| standing != NOBODY && standing.square() == square;
        Self(self.0.map(|standing| {
            if is_on(standing, from) {
                piece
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
        let mut pieces = self.0;
        for (a, b) in [(0, 1), (2, 3), (0, 2), (1, 3), (1, 2)] {
            (pieces[a], pieces[b]) = (pieces[a].min(pieces[b]), pieces[a].max(pieces[b]));
        }
        let [king, odd, first, second] = pieces;
        Self(if first.is_like(second) && second.0 >> 7 < Kind::Pawn as u16 {
            [king, first, second, odd]
        } else {
            pieces
        })
    }

    /// The pieces as their table has them, and whether the files had to be flipped for that.
    pub fn filed(self) -> (Self, bool) {
        let eastward: i32 =
            self.0.iter().filter(|piece| piece.is_pawn()).map(|piece| 2 * i32::from(piece.0 % 8) - 7).sum();
        let flipped = || Self(self.0.map(|piece| if piece == NOBODY { piece } else { Piece(piece.0 ^ 7) })).sorted();
        if eastward > 0 { (flipped(), true) } else { (self, false) }
    }

    pub fn material(self) -> Material {
        let pieces =
            self.filed().0.0.map(|piece| if piece.0 >> 7 < Kind::Pawn as u16 { piece.0 & !63 } else { piece.0 });
        Material(pieces.into_iter().rfold(0, |all, piece| all << 16 | u64::from(piece)))
    }
}

/// What all positions of one table share: the pieces, and the squares of the pawns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Material(u64);

impl Material {
    /// All but the pawns stand on a1.
    pub fn pieces(self) -> Pieces {
        Pieces(std::array::from_fn(|place| Piece((self.0 >> (16 * place)) as u16)))
    }

    /// With both kings.
    pub fn piece_count(self) -> usize {
        self.pieces().len() + 1
    }

    pub fn count(self, kind: Kind) -> usize {
        self.pieces().iter().filter(|piece| piece.kind() == kind).count()
    }
}

/// Such as `KRPvKR b2`.
impl fmt::Display for Material {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pieces = self.pieces();
        let letters = |side| pieces.of(side).map(|piece| piece.kind().letter()).collect::<String>();
        write!(f, "{}vK{}", letters(WHITE), letters(BLACK))?;
        pieces.iter().filter(|piece| piece.is_pawn()).try_for_each(|pawn| write!(f, " {}", pawn.square()))
    }
}
