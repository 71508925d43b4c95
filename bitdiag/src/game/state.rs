//! A position's boards and counts, and the smallest changes to them.

use super::bits::Bits;
use super::key;
use super::variant::{Row, Variant, unrolled};
use crate::Side;
use bitdiag_rules::{KindSet, Man};
use core::hash::{Hash, Hasher};

pub const SIDES: [Side; 2] = [Side::First, Side::Second];

/// The two rows are laid out by the game's `Slots`, so that a rule that it lacks takes no room.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct State<V: Variant> {
    pub(super) boards: V::Boards,
    pub(super) bytes: V::Bytes,
    /// The xor of the key's terms for all the bytes, unless the position is small.
    pub(super) terms: u64,
    pub(super) clock: u16,
    pub(super) move_number: u16,
    pub(super) side: Side,
}

impl<V: Variant> Hash for State<V> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.key());
    }
}

#[inline(always)]
pub const fn holds(kinds: KindSet, kind: usize) -> bool {
    kinds >> kind & 1 == 1
}

#[inline(always)]
pub fn members(kinds: KindSet) -> impl Iterator<Item = usize> {
    u64::from(kinds).squares().map(usize::from)
}

impl<V: Variant> State<V> {
    /// Such a position has no table of squares.
    pub(super) const IS_SMALL: bool = V::RULES.has_one_man();
    /// It then goes through no call, which would take it to memory and back. Unoptimized, that gains nothing.
    pub(super) const STAYS_IN_REGISTERS: bool = Self::IS_SMALL && !cfg!(debug_assertions);

    pub(super) fn empty() -> Self {
        let mut bytes = V::Bytes::filled(0);
        bytes.as_mut()[..V::SLOTS.hands].fill(Man::NONE.0);
        Self { boards: Row::filled(Bits::NONE), bytes, terms: 0, clock: 0, move_number: 1, side: Side::First }
    }

    /// What the rules say for a side.
    #[inline(always)]
    pub(super) fn region(regions: [u128; 2], side: Side) -> V::Bits {
        Bits::of(regions[side as usize])
    }

    #[inline(always)]
    pub(super) fn all() -> V::Bits {
        Bits::of(const { V::GEOMETRY.all() })
    }

    #[inline(always)]
    pub(super) fn board(&self, slot: usize) -> V::Bits {
        self.boards.as_ref()[slot]
    }

    #[inline(always)]
    pub(super) fn board_mut(&mut self, slot: usize) -> &mut V::Bits {
        &mut self.boards.as_mut()[slot]
    }

    /// A small position has its kind between its sides. As neighbours, those would be written one by one and read as
    /// one vector, and such a load waits until the stores are done.
    #[inline(always)]
    pub(super) fn side_slot(side: Side) -> usize {
        side as usize * if const { Self::IS_SMALL } { 2 } else { 1 }
    }

    #[inline(always)]
    fn kind_slot(kind: usize) -> usize {
        if const { Self::IS_SMALL } { 1 } else { 2 + kind }
    }

    #[inline(always)]
    pub(super) fn of_side(&self, side: Side) -> V::Bits {
        self.board(Self::side_slot(side))
    }

    #[inline(always)]
    pub(super) fn of_kind(&self, kind: usize) -> V::Bits {
        self.board(Self::kind_slot(kind))
    }

    #[inline(always)]
    pub(super) fn of_kinds(&self, kinds: KindSet) -> V::Bits {
        let mut pieces = V::Bits::NONE;
        unrolled!(KIND < V::RULES.kind_count => pieces |= self.of_kind(KIND).only_if(holds(kinds, KIND)));
        pieces
    }

    #[inline(always)]
    pub(super) fn pieces(&self, side: Side, kind: usize) -> V::Bits {
        self.of_side(side) & self.of_kind(kind)
    }

    /// No piece where the game lacks the kind.
    #[inline(always)]
    pub(super) fn pieces_if(&self, side: Side, kind: Option<usize>) -> V::Bits {
        if let Some(kind) = kind { self.pieces(side, kind) } else { Bits::NONE }
    }

    #[inline(always)]
    pub(super) fn king(&self, side: Side) -> Option<u8> {
        self.pieces_if(side, V::KING).lowest()
    }

