//! The rules that only janggi has: the palace's diagonals, a cannon that neither hops nor captures another cannon, and
//! bikjang, in which the kings face each other.

use crate::moves::TestMask;
use crate::position::{Bits, State, Variant};
use bitdiag_tables::Side;

impl<V: Variant> State<V> {
    #[inline(always)]
    pub(crate) fn diagonal_attacks(kind: usize, side: Side, from: u8, occupied: V::Bits) -> V::Bits {
        let diagonals = V::Bits::of(V::RULES.janggi.diagonals);
        if diagonals.has(from) { V::diagonal_moves(kind, side, from, occupied) & diagonals } else { Bits::NONE }
    }

    #[inline(always)]
    pub(crate) fn janggi_cannons(&self) -> V::Bits {
        V::JANGGI_CANNON.map_or(Bits::NONE, |kind| self.of_kind(kind))
    }

    #[inline(always)]
    fn free_hops(kind: usize, side: Side, from: u8, occupied: V::Bits) -> V::Bits {
        V::attacks(kind, side, from, occupied) | Self::diagonal_attacks(kind, side, from, occupied)
    }

    /// The hops from a square over anything but a cannon. Those are the hops that remain when the cannons are removed.
    #[inline(always)]
    fn hops(kind: usize, side: Side, from: u8, occupied: V::Bits, cannons: V::Bits) -> V::Bits {
        Self::free_hops(kind, side, from, occupied) & Self::free_hops(kind, side, from, occupied & !cannons)
    }

    #[inline(always)]
    pub(crate) fn janggi_cannon_attacks(
        kind: usize,
        side: Side,
        from: u8,
        occupied: V::Bits,
        cannons: V::Bits,
    ) -> V::Bits {
        let cannons = cannons & occupied;
        Self::hops(kind, side, from, occupied, cannons) & !cannons
    }

    /// A side's cannons that are on a line with a square.
    #[inline(always)]
    fn aligned_cannons(&self, side: Side, square: u8) -> V::Bits {
        let diagonals = V::Bits::of(V::RULES.janggi.diagonals);
        let lines = V::rook_attacks(square, Bits::NONE) | diagonals.only_if(diagonals.has(square));
        self.pieces_if(side, V::JANGGI_CANNON) & lines
    }

    /// A side's cannons that attack a square, if none of both sides' `cannons` stands there. A hop is the same from
    /// both its ends.
    #[inline(always)]
    pub(crate) fn janggi_cannon_attackers(
        &self,
        side: Side,
        square: u8,
        occupied: V::Bits,
        cannons: V::Bits,
    ) -> V::Bits {
        let Some(kind) = V::JANGGI_CANNON else { return Bits::NONE };
        let aligned = self.aligned_cannons(side, square);
        if !aligned.any() || !Self::region(V::RULES.kinds[kind].region, side).has(square) {
            return Bits::NONE;
        }
        Self::hops(kind, side, square, occupied, cannons) & aligned
    }

    /// Whether the kings face each other, in a game with bikjang. The answer is to end that or to pass, even in check.
    #[inline(always)]
    pub(crate) fn is_in_bikjang(&self) -> bool {
        if const { !V::RULES.janggi.bikjang } {
            return false;
        }
        let other_king = self.pieces_if(Side::Second, V::KING);
        self.king(Side::First).is_some_and(|king| V::rook_attacks(king, self.occupied()).intersects(other_king))
    }

    /// The check mask knows nothing of these cannons. A move can matter to one that is on a line with our king if it
    /// leaves or enters the squares between them.
    #[inline(always)]
    pub(crate) fn test_mask_of_janggi(&self, us: Side) -> TestMask<V::Bits> {
        let Some(king) = self.king(us) else { return TestMask::NONE };
        if self.is_in_bikjang() || self.janggi_cannon_attackers(!us, king, self.occupied(), self.janggi_cannons()).any()
        {
            return TestMask::ALL;
        }
        let mut between = V::Bits::NONE;
        for cannon in self.aligned_cannons(!us, king).squares() {
            let ends = V::Bits::at(king) | Bits::at(cannon);
            let from_king = V::rook_attacks(king, ends);
            let is_on_diagonal = !from_king.has(cannon);
            between |= if is_on_diagonal { Bits::FULL } else { from_king & V::rook_attacks(cannon, ends) | ends };
        }
        between &= !V::Bits::at(king);
        TestMask { from: between, to: between }
    }
}
