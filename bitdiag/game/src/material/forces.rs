//! The pieces of a position, each with all that it could become and everywhere that it could go.

use crate::position::{Bits, SIDES, State, Variant, kinds_in};
use bitdiag_rules::{KindSet, PieceCode};
use bitdiag_tables::Side;

/// An ending with more groups than this is not looked into.
const MOST_GROUPS: usize = 16;

/// Some pieces of one side that have the same future.
#[derive(Clone, Copy)]
pub struct Group<B> {
    pub side: Side,
    pub kinds: KindSet,
    pub squares: B,
    pub count: u32,
}

pub struct Forces<V: Variant> {
    groups: [Group<V::Bits>; MOST_GROUPS],
    len: usize,
}

impl<V: Variant> Forces<V> {
    /// The kinds that can be in check.
    pub const ROYAL_KINDS: KindSet = State::<V>::KING_SET | State::<V>::PSEUDO_ROYAL_KINDS;

    pub fn of(position: &State<V>) -> Option<Self> {
        let unused = Group { side: Side::First, kinds: 0, squares: V::Bits::NONE, count: 0 };
        let mut forces = Self { groups: [unused; _], len: 0 };
        for side in SIDES {
            for square in position.of_side(side).squares() {
                let may_leap_once = (position.rights() | position.gates()).has(square);
                forces.add_piece(side, position.piece_on(square), Some(square).filter(|_| !may_leap_once), 1)?;
            }
            for (kind, &count) in position.usable_hand(side).iter().enumerate().filter(|&(_, &count)| count > 0) {
                forces.add_piece(side, PieceCode::plain(kind), None, count.into())?;
            }
        }
        Some(forces)
    }

    /// Adds pieces that stand on a `square`, or that could come anywhere.
    fn add_piece(&mut self, side: Side, piece: PieceCode, square: Option<u8>, count: u32) -> Option<()> {
        let (rules, kind) = (V::RULES, piece.written_kind());
        let mut kinds = rules.future_kinds(kind);
        for pawn in rules.promotion.captured_pawn.into_iter().flatten().filter(|_| piece.is_promoted_pawn()) {
            kinds |= rules.future_kinds(pawn);
        }
        let may_change_sides = rules.drops.captures_go_to_hand && V::KING != Some(kind);
        let squares = match square {
            Some(square) if kinds == 1 << kind && !may_change_sides => State::<V>::reach(kind, side, Bits::at(square)),
            _ => State::<V>::all_squares(),
        };
        if may_change_sides {
            self.add(Group { side: !side, kinds, squares, count })?;
        }
        self.add(Group { side, kinds, squares, count })
    }

    fn add(&mut self, new: Group<V::Bits>) -> Option<()> {
        let is_alike = |old: &&mut Group<_>| (old.side, old.kinds, old.squares) == (new.side, new.kinds, new.squares);
        if let Some(old) = self.groups_mut().iter_mut().find(is_alike) {
            old.count += new.count;
        } else {
            *self.groups.get_mut(self.len)? = new;
            self.len += 1;
        }
        Some(())
    }

    pub fn groups(&self) -> &[Group<V::Bits>] {
        &self.groups[..self.len]
    }

    pub fn groups_mut(&mut self) -> &mut [Group<V::Bits>] {
        &mut self.groups[..self.len]
    }

    fn of_side(&self, side: Side) -> impl Iterator<Item = &Group<V::Bits>> {
        self.groups().iter().filter(move |group| group.side == side)
    }

    /// The number of a side's pieces that are royal, or could become so.
    pub fn count_royals(&self, side: Side) -> u32 {
        self.of_side(side).filter(|group| group.kinds & Self::ROYAL_KINDS != 0).map(|group| group.count).sum()
    }

    pub fn has_hopper(&self, side: Side) -> bool {
        self.of_side(side).flat_map(|group| kinds_in(group.kinds)).any(|kind| V::RULES.kinds[kind].mobility.hops)
    }

    /// The squares to which a side's pieces could come, without its king if it has just one.
    pub fn reach_without_king(&self, side: Side) -> V::Bits {
        let is_king = |group: &&Group<_>| group.kinds & Self::ROYAL_KINDS != 0 && self.count_royals(side) == 1;
        self.of_side(side).filter(|group| !is_king(group)).fold(Bits::NONE, |all, group| all | group.squares)
    }

    /// Whether a piece could capture another, if the two kings are left out.
    pub fn can_meet(&self) -> bool {
        let lacks_one_king = SIDES.iter().any(|&side| self.count_royals(side) != 1);
        lacks_one_king || self.reach_without_king(Side::First).intersects(self.reach_without_king(Side::Second))
    }
}
