//! Captures that also remove the capturer: blasts, and turning to stone.

use super::bits::Bits;
use super::state::{State, holds};
use super::variant::Variant;
use crate::Side;

impl<V: Variant> State<V> {
    /// The pieces that a blast on a square takes: the capturer there, and those around it that are no pawns.
    #[inline(always)]
    fn blasted(&self, square: u8) -> V::Bits {
        let pawns = V::PAWN.map_or(Bits::NONE, |pawn| self.of_kind(pawn));
        let near = V::Bits::at(square).around(V::GEOMETRY) & !pawns | Bits::at(square);
        near & self.occupied() & !self.walls() & !self.of_kinds(V::RULES.captures.blast_immune)
    }

    /// After a piece of ours and of this `kind` has captured on a square.
    #[inline(always)]
    pub(super) fn aftermath(&mut self, us: Side, kind: usize, square: u8) {
        let rules = &V::RULES.captures;
        let capturer = V::Bits::at(square);
        let is_petrified = holds(rules.petrified, kind);
        let removed = if rules.blast { self.blasted(square) } else { capturer.only_if(is_petrified) };
        let ours = self.of_side(us);
        removed.for_each(|square| self.capture(if ours.has(square) { us } else { !us }, square));
        if V::RULES.walls.exist {
            let stones = capturer.only_if(is_petrified) | (!capturer).only_if(rules.blast_petrifies);
            *self.board_mut(V::SLOTS.walls) |= removed & stones;
        }
        if const { V::RULES.castling.is_some() } {
            self.lose_rights(removed);
        }
    }
}
