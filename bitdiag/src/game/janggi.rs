//! Janggi's diagonals, its cannon, which neither hops nor takes its like, and bikjang, the facing of the kings.

use super::bits::Bits;
use super::state::State;
use super::trial::Doubts;
use super::variant::Variant;
use crate::Side;

impl<V: Variant> State<V> {
    #[inline(always)]
    pub(super) fn diagonal_attacks(kind: usize, side: Side, from: u8, occupied: V::Bits) -> V::Bits {
        let diagonals = V::Bits::of(V::RULES.janggi.diagonals);
        if diagonals.has(from) { V::diagonal_moves(kind, side, from, occupied) & diagonals } else { Bits::NONE }
    }

    /// A hop that is the same with and without the cannons has gone over another piece.
    #[inline(always)]
    fn hops(kind: usize, side: Side, from: u8, occupied: V::Bits, cannons: V::Bits) -> V::Bits {
        let over =
            |occupied| V::attacks(kind, side, from, occupied) | Self::diagonal_attacks(kind, side, from, occupied);
        over(occupied) & over(occupied & !cannons)
    }

    #[inline(always)]
    pub(super) fn cannon_attacks(&self, kind: usize, side: Side, from: u8, occupied: V::Bits) -> V::Bits {
        Self::hops(kind, side, from, occupied, self.of_kind(kind)) & !self.of_kind(kind)
    }

    /// The cannons of a side that are on a line with a square.
    #[inline(always)]
    fn aiming_cannons(&self, side: Side, square: u8) -> V::Bits {
        let diagonals = V::Bits::of(V::RULES.janggi.diagonals);
        self.pieces_if(side, V::CANNON)
            & (V::rook_attacks(square, Bits::NONE) | diagonals.only_if(diagonals.has(square)))
    }

    /// A hop is the same from both its ends.
    #[inline(always)]
    pub(super) fn cannon_attackers(&self, side: Side, square: u8, occupied: V::Bits) -> V::Bits {
        let (Some(kind), aiming) = (V::CANNON, self.aiming_cannons(side, square)) else { return Bits::NONE };
        let cannons = self.of_kind(kind);
        if !aiming.any() || cannons.has(square) || !Self::region(V::RULES.kinds[kind].region, side).has(square) {
            return Bits::NONE;
        }
        Self::hops(kind, side, square, occupied, cannons) & aiming
    }

    /// Whether the kings face each other in a game with that rule. A pass answers that, even in check.
    #[inline(always)]
    pub(super) fn is_in_bikjang(&self) -> bool {
        if const { !V::RULES.janggi.bikjang } {
            return false;
        }
        let other = self.pieces_if(Side::Second, V::KING);
        self.king(Side::First).is_some_and(|king| V::rook_attacks(king, self.occupied()).meets(other))
    }

    /// A move may matter to a cannon that aims at our king if it leaves or enters the squares between them.
    #[inline(always)]
    pub(super) fn doubts_of_janggi(&self, us: Side) -> Doubts<V::Bits> {
        let Some(king) = self.king(us) else { return Doubts::NONE };
        if self.is_in_bikjang() || self.cannon_attackers(!us, king, self.occupied()).any() {
            return Doubts::ALL;
        }
        let mut between = V::Bits::NONE;
        for cannon in self.aiming_cannons(!us, king).squares() {
            let ends = V::Bits::at(king) | Bits::at(cannon);
            let from_king = V::rook_attacks(king, ends);
            between |=
                if from_king.has(cannon) { from_king & V::rook_attacks(cannon, ends) | ends } else { Bits::FULL };
        }
        between &= !V::Bits::at(king);
        Doubts { from: between, to: between }
    }
}
