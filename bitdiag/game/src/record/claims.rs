//! The ends that a player has to claim. "We" are to move in the last position, and "they" have just moved.

use super::history::History;
use crate::moves::{Action, AllMoves, Move, MoveList};
use crate::position::{Bits, State, Variant};
use crate::rules::outcome_for;
use crate::{End, Game, Outcome, Reason};
use bitdiag_tables::Side;

/// In xiangqi, only so many checks of a side count toward the limit of moves.
const MOST_COUNTED_CHECKS: usize = 10;

/// The loser if exactly one side has broken a rule, or a draw if both have.
fn verdict(us: Side, have_we: bool, have_they: bool, reason: Reason) -> Option<End> {
    let outcome = match (have_we, have_they) {
        (false, false) => return None,
        (true, false) => Outcome::Win(!us),
        (false, true) => Outcome::Win(us),
        (true, true) => Outcome::Draw,
    };
    Some(End { outcome, reason })
}

impl<G: Game> History<G> {
    /// The first claim that holds in the last position.
    #[inline]
    pub fn claim(&self) -> Option<End> {
        let (rules, position) = (&Self::RULES.history, self.state(self.last()));
        if rules.move_limit > 0 && u32::from(position.clock) >= 2 * rules.move_limit && self.has_reached_move_limit() {
            return Some(End { outcome: position.outcome_by_material(), reason: Reason::MoveLimit });
        }
        if rules.forbids_move_repetition && self.have_they_repeated_moves() {
            return Some(End { outcome: Outcome::Win(position.side), reason: Reason::MoveRepetition });
        }
        if rules.repetitions > 0
            && let Some(end) = self.end_by_repetition(rules.repetitions)
        {
            return Some(end);
        }
        if position.counting_limit() > 0 && position.counted_plies() > position.counting_limit().into() {
            return Some(End { outcome: Outcome::Draw, reason: Reason::Counting });
        }
        if const { Self::RULES.promotion.is_sittuyin } && position.must_promote_last_pawn() {
            return Some(End { outcome: Outcome::Draw, reason: Reason::ForcedPromotion });
        }
        None
    }

    fn is_check(&self, ply: usize) -> bool {
        self.position(ply).in_check()
    }

    /// Every second ply from `newest` back to `oldest`, which are the turns of one side.
    pub(super) fn turns(newest: usize, oldest: usize) -> impl Iterator<Item = usize> {
        (oldest..=newest).rev().step_by(2)
    }

    fn has_reached_move_limit(&self) -> bool {
        let (rules, last) = (&Self::RULES.history, self.last());
        let clock = usize::from(self.state(last).clock);
        let mut uncounted_checks = 0;
        if rules.forbids_chase && last > 0 {
            let oldest = last + 1 - last.min(clock);
            let checks = |newest| Self::turns(newest, oldest).filter(|&ply| self.is_check(ply)).count();
            uncounted_checks = checks(last).max(checks(last - 1)).saturating_sub(MOST_COUNTED_CHECKS);
        }
        clock >= 2 * (rules.move_limit as usize + uncounted_checks)
    }

    /// The ply of the first of so many occurrences of the last position.
    #[inline]
    fn start_of_repetition(&self, times: u32) -> Option<usize> {
        // Two plies can only repeat a position if neither side has moved a piece.
        self.earlier_occurrences().filter(|&ply| ply + 4 <= self.last()).nth(times.saturating_sub(2) as usize)
    }

    #[inline]
    pub fn end_by_repetition(&self, times: u32) -> Option<End> {
        self.start_of_repetition(times).map(|start| self.judge_repetition(start))
    }

    #[inline(never)]
    fn judge_repetition(&self, start: usize) -> End {
        let (rules, last) = (&Self::RULES.history, self.last());
        let (position, us) = (self.state(last), self.state(last).side);
        let is_always_checked = |newest| Self::turns(newest, start).all(|ply| self.is_check(ply));
        if rules.forbids_perpetual_check
            && let Some(end) = verdict(us, is_always_checked(last - 1), is_always_checked(last), Reason::PerpetualCheck)
        {
            return self.with_draw_settled(end);
        }
        let is_always_chased = |newest| self.is_piece_always_chased(newest, start);
        if rules.forbids_chase
            && let Some(end) = verdict(us, is_always_chased(last - 1), is_always_chased(last), Reason::Chase)
        {
            return self.with_draw_settled(end);
        }
        let side = if rules.is_value_absolute { Side::First } else { position.side };
        self.with_draw_settled(End { outcome: outcome_for(side, rules.repetition_value), reason: Reason::Repetition })
    }

    /// In some games the material decides a draw.
    fn with_draw_settled(&self, end: End) -> End {
        match end.outcome {
            Outcome::Draw => End { outcome: self.state(self.last()).outcome_by_material(), ..end },
            Outcome::Win(_) => end,
        }
    }

    /// Whether they have moved one piece to a square, and from there twice to another and back, as modern janggi forbids.
    fn have_they_repeated_moves(&self) -> bool {
        let last = self.last();
        // One pass may come before their last move.
        let has_passed = last >= 3 && self.move_before(last - 2).action() == Action::Pass;
        let length = if has_passed { 10 } else { 8 };
        if last <= length || self.window() < length {
            return false;
        }
        // These are the plies after their last five moves.
        let arrival = last - length;
        let plies = [last, arrival + 6, arrival + 4, arrival + 2, arrival];
        let [newest, second, third, fourth, first] = plies.map(|ply| self.move_before(ply));
        let undoes = |later: Move, earlier: Move| (later.from(), later.to()) == (earlier.to(), earlier.from());
        let is_to_and_fro = newest.action() == Action::Normal
            && undoes(newest, second)
            && undoes(second, third)
            && undoes(third, fourth)
            && first.to() == fourth.from();
        if !is_to_and_fro || self.position(arrival - 1).victim(self.moves()[arrival - 1]).is_some() {
            return false;
        }

        let position = self.state(last);
        let region = Self::RULES.kinds[position.kind_on(newest.to())].region[!position.side as usize];
        let could_attack_king = region & Self::RULES.checks.king_reach[position.side as usize] != 0;
        let was_forced = Self::turns(last - 1, arrival - 1).any(|ply| self.is_check(ply));
        let has_shorter_repetition =
            self.start_of_repetition(Self::RULES.history.repetitions).is_some_and(|start| start > arrival);
        could_attack_king && !was_forced && !has_shorter_repetition
    }
}

impl<V: Variant> State<V> {
    /// In sittuyin a player with only a king and a pawn need not promote to have a move, and may claim a draw instead.
    fn must_promote_last_pawn(&self) -> bool {
        let has_king_and_pawn = self.of_side(self.side).count() == 2 && self.pieces_if(self.side, V::PAWN).count() == 1;
        has_king_and_pawn
            && MoveList::of::<AllMoves>(self).iter().all(|mv| mv.action() == Action::PawnPromotion)
            && !self.is_in_check(self.side)
    }
}
