//! The moves that masks cannot decide. Unless `foresight.rs` can tell, each is played, and the result is tested.

use super::{Action, Generator, Move, Origin, Scope, Sink, count_in_scope};
use crate::position::{Bits, State, Variant};
use bitdiag_rules::Role;
use bitdiag_tables::Side;

/// The moves that must be played and tested: those that leave a `from` square, and those that land on a `to` square.
///
/// Moves that may bring a wall or a gated piece take the same path, since they are expanded there.
#[derive(Clone, Copy)]
pub struct TestMask<B> {
    pub from: B,
    pub to: B,
}

impl<B: Bits> TestMask<B> {
    pub const NONE: Self = Self { from: B::NONE, to: B::NONE };
    pub const ALL: Self = Self { from: B::NONE, to: B::FULL };

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self { from: self.from | other.from, to: self.to | other.to }
    }
}

impl<V: Variant> State<V> {
    pub(crate) const HAS_JANGGI_RULES: bool = V::RULES.janggi.bikjang || V::JANGGI_CANNON.is_some();

    const HAS_OTHER_PROMOTING_PAWNS: bool = V::RULES.promotion.pawns[0] | V::RULES.promotion.pawns[1] != Self::PAWN_SET;

    /// Whether some pieces promote as in chess, but may not give check by that, as in sittuyin.
    const TESTS_PROMOTIONS: bool = V::RULES.promotion.is_sittuyin && Self::HAS_OTHER_PROMOTING_PAWNS;

    /// Whether the game has any rule that needs a test mask.
    pub(crate) const TESTS_MOVES: bool = Self::HAS_JANGGI_RULES
        || Self::TESTS_PROMOTIONS
        || V::RULES.walls.walling.is_some()
        || V::RULES.walls.can_immobilize
        || Self::GATES_BY_TESTS
        || V::RULES.checks.pseudo_royal.is_some()
        || !V::RULES.checks.are_allowed;

    /// Whether a game that forbids checks can find the check squares in reverse, by attacking from the enemy king.
    pub(crate) const AVOIDS_CHECKS_BY_MASK: bool = !V::RULES.checks.are_allowed
        && V::RULES.checks.are_plain
        && !V::RULES.promotion.has_piece_promotion
        && !Self::HAS_OTHER_PROMOTING_PAWNS;

    #[inline(always)]
    pub(crate) fn test_mask(&self, us: Side) -> TestMask<V::Bits> {
        if const { V::RULES.walls.walling.is_some() } || V::RULES.walls.can_immobilize && self.walls().any() {
            return TestMask::ALL;
        }
        if let Some(kings) = self.atomic_kings(us) {
            return kings.test_mask(self);
        }
        if const { Self::ATOMIC_KING.is_some() } {
            // Few positions of such a game lack a king or have two.
            return TestMask::ALL;
        }
        let mut mask = TestMask::NONE;
        if const { V::RULES.checks.pseudo_royal.is_some() } {
            mask = mask.or(self.test_mask_of_pseudo_royals(us));
        }
        if const { Self::HAS_JANGGI_RULES } {
            mask = mask.or(self.test_mask_of_janggi(us));
        }
        if const { !V::RULES.checks.are_allowed } {
            mask = mask.or(self.test_mask_of_forbidden_checks(us));
        }
        if const { Self::TESTS_PROMOTIONS } {
            mask.to |= Self::region(V::RULES.promotion.zone, us);
        }
        if const { Self::GATES_BY_TESTS } {
            mask.from |= self.gates().only_if(self.has_any_in_hand(us));
        }
        mask
    }

    /// In a game that forbids checks: the pieces that could discover one, and the pawns, which have no check squares.
    #[inline(always)]
    fn test_mask_of_forbidden_checks(&self, us: Side) -> TestMask<V::Bits> {
        let Some(king) = self.king(!us) else { return TestMask::NONE };
        if !Self::AVOIDS_CHECKS_BY_MASK {
            return TestMask::ALL;
        }
        let (_, blockers) = V::check_mask_and_blockers(us, king, &self.army_against_king(us, king), self.occupied());
        TestMask { from: blockers | self.pieces_if(us, V::PAWN), to: Bits::NONE }
    }

