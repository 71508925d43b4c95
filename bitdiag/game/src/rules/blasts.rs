//! Captures that also remove the capturer: the blasts of atomic chess, and turning to stone.

use crate::position::{Bits, State, Variant};
use bitdiag_rules::contains;
use bitdiag_tables::Side;

impl<V: Variant> State<V> {
    /// The pieces that a blast on a square removes: the capturer, and its neighbours that are not pawns.
    #[inline(always)]
    pub(crate) fn blast_victims(&self, square: u8) -> V::Bits {
        let pawns = V::PAWN.map_or(Bits::NONE, |pawn| self.of_kind(pawn));
        let in_range = V::Bits::at(square).around(V::GEOMETRY) & !pawns | Bits::at(square);
        in_range & self.occupied() & !self.walls() & !self.of_kinds(V::RULES.captures.blast_immune)
    }

    /// Applies the blast or the petrification, after our piece of this `kind` has captured on a square.
    #[inline(always)]
    pub(crate) fn explode_or_petrify(&mut self, us: Side, kind: usize, square: u8) {
        let rules = &V::RULES.captures;
        let capturer = V::Bits::at(square);
        let is_petrified = contains(rules.petrified, kind);
        let removed = if rules.blast { self.blast_victims(square) } else { capturer.only_if(is_petrified) };
        if const { Self::CAPTURES_FILL_HANDS } {
            let ours = self.of_side(us);
            removed.for_each(|square| self.capture(if ours.has(square) { us } else { !us }, square));
        } else {
            self.remove_all(removed);
        }
        if V::RULES.walls.exist {
            let stones = capturer.only_if(is_petrified) | (!capturer).only_if(rules.blast_petrifies);
            *self.board_mut(V::LAYOUT.walls) |= removed & stones;
        }
        if const { V::RULES.castling.is_some() } {
            self.lose_rights(removed);
        }
    }
}
