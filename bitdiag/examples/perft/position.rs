//! Step 3: a position, and what a move does to it.

use super::board::{Bitboard, Color, Square};
use super::castling;
use std::fmt;

#[derive(Clone, Copy, Default)]
pub struct Position {
    /// Each side's pieces, at `color as usize`.
    pub colors: [Bitboard; 2],
    pub pawns: Bitboard,
    pub knights: Bitboard,
    /// Bishops and queens.
    pub diagonal: Bitboard,
    /// Rooks and queens.
    pub straight: Bitboard,
    pub kings: Bitboard,
    /// The rooks that may still castle.
    pub castling: Bitboard,
    /// The square that a pawn has just passed.
    pub en_passant: Option<Square>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Plain,
    DoublePush,
    EnPassant,
    /// To the piece with this letter.
    Promotion(u8),
    /// To the square of the rook.
    Castling,
}

#[derive(Clone, Copy)]
pub struct Move {
    pub kind: Kind,
    pub from: Square,
    pub to: Square,
}

/// As UCI writes it for Chess960: `e2e4`, `a7a8q`, and `e1h1` for castling.
impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.from, self.to)?;
        if let Kind::Promotion(letter) = self.kind { write!(f, "{}", char::from(letter)) } else { Ok(()) }
    }
}

impl Position {
    pub fn of(&self, color: Color) -> Bitboard {
        self.colors[color as usize]
    }

    pub fn occupied(&self) -> Bitboard {
        self.colors[0] | self.colors[1]
    }

    /// Whether a side has no right to castle, or pieces of its own in the way. No move of the opponent ends that.
    #[inline(always)]
    pub fn is_castling_blocked(&self, us: Color) -> bool {
        let ours = self.of(us);
        let rooks = self.castling & ours;
        !rooks.any() || !castling::legal_rooks(us, ours & self.kings, rooks, ours, Bitboard::EMPTY).any()
    }

    /// Puts a piece of no color on an empty square. `letter` is in lower case.
    #[inline(always)]
    pub fn put(&mut self, letter: u8, square: Bitboard) {
        match letter {
            b'p' => self.pawns ^= square,
            b'n' => self.knights ^= square,
            b'k' => self.kings ^= square,
            b'b' => self.diagonal ^= square,
            b'r' => self.straight ^= square,
            _ => (self.diagonal, self.straight) = (self.diagonal ^ square, self.straight ^ square),
        }
    }

    /// The position after a legal move.
    #[inline(always)]
    pub fn after(self, us: Color, played: Move) -> Self {
        let (begun, squares) = self.begin(us, played);
        let en_passant = (played.kind == Kind::DoublePush).then(|| played.from.plus(us.forward()));
        Self { en_passant, ..begun.finish(us, squares) }
    }

    /// Does all of a move but take one piece to another square. It also gives those two squares.
    #[inline(always)]
    pub fn begin(mut self, us: Color, played: Move) -> (Self, Bitboard) {
        let (from, to) = (played.from.bitboard(), played.to.bitboard());
        match played.kind {
            Kind::Plain | Kind::DoublePush => {}
            Kind::EnPassant => {
                let taken = played.to.plus(-us.forward()).bitboard();
                self.pawns ^= taken;
                self.colors[!us as usize] ^= taken;
            }
            Kind::Promotion(letter) => {
                self.pawns ^= from;
                self.put(letter, from);
            }
            Kind::Castling => return (self.after_castling(us, from, to), Bitboard::EMPTY),
        }
        (self, from | to)
    }

    /// Takes our piece on one of two `squares` to the other, with no branch.
    #[inline(always)]
    pub fn finish(self, us: Color, squares: Bitboard) -> Self {
        let (from, to) = (squares & self.of(us), squares & !self.of(us));
        let moved = |pieces: Bitboard| (pieces | squares) ^ from ^ to.unless_any(pieces & from);
        let (ours, theirs) = (self.of(us) ^ squares, self.of(!us) & !squares);
        Self {
            colors: if us == Color::White { [ours, theirs] } else { [theirs, ours] },
            pawns: moved(self.pawns),
            knights: moved(self.knights),
            diagonal: moved(self.diagonal),
            straight: moved(self.straight),
            kings: moved(self.kings),
            castling: self.castling & !squares & !us.rank(1).if_any(self.kings & from),
            en_passant: None,
        }
    }

    #[inline(always)]
    fn after_castling(mut self, us: Color, king: Bitboard, rook: Bitboard) -> Self {
        let (kings_end, rooks_end) = castling::ends(us, rook.0 > king.0);
        self.kings ^= king ^ kings_end;
        self.straight ^= rook ^ rooks_end;
        self.colors[us as usize] ^= king ^ kings_end ^ rook ^ rooks_end;
        Self { castling: self.castling & !us.rank(1), ..self }
    }
}
