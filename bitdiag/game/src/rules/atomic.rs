//! The kings of atomic chess, which masks can keep safe although they are pseudo-royal.
//!
//! While each side has exactly one, quiet moves follow the check mask and the pins as in chess. Captures follow neither,
//! since a blast can remove a checker or a blocker. Those that could matter are tested on the bitboards alone.

use crate::moves::{Move, TestMask};
use crate::position::{Bits, State, Variant};
use bitdiag_rules::contains;
use bitdiag_tables::Side;

/// The two kings, as one side sees them.
#[derive(Clone, Copy)]
pub struct AtomicKings<V: Variant> {
    us: Side,
    /// The square of our king.
    pub own: u8,
    /// The squares around the other king. A capture there would blow him up, so our king is safe on them.
    pub shelter: V::Bits,
}

impl<V: Variant> State<V> {
    /// The one kind that is pseudo-royal, in a game with blasts and no rule that meddles with them.
    pub(crate) const ATOMIC_KING: Option<usize> = {
        let (rules, royal) = (V::RULES, Self::PSEUDO_ROYAL);
        let (captures, promotion) = (&rules.captures, &rules.promotion);
        let king = royal.kinds.trailing_zeros() as usize;
        let is_one_king =
            royal.kinds.count_ones() == 1 && royal.count == 1 && !royal.counts_all && !royal.has_duple_check;
        let promoting_kinds = promotion.pawns[0] | promotion.pawns[1] | promotion.choices[0] | promotion.choices[1];
        let keeps_his_kind = is_one_king
            && Self::KINDS_THAT_CHANGE_COUNTS == royal.kinds
            && !contains(promoting_kinds | Self::PAWN_SET, king)
            && rules.kinds[king].promotes_to.is_none();
        let has_plain_blasts =
            captures.blast && !captures.blast_petrifies && captures.blast_immune | captures.petrified == 0;
        let has_other_rules = rules.drops.are_allowed
            || rules.gating.is_some()
            || captures.flips.is_some()
            || rules.walls.walling.is_some()
            || rules.walls.can_immobilize
            || promotion.is_sittuyin
            || Self::HAS_JANGGI_RULES;
        let his_loss_ends_game =
            matches!(rules.ends.extinction, Some(end) if end.opponent_count <= 1 && !end.allows_reply);
        let is_atomic = keeps_his_kind && has_plain_blasts && his_loss_ends_game && rules.checks.are_plain;
        if is_atomic && !has_other_rules && contains(rules.kinds[king].looks_up_for, king) { Some(king) } else { None }
    };

    /// The kings in such a game, if each side has exactly one.
    #[inline(always)]
    pub(crate) fn atomic_kings(&self, us: Side) -> Option<AtomicKings<V>> {
        let kind = Self::ATOMIC_KING?;
        let (own, other) = (self.pieces(us, kind), self.pieces(!us, kind));
        let are_single = own.any() & other.any() & !(own.without_lowest() | other.without_lowest()).any();
        are_single.then(|| AtomicKings { us, own: own.lowest_or_end(), shelter: other.around(V::GEOMETRY) })
    }
}

impl<V: Variant> AtomicKings<V> {
    /// Kings that touch are both safe from all attacks.
    #[inline(always)]
    pub fn are_touching(self) -> bool {
        self.shelter.has(self.own)
    }

    /// The check mask, with all the captures whose blast spares our king and none of the others.
    #[inline(always)]
    pub fn landing_mask(self, position: &State<V>, check_mask: V::Bits) -> V::Bits {
        let victims = position.of_side(!self.us);
        check_mask & !victims | victims & !V::Bits::at(self.own).around(V::GEOMETRY)
    }

    /// A capture needs a test unless it wins at once, or no piece would attack our king even on an empty board.
    #[inline(always)]
    pub fn test_mask(self, position: &State<V>) -> TestMask<V::Bits> {
        let them = !self.us;
        let aiming = V::attackers(them, self.own, &position.army_against_king(them, self.own), position.walls());
        let may_be_exposed = aiming.any() && !self.are_touching();
        TestMask { from: Bits::NONE, to: (position.of_side(them) & !self.shelter).only_if(may_be_exposed) }
    }

    /// Whether a pseudo-legal move of one piece is legal.
    #[inline(always)]
    pub fn allow(self, position: &State<V>, mv: Move) -> bool {
        let (origin, target) = (V::Bits::at(mv.from()), V::Bits::at(mv.to()));
        let is_capture = position.is_capture(mv);
        let blown_up = (position.blast_victims(mv.to()) | position.cleared_by(mv) | origin).only_if(is_capture);
        if blown_up.has(self.own) {
            return false;
        }
        let king = if origin.has(self.own) { mv.to() } else { self.own };
        if self.shelter.intersects(V::Bits::at(king) | target.only_if(is_capture)) {
            return true;
        }
        let (them, occupied) = (!self.us, (position.occupied() & !origin | target) & !blown_up);
        !V::attackers(them, king, &position.army_against_king(them, king), occupied).intersects(occupied)
    }
}