    #[inline(always)]
    pub(super) fn walls(&self) -> V::Bits {
        if V::RULES.walls.exist { self.board(V::SLOTS.walls) } else { Bits::NONE }
    }

    /// With the walls.
    #[inline(always)]
    pub(super) fn occupied(&self) -> V::Bits {
        self.of_side(Side::First) | self.of_side(Side::Second) | self.walls()
    }

    #[inline(always)]
    pub(super) fn vacant(&self) -> V::Bits {
        Self::all() & !self.occupied()
    }

    #[inline(always)]
    pub(super) fn man(&self, square: u8) -> Man {
        if const { Self::IS_SMALL } {
            return if self.of_kind(0).has(square) { Man::plain(0) } else { Man::NONE };
        }
        Man(self.bytes.as_ref()[usize::from(square)])
    }

    #[inline(always)]
    pub(super) fn kind_of(man: Man) -> usize {
        // A table, since a branch on the man's form could not be predicted.
        const fn kinds(rules: &bitdiag_rules::Rules) -> [u8; 64] {
            let (mut kinds, mut man) = ([0; 64], 0);
            while man < 64 {
                if Man(man).written_kind() < rules.kind_count {
                    kinds[man as usize] = rules.kind_of(Man(man)) as u8;
                }
                man += 1;
            }
            kinds
        }
        let kinds: &[u8; 64] = const { &kinds(V::RULES) };
        if const { V::RULES.promotion.has_turning } {
            kinds[usize::from(man.0 & 63)].into()
        } else {
            man.written_kind()
        }
    }

    #[inline(always)]
    pub(super) fn side_on(&self, square: u8) -> Side {
        if self.of_side(Side::First).has(square) { Side::First } else { Side::Second }
    }

    /// A man comes to a square or leaves it, which then holds what is `left`.
    #[inline(always)]
    fn toggle(&mut self, side: Side, man: Man, square: u8, left: Man) {
        *self.board_mut(Self::side_slot(side)) ^= Bits::at(square);
        *self.board_mut(Self::kind_slot(Self::kind_of(man))) ^= Bits::at(square);
        if const { !Self::IS_SMALL } {
            self.bytes.as_mut()[usize::from(square)] = left.0;
            self.terms ^= key::of_man(man, square);
        }
    }

    /// On an empty square.
    #[inline(always)]
    pub(super) fn put(&mut self, side: Side, man: Man, square: u8) {
        self.toggle(side, man, square, man);
    }

    #[inline(always)]
    pub(super) fn lift(&mut self, side: Side, square: u8) -> Man {
        let man = self.man(square);
        self.toggle(side, man, square, Man::NONE);
        man
    }

    #[inline(always)]
    pub(super) fn count(&self, slot: usize) -> u8 {
        self.bytes.as_ref()[slot]
    }

    #[inline(always)]
    pub(super) fn set_count(&mut self, slot: usize, count: u8) {
        let place = slot - V::SLOTS.hands;
        if const { !Self::IS_SMALL } {
            self.terms ^= key::of_count(place, self.count(slot)) ^ key::of_count(place, count);
        }
        self.bytes.as_mut()[slot] = count;
    }

    #[inline(always)]
    pub(super) fn add_to_count(&mut self, slot: usize, change: i8) {
        self.set_count(slot, self.count(slot).saturating_add_signed(change));
    }

    #[inline(always)]
    pub(super) fn hand_slot(side: Side, kind: usize) -> usize {
        V::SLOTS.hands + side as usize * V::RULES.kind_count + kind
    }

    /// How many of each kind a side holds. A game without hands has no kinds here.
    #[inline(always)]
    pub(super) fn hand(&self, side: Side) -> &[u8] {
        match const { V::RULES.has_hands() } {
            true => &self.bytes.as_ref()[Self::hand_slot(side, 0)..][..V::RULES.kind_count],
            false => &[],
        }
    }

    #[inline(always)]
    pub(super) fn held(&self, side: Side, kind: usize) -> u32 {
        self.hand(side).get(kind).map_or(0, |&count| count.into())
    }

    #[inline(always)]
    pub(super) fn holds_any(&self, side: Side) -> bool {
        self.hand(side).iter().fold(0, |any, count| any | count) != 0
    }
}
