//! Gates: the squares of the first rank whose pieces have not moved. In Seirawan's game a piece from the hand enters
//! behind one that leaves, and in the Cambodian the king and the fers have a leap from there.

use super::bits::Bits;
use super::generator::Generator;
use super::sink::Sink;
use super::state::{SIDES, State};
use super::step::{Action, Move};
use super::variant::Variant;
use crate::Side;
use bitdiag_rules::{Gating, Man, Role};

impl<V: Variant> State<V> {
    const IS_SEIRAWAN: bool = matches!(V::RULES.gating, Some(Gating::Seirawan));

    #[inline(always)]
    pub(super) fn gates(&self) -> V::Bits {
        if V::RULES.gating.is_some() { self.board(V::SLOTS.gates) } else { Bits::NONE }
    }

    pub(super) fn first_rank(side: Side) -> V::Bits {
        Bits::of(V::GEOMETRY.rank(V::GEOMETRY.own_rank(side as usize, 0)))
    }

    /// After a move, it lets the gated piece in and closes the gates that are used up.
    #[inline(always)]
    pub(super) fn pass_gates(&mut self, us: Side, step: Move) {
        if !self.gates().any() {
            return;
        }
        let left = V::Bits::at(step.from()).only_if(!matches!(step.action(), Action::Drop | Action::Pass));
        let mut closed = left | self.vacant() | V::Bits::at(step.to()).only_if(step.action() != Action::Pass);
        if let Some(square) = step.second() {
            self.add_to_count(Self::hand_slot(us, step.man().written_kind()), -1);
            self.put(us, step.man(), square);
        }
        // A rook that aims at the Cambodian king ends his leap.
        if !Self::IS_SEIRAWAN && self.pieces_if(us, V::RULES.with_role(Role::Rook)).has(step.to()) {
            closed |= self.pieces_if(!us, V::KING) & V::rook_attacks(step.to(), Bits::NONE);
        }
        *self.board_mut(V::SLOTS.gates) &= !closed;
        self.close_useless_gates();
    }

    #[inline(always)]
    fn close_useless_gates(&mut self) {
        for side in SIDES {
            if Self::IS_SEIRAWAN && !V::RULES.drops.of_captured && !self.holds_any(side) {
                *self.board_mut(V::SLOTS.gates) = self.gates() & !self.of_side(side);
            }
        }
    }

    /// From the castling field of a FEN, once the rights are read. A right to castle has two gates.
    pub(super) fn read_gates(&mut self, letters: &str) {
        let mut gates = self.rights();
        for letter in letters.bytes().filter(|letter| !b"KQkq".contains(letter)) {
            let side = SIDES[usize::from(letter.is_ascii_lowercase())];
            let file = Bits::of(V::GEOMETRY.file(letter.to_ascii_lowercase() - b'a'));
            gates |= self.of_side(side) & Self::first_rank(side) & file;
        }
        *self.board_mut(V::SLOTS.gates) = gates;
        self.close_useless_gates();
    }
}

impl<V: Variant, S: Sink<V>> Generator<'_, V, S> {
    /// A legal move, with each piece that may enter behind it. That one parries nothing.
    pub fn add_gated(&mut self, step: Move) {
        let (at, us) = (self.at, self.us);
        let vacated = match step.action() {
            Action::Step => V::Bits::at(step.from()),
            Action::Castling => {
                let (king, rook) = State::<V>::castled_squares(step.from(), step.to());
                (V::Bits::at(step.from()) | Bits::at(step.to())) & !V::Bits::at(king) & !V::Bits::at(rook)
            }
            _ => return,
        };
        let is_sure = V::RULES.checks.are_plain && V::RULES.checks.are_allowed && V::RULES.checks.pseudo_royal == 0;
        for gate in (vacated & at.gates()).squares() {
            let may_enter = |&kind: &usize| {
                at.held(us, kind) > 0 && State::<V>::region(V::RULES.kinds[kind].drop_region, us).has(gate)
            };
            let gated = (0..V::RULES.kind_count)
                .filter(may_enter)
                .map(|kind| step.with_man(Man::plain(kind)).with_second(gate));
            gated.filter(|&step| is_sure || at.allows(step)).for_each(|step| self.sink.add(step));
        }
    }

    /// Neither leap captures, and the king has none in check.
    #[inline(never)]
    pub fn cambodian_moves(&mut self) {
        let (at, us) = (self.at, self.us);
        let north = if us == Side::First { 1 } else { -1 };
        let kings = (at.pieces_if(us, V::KING) & at.gates()).only_if(at.gates().any() && !at.checkers(us).any());
        let ferses = at.pieces_if(us, const { V::RULES.with_role(Role::Fers) }) & at.gates();
        for (pieces, east, north) in [(kings, -2, north), (kings, 2, north), (ferses, 0, 2 * north)] {
            for to in (pieces.leaped(V::GEOMETRY, east, north) & at.vacant()).squares() {
                self.try_move(Move::new(Action::Step, to.wrapping_sub(V::GEOMETRY.stride(east, north) as u8), to));
            }
        }
    }
}
