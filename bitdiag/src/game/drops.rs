//! Moves from the hand.

use super::bits::Bits;
use super::generator::{Generator, Scope, within};
use super::sink::{Counter, Origin, Sink};
use super::state::{State, holds, members};
use super::step::{Action, Move};
use super::trial::Doubts;
use super::variant::{Variant, unrolled};
use crate::Side;
use bitdiag_rules::{Man, Role, Squares};

impl<V: Variant> State<V> {
    #[inline(always)]
    pub(super) fn drop(&mut self, us: Side, man: Man, to: u8) {
        let man = if const { Self::IS_SMALL } { Man::plain(0) } else { man };
        if !V::RULES.drops.are_free {
            self.add_to_count(Self::hand_slot(us, man.written_kind()), -1);
        }
        self.put(us, man, to);
        self.clock = 0;
        if let Some(castling) = V::RULES.castling.as_ref().filter(|castling| castling.with_dropped) {
            self.grant_rights_by_drop(castling, us, to);
        }
    }

    #[inline(always)]
    fn holds_forced(&self, us: Side) -> bool {
        members(V::RULES.drops.forced).any(|kind| self.held(us, kind) > 0)
    }

    #[inline(always)]
    pub(super) fn has_forced_drop(&self, us: Side) -> bool {
        self.holds_forced(us) && Sink::<V>::len(&within(self, Scope::Drops, Counter::default())) > 0
    }

    /// The files on which there are so many of the `pieces`.
    #[inline(always)]
    fn full_files(pieces: V::Bits, count: u32) -> V::Bits {
        let geometry = V::GEOMETRY;
        let first_file = const { V::GEOMETRY.file(0) };
        if count != 1 {
            let files = (0..geometry.files).map(|file| V::Bits::of(first_file << file));
            return files.filter(|&file| (pieces & file).count() >= count).fold(Bits::NONE, |full, file| full | file);
        }
        let mut folded = pieces;
        for ranks in [8, 4, 2, 1] {
            folded |= folded.shifted(-geometry.stride(0, ranks)).only_if((ranks as u8) < geometry.ranks);
        }
        // The product repeats the first rank on all others.
        let first_rank: Squares = folded.into() & geometry.rank(0);
        Bits::of(first_rank * first_file)
    }

    /// Where a piece may be dropped so that a side's bishops can end on both colours alike.
    #[inline(never)]
    fn parting_bishops(&self, us: Side, kind: usize) -> V::Bits {
        let Some(bishop) = V::RULES.with_role(Role::Bishop) else { return Bits::FULL };
        let is_dark = |bit: &u8| (bit % V::GEOMETRY.files + bit / V::GEOMETRY.files).is_multiple_of(2);
        let dark = Self::all().squares().filter(is_dark).fold(V::Bits::NONE, |dark, bit| dark | Bits::at(bit));
        let bishops = self.pieces(us, bishop);
        let all = bishops.count() + self.held(us, bishop);
        let places = Self::region(V::RULES.kinds[bishop].drop_region, us) & self.vacant();
        let mut allowed = V::Bits::FULL;
        for colour in [dark, !dark] {
            allowed &= match ((bishops | places) & colour).count().cmp(&(all / 2)) {
                _ if kind == bishop => !colour.only_if((bishops & colour).count() >= all.div_ceil(2)),
                core::cmp::Ordering::Less => Bits::NONE,
                core::cmp::Ordering::Equal => !(places & colour),
                core::cmp::Ordering::Greater => Bits::FULL,
            };
        }
        allowed
    }
}

impl<V: Variant, S: Sink<V>> Generator<'_, V, S> {
    /// On `open` squares, which are empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn drops(&mut self, mut open: V::Bits) {
        if V::RULES.drops.are_free || self.at.holds_any(self.us) {
            if const { V::RULES.drops.enclosing.is_some() } {
                open &= self.at.enclosing_squares(self.us);
            }
            unrolled!(KIND < V::RULES.kind_count => self.kind_drops::<KIND>(open));
        }
    }

    #[inline(always)]
    fn kind_drops<const KIND: usize>(&mut self, open: V::Bits) {
        let (at, us, rules, drops) = (self.at, self.us, &V::RULES.kinds[KIND], &V::RULES.drops);
        let is_held = if drops.are_free { KIND == 0 } else { at.held(us, KIND) > 0 };
        if !is_held || drops.forced != 0 && !holds(drops.forced, KIND) && at.holds_forced(us) {
            return;
        }
        let mut targets = open & State::<V>::region(rules.drop_region, us);
        if let Some((_, count)) = drops.undoubled.filter(|&(kind, _)| kind == KIND) {
            targets &= !State::<V>::full_files(at.pieces(us, KIND), count);
        }
        if const { V::RULES.drops.parts_bishops } {
            targets &= at.parting_bishops(us, KIND);
        }
        self.add_drops(Man::plain(KIND), KIND, targets);
        if let Some(promoted) = rules.turns_into.filter(|_| drops.may_be_turned) {
            self.add_drops(Man::turned(KIND), promoted, targets);
        }
    }

    #[inline(always)]
    fn add_drops(&mut self, man: Man, kind: usize, targets: V::Bits) {
        let (us, rules) = (self.us, &V::RULES.kinds[kind]);
        let targets = targets & State::<V>::region(rules.lively, us);
        let is_royal = rules.role == Role::King;
        let mut doubtful = match V::RULES.drops.may_check && V::RULES.checks.are_allowed && !is_royal {
            true => self.doubts.to.only_if(const { Doubts::<V::Bits>::can_arise(V::RULES) }),
            false => Bits::FULL,
        };
        if rules.role == Role::ShogiPawn && !V::RULES.drops.pawn_may_mate {
            let behind = if us == Side::First { -1 } else { 1 };
            doubtful |= self.at.pieces_if(!us, V::KING).leaped(V::GEOMETRY, 0, behind);
        }
        let like = Move::of(Action::Drop).with_man(man);
        if targets.meets(doubtful) {
            self.aside(|aside| aside.try_set(like, Origin::HAND, targets & doubtful));
        }
        self.sink.add_set(like, Origin::HAND, targets & !doubtful);
    }
}
