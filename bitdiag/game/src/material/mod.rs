//! Insufficient material: whether no sequence of moves lets a side win.
//!
//! A wrong claim would end a game that could still be won, so every doubt counts as enough material. Most positions are
//! settled by a glance at the pieces. A few endings are known from chess, and the rest are searched for a mate.

mod forces;
mod helpmate;
mod known_endings;

use crate::Outcome;
use crate::position::{Bits, SIDES, State, Variant};
use bitdiag_rules::{KindSet, Material, Rules, Value, contains};
use bitdiag_tables::Side;
use forces::Forces;
use helpmate::Goal;

/// The kinds of a game that matter in one way or another to a mate.
struct Kinds {
    /// By side, those that can ever attack a square of the enemy king's region, as a xiangqi advisor cannot.
    attackers: [KindSet; 2],
    /// Those that are major pieces, or can become one.
    majors: KindSet,
    /// Those that stay on squares of one colour, and stay what they are.
    colour_bound: KindSet,
}

impl Kinds {
    const fn of(rules: &Rules, king: KindSet) -> Self {
        let mut kinds = Self { attackers: [0; 2], majors: 0, colour_bound: 0 };
        let mut kind = 0;
        while kind < rules.kind_count {
            let (own, future, bit) = (&rules.kinds[kind], rules.future_kinds(kind), 1 << kind & !king);
            let mut side = 0;
            while side < 2 {
                if future != bit || own.region[side] & rules.checks.king_reach[1 - side] != 0 {
                    kinds.attackers[side] |= bit;
                }
                side += 1;
            }
            let mut other = 0;
            while other < rules.kind_count {
                if contains(future, other) && rules.kinds[other].mobility.is_major {
                    kinds.majors |= bit;
                }
                other += 1;
            }
            if future == bit && own.mobility.is_colour_bound() {
                kinds.colour_bound |= bit;
            }
            kind += 1;
        }
        kinds
    }
}

impl<V: Variant> State<V> {
    const KINDS: Kinds = Kinds::of(V::RULES, Self::KING_SET);

    pub(crate) fn has_insufficient_material(&self, side: Side) -> bool {
        !self.has_clear_chance(side) && !self.has_any_chance(side)
    }

    /// Whether neither side can win.
    #[inline]
    #[cfg(feature = "alloc")]
    pub(crate) fn is_dead(&self) -> bool {
        !SIDES.iter().any(|&side| self.has_clear_chance(side)) && !SIDES.iter().any(|&side| self.has_any_chance(side))
    }

    /// The quick tests. If they fail, the side can win only by a check, a mate, a stalemate or a blast, or in giveaway.
    #[inline]
    fn has_clear_chance(&self, side: Side) -> bool {
        let rules = V::RULES;
        let opponent_can_give_perpetual = rules.history.forbids_perpetual_check && self.attackers_of_king(!side).any();
        Self::has_goal_for_any_material(side)
            || opponent_can_give_perpetual
            || self.may_win_by_extinction(side)
            || self.may_have_flag_piece(side)
            || self.has_ample_material(side)
    }

    #[inline(always)]
    fn has_goal_for_any_material(side: Side) -> bool {
        let (rules, ends, history) = (V::RULES, &V::RULES.ends, &V::RULES.history);
        let wins_some_draws = match ends.material {
            Some(Material::WhiteDrawOdds) => side == Side::First,
            Some(Material::BlackDrawOdds) => side == Side::Second,
            material => material.is_some(),
        };
        wins_some_draws
            || history.repetitions > 0 && history.repetition_value != Value::Draw
            || history.forbids_move_repetition
            || ends.connect.is_some()
            || rules.has_winning_castling()
            || rules.captures.flips.is_some()
            || rules.drops.are_free
    }

    /// Giveaway and atomic chess are left to the slow tests.
    #[inline(always)]
    fn may_win_by_extinction(&self, side: Side) -> bool {
        let Some(rule) = V::RULES.ends.extinction.filter(|_| !Self::IS_GIVEAWAY && !Self::IS_ATOMIC) else {
            return false;
        };
        // A side that has a king never loses its last piece.
        let can_run_out = |side| rule.kinds != 0 || rule.count > 0 || self.king(side).is_none();
        match rule.value {
            Value::Loss => can_run_out(!side),
            Value::Win => can_run_out(side),
            Value::Draw => false,
        }
    }

