//! A position, and what a move does to it.

use super::pieces::board::{Bits, Square};
use bitdiag::Side;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Soldier,
    Advisor,
    Elephant,
    Horse,
    Cannon,
    Chariot,
    General,
}

#[derive(Clone, Copy)]
pub struct Position {
    /// At `side as usize`. Red is the first side.
    pub sides: [Bits; 2],
    /// Both sides' pieces of each kind but the general, at `kind as usize`.
    pub kinds: [Bits; 6],
    pub generals: [Square; 2],
    pub to_move: Side,
}

impl Position {
    #[inline(always)]
    pub fn occupied(&self) -> Bits {
        self.sides[0] | self.sides[1]
    }

    /// The position after a legal move of the side `us`.
    #[inline(always)]
    pub fn after(mut self, us: Side, kind: Kind, from: Square, to: Square) -> Self {
        let moved = from.mask() | to.mask();
        for pieces in &mut self.kinds {
            *pieces &= !to.mask();
        }
        self.sides[!us as usize] &= !to.mask();
        self.sides[us as usize] ^= moved;
        match kind {
            Kind::General => self.generals[us as usize] = to,
            _ => self.kinds[kind as usize] ^= moved,
        }
        Self { to_move: !us, ..self }
    }

    /// The pieces of one side that can give check. The general is among the chariots, since the two generals may not
    /// face each other.
    #[inline(always)]
    pub fn army(&self, side: Side) -> [Bits; 4] {
        let of = |kind: Kind| self.kinds[kind as usize] & self.sides[side as usize];
        [of(Kind::Soldier), of(Kind::Horse), of(Kind::Cannon), of(Kind::Chariot) | self.generals[side as usize].mask()]
    }
}
