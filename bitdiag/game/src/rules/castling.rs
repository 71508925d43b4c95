//! The castling move. The rights are in `castling_rights.rs`.

use crate::moves::{Action, Generator, Move, Sink};
use crate::position::{Bits, State, Variant};
use bitdiag_rules::{Castling, MAX_FILES};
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

/// The squares that one castling passes.
#[derive(Clone, Copy)]
struct Paths<B> {
    /// Those that the king stands on or passes.
    of_king: B,
    /// Those that must be empty.
    to_clear: B,
}

/// The paths on the first rank, by the files of the king and of the rook.
type PathTable = [[Paths<u16>; MAX_FILES as usize]; MAX_FILES as usize];

const fn path_table(castling: Option<Castling>) -> PathTable {
    const fn files(a: u8, b: u8) -> u16 {
        if a < b { (2 << b) - (1 << a) } else { (2 << a) - (1 << b) }
    }
    let mut table = [[Paths { of_king: 0, to_clear: 0 }; MAX_FILES as usize]; MAX_FILES as usize];
    let Some(castling) = castling else { return table };
    let mut pair = 0;
    while pair < MAX_FILES * MAX_FILES {
        let (king, rook) = (pair / MAX_FILES, pair % MAX_FILES);
        let king_landing = castling.landing_files[(rook > king) as usize];
        let rook_landing = if rook > king { king_landing.saturating_sub(1) } else { king_landing + 1 };
        let of_king = files(king, king_landing);
        let to_clear = (of_king | files(rook, rook_landing)) & !(1 << king | 1 << rook);
        table[king as usize][rook as usize] = Paths { of_king, to_clear };
        pair += 1;
    }
    table
}

impl<V: Variant> State<V> {
    #[inline(always)]
    fn castling_paths(king: u8, rook: u8) -> Paths<V::Bits> {
        let (table, files): (&PathTable, _) = (const { &path_table(V::RULES.castling) }, V::GEOMETRY.files);
        let paths = table[usize::from(king % files)][usize::from(rook % files)];
        let on_rank = |path: u16| V::Bits::of(path.into()).shifted_up(king - king % files);
        Paths { of_king: on_rank(paths.of_king), to_clear: on_rank(paths.to_clear) }
    }

    #[inline(always)]
    pub(crate) fn open_castlings(&self, us: Side) -> OpenCastlings<V::Bits> {
        let mut open = OpenCastlings::NONE;
        let Some((king, rooks)) = self.castling_pieces(us) else { return open };
        // A quick test first: mostly the rook's neighbour is in the way.
        let others = self.occupied() ^ rooks ^ Bits::at(king);
        let kingside = V::Bits::FULL.shifted_up(king);
        let blocked = others.shifted(1) & kingside | others.shifted(-1) & !kingside;
        for rook in (rooks & !blocked).squares() {
            let paths = Self::castling_paths(king, rook);
            let is_open = !paths.to_clear.intersects(self.occupied());
            open.rooks |= V::Bits::at(rook).only_if(is_open);
            open.king_paths |= paths.of_king.only_if(is_open);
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
        if const { V::RULES.has_winning_castling() } && castling.wins[us as usize][wing(king, rook)] {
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
            } else if !unsafe_squares.intersects(State::<V>::castling_paths(king, rook).of_king) {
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
