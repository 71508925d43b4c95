//! How a position ends the game.

use crate::position::{Bits, State, Variant, unrolled};
use crate::{End, Outcome, Reason};
use bitdiag_rules::{Extinction, Material, Value, contains};
use bitdiag_tables::Side;
use core::cmp::Ordering;

/// The outcome in which a side gets this result.
#[inline(always)]
pub fn outcome_for(side: Side, value: Value) -> Outcome {
    match value {
        Value::Win => Outcome::Win(side),
        Value::Draw => Outcome::Draw,
        Value::Loss => Outcome::Win(!side),
    }
}

impl<V: Variant> State<V> {
    /// Whether the game is over even if the side to move, `us`, could move a piece.
    #[inline(always)]
    pub(crate) fn is_over(&self, us: Side) -> bool {
        self.end_by_goal(us).is_some() || self.is_adjudicated()
    }

    /// How the position ends the game, if it does.
    #[inline]
    pub(crate) fn own_end(&self) -> Option<End> {
        (!self.has_any_move()).then(|| self.final_end())
    }

    /// The end of a position that has no legal move.
    pub(crate) fn final_end(&self) -> End {
        if let Some(end) = self.end_by_goal(self.side) {
            return end;
        }
        if self.is_adjudicated() {
            let reason = match self.passes() {
                1.. if self.is_in_bikjang() => Reason::Bikjang,
                2 => Reason::Passes,
                _ => Reason::FullBoard,
            };
            return End { outcome: self.outcome_by_material(), reason };
        }
        if self.is_in_check(self.side) || self.is_attacked_by_petrifying_royal(self.side) {
            return End { outcome: outcome_for(self.side, V::RULES.ends.mate), reason: Reason::Checkmate };
        }
        let outcome = match self.stalemate_outcome() {
            Outcome::Draw => self.outcome_by_material(),
            win => win,
        };
        End { outcome, reason: Reason::Stalemate }
    }

    /// The end if a side has reached one of the game's goals other than mate.
    #[inline(always)]
    fn end_by_goal(&self, us: Side) -> Option<End> {
        let (ends, them) = (&V::RULES.ends, !us);
        let end = |outcome, reason| Some(End { outcome, reason });
        if const { V::RULES.ends.extinction.is_some() }
            && let Some(outcome) = self.outcome_by_extinction(us)
        {
            return end(outcome, Reason::Extinction);
        }
        if const { V::RULES.ends.flag.is_some() }
            && let Some(outcome) = ends.flag.as_ref().and_then(|flag| self.end_by_flag(flag, us))
        {
            return end(outcome, Reason::Flag);
        }
        if const { V::RULES.has_winning_castling() } {
            if self.count(V::LAYOUT.has_won_by_castling) > 0 {
                return end(Outcome::Win(them), Reason::Castling);
            }
            // A rook that captures a rook ends the rights of both sides, and then the capturer loses.
            if let Some(side) = [them, us].into_iter().find(|&side| self.has_lost_winning_rights(side)) {
                return end(Outcome::Win(!side), Reason::Castling);
            }
        }
        if V::RULES.checks.to_win.is_some() && self.count(V::LAYOUT.checks_left + them as usize) == 0 {
            return end(Outcome::Win(them), Reason::Checks);
        }
        if const { V::RULES.ends.connect.is_some() }
            && let Some(connect) = ends.connect.as_ref().filter(|connect| self.has_connected(connect, them))
        {
            return end(outcome_for(them, connect.value), Reason::Connection);
        }
        None
    }

    /// Whether play has stopped: after two passes, after a pass in bikjang, or in some games on a full board.
    #[inline(always)]
    fn is_adjudicated(&self) -> bool {
        let is_agreed = self.passes() == 2 || self.passes() == 1 && self.is_in_bikjang();
        is_agreed || V::RULES.ends.on_full_board && !self.vacant().any()
    }

    #[inline(always)]
    pub(crate) fn outcome_by_extinction(&self, us: Side) -> Option<Outcome> {
        let extinction = V::RULES.ends.extinction.as_ref()?;
        if self.is_extinct(extinction, !us, false) {
            return Some(outcome_for(!us, extinction.value));
        }
        self.is_extinct(extinction, us, true).then_some(outcome_for(us, extinction.value))
    }

    #[inline(always)]
    fn is_extinct(&self, rules: &Extinction, side: Side, is_to_move: bool) -> bool {
        let opponent_count = rules.opponent_count + u32::from(rules.allows_reply && is_to_move);
        let has_run_out = |own: u32, other: u32| own <= rules.count && other >= opponent_count;
        let all_in_hand = |side| self.hand(side).iter().map(|&count| u32::from(count)).sum::<u32>();
        let total = |side| self.of_side(side).count() + all_in_hand(side);
        let of_kind = |side, kind| self.pieces(side, kind).count() + self.in_hand(side, kind);
        let mut is_extinct = rules.counts_all && has_run_out(total(side), total(!side));
        unrolled!(KIND < V::RULES.kind_count => {
            is_extinct |= contains(rules.kinds, KIND) && has_run_out(of_kind(side, KIND), of_kind(!side, KIND))
        });
        is_extinct
    }

    /// The outcome by `materialCounting`, which is a draw in a game without that.
    pub(crate) fn outcome_by_material(&self) -> Outcome {
        let count = |pieces: V::Bits, side| (pieces & self.of_side(side)).count() as i32;
        let white_lead = |pieces| count(pieces, Side::First) - count(pieces, Side::Second);
        let white_lead = match V::RULES.ends.material {
            None => 0,
            Some(Material::JanggiPoints) => {
                let points = |kind: usize| V::RULES.kinds[kind].points * white_lead(self.of_kind(kind));
                // This is in half points, of which Black gets three.
                2 * (0..V::RULES.kind_count).map(points).sum::<i32>() - 3
            }
            Some(Material::Unweighted) => white_lead(Bits::FULL),
            Some(Material::WhiteDrawOdds) => 1,
            Some(Material::BlackDrawOdds) => -1,
        };
        match white_lead.cmp(&0) {
            Ordering::Greater => Outcome::Win(Side::First),
            Ordering::Equal => Outcome::Draw,
            Ordering::Less => Outcome::Win(Side::Second),
        }
    }

    fn stalemate_outcome(&self) -> Outcome {
        let (us, ends) = (self.side, &V::RULES.ends);
        match self.of_side(us).count().cmp(&self.of_side(!us).count()) {
            Ordering::Equal if ends.stalemate_counts_pieces => Outcome::Draw,
            Ordering::Greater if ends.stalemate_counts_pieces => outcome_for(!us, ends.stalemate),
            _ => outcome_for(us, ends.stalemate),
        }
    }
}
