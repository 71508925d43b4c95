//! The steps and captures of each kind of piece.

use super::bits::Bits;
use super::generator::Generator;
use super::sink::{Origin, Sink};
use super::state::{State, holds};
use super::step::{Action, Move};
use super::variant::{Variant, unrolled};
use crate::Side;
use bitdiag_rules::{Role, Stride};

impl<V: Variant> State<V> {
    /// Where a piece could go, but for checks, if its `own` squares bar it and it may capture on the `other`.
    #[inline(always)]
    pub(super) fn targets(&self, kind: usize, side: Side, from: u8, own: V::Bits, other: V::Bits) -> V::Bits {
        let rules = &V::RULES.kinds[kind];
        let occupied = own | other;
        let mut targets = match rules.role {
            Role::JanggiCannon => self.cannon_attacks(kind, side, from, occupied) & !own,
            _ => V::moves(kind, side, from, own, other),
        };
        if rules.role == Role::Soldier && !Self::region(V::RULES.janggi.river, side).has(from) {
            targets &= !Self::rank_of(from);
        }
        if rules.has_diagonal_moves && rules.role != Role::JanggiCannon {
            targets |= Self::diagonal_attacks(kind, side, from, occupied) & !own;
        }
        if rules.has_first_moves && Self::region(V::RULES.pawns.double_step, side).has(from) {
            targets |= V::first_moves(kind, side, from, occupied) & !occupied;
        }
        targets & Self::region(rules.region, side)
    }

    #[inline(always)]
    pub(super) fn rank_of(square: u8) -> V::Bits {
        Bits::of(V::GEOMETRY.rank(V::GEOMETRY.square(square).rank))
    }
}

impl<V: Variant, S: Sink<V>> Generator<'_, V, S> {
    #[inline(always)]
    pub fn targets(&self, kind: usize, from: u8) -> V::Bits {
        let (at, us) = (self.at, self.us);
        at.targets(kind, us, from, at.of_side(us) | at.walls(), at.of_side(!us))
    }

    /// He must not hide behind himself. It gives the squares that are barred to him, of his steps and of some `others`.
    #[inline(always)]
    pub fn king_moves(&mut self, king: u8, army: &V::Army, others: V::Bits) -> V::Bits {
        let (at, us, Some(kind)) = (self.at, self.us, V::KING) else { return Bits::NONE };
        let mut steps =
            self.targets(kind, king) & self.landings() & State::<V>::region(V::RULES.kinds[kind].lively, us);
        if V::RULES.checks.hold_the_king {
            let checkers = at.checkers(us);
            steps &= if checkers.any() { checkers.only_if(checkers.count() == 1) } else { Bits::FULL };
        }
        let barred = at.barred_to_king(us, steps | others, army, at.occupied() ^ Bits::at(king));
        self.add_set(Move::of(Action::Step), Origin::Square(king), steps & !barred);
        barred
    }

    /// The moves of the `movers` that land on `open` squares. The king is left out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn piece_moves(&mut self, movers: V::Bits, open: V::Bits) {
        unrolled!(KIND < V::RULES.kind_count => self.kind_moves::<KIND>(movers, open));
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn kind_moves<const KIND: usize>(&mut self, movers: V::Bits, mut open: V::Bits) {
        let (at, rules) = (self.at, &V::RULES.kinds[KIND]);
        if holds(V::RULES.captures.mutually_immune, KIND) {
            open &= !at.of_kind(KIND);
        }
        if const { V::RULES.kinds[KIND].movers != 0 && !matches!(V::RULES.kinds[KIND].role, Role::King) } {
            if const { State::<V>::AVOIDS_CHECKS_BY_MASK } {
                open &= !self.checking_squares(KIND);
            }
            (at.of_kinds(rules.movers) & movers).for_each(
                #[inline(always)]
                |from| self.land::<KIND>(Origin::Square(from), self.targets(KIND, from) & open),
            );
        } else if const { V::RULES.kinds[KIND].movers == 0 } {
            let pieces = at.of_kind(KIND) & movers;
            // On two words a stride costs more than a test.
            if V::Bits::HAS_TWO_WORDS && !pieces.any() {
                return;
            }
            open &= State::<V>::region(rules.region, self.us);
            self.stride::<KIND>(rules.strides[0], pieces, open);
            self.stride::<KIND>(rules.strides[1], pieces, open);
            self.stride::<KIND>(rules.strides[2], pieces, open);
            if const { matches!(V::RULES.kinds[KIND].role, Role::Pawn) } {
                self.long_steps::<KIND>(pieces, open);
            }
        }
    }

    /// One leap of all the `pieces` at once.
    #[inline(always)]
    fn stride<const KIND: usize>(&mut self, stride: Option<Stride>, pieces: V::Bits, open: V::Bits) {
        let Some(Stride { by, from, moves, captures }) = stride else { return };
        let by = if self.us == Side::First { by } else { -by };
        let leaving = pieces & State::<V>::region(from, self.us);
        let landings = match (moves, captures) {
            (true, true) => open,
            (true, false) => open & !self.at.occupied(),
            (false, _) => open & self.at.of_side(!self.us),
        };
        let targets = leaving.shifted(by) & landings;
        if !V::Bits::HAS_TWO_WORDS || targets.any() {
            self.land::<KIND>(Origin::Behind(by), targets);
        }
    }
}
