//! What a move would do. A game that lacks an action does not test for it.

use super::{Action, Move};
use crate::position::{Bits, State, Variant};

impl<V: Variant> State<V> {
    #[inline(always)]
    pub(crate) fn is_drop(mv: Move) -> bool {
        V::RULES.drops.are_allowed && mv.action() == Action::Drop
    }

    #[inline(always)]
    pub(crate) fn is_pass(mv: Move) -> bool {
        Self::HAS_PASSES && mv.action() == Action::Pass
    }

    #[inline(always)]
    pub(crate) fn is_castling(mv: Move) -> bool {
        V::RULES.castling.is_some() && mv.action() == Action::Castling
    }

    #[inline(always)]
    pub(crate) fn is_en_passant(mv: Move) -> bool {
        (const { V::RULES.has_en_passant() }) && mv.action() == Action::EnPassant
    }

    /// The square of the piece that a move captures.
    #[inline(always)]
    pub(crate) fn victim(&self, mv: Move) -> Option<u8> {
        if Self::is_en_passant(mv) {
            return self.en_passant_victim(self.en_passant(), mv.to());
        }
        self.of_side(!self.side).has(mv.to()).then_some(mv.to())
    }

    #[inline(always)]
    pub(crate) fn is_capture(&self, mv: Move) -> bool {
        Self::is_en_passant(mv) || self.of_side(!self.side).has(mv.to())
    }

    /// The kind that the piece moves as afterwards, if a move promotes or demotes it.
    #[inline(always)]
    pub(crate) fn promotion(&self, mv: Move) -> Option<usize> {
        let rules = &V::RULES.promotion;
        match mv.action() {
            Action::PawnPromotion => Some(mv.piece().written_kind()),
            Action::PiecePromotion | Action::Demotion if rules.has_piece_promotion => {
                Some(Self::kind_of(Self::piece_after(self.piece_on(mv.from()), mv)))
            }
            _ => None,
        }
    }

    /// The square on which the moving piece lands. In castling that is the king's.
    #[inline(always)]
    pub(crate) fn landing_square(mv: Move) -> u8 {
        if Self::is_castling(mv) { Self::castled_squares(mv.from(), mv.to()).0 } else { mv.to() }
    }
}
