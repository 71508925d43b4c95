//! Drops that must enclose or touch other pieces, and moves that flip pieces to the mover's side, as in Othello.

use crate::moves::{Action, Move};
use crate::position::{Bits, State, Variant};
use bitdiag_rules::Enclosing;
use bitdiag_tables::Side;

impl<V: Variant> State<V> {
    /// A mask for the squares on which a side may drop.
    #[inline(always)]
    pub(crate) fn enclosing_squares(&self, us: Side) -> V::Bits {
        let (geometry, opening) = (V::GEOMETRY, V::Bits::of(V::RULES.drops.opening_squares));
        if opening.intersects(self.vacant()) {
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

    /// Flips pieces to our side after our piece has landed. They keep their kinds.
    #[inline(always)]
    pub(crate) fn flip_enclosed(&mut self, us: Side, mv: Move) {
        let (ours, theirs, to) = (self.of_side(us), self.of_side(!us), mv.to());
        let neighbours = V::Bits::at(to).around(V::GEOMETRY) ^ Bits::at(to);
        let flipped = match V::RULES.captures.flips {
            Some(Enclosing::Reversi) => V::flips(to, ours, theirs),
            Some(Enclosing::Quadwrangle) if mv.action() == Action::Drop && !neighbours.intersects(ours) => Bits::NONE,
            _ => neighbours & theirs,
        };
        *self.board_mut(Self::side_index(us)) = ours | flipped;
        *self.board_mut(Self::side_index(!us)) = theirs ^ flipped;
        if const { V::RULES.castling.is_some() } {
            self.lose_rights(flipped);
        }
        // The pawn that could have captured en passant may have changed sides.
        if const { V::RULES.has_en_passant() } && !self.en_passant().intersects(ours) {
            *self.board_mut(V::LAYOUT.en_passant) = self.capturable_squares(!us, self.en_passant());
        }
    }
}
