//! The castling move. The rights are in `castling_rights.rs`.

use crate::moves::{Action, Generator, Move, Sink};
use crate::position::{Bits, State, Variant};
use bitdiag_tables::Side;

/// The squares of a rank from `a` to `b`, with both.
#[inline(always)]
pub fn span<B: Bits>(a: u8, b: u8) -> B {
    B::FULL.shifted(a.min(b) as i8) & !B::FULL.shifted(a.max(b) as i8 + 1)
}

/// The side of the king on which a rook stands: 0 for the queenside, and 1 for the kingside.
#[inline(always)]
pub fn wing(king: u8, rook: u8) -> usize {
    usize::from(rook > king)
}

/// The castlings for which a side has the right and no piece is in the way.
#[derive(Clone, Copy)]
pub struct OpenCastlings<B> {
    pub rooks: B,
    /// The squares that the king would stand on or pass.
    pub king_paths: B,
}

impl<B: Bits> OpenCastlings<B> {
    pub const NONE: Self = Self { rooks: B::NONE, king_paths: B::NONE };
}

impl<V: Variant> State<V> {
    #[inline(always)]
    pub(crate) fn open_castlings(&self, us: Side) -> OpenCastlings<V::Bits> {
        let mut open = OpenCastlings::NONE;
        let Some((king, rooks)) = self.castling_pieces(us) else { return open };
        // A quick test first: mostly the rook's neighbour is in the way.
        let others = self.occupied() ^ rooks ^ Bits::at(king);
        let kingside = V::Bits::FULL.shifted(king as i8);
        let blocked = others.shifted(1) & kingside | others.shifted(-1) & !kingside;
        for rook in (rooks & !blocked).squares() {
            let (king_landing, rook_landing) = Self::castled_squares(king, rook);
            let king_path = span::<V::Bits>(king, king_landing);
            let obstacles = self.occupied() ^ Bits::at(king) ^ Bits::at(rook);
            if !(king_path | span(rook, rook_landing)).intersects(obstacles) {
                open.rooks |= Bits::at(rook);
                open.king_paths |= king_path;
            }
        }
        open
    }

    /// The squares on which the king and the rook land.
    #[inline(always)]
    pub(crate) fn castled_squares(king: u8, rook: u8) -> (u8, u8) {
        let file = V::RULES.castling.map_or(0, |castling| castling.landing_files[wing(king, rook)]);
        let landing = king - king % V::GEOMETRY.files + file;
        (landing, if rook > king { landing.wrapping_sub(1) } else { landing + 1 })
    }

    #[inline(never)]
    pub(crate) fn castle(&mut self, us: Side, mv: Move) {
        let Some(castling) = V::RULES.castling else { return };
        let (king, rook) = (mv.from(), mv.to());
        let mut lost_rights = self.of_side(us);
        if castling.is_opposite {
            lost_rights |= self.castling_rook(!us, wing(king, rook)).map_or(Bits::NONE, Bits::at);
        }
        self.keep_rights(!lost_rights);

        let (king_landing, rook_landing) = Self::castled_squares(king, rook);
        let (king_piece, rook_piece) = (self.remove(us, king), self.remove(us, rook));
        self.put(us, king_piece, king_landing);
        self.put(us, rook_piece, rook_landing);
        if castling.wins[us as usize][wing(king, rook)] {
            self.set_count(V::LAYOUT.has_won_by_castling, 1);
        }
    }

    /// Whether attacks allow a king to castle as far as his `landing` square. Only a royal piece minds them.
    #[inline(always)]
    fn is_castling_path_safe(&self, us: Side, king: u8, landing: u8) -> bool {
        let mut path = span::<V::Bits>(king, landing).squares();
        if self.king(us) == Some(king) {
            return !path.any(|square| self.is_unsafe_for_king(us, square, self.occupied()));
        }
        if const { V::RULES.checks.pseudo_royal.is_some() } && self.pseudo_royals(us).has(king) {
            let (occupied, their_royals) = (self.occupied() ^ Bits::at(king), self.pseudo_royals(!us));
            let mut before_landing = path.filter(|&square| square != landing || square == king);
            return !before_landing.any(|square| self.unsheltered_attackers(us, square, occupied, their_royals).any());
        }
        !self.checkers(us).any()
    }
}

impl<V: Variant, S: Sink<V>> Generator<'_, V, S> {
    /// Whether a castling is legal as soon as the king's path is not attacked, if its rook is on the edge of the board.
    /// There a rook shields the king from nothing but a hopper or a lame leaper.
    const CASTLES_BY_MASK: bool = match (V::RULES.castling, V::KING) {
        (Some(castling), Some(king)) if castling.king[0] == king && castling.king[1] == king => {
            V::RULES.checks.are_plain && !State::<V>::TESTS_MOVES
        }
        _ => false,
    };

    /// Adds the legal ones of the open castlings with these `rooks`.
    #[inline(always)]
    pub fn add_castlings(&mut self, rooks: V::Bits, unsafe_squares: V::Bits) {
        let Some((king, _)) = self.position.castling_pieces(self.us).filter(|_| rooks.any()) else { return };
        for rook in rooks.squares() {
            let mv = Move::new(Action::Castling, king, rook);
            let is_on_edge = [0, V::GEOMETRY.files - 1].contains(&(rook % V::GEOMETRY.files));
            if !(Self::CASTLES_BY_MASK && is_on_edge) {
                self.out_of_line(|generator| generator.add_castling_if_legal(mv));
            } else if !unsafe_squares.intersects(span(king, State::<V>::landing_square(mv))) {
                self.sink.add(mv);
                if const { State::<V>::GATES_BY_SETS } {
                    self.out_of_line(|generator| generator.add_gating_moves(mv));
                }
            }
        }
    }

    #[inline(never)]
    fn add_castling_if_legal(&mut self, mv: Move) {
        if self.position.is_castling_path_safe(self.us, mv.from(), State::<V>::landing_square(mv)) {
            self.add_if_legal(mv);
        }
    }
}
