//! A position, and what a move does to it.

use super::pieces::board::{Bits, Square};
use bitdiag::Side;

/// The first four are those that can give check.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Soldier,
    Horse,
    Cannon,
    Chariot,
    Advisor,
    Elephant,
    General,
}

/// Each array is indexed by `side as usize`. Red is the first side.
#[derive(Clone, Copy)]
pub struct Position {
    /// A side's pieces of each kind, at `kind as usize`. The general is among the chariots, since the two generals
    /// may not face each other.
    pub pieces: [[Bits; 6]; 2],
    pub sides: [Bits; 2],
    pub generals: [Square; 2],
    pub to_move: Side,
}

impl Position {
    #[inline(always)]
    pub fn occupied(&self) -> Bits {
        self.sides[0] | self.sides[1]
    }

    /// Makes a legal move of the side `us`.
    #[inline(always)]
    pub fn play(&mut self, us: Side, kind: Kind, from: Square, to: Square) {
        if self.sides[!us as usize] & to.mask() != 0 {
            self.sides[!us as usize] ^= to.mask();
            self.pieces[!us as usize].iter_mut().for_each(|pieces| *pieces &= !to.mask());
        }
        if kind == Kind::General {
            self.generals[us as usize] = to;
        }
        let board = if kind == Kind::General { Kind::Chariot } else { kind };
        let moved = from.mask() | to.mask();
        self.pieces[us as usize][board as usize] ^= moved;
        self.sides[us as usize] ^= moved;
        self.to_move = !us;
    }

    /// The pieces of one side that can give check.
    #[inline(always)]
    pub fn army(&self, side: Side) -> &[Bits; 4] {
        let [army @ .., _advisors, _elephants] = &self.pieces[side as usize];
        army
    }
}
