//! Double and triple steps, and en passant.

use super::bits::Bits;
use super::generator::Generator;
use super::sink::{Origin, Sink};
use super::state::{State, members};
use super::step::{Action, Move};
use super::variant::Variant;
use crate::Side;

#[inline(always)]
fn north(side: Side) -> i8 {
    if side == Side::First { 1 } else { -1 }
}

impl<V: Variant> State<V> {
    /// The squares that were just passed over. After a piece that is no pawn, they include its own.
    #[inline(always)]
    pub(super) fn en_passant(&self) -> V::Bits {
        if const { V::RULES.has_en_passant() } { self.board(V::SLOTS.en_passant) } else { Bits::NONE }
    }

    #[inline(always)]
    fn pawn_attacks(side: Side, pawns: V::Bits) -> V::Bits {
        pawns.leaped(V::GEOMETRY, 1, north(side)) | pawns.leaped(V::GEOMETRY, -1, north(side))
    }

    /// Those of a pawn's `passed` squares on which it might be taken by a side.
    #[inline(always)]
    pub(super) fn exposed(&self, side: Side, passed: V::Bits) -> V::Bits {
        let pawn = V::PAWN.map_or(0, |pawn| 1 << pawn);
        let has_other_takers = V::RULES.pawns.en_passant_kinds[side as usize] & !pawn != 0;
        let attacked =
            if has_other_takers { Bits::FULL } else { Self::pawn_attacks(side, self.pieces_if(side, V::PAWN)) };
        passed & attacked & Self::region(V::RULES.pawns.en_passant, side)
    }

    /// After a piece of ours has stepped, it notes where that can be taken in passing.
    #[inline(always)]
    pub(super) fn open_en_passant(&mut self, us: Side, kind: usize, from: u8, to: u8) {
        let files = V::GEOMETRY.files;
        if V::PAWN == Some(kind) {
            if from.abs_diff(to) >= 2 * files {
                let ahead = north(us) * files as i8;
                let passed = (V::Bits::at(from).shifted(ahead) | V::Bits::at(to).shifted(-ahead)) & self.vacant();
                *self.board_mut(V::SLOTS.en_passant) = self.exposed(!us, passed);
            }
        } else if const { V::RULES.pawns.has_first_moves } && V::RULES.kinds[kind].has_first_moves {
            self.open_after_first_move(us, kind, from, to);
        }
    }

    #[inline(never)]
    fn open_after_first_move(&mut self, us: Side, kind: usize, from: u8, to: u8) {
        let none = V::Bits::NONE;
        if !(V::first_moves(kind, us, from, none) & !V::moves(kind, us, from, none, none)).has(to) {
            return;
        }
        let [start, end] = [from, to].map(|bit| V::GEOMETRY.square(bit));
        let (east, north) = (end.file as i8 - start.file as i8, end.rank as i8 - start.rank as i8);
        let is_straight = east == 0 || north == 0 || east.abs() == north.abs();
        let by = V::GEOMETRY.stride(east.signum(), north.signum());
        let steps = 1..if is_straight { east.abs().max(north.abs()) } else { 0 };
        let passed = steps.fold(none, |passed, steps| passed | V::Bits::at(from).shifted(steps * by));
        let passed = passed & self.vacant() & Self::region(V::RULES.pawns.en_passant, !us);
        if passed.any() && self.of_side(us).has(to) {
            *self.board_mut(V::SLOTS.en_passant) = passed | Bits::at(to);
        }
    }

    /// The piece that the side to move takes by landing on one of the `passed` squares.
    #[inline]
    pub(super) fn passer(&self, passed: V::Bits, to: u8) -> Option<u8> {
        let theirs = self.of_side(!self.side);
        if passed.meets(theirs) {
            return (passed & theirs).lowest();
        }
        let behind = |steps: i8| V::Bits::at(to).shifted(-north(self.side) * steps * V::GEOMETRY.files as i8);
        let nearest = [behind(1), behind(2)].into_iter().find(|square| square.meets(self.occupied()))?;
        (nearest & self.pieces_if(!self.side, V::PAWN)).lowest()
    }
}

impl<V: Variant, S: Sink<V>> Generator<'_, V, S> {
    #[inline(always)]
    pub fn long_steps<const KIND: usize>(&mut self, pawns: V::Bits, open: V::Bits) {
        let (us, rules) = (self.us, &V::RULES.pawns);
        let ahead = north(us) * V::GEOMETRY.files as i8;
        let vacant = self.at.vacant() & State::<V>::region(V::RULES.kinds[KIND].region, us);
        let step = |pawns: V::Bits| pawns.shifted(ahead) & vacant;
        if rules.double_step[us as usize] != 0 {
            let targets = step(step(pawns & State::<V>::region(rules.double_step, us)));
            self.land::<KIND>(Origin::Behind(2 * ahead), targets & open);
        }
        if const { V::RULES.pawns.triple_step[0] | V::RULES.pawns.triple_step[1] != 0 } {
            let targets = step(step(step(pawns & State::<V>::region(rules.triple_step, us))));
            self.land::<KIND>(Origin::Behind(3 * ahead), targets & open);
        }
    }

    /// A piece lands there by a ray that can only capture. Two squares are emptied, so each is tried.
    #[inline(never)]
    pub fn en_passant(&mut self) {
        let (at, us) = (self.at, self.us);
        let (own, other) = (at.of_side(us) | at.walls(), at.of_side(!us));
        for to in (at.en_passant() & at.vacant()).squares() {
            let target = V::Bits::at(to);
            for kind in members(V::RULES.pawns.en_passant_kinds[us as usize]) {
                let is_pawn = V::PAWN == Some(kind);
                let near = if is_pawn { State::<V>::pawn_attacks(!us, target) } else { Bits::FULL };
                let only_captures = |&from: &u8| {
                    is_pawn || (at.targets(kind, us, from, own, other | target) & !self.targets(kind, from)).has(to)
                };
                let takers = (at.pieces(us, kind) & near).squares().filter(only_captures);
                let takers = takers.fold(V::Bits::NONE, |takers, from| takers | Bits::at(from));
                takers.squares().for_each(|from| self.try_move(Move::new(Action::EnPassant, from, to)));
            }
        }
    }
}
