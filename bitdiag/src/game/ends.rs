//! How a game ends.

use super::api::Outcome;
use super::bits::Bits;
use super::state::{State, holds};
use super::step::{Action, Move};
use super::variant::{Variant, unrolled};
use crate::Side;
use bitdiag_rules::{Extinction, Flag, Material, Value};

#[inline(always)]
fn for_side(value: Value, side: Side) -> Outcome {
    match value {
        Value::Win => Outcome::Win(side),
        Value::Draw => Outcome::Draw,
        Value::Loss => Outcome::Win(!side),
    }
}

impl<V: Variant> State<V> {
    /// An end that comes whether or not the side to move has a move.
    #[inline(always)]
    pub(super) fn sudden_end(&self, us: Side) -> Option<Outcome> {
        let ends = &V::RULES.ends;
        if const { V::RULES.ends.extinction.is_some() }
            && let Some(extinction) = &ends.extinction
            && let Some(side) = [!us, us].into_iter().find(|&side| self.is_extinct(extinction, side, side == us))
        {
            return Some(for_side(extinction.value, side));
        }
        if const { V::RULES.ends.flag.is_some() }
            && let Some(outcome) = ends.flag.as_ref().and_then(|flag| self.end_by_flag(flag, us))
        {
            return Some(outcome);
        }
        if const { V::RULES.has_winning_castling() } {
            if self.count(V::SLOTS.castled) > 0 {
                return Some(Outcome::Win(!us));
            }
            if let Some(side) = [us, !us].into_iter().find(|&side| self.has_lost_winning_rights(side)) {
                return Some(Outcome::Win(!side));
            }
        }
        if V::RULES.checks.are_counted && self.count(V::SLOTS.checks + !us as usize) == 0 {
            return Some(Outcome::Win(!us));
        }
        if const { V::RULES.ends.rows.is_some() }
            && let Some(rows) = ends.rows.as_ref().filter(|rows| self.has_shape(rows, !us))
        {
            return Some(for_side(rows.value, !us));
        }
        let passes = if const { V::RULES.has_passing() } { self.count(V::SLOTS.passes) } else { 0 };
        let is_agreed = passes == 2 || passes == 1 && self.is_in_bikjang();
        (is_agreed || ends.on_full_board && !self.vacant().any()).then_some(Outcome::Draw)
    }

    #[inline(always)]
    fn is_extinct(&self, rules: &Extinction, side: Side, is_to_move: bool) -> bool {
        let least = rules.opponent_least + u32::from(rules.is_claimed && is_to_move);
        let is_over = |own: u32, other: u32| own <= rules.most && other >= least;
        let all =
            |side| self.of_side(side).count() + self.hand(side).iter().map(|&count| u32::from(count)).sum::<u32>();
        let mut is_extinct = rules.of_all && is_over(all(side), all(!side));
        let of_kind = |side, kind| self.pieces(side, kind).count() + self.held(side, kind);
        unrolled!(KIND < V::RULES.kind_count => {
            is_extinct |= holds(rules.kinds, KIND) && is_over(of_kind(side, KIND), of_kind(!side, KIND))
        });
        is_extinct
    }

    /// A side's pieces in its region, if they are enough.
    #[inline(always)]
    fn flag_bearers(&self, flag: &Flag, side: Side) -> V::Bits {
        let region = Self::region(flag.region, side);
        let arrived = self.of_side(side) & self.of_kinds(flag.kinds[side as usize]) & region;
        let is_blocked = flag.wins_if_blocked && !region.meets(self.vacant());
        arrived.only_if(flag.count <= 1 || arrived.count() >= flag.count || is_blocked)
    }

    #[inline(always)]
    fn end_by_flag(&self, flag: &Flag, us: Side) -> Option<Outcome> {
        let (ours, theirs) = (self.flag_bearers(flag, us), self.flag_bearers(flag, !us));
        if !(ours | theirs).any() {
            return None;
        }
        let is_safe = |bearers: V::Bits, side: Side| {
            bearers.squares().any(|square| !self.attackers(!side, square, self.occupied()).any())
        };
        let winner = match (flag.must_be_safe, flag.allows_reply) {
            (false, false) => theirs.any().then_some(!us),
            (false, true) => return self.end_of_race(flag, ours.any(), theirs.any()),
            // A bearer that has outlived the reply need not be safe any more.
            (true, true) if ours.any() => Some(us),
            (true, _) => match (is_safe(ours, us), is_safe(theirs, !us)) {
                (true, true) => return Some(Outcome::Draw),
                (true, false) => Some(us),
                (false, has_lost) => has_lost.then_some(!us),
            },
        };
        winner.map(Outcome::Win)
    }

    /// A flag counts on its own side's next turn, and at once if the other king is too far to draw level.
    #[inline(always)]
    fn end_of_race(&self, flag: &Flag, we_have_it: bool, they_have_it: bool) -> Option<Outcome> {
        let us = self.side;
        if we_have_it {
            return Some(if us == Side::First && they_have_it { Outcome::Draw } else { Outcome::Win(us) });
        }
        let is_kings_race = V::KING.is_some_and(|king| flag.kinds[us as usize] == 1 << king);
        let may_draw = || us == Side::Second && self.king_can_reach(Self::region(flag.region, us));
        (is_kings_race && !may_draw()).then_some(Outcome::Win(!us))
    }

    #[inline(never)]
    fn king_can_reach(&self, region: V::Bits) -> bool {
        let us = self.side;
        let Some((kind, king)) = V::KING.zip(self.king(us)).filter(|_| !self.checkers(us).any()) else { return false };
        let targets = self.targets(kind, us, king, self.of_side(us) | self.walls(), self.of_side(!us));
        (targets & region).squares().any(|to| self.allows(Move::new(Action::Step, king, to)))
    }

    /// What would otherwise be a draw.
    #[inline(never)]
    fn by_material(&self) -> Outcome {
        let lead = |pieces: V::Bits| {
            (pieces & self.of_side(Side::First)).count() as i32 - (pieces & self.of_side(Side::Second)).count() as i32
        };
        let kinds = V::RULES.kinds[..V::RULES.kind_count].iter().enumerate();
        let lead = match V::RULES.ends.material {
            None => 0,
            Some(Material::JanggiPoints) => {
                2 * kinds.map(|(kind, rules)| rules.weight * lead(self.of_kind(kind))).sum::<i32>() - 3
            }
            Some(Material::Unweighted) => lead(Bits::FULL),
            Some(Material::WhiteDrawOdds) => 1,
            Some(Material::BlackDrawOdds) => -1,
        };
        if lead == 0 { Outcome::Draw } else { Outcome::Win(if lead > 0 { Side::First } else { Side::Second }) }
    }

    /// For a position that has no legal move.
    pub(super) fn end(&self) -> Outcome {
        let outcome = match self.sudden_end(self.side) {
            Some(outcome) => outcome,
            // Material settles every draw but that of a mate.
            None if self.is_in_check(self.side) => return for_side(V::RULES.ends.mate, self.side),
            None => self.stalemate(),
        };
        if outcome == Outcome::Draw { self.by_material() } else { outcome }
    }

    fn stalemate(&self) -> Outcome {
        let (us, ends) = (self.side, &V::RULES.ends);
        match self.of_side(us).count().cmp(&self.of_side(!us).count()) {
            core::cmp::Ordering::Equal if ends.stalemate_counts_pieces => Outcome::Draw,
            core::cmp::Ordering::Greater if ends.stalemate_counts_pieces => for_side(ends.stalemate, !us),
            _ => for_side(ends.stalemate, us),
        }
    }
}
