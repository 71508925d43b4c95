//! What a piece may become as it lands: a kind of the player's choice as in chess, or its promoted form as in shogi.

use crate::moves::{Action, Generator, Move, Origin, Sink};
use crate::position::{Bits, State, Variant, kinds_in};
use bitdiag_rules::{PieceCode, Role, contains};
use bitdiag_tables::Side;

impl<V: Variant> State<V> {
    /// Whether a side is below the limit of a kind.
    #[inline(always)]
    fn may_promote_to(&self, side: Side, kind: usize) -> bool {
        V::RULES.kinds[kind].limit.is_none_or(|limit| self.pieces(side, kind).count() < limit)
    }
}

impl<V: Variant, S: Sink<V>> Generator<'_, V, S> {
    /// Adds each way in which pieces of a kind can land on the `targets`: as they are, promoted, or demoted.
    #[inline(always)]
    pub fn add_landings<const KIND: usize>(&mut self, origin: Origin, targets: V::Bits) {
        let (position, us) = (self.position, self.us);
        let (rules, promotion) = (&V::RULES.kinds[KIND], &V::RULES.promotion);
        let zone = State::<V>::region(promotion.zone, us);
        let is_chess_pawn = rules.role == Role::Pawn;
        let mut unchanged = targets & State::<V>::region(rules.can_move_from, us);
        if contains(promotion.pawns[us as usize], KIND) && !(is_chess_pawn && promotion.is_sittuyin) {
            if const { S::WANTS_PAWN_PROMOTIONS } && targets.intersects(zone) {
                self.out_of_line(|generator| generator.add_pawn_promotions(KIND, origin, targets & zone));
            }
            unchanged &= !zone.only_if(promotion.is_mandatory_for_pawns);
        }
        if const { V::RULES.promotion.has_piece_promotion } && !is_chess_pawn {
            let touching_zone = targets & (zone | origin.targets_from(zone)) & self.piece_promotion_mask();
            let promotes = rules.promotes_to.is_some_and(|promoted| position.may_promote_to(us, promoted));
            // A kind that can be demoted never moves by shifts.
            let demotes = promotion.has_demotion
                && matches!(origin, Origin::Square(from) if position.piece_on(from).is_promoted_piece());
            if promotes {
                self.add_set(Move::template(Action::PiecePromotion), origin, touching_zone);
            }
            if demotes {
                self.add_set(Move::template(Action::Demotion), origin, touching_zone);
            }
            unchanged &= !touching_zone.only_if(promotion.is_mandatory_for_pieces && (promotes || demotes));
        }
        self.add_set(Move::template(Action::Normal), origin, unchanged);
    }

    #[inline(always)]
    fn piece_promotion_mask(&self) -> V::Bits {
        if V::RULES.promotion.needs_capture { self.position.of_side(!self.us) } else { Bits::FULL }
    }

    #[inline(never)]
    fn add_pawn_promotions(&mut self, kind: usize, origin: Origin, targets: V::Bits) {
        let (position, us) = (self.position, self.us);
        for choice in kinds_in(V::RULES.promotion.choices[us as usize]) {
            let is_allowed = const { !V::RULES.promotion.has_limits } || position.may_promote_to(us, choice);
            let template = Move::template(Action::PawnPromotion).with_piece(PieceCode::plain(choice));
            self.add_set(template, origin, targets.only_if(is_allowed));
        }
        // A chess pawn may have a promoted form too. Unlike other pieces, it takes that only on entering the zone.
        let promoted_form = V::RULES.kinds[kind].promotes_to.filter(|_| V::PAWN == Some(kind));
        if promoted_form.is_some_and(|promoted| position.may_promote_to(us, promoted)) {
            self.add_set(Move::template(Action::PiecePromotion), origin, targets & self.piece_promotion_mask());
        }
    }

    /// In sittuyin a pawn in the zone, or a side's last pawn anywhere, promotes on its square or after a move of its new
    /// kind. From there it must attack no enemy piece.
    #[inline(never)]
    pub fn add_sittuyin_promotions(&mut self) {
        let (position, us) = (self.position, self.us);
        let pawns = position.pieces_if(us, V::PAWN);
        let zone = if pawns.count() > 1 { State::<V>::region(V::RULES.promotion.zone, us) } else { Bits::FULL };
        let choices = kinds_in(V::RULES.promotion.choices[us as usize]);
        for choice in choices.filter(|&choice| position.may_promote_to(us, choice)) {
            for from in (pawns & zone).squares() {
                let occupied = position.occupied() ^ Bits::at(from);
                let region = State::<V>::region(V::RULES.kinds[choice].region, us);
                let attacks = |square| V::attacks(choice, us, square, occupied);
                let targets = attacks(from) & region & position.vacant() | Bits::at(from);
                let is_peaceful = |&to: &u8| !attacks(to).intersects(position.of_side(!us));
                for to in targets.squares().filter(is_peaceful) {
                    self.add_if_legal(Move::new(Action::PawnPromotion, from, to).with_piece(PieceCode::plain(choice)));
                }
            }
        }
    }
}
