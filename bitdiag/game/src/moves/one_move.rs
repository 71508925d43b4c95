//! Whether one move is legal, which may be any 32 bits. The generator looks for it, and for no other move.

use super::generator::{generate_in_scope, side};
use super::sinks::{Matcher, TargetsLike};
use super::{Action, Generator, Move, Origin, Scope, count_in_scope};
use crate::position::{Bits, State, Variant};
use bitdiag_rules::Gating;
use bitdiag_tables::Side;

impl<V: Variant> State<V> {
    /// Whether the generator finds all moves of pieces without a test mask, if it leaves the king's safety aside.
    const HAS_SHORTCUT: bool = Self::HAS_FORESIGHT
        && !Self::GATES_BY_TESTS
        && !matches!(V::RULES.gating, Some(Gating::Cambodian))
        && V::RULES.walls.walling.is_none();

    #[inline(always)]
    pub(crate) fn is_legal(&self, mv: Move) -> bool {
        match self.side {
            Side::First => self.is_legal_for::<true>(mv),
            Side::Second => self.is_legal_for::<false>(mv),
        }
    }

    #[inline(never)]
    fn is_legal_for<const IS_FIRST: bool>(&self, mv: Move) -> bool {
        let us = side(IS_FIRST);
        if !Self::is_on_board(mv) || self.is_over(us) {
            return false;
        }
        if const { V::RULES.drops.forced != 0 } && self.has_forced_drop(us) {
            return generate_in_scope(self, Scope::Drops, Matcher::new(mv)).has_found;
        }
        if const { V::RULES.captures.are_forced } && !self.is_capture(mv) && self.has_forced_capture() {
            return false;
        }
        if const { Self::HAS_SHORTCUT } && self.can_foresee_safety() && Self::takes_shortcut(mv) {
            return self.is_pseudo_legal(us, mv) && self.will_be_safe(us, mv);
        }
        if Self::is_pass(mv) {
            return self.is_legal_pass(mv);
        }
        generate_in_scope(self, Scope::All, Matcher::new(mv)).has_found
    }

    #[inline(always)]
    fn is_on_board(mv: Move) -> bool {
        let squares = V::GEOMETRY.squares();
        let has_extra_squares = const { V::RULES.walls.walling.is_some() };
        mv.from().max(mv.to()) < squares && (!has_extra_squares || mv.extra_square().is_none_or(|wall| wall < squares))
    }

    /// Whether a move is a drop, or that of one piece and no promotion of a chess pawn.
    #[inline(always)]
    fn takes_shortcut(mv: Move) -> bool {
        let pawn_has_promoted_form =
            const { matches!(V::PAWN, Some(pawn) if V::RULES.kinds[pawn].promotes_to.is_some()) };
        match mv.action() {
            Action::Normal => true,
            Action::PiecePromotion | Action::Demotion => {
                V::RULES.promotion.has_piece_promotion && !pawn_has_promoted_form
            }
            _ => Self::is_drop(mv),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_pseudo_legal(&self, us: Side, mv: Move) -> bool {
        let mut generator = Generator::without_tests(self, us, Scope::All, TargetsLike::new(mv));
        if const { V::RULES.drops.are_allowed } && Self::is_drop(mv) {
            generator.add_drops((self.vacant() & Bits::at(mv.to())).only_if(mv.from() == 0));
        } else if self.pieces_if(us, V::KING).has(mv.from()) {
            let targets = generator.king_targets(mv.from());
            generator.add_set(Move::template(Action::Normal), Origin::Square(mv.from()), targets);
        } else {
            generator.add_moves_from(mv.from());
        }
        generator.sink.targets.has(mv.to())
    }

    #[inline(never)]
    fn is_legal_pass(&self, mv: Move) -> bool {
        let mut generator = Generator::new(self, self.side, Scope::All, Matcher::new(mv));
        generator.add_pass(|_| count_in_scope(self, Scope::All) == 0);
        generator.sink.has_found
    }
}
