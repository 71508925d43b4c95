//! Pseudo-royal pieces: those that must be kept out of check while a side has few of their kind.

use super::bits::Bits;
use super::state::{State, holds, members};
use super::step::{Action, Move};
use super::trial::Doubts;
use super::variant::{Variant, unrolled};
use crate::Side;

impl<V: Variant> State<V> {
    #[inline(always)]
    pub(super) fn royals(&self, side: Side) -> V::Bits {
        let (checks, mut royals) = (&V::RULES.checks, V::Bits::NONE);
        unrolled!(KIND < V::RULES.kind_count => if holds(checks.pseudo_royal, KIND) {
            let pieces = self.pieces(side, KIND);
            royals |= pieces.only_if(pieces.count() <= checks.most_royals);
        });
        royals
    }

    /// The pieces of a duple check.
    #[inline(always)]
    fn heirs(&self, side: Side) -> V::Bits {
        (self.of_side(side) & self.of_kinds(V::RULES.checks.pseudo_royal)).only_if(V::RULES.checks.duple)
    }

    /// No one captures beside a royal piece of his own, if the blast would take that, nor with one that would turn to stone.
    #[inline(always)]
    pub(super) fn is_royal_attacked(&self, side: Side, square: u8, occupied: V::Bits, their_royals: V::Bits) -> bool {
        let is_sheltered = V::RULES.captures.blast && V::Bits::at(square).around(V::GEOMETRY).meets(their_royals);
        let petrified = their_royals & self.of_kinds(V::RULES.captures.petrified);
        !is_sheltered && self.attackers(!side, square, occupied).meets(!petrified)
    }

    fn is_any_in_check(&self, side: Side, royals: V::Bits, heirs: V::Bits, their_royals: V::Bits) -> bool {
        let is_attacked = |square| self.is_royal_attacked(side, square, self.occupied(), their_royals);
        royals.squares().any(is_attacked) || heirs.any() && heirs.squares().all(is_attacked)
    }

    pub(super) fn has_royal_in_check(&self, side: Side) -> bool {
        self.is_any_in_check(side, self.royals(side), self.heirs(side), self.royals(!side))
    }

    #[inline(always)]
    pub(super) fn doubts_of_royals(&self, us: Side) -> Doubts<V::Bits> {
        let (rules, watched) = (V::RULES, self.royals(us) | self.heirs(us));
        if V::CANNON.is_some() || rules.captures.flips.is_some() {
            return Doubts::ALL;
        }
        let may_crown = rules.promotion.choices[us as usize] & rules.checks.pseudo_royal != 0;
        let mut to = Self::region(rules.promotion.zone, us).only_if(may_crown);
        to |= self.of_side(!us).only_if(rules.captures.blast);
        let mut from = watched;
        for royal in watched.squares() {
            let (parries, screens) =
                V::parries_and_screens(!us, royal, &self.army_against_piece(!us, royal), self.occupied());
            from |= screens;
            to |= !parries;
        }
        Doubts { from, to }
    }

    /// The pieces that are royal before a move stay so until it is done. Only a pawn's promotion changes that.
    pub(super) fn keeps_royals_safe(&self, step: Move, next: &Self) -> bool {
        let us = self.side;
        let (from, to) = (step.from(), self.landing(step));
        let moved = |pieces: V::Bits| match step.action() {
            Action::Drop | Action::Pass => pieces,
            _ if pieces.has(from) => pieces ^ Bits::at(from) | Bits::at(to),
            _ => pieces,
        };
        let mut royals = moved(self.royals(us));
        if step.action() == Action::Promotion {
            for kind in members(V::RULES.checks.pseudo_royal & 1 << step.man().written_kind()) {
                let pieces = self.pieces(us, kind);
                let is_royal = pieces.count() < V::RULES.checks.most_royals;
                royals = if is_royal { royals | Bits::at(to) } else { royals & !pieces };
            }
        }
        if royals.meets(!next.of_side(us)) {
            return false;
        }
        // Once a blast has taken one of theirs, ours need no care.
        let theirs = self.royals(!us);
        if V::RULES.captures.blast && theirs.meets(!next.occupied()) {
            royals = Bits::NONE;
        }
        !next.is_any_in_check(us, royals, moved(self.heirs(us)), theirs)
    }
}
