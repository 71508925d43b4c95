//! The wall that comes with a move, or in its place.

use super::bits::Bits;
use super::generator::Generator;
use super::sink::Sink;
use super::state::State;
use super::step::{Action, Move};
use super::variant::Variant;
use bitdiag_rules::Walling;

impl<V: Variant> State<V> {
    #[inline(always)]
    pub(super) fn build_wall(&mut self, square: u8) {
        let kept = self.walls().only_if(V::RULES.walls.walling != Some(Walling::Duck));
        *self.board_mut(V::SLOTS.walls) = kept | Bits::at(square);
        if const { V::RULES.has_en_passant() } {
            let open = self.en_passant() & !V::Bits::at(square);
            *self.board_mut(V::SLOTS.en_passant) = open.only_if(open.meets(self.vacant()));
        }
    }

    /// Where the wall of a move may go.
    #[inline(always)]
    fn wall_squares(&self, step: Move) -> V::Bits {
        let (us, from, to) = (self.side, step.from(), step.to());
        let mut vacant = self.vacant() | Bits::at(from);
        match step.action() {
            Action::Castling => {
                let (king, rook) = Self::castled_squares(from, to);
                vacant = (vacant | Bits::at(to)) & !V::Bits::at(king) & !V::Bits::at(rook);
            }
            Action::EnPassant => {
                vacant ^= self.passer(self.en_passant(), to).map_or(V::Bits::NONE, Bits::at) | Bits::at(to);
            }
            _ => vacant &= !V::Bits::at(to),
        }
        let geometry = V::GEOMETRY;
        let allowed = match V::RULES.walls.walling {
            Some(Walling::Arrow) => V::moves(Self::kind_of(self.man(from)), us, to, Self::all() & !vacant, Bits::NONE),
            Some(Walling::Past) => Bits::at(from),
            Some(Walling::Edge) => {
                let inner = V::Bits::of(geometry.departures(1, 1) & geometry.departures(-1, -1));
                self.walls().beside(geometry) | !inner
            }
            Some(Walling::Duck | Walling::Static) | None => Bits::FULL,
        };
        vacant & allowed & Self::region(V::RULES.walls.region, us)
    }
}

impl<V: Variant, S: Sink<V>> Generator<'_, V, S> {
    /// A wall does not count as the parry of a king's check, but it may be a hopper's screen.
    #[inline(always)]
    pub fn try_with_walls(&mut self, step: Move) {
        let at = self.at;
        if V::RULES.walls.replace_move && step.action() != Action::Pass {
            if at.allows(step) {
                self.sink.add(step);
            }
            return;
        }
        if const { V::KING.is_none() && V::RULES.checks.pseudo_royal == 0 } {
            return self.sink.add_with_walls(step, at.wall_squares(step));
        }
        if V::KING.is_some() && !at.allows(step) {
            return;
        }
        let walled = at.wall_squares(step).squares().map(|wall| step.with_second(wall));
        walled.filter(|&step| at.allows(step)).for_each(|step| self.sink.add(step));
    }
}
