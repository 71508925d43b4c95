//! A position, and what a move does to it.

use bitdiag::Side;
use bitdiag::shogi::{Bits, Square};

/// How a piece moves, if it is no king. The first seven are what it can be when it is not promoted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Pawn,
    Lance,
    Knight,
    Silver,
    Gold,
    Bishop,
    Rook,
    Horse,
    Dragon,
}

#[derive(Clone, Copy)]
pub struct Piece {
    pub moves_as: Kind,
    pub unpromoted: Kind,
}

impl Piece {
    #[inline(always)]
    pub fn new(unpromoted: Kind, is_promoted: bool) -> Self {
        let promoted = match unpromoted {
            Kind::Bishop => Kind::Horse,
            Kind::Rook => Kind::Dragon,
            _ => Kind::Gold,
        };
        Self { moves_as: if is_promoted { promoted } else { unpromoted }, unpromoted }
    }
}

/// An array of two is indexed by `side as usize`. Black is the first side.
#[derive(Clone, Copy)]
pub struct Position {
    /// A side's pieces that move as each kind, at `kind as usize`.
    pub armies: [[Bits; 9]; 2],
    pub sides: [Bits; 2],
    /// The piece at each bit, unless it is a king.
    pub board: [Option<Piece>; 81],
    /// The attacker of a mate problem has none.
    pub kings: [Option<Square>; 2],
    /// How many of each kind a side holds.
    pub hands: [[u8; 7]; 2],
    pub to_move: Side,
}

#[derive(Clone, Copy)]
pub enum Move {
    Step { from: Square, to: Square, promotes: bool },
    Drop { kind: Kind, to: Square },
}

impl Position {
    #[inline(always)]
    pub fn occupied(&self) -> Bits {
        self.sides[0] | self.sides[1]
    }

    /// Makes a legal move of the side `us`.
    #[inline(always)]
    pub fn play(&mut self, us: Side, played: Move) {
        match played {
            Move::Drop { kind, to } => {
                self.hands[us as usize][kind as usize] -= 1;
                self.put(us, to, Some(Piece::new(kind, false)));
            }
            Move::Step { from, to, promotes } => {
                if let Some(taken) = self.board[usize::from(to.bit())] {
                    self.lift(!us, to);
                    self.hands[us as usize][taken.unpromoted as usize] += 1;
                }
                let piece = self.lift(us, from);
                self.put(us, to, piece.map(|piece| if promotes { Piece::new(piece.unpromoted, true) } else { piece }));
            }
        }
        self.to_move = !us;
    }

    /// Puts a piece on an empty square. `None` is the king.
    #[inline(always)]
    pub fn put(&mut self, side: Side, square: Square, piece: Option<Piece>) {
        self.sides[side as usize] |= square.mask();
        self.board[usize::from(square.bit())] = piece;
        match piece {
            Some(piece) => self.armies[side as usize][piece.moves_as as usize] |= square.mask(),
            None => self.kings[side as usize] = Some(square),
        }
    }

    #[inline(always)]
    fn lift(&mut self, side: Side, square: Square) -> Option<Piece> {
        self.sides[side as usize] ^= square.mask();
        let piece = self.board[usize::from(square.bit())].take()?;
        self.armies[side as usize][piece.moves_as as usize] ^= square.mask();
        Some(piece)
    }
}
