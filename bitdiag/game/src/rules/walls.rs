//! Walls that players place, with a move or instead of one, as in Amazons and duck chess.

use crate::moves::{Action, Generator, Move, Sink};
use crate::position::{Bits, State, Variant};
use bitdiag_rules::Walling;

impl<V: Variant> State<V> {
    #[inline(always)]
    pub(crate) fn place_wall(&mut self, square: u8) {
        let wall = V::Bits::at(square);
        let old_duck = match V::RULES.walls.walling {
            _ if const { V::RULES.has_duck_among_stones() } => core::mem::replace(self.board_mut(V::LAYOUT.duck), wall),
            Some(Walling::Duck) => self.walls(),
            _ => Bits::NONE,
        };
        *self.board_mut(V::LAYOUT.walls) = self.walls() & !old_duck | wall;
        if const { V::RULES.has_en_passant() } {
            let en_passant = self.en_passant() & !wall;
            *self.board_mut(V::LAYOUT.en_passant) = en_passant.only_if(en_passant.intersects(self.vacant()));
        }
    }

    /// The squares on which the wall of a move may go.
    #[inline(always)]
    fn wall_squares(&self, mv: Move) -> V::Bits {
        let (us, from, to) = (self.side, mv.from(), mv.to());
        let mut vacant = self.vacant() | Bits::at(from);
        match mv.action() {
            Action::Castling => {
                let (king, rook) = Self::castled_squares(from, to);
                vacant = (vacant | Bits::at(to)) & !V::Bits::at(king) & !V::Bits::at(rook);
            }
            Action::EnPassant => {
                let victim = self.en_passant_victim(self.en_passant(), to);
                vacant ^= victim.map_or(V::Bits::NONE, Bits::at) | Bits::at(to);
            }
            _ => vacant &= !V::Bits::at(to),
        }
        let geometry = V::GEOMETRY;
        let allowed = match V::RULES.walls.walling {
            Some(Walling::Arrow) => V::moves(self.kind_on(from), us, to, Self::all_squares() & !vacant, Bits::NONE),
            Some(Walling::Past) => Bits::at(from),
            Some(Walling::Edge) => {
                let inner_squares = V::Bits::of(geometry.origins(1, 1) & geometry.origins(-1, -1));
                self.walls().beside(geometry) | !inner_squares
            }
            Some(Walling::Duck | Walling::Static) | None => Bits::FULL,
        };
        vacant & allowed & Self::region(V::RULES.walls.region, us)
    }

    /// Whether a move puts its piece where all its further moves would end on walls.
    pub(crate) fn is_immobilized_by_walls(&self, mv: Move) -> bool {
        let kind = match mv.action() {
            Action::Normal => self.kind_on(mv.from()),
            Action::Drop => Self::kind_of(mv.piece()),
            _ => return false,
        };
        !V::possible_moves(kind, self.side, mv.to(), Bits::NONE).intersects(!self.walls())
    }
}

impl<V: Variant, S: Sink<V>> Generator<'_, V, S> {
    /// A wall can block a check to a pseudo-royal piece, but not to a king. It can make one by becoming a hopper's screen.
    #[inline(always)]
    pub fn add_with_walls_if_legal(&mut self, mv: Move) {
        let position = self.position;
        if V::RULES.walls.replace_move && mv.action() != Action::Pass {
            if position.passes_legality_test(mv) {
                self.sink.add(mv);
            }
            return;
        }
        if (V::KING.is_some() || V::RULES.walls.can_immobilize) && !position.passes_test::<false>(mv) {
            return;
        }
        if const { !V::RULES.has_royals() } {
            return self.sink.add_with_walls(mv, position.wall_squares(mv));
        }
        let with_walls = position.wall_squares(mv).squares().map(|wall| mv.with_extra_square(wall));
        with_walls.filter(|&mv| position.passes_legality_test(mv)).for_each(|mv| self.sink.add(mv));
    }
}
