//! What a piece may become as it lands: another kind as in chess, or its other face as in shogi.

use super::bits::Bits;
use super::generator::Generator;
use super::sink::{Origin, Sink};
use super::state::{State, holds, members};
use super::step::{Action, Move};
use super::variant::Variant;
use crate::Side;
use bitdiag_rules::{Man, Role};

impl<V: Variant> State<V> {
    #[inline(always)]
    fn may_get_more(&self, side: Side, kind: usize) -> bool {
        V::RULES.kinds[kind].limit.is_none_or(|limit| self.pieces(side, kind).count() < limit)
    }
}

impl<V: Variant, S: Sink<V>> Generator<'_, V, S> {
    /// Each way in which pieces of a kind can land on the `targets`.
    #[inline(always)]
    pub fn land<const KIND: usize>(&mut self, origin: Origin, targets: V::Bits) {
        let (us, rules, promotion) = (self.us, &V::RULES.kinds[KIND], &V::RULES.promotion);
        let zone = State::<V>::region(promotion.zone, us);
        let mut plain = targets & State::<V>::region(rules.lively, us);
        let is_pawn = rules.role == Role::Pawn;
        if holds(promotion.pawns[us as usize], KIND) && !(is_pawn && promotion.is_sittuyin) {
            if targets.meets(zone) {
                self.aside(|aside| aside.pawn_promotions(KIND, origin, targets & zone));
            }
            plain &= !zone.only_if(promotion.pawns_must);
        }
        if const { V::RULES.promotion.has_turning } && !is_pawn {
            let turning = targets & (zone | origin.leaving(zone)) & self.turning_squares();
            let promotes = rules.turns_into.is_some_and(|promoted| self.at.may_get_more(us, promoted));
            // A kind that can be demoted never moves by strides.
            let demotes = promotion.demotes && matches!(origin, Origin::Square(from) if self.at.man(from).is_turned());
            if promotes {
                self.add_set(Move::of(Action::Turn), origin, turning);
            }
            if demotes {
                self.add_set(Move::of(Action::Demotion), origin, turning);
            }
            plain &= !turning.only_if(promotion.pieces_must && (promotes || demotes));
        }
        self.add_set(Move::of(Action::Step), origin, plain);
    }

    #[inline(always)]
    fn turning_squares(&self) -> V::Bits {
        if V::RULES.promotion.needs_capture { self.at.of_side(!self.us) } else { Bits::FULL }
    }

    #[inline(never)]
    pub fn pawn_promotions(&mut self, kind: usize, origin: Origin, targets: V::Bits) {
        let (at, us) = (self.at, self.us);
        for choice in members(V::RULES.promotion.choices[us as usize]) {
            let targets = targets.only_if(const { !V::RULES.promotion.has_limits } || at.may_get_more(us, choice));
            self.add_set(Move::of(Action::Promotion).with_man(Man::plain(choice)), origin, targets);
        }
        // A chess pawn turns over only as it lands in the zone.
        if V::PAWN == Some(kind)
            && V::RULES.kinds[kind].turns_into.is_some_and(|promoted| at.may_get_more(us, promoted))
        {
            self.add_set(Move::of(Action::Turn), origin, targets & self.turning_squares());
        }
    }

    /// A pawn in the zone, or the last one anywhere, promotes where it is or after a move of its new kind. From there it
    /// may attack no piece.
    #[inline(never)]
    pub fn sittuyin_promotions(&mut self) {
        let (at, us) = (self.at, self.us);
        let pawns = at.pieces_if(us, V::PAWN);
        let zone = if pawns.count() > 1 { State::<V>::region(V::RULES.promotion.zone, us) } else { Bits::FULL };
        for choice in members(V::RULES.promotion.choices[us as usize]).filter(|&choice| at.may_get_more(us, choice)) {
            for from in (pawns & zone).squares() {
                let targets = V::attacks(choice, us, from, at.occupied()) & at.vacant() | Bits::at(from);
                let occupied = at.occupied() ^ Bits::at(from);
                for to in targets.squares().filter(|&to| !V::attacks(choice, us, to, occupied).meets(at.of_side(!us))) {
                    self.try_move(Move::new(Action::Promotion, from, to).with_man(Man::plain(choice)));
                }
            }
        }
    }
}
