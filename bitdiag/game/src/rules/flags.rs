//! Games that a side wins by bringing pieces to a region, as in king of the hill and racing kings.

use crate::Outcome;
use crate::moves::{Action, Move};
use crate::position::{Bits, State, Variant};
use bitdiag_rules::Flag;
use bitdiag_tables::Side;

impl<V: Variant> State<V> {
    /// A side's flag pieces that are in its region, if there are enough of them.
    #[inline(always)]
    fn arrived_pieces(&self, flag: &Flag, side: Side) -> V::Bits {
        let region = Self::region(flag.region, side);
        let arrived = self.of_side(side) & self.of_kinds(flag.kinds[side as usize]) & region;
        let is_blocked = flag.wins_if_blocked && !region.intersects(self.vacant());
        arrived.only_if(flag.count <= 1 || arrived.count() >= flag.count || is_blocked)
    }

    #[inline(always)]
    pub(crate) fn end_by_flag(&self, flag: &Flag, us: Side) -> Option<Outcome> {
        let (ours, theirs) = (self.arrived_pieces(flag, us), self.arrived_pieces(flag, !us));
        if !(ours | theirs).any() {
            return None;
        }
        let is_safe = |pieces: V::Bits, side: Side| {
            pieces.squares().any(|square| !self.attackers(!side, square, self.occupied()).any())
        };
        let winner = match (flag.must_be_safe, flag.allows_reply) {
            (false, false) => theirs.any().then_some(!us),
            (false, true) => return self.end_of_race(flag, ours.any(), theirs.any()),
            // A piece that has survived the reply need not be safe any more.
            (true, true) if ours.any() => Some(us),
            (true, _) => match (is_safe(ours, us), is_safe(theirs, !us)) {
                (true, true) => return Some(Outcome::Draw),
                (true, false) => Some(us),
                (false, have_they_won) => have_they_won.then_some(!us),
            },
        };
        winner.map(Outcome::Win)
    }

    /// A side that has arrived wins when it is to move again. In a race of kings, Black can draw by arriving right after
    /// White, and the game ends at once if he cannot.
    #[inline(always)]
    fn end_of_race(&self, flag: &Flag, have_we_arrived: bool, have_they_arrived: bool) -> Option<Outcome> {
        let us = self.side;
        let is_race_of_kings = V::KING.is_some_and(|king| flag.kinds[us as usize] == 1 << king);
        if have_we_arrived {
            let is_level = is_race_of_kings && us == Side::First && have_they_arrived;
            return Some(if is_level { Outcome::Draw } else { Outcome::Win(us) });
        }
        let can_draw = || us == Side::Second && self.can_king_reach(Self::region(flag.region, us));
        (is_race_of_kings && !can_draw()).then_some(Outcome::Win(!us))
    }

    #[inline(never)]
    fn can_king_reach(&self, region: V::Bits) -> bool {
        let us = self.side;
        let Some((kind, king)) = V::KING.zip(self.king(us)).filter(|_| !self.checkers(us).any()) else { return false };
        let mut targets = (self.targets(kind, us, king) & region).squares();
        targets.any(|to| self.passes_legality_test(Move::new(Action::Normal, king, to)))
    }
}
