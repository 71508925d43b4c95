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
    Pawn,
    DoublePush,
    EnPassant,
    /// To the piece with this letter.
    Promotion(u8),
    Knight,
    Slider,
    King,
    /// To the square of the rook.
    Castling,
}

#[derive(Clone, Copy)]
pub struct Move {
    pub kind: Kind,
    pub from: Square,
    pub to: Square,
}

/// As UCI writes it: `e2e4`, `a7a8q`, `e1g1`. Castling from other squares than the usual ones names the rook's.
impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let to = match (self.kind, self.from as u8 % 8, self.to as u8 % 8) {
            (Kind::Castling, 4, 7) => self.from.plus(2),
            (Kind::Castling, 4, 0) => self.from.plus(-2),
            _ => self.to,
        };
        write!(f, "{}{to}", self.from)?;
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
    pub fn after(mut self, us: Color, played: Move) -> Self {
        let (from, to) = (played.from.bitboard(), played.to.bitboard());
        if played.kind == Kind::Castling {
            return self.after_castling(us, from, to);
        }
        let taken = if played.kind == Kind::EnPassant { played.to.plus(-us.forward()).bitboard() } else { to };
        for pieces in
            [&mut self.colors[!us as usize], &mut self.pawns, &mut self.knights, &mut self.diagonal, &mut self.straight]
        {
            *pieces = *pieces & !taken;
        }
        self.colors[us as usize] ^= from | to;
        self.castling = self.castling & !(from | to);
        self.en_passant = (played.kind == Kind::DoublePush).then(|| played.from.plus(us.forward()));
        match played.kind {
            Kind::Pawn | Kind::DoublePush | Kind::EnPassant => self.pawns ^= from | to,
            Kind::Promotion(letter) => {
                self.pawns ^= from;
                self.put(letter, to);
            }
            Kind::Knight => self.knights ^= from | to,
            Kind::Slider => {
                for sliders in [&mut self.diagonal, &mut self.straight] {
                    *sliders ^= if (*sliders & from).any() { from | to } else { Bitboard::EMPTY };
                }
            }
            Kind::King | Kind::Castling => {
                self.kings ^= from | to;
                self.castling = self.castling & !us.rank(1);
            }
        }
        self
    }

    #[inline(always)]
    fn after_castling(mut self, us: Color, king: Bitboard, rook: Bitboard) -> Self {
        let (kings_end, rooks_end) = castling::ends(us, rook.0 > king.0);
        self.kings ^= king ^ kings_end;
        self.straight ^= rook ^ rooks_end;
        self.colors[us as usize] ^= king ^ kings_end ^ rook ^ rooks_end;
        Self { castling: self.castling & !us.rank(1), en_passant: None, ..self }
    }
}
