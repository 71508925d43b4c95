//! Drops that must enclose or touch, and the pieces that a move flips.

use super::bits::Bits;
use super::state::State;
use super::step::{Action, Move};
use super::variant::Variant;
use crate::Side;
use bitdiag_rules::Enclosing;

impl<V: Variant> State<V> {
    /// The empty ones among these are where a side may drop.
    #[inline(always)]
    pub(super) fn enclosing_squares(&self, us: Side) -> V::Bits {
        let (geometry, opening) = (V::GEOMETRY, V::Bits::of(V::RULES.drops.opening));
        if opening.meets(self.vacant()) {
            return opening;
        }
        match V::RULES.drops.enclosing {
            Some(Enclosing::Reversi) => V::mobility(self.of_side(us), self.of_side(!us)),
            Some(Enclosing::Ataxx | Enclosing::Quadwrangle) => self.of_side(us).around(geometry),
            Some(Enclosing::Snort) => !self.of_side(!us).beside(geometry),
            Some(Enclosing::Top) => self.occupied().leaped(geometry, 0, 1) | Bits::of(geometry.rank(0)),
            None => Bits::FULL,
        }
    }

    /// After our piece has landed. A flipped piece keeps its kind.
    #[inline(always)]
    pub(super) fn flip(&mut self, us: Side, step: Move) {
        let (ours, theirs, to) = (self.of_side(us), self.of_side(!us), step.to());
        let neighbours = V::Bits::at(to).around(V::GEOMETRY) ^ Bits::at(to);
        let flipped = match V::RULES.captures.flips {
            Some(Enclosing::Reversi) => V::flips(to, ours, theirs),
            Some(Enclosing::Quadwrangle) if step.action() == Action::Drop && !neighbours.meets(ours) => Bits::NONE,
            _ => neighbours & theirs,
        };
        *self.board_mut(Self::side_slot(us)) = ours | flipped;
        *self.board_mut(Self::side_slot(!us)) = theirs ^ flipped;
        if const { V::RULES.castling.is_some() } {
            self.lose_rights(flipped);
        }
    }
}