    /// Whether a pass is legal, in a game whose only royal piece is the king. This is faster than playing it.
    #[inline(always)]
    pub(crate) fn may_pass(&self, us: Side) -> bool {
        let Some(king) = self.king(us) else { return true };
        !self.king_attackers(!us, king, self.occupied()).any() || self.is_in_bikjang()
    }

    /// Whether a pseudo-legal move is legal.
    #[inline(always)]
    pub(crate) fn passes_legality_test(&self, mv: Move) -> bool {
        let is_foreseen = mv.action().moves_one_piece() || mv.action() == Action::EnPassant;
        if is_foreseen && mv.extra_square().is_none() && self.can_foresee_safety() {
            return self.will_be_safe(self.side, mv);
        }
        if const { Self::FORESEES_PSEUDO_ROYALS } && mv.has_only_squares() {
            return self.will_be_safe(self.side, mv) && self.will_pseudo_royals_be_safe(mv);
        }
        self.passes_test::<true>(mv)
    }

    /// The same test by playing the move, with or without the rules of pseudo-royal pieces.
    #[inline(never)]
    pub(crate) fn passes_test<const OF_PSEUDO_ROYALS: bool>(&self, mv: Move) -> bool {
        if const { V::RULES.walls.can_immobilize } && self.is_immobilized_by_walls(mv) {
            return false;
        }
        if const { !V::RULES.has_royals() } {
            return true;
        }
        if mv.action() == Action::Pass && self.is_in_bikjang() {
            return !self.has_pseudo_royal_in_check(self.side);
        }
        let us = self.side;
        let next = self.after(mv);
        let is_illegal = next.king(us).is_some_and(|king| next.is_unsafe_for_king(us, king, next.occupied()))
            || self.is_in_bikjang() && next.is_in_bikjang()
            || const { OF_PSEUDO_ROYALS && V::RULES.checks.pseudo_royal.is_some() }
                && !self.keeps_pseudo_royals_safe(mv, &next)
            || !Self::may_give_check(mv) && next.checkers(!us).any()
            || Self::is_forbidden_pawn_drop_mate(mv, &next);
        !is_illegal
    }

    #[inline(always)]
    fn may_give_check(mv: Move) -> bool {
        match mv.action() {
            _ if !V::RULES.checks.are_allowed => false,
            Action::Drop => V::RULES.drops.may_check,
            Action::PawnPromotion => !V::RULES.promotion.is_sittuyin,
            _ => true,
        }
    }

    /// A drop that wins in another way, as by the last check of check shogi, is no mate.
    #[inline(always)]
    fn is_forbidden_pawn_drop_mate(mv: Move, next: &Self) -> bool {
        let has_rule = const { !V::RULES.drops.pawn_may_mate && V::RULES.drops.are_allowed };
        has_rule
            && mv.action() == Action::Drop
            && V::RULES.kinds[Self::kind_of(mv.piece())].role == Role::ShogiPawn
            && next.checkers(next.side).has(mv.to())
            && !next.is_over(next.side)
            && count_in_scope(next, Scope::All) == 0
    }
}

impl<V: Variant, S: Sink<V>> Generator<'_, V, S> {
    /// The squares from which a kind would give check, in a game that avoids checks by mask.
    #[inline(always)]
    pub fn check_squares(&self, kind: usize) -> V::Bits {
        let (position, them) = (self.position, !self.us);
        position.king(them).map_or(Bits::NONE, |king| V::attacks(kind, them, king, position.occupied()))
    }

    #[inline(never)]
    pub fn add_set_if_legal(&mut self, template: Move, origin: Origin, targets: V::Bits) {
        targets.squares().for_each(|to| self.add_if_legal(template.between(origin.of_target(to), to)));
    }

    /// Adds a pseudo-legal move if it is legal, with each wall or gated piece that may come with it.
    #[inline]
    pub fn add_if_legal(&mut self, mv: Move) {
        if const { V::RULES.walls.walling.is_some() } {
            return self.add_with_walls_if_legal(mv);
        }
        if self.position.passes_legality_test(mv) {
            self.sink.add(mv);
            if const { V::RULES.has_seirawan_gating() } {
                self.add_gating_moves(mv);
            }
        }
    }
}