    #[inline(always)]
    fn may_have_flag_piece(&self, side: Side) -> bool {
        let Some(flag) = V::RULES.ends.flag.filter(|flag| flag.region[side as usize] != 0) else { return false };
        let can_become_one = |square| V::RULES.future_kinds(self.kind_on(square)) & flag.kinds[side as usize] != 0;
        V::RULES.has_hands() || self.of_side(side).squares().any(can_become_one)
    }

    /// A side's pieces that could give check some day.
    #[inline(always)]
    fn attackers_of_king(&self, side: Side) -> V::Bits {
        self.of_side(side) & self.of_kinds(Self::KINDS.attackers[side as usize])
    }

    /// A side's hand, unless its pieces can never come to the board.
    #[inline(always)]
    fn usable_hand(&self, side: Side) -> &[u8] {
        let has_way_in = V::RULES.drops.are_allowed || self.gates().intersects(self.of_side(side));
        if has_way_in { self.hand(side) } else { &[] }
    }

    /// The number of pieces in both hands that can come to the board.
    #[inline(always)]
    fn count_in_hands(&self) -> u32 {
        SIDES.iter().flat_map(|&side| self.usable_hand(side)).map(|&count| u32::from(count)).sum()
    }

    /// Whether a side has so much that a search for a mate is not worth its time.
    #[inline(always)]
    fn has_ample_material(&self, side: Side) -> bool {
        let rules = V::RULES;
        if const { !V::RULES.has_royals() } {
            return false;
        }
        let own = self.attackers_of_king(side);
        let both = own | self.attackers_of_king(!side);
        let has_king = self.king(side).is_some();
        let needs_no_mate = rules.checks.to_win.is_some() || rules.ends.stalemate != Value::Draw;
        if has_king && own.intersects(self.of_kinds(Self::KINDS.majors)) || needs_no_mate && own.any() {
            return true;
        }
        if rules.drops.captures_go_to_hand {
            return both.count() + self.count_in_hands() > 1;
        }

        let dark = Self::dark_squares();
        let is_on_one_colour = |pieces: V::Bits| {
            let is_mixed = pieces.intersects(dark) && pieces.intersects(!dark);
            !is_mixed && !pieces.intersects(!self.of_kinds(Self::KINDS.colour_bound))
        };
        if !has_king {
            // The pseudo-royal king of atomic chess is one of these pieces, and is of no help.
            return own.count() > 3 && !is_on_one_colour(own & !self.pseudo_royals(side));
        }
        own.any() && both.count() > 1 && !is_on_one_colour(both) && !self.is_known_to_lack_mate(side)
    }

    /// The slow tests.
    #[inline(never)]
    fn has_any_chance(&self, side: Side) -> bool {
        if let Some(end) = self.own_end() {
            return end.outcome == Outcome::Win(side);
        }
        if const { Self::IS_GIVEAWAY } {
            return !self.is_lost_cause_in_giveaway(side);
        }

        let (rules, ends) = (V::RULES, &V::RULES.ends);
        let can_check = |side| !self.is_bare_chess_king(side) && helpmate::exists(self, side, Goal::Check);
        let can_mate = |side| !self.is_known_to_lack_mate(side) && helpmate::exists(self, side, Goal::Mate);
        let can_stalemate = |side| helpmate::exists(self, side, Goal::Stalemate);
        let wins_by = |value, can_bring_about: &dyn Fn(Side) -> bool| match value {
            Value::Loss => can_bring_about(side),
            Value::Win => can_bring_about(!side),
            Value::Draw => false,
        };
        let can_meet = || Forces::of(self).is_none_or(|forces| forces.can_meet());
        rules.checks.to_win.is_some() && can_check(side)
            || rules.history.forbids_perpetual_check && can_check(!side)
            || (rules.history.forbids_chase || Self::IS_ATOMIC) && can_meet()
            || ends.stalemate_counts_pieces && ends.stalemate != Value::Draw
            || wins_by(ends.mate, &can_mate)
            || wins_by(ends.stalemate, &can_stalemate)
    }

    /// Whether a side's only loss of its royal piece is by the blast of a capture beside it.
    const IS_ATOMIC: bool = match (V::RULES.ends.extinction, V::RULES.checks.pseudo_royal) {
        (Some(extinction), Some(royal)) => {
            let captures = &V::RULES.captures;
            let counts_one_kind = !royal.counts_all && royal.count == 1 && royal.kinds.count_ones() == 1;
            matches!(extinction.value, Value::Loss) && counts_one_kind && captures.blast && captures.blast_immune == 0
        }
        _ => false,
    };
}
