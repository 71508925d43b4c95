//! Plays and tests the moves that masks cannot decide.

use super::bits::Bits;
use super::generator::{Generator, Scope, within};
use super::sink::{Counter, Origin, Sink};
use super::state::State;
use super::step::{Action, Move};
use super::variant::Variant;
use crate::Side;
use bitdiag_rules::{Gating, Role, Rules};

/// A move is in doubt if it begins or ends on one of these. So is one that may bring a wall or a gated piece.
#[derive(Clone, Copy)]
pub struct Doubts<B> {
    pub from: B,
    pub to: B,
}

impl<B: Bits> Doubts<B> {
    pub const NONE: Self = Self { from: B::NONE, to: B::NONE };
    pub const ALL: Self = Self { from: B::NONE, to: B::FULL };

    pub const fn can_arise(rules: &Rules) -> bool {
        let is_janggi = rules.janggi.bikjang || rules.has_role(Role::JanggiCannon);
        let has_extras = rules.walls.walling.is_some() || matches!(rules.gating, Some(Gating::Seirawan));
        is_janggi || has_extras || rules.checks.pseudo_royal != 0 || !rules.checks.are_allowed
    }

    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self { from: self.from | other.from, to: self.to | other.to }
    }
}

impl<V: Variant> State<V> {
    /// Where a piece would give check is where its like of the other side would attack from the king.
    pub(super) const AVOIDS_CHECKS_BY_MASK: bool = !V::RULES.checks.are_allowed
        && V::RULES.checks.are_plain
        && !V::RULES.promotion.has_turning
        && V::RULES.promotion.pawns[0] | V::RULES.promotion.pawns[1]
            == if let Some(pawn) = V::PAWN { 1 << pawn } else { 0 };

    #[inline(always)]
    pub(super) fn doubts(&self, us: Side) -> Doubts<V::Bits> {
        let mut doubts = Doubts::NONE;
        if const { V::RULES.walls.walling.is_some() } {
            return Doubts::ALL;
        }
        if const { V::RULES.checks.pseudo_royal != 0 } {
            doubts = doubts.or(self.doubts_of_royals(us));
        }
        if const { V::RULES.janggi.bikjang || V::CANNON.is_some() } {
            doubts = doubts.or(self.doubts_of_janggi(us));
        }
        if const { !V::RULES.checks.are_allowed } {
            doubts = doubts.or(self.doubts_of_checks(us));
        }
        if const { matches!(V::RULES.gating, Some(Gating::Seirawan)) } {
            doubts.from |= self.gates().only_if(self.holds_any(us));
        }
        doubts
    }

    /// Where checks are forbidden: the pieces that could uncover one, and those whose own checks no mask rules out.
    #[inline(always)]
    fn doubts_of_checks(&self, us: Side) -> Doubts<V::Bits> {
        let Some(king) = self.king(!us) else { return Doubts::NONE };
        if !Self::AVOIDS_CHECKS_BY_MASK {
            return Doubts::ALL;
        }
        let (_, screens) = V::parries_and_screens(us, king, &self.army_against(us, king), self.occupied());
        Doubts { from: screens | self.pieces_if(us, V::PAWN), to: Bits::NONE }
    }

    /// What [`allows`](Self::allows) says of a pass, found faster, in a game whose only royal piece is the king.
    #[inline(always)]
    pub(super) fn may_pass(&self, us: Side) -> bool {
        let is_safe = self.king(us).is_none_or(|king| !self.attackers_by(!us, king, self.occupied(), true).any());
        is_safe || self.is_in_bikjang()
    }

    /// Whether a move that the pieces can make is legal.
    #[inline(never)]
    pub(super) fn allows(&self, step: Move) -> bool {
        if const { V::KING.is_none() && V::RULES.checks.pseudo_royal == 0 } {
            return true;
        }
        let us = self.side;
        if step.action() == Action::Pass && self.is_in_bikjang() {
            return true;
        }
        let mut next = *self;
        next.play(step);
        let is_unsafe = next.king(us).is_some_and(|king| next.is_barred(us, king, next.occupied()))
            || self.is_in_bikjang() && next.is_in_bikjang()
            || const { V::RULES.checks.pseudo_royal != 0 } && !self.keeps_royals_safe(step, &next);
        !is_unsafe && (self.may_check(step) || !next.checkers(!us).any()) && !self.is_barred_mate(step, &next)
    }

    #[inline(always)]
    fn may_check(&self, step: Move) -> bool {
        match step.action() {
            _ if !V::RULES.checks.are_allowed => false,
            Action::Drop => V::RULES.drops.may_check,
            Action::Promotion => {
                !(V::RULES.promotion.is_sittuyin && V::PAWN == Some(Self::kind_of(self.man(step.from()))))
            }
            _ => true,
        }
    }

    /// A dropped shogi pawn may not mate, where the game says so.
    #[inline(always)]
    fn is_barred_mate(&self, step: Move, next: &Self) -> bool {
        let is_forbidden = const { !V::RULES.drops.pawn_may_mate && V::RULES.drops.are_allowed };
        is_forbidden
            && step.action() == Action::Drop
            && V::RULES.kinds[Self::kind_of(step.man())].role == Role::ShogiPawn
            && next.checkers(next.side).has(step.to())
            && Sink::<V>::len(&within(next, Scope::All, Counter::default())) == 0
    }
}

impl<V: Variant, S: Sink<V>> Generator<'_, V, S> {
    /// For a game that avoids checks by mask.
    #[inline(always)]
    pub fn checking_squares(&self, kind: usize) -> V::Bits {
        self.at.king(!self.us).map_or(Bits::NONE, |king| V::attacks(kind, !self.us, king, self.at.occupied()))
    }

    #[inline(never)]
    pub fn try_set(&mut self, like: Move, origin: Origin, targets: V::Bits) {
        targets.squares().for_each(|to| self.try_move(like.between(origin.of(to), to)));
    }

    #[inline]
    pub fn try_move(&mut self, step: Move) {
        if const { V::RULES.walls.walling.is_some() } {
            return self.try_with_walls(step);
        }
        if self.at.allows(step) {
            self.add_legal(step);
        }
    }

    #[inline(always)]
    pub fn add_legal(&mut self, step: Move) {
        self.sink.add(step);
        if const { matches!(V::RULES.gating, Some(Gating::Seirawan)) } {
            self.add_gated(step);
        }
    }
}
