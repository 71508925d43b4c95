//! A position, what a move does to it, and what the enemy forbids in it.

use super::pieces;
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

/// The pieces of one side that can give check.
pub struct Enemies {
    side: Side,
    soldiers: Bits,
    horses: Bits,
    cannons: Bits,
    /// The general is among them: the two may not face each other, as if each were a chariot.
    chariots: Bits,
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

    #[inline(always)]
    pub fn enemies_of(&self, us: Side) -> Enemies {
        let theirs = |kind: Kind| self.kinds[kind as usize] & self.sides[!us as usize];
        Enemies {
            side: !us,
            soldiers: theirs(Kind::Soldier),
            horses: theirs(Kind::Horse),
            cannons: theirs(Kind::Cannon),
            chariots: theirs(Kind::Chariot) | self.generals[!us as usize].mask(),
        }
    }
}

impl Enemies {
    #[inline(always)]
    pub fn attack(&self, square: Square, occupied: Bits) -> bool {
        pieces::soldier_attackers(self.side, square, self.soldiers)
            | pieces::horse_attackers(square, self.horses, occupied)
            | pieces::chariot_attackers(square, self.chariots, occupied)
            | pieces::cannon_attackers(square, self.cannons, occupied)
            != 0
    }

    /// Where a piece may land and leave the general safe.
    #[inline(always)]
    pub fn parries(&self, general: Square, occupied: Bits) -> Bits {
        pieces::soldier_parries(self.side, general, self.soldiers)
            & pieces::horse_parries(general, self.horses, occupied)
            & pieces::chariot_parries(general, self.chariots, occupied)
            & pieces::cannon_parries(general, self.cannons, occupied)
    }

    /// The pieces that change those squares by leaving their own.
    #[inline(always)]
    pub fn screens(&self, general: Square, occupied: Bits) -> Bits {
        pieces::horse_screens(general, self.horses, occupied)
            | pieces::chariot_screens(general, self.chariots, occupied)
            | pieces::cannon_screens(general, self.cannons, occupied)
    }
}
