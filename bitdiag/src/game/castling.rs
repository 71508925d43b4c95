//! Castling. The rights are a board, with each rook that has one and its king.

use super::bits::Bits;
use super::generator::Generator;
use super::sink::Sink;
use super::state::{SIDES, State};
use super::step::{Action, Move};
use super::trial::Doubts;
use super::variant::Variant;
use crate::Side;
use bitdiag_rules::{Castling, Man};

/// The squares of one rank from one to another, with both.
#[inline(always)]
fn stretch<B: Bits>(a: u8, b: u8) -> B {
    B::FULL.shifted(a.min(b) as i8) & !B::FULL.shifted(a.max(b) as i8 + 1)
}

/// 0 is the queen's.
#[inline(always)]
pub fn wing(king: u8, rook: u8) -> usize {
    usize::from(rook > king)
}

#[derive(Clone, Copy)]
pub struct OpenCastlings<B> {
    pub rooks: B,
    pub paths: B,
}

impl<B: Bits> OpenCastlings<B> {
    pub const NONE: Self = Self { rooks: B::NONE, paths: B::NONE };
}

impl<V: Variant> State<V> {
    /// The rooks with which a side's king has nothing in his way, and the squares that he would pass.
    #[inline(always)]
    pub(super) fn open_castlings(&self, us: Side) -> OpenCastlings<V::Bits> {
        let mut open = OpenCastlings::NONE;
        let Some((king, rooks)) = self.castlers(us) else { return open };
        // Mostly a neighbour of the rook is in the way.
        let others = self.occupied() ^ rooks ^ Bits::at(king);
        let kings_wing = V::Bits::FULL.shifted(king as i8);
        let blocked = others.shifted(1) & kings_wing | others.shifted(-1) & !kings_wing;
        for rook in (rooks & !blocked).squares() {
            let (king_landing, rook_landing) = Self::castled_squares(king, rook);
            let path = stretch::<V::Bits>(king, king_landing);
            if !(path | stretch(rook, rook_landing)).meets(self.occupied() ^ Bits::at(king) ^ Bits::at(rook)) {
                open.rooks |= Bits::at(rook);
                open.paths |= path;
            }
        }
        open
    }

    #[inline(always)]
    pub(super) fn rights(&self) -> V::Bits {
        if V::RULES.castling.is_some() { self.board(V::SLOTS.castling) } else { Bits::NONE }
    }

    /// The king that has a side's rights, and the rooks.
    #[inline(always)]
    pub(super) fn castlers(&self, side: Side) -> Option<(u8, V::Bits)> {
        let own = self.rights() & self.of_side(side);
        let king = (own & self.of_kind(V::RULES.castling?.king)).lowest()?;
        Some((king, own ^ Bits::at(king)))
    }

    /// Where the king and the rook end.
    #[inline(always)]
    pub(super) fn castled_squares(king: u8, rook: u8) -> (u8, u8) {
        let file = V::RULES.castling.map_or(0, |castling| castling.landing_files[wing(king, rook)]);
        let landing = king - king % V::GEOMETRY.files + file;
        (landing, if rook > king { landing.wrapping_sub(1) } else { landing + 1 })
    }

    /// Those of the pieces that have left these squares.
    #[inline(always)]
    pub(super) fn lose_rights(&mut self, squares: V::Bits) {
        if self.rights().meets(squares) {
            self.keep_rights(!squares);
        }
    }

    /// A king without a rook has no right, nor a rook without its king.
    #[inline(never)]
    fn keep_rights(&mut self, squares: V::Bits) {
        *self.board_mut(V::SLOTS.castling) &= squares;
        let whole = |side| self.castlers(side).filter(|(_, rooks)| rooks.any());
        let of_side = |side| whole(side).map_or(Bits::NONE, |(king, rooks)| rooks | Bits::at(king));
        *self.board_mut(V::SLOTS.castling) = of_side(Side::First) | of_side(Side::Second);
    }

    #[inline(never)]
    pub(super) fn castle(&mut self, us: Side, step: Move) {
        let Some(castling) = V::RULES.castling else { return };
        let (king, rook) = (step.from(), step.to());
        let (king_landing, rook_landing) = Self::castled_squares(king, rook);
        let mut lost = self.of_side(us);
        if let Some((their_king, their_rooks)) = self.castlers(!us).filter(|_| castling.is_opposite) {
            let alike = their_rooks.squares().filter(|&theirs| wing(their_king, theirs) == wing(king, rook));
            lost = alike.fold(lost, |lost, theirs| lost | Bits::at(theirs));
        }
        self.keep_rights(!lost);
        let men = (self.lift(us, king), self.lift(us, rook));
        self.put(us, men.0, king_landing);
        self.put(us, men.1, rook_landing);
        if castling.wins[us as usize][wing(king, rook)] {
            self.set_count(V::SLOTS.castled, 1);
        }
    }

    /// Whether a side could win by castling, and has lost the rights for that.
    pub(super) fn has_lost_winning_rights(&self, side: Side) -> bool {
        let wins = V::RULES.castling.map_or([false; 2], |castling| castling.wins[side as usize]);
        let keeps = |(king, rooks): (u8, V::Bits)| rooks.squares().any(|rook| wins[wing(king, rook)]);
        wins != [false; 2] && !self.castlers(side).is_some_and(keeps)
    }

    #[inline(always)]
    pub(super) fn castling_rank(castling: &Castling, side: Side) -> u8 {
        V::GEOMETRY.own_rank(side as usize, castling.rank)
    }

    /// The only king on the rank, or else the one on his file.
    pub(super) fn castling_king(&self, castling: &Castling, side: Side) -> Option<u8> {
        let kings = self.pieces(side, castling.king) & Bits::of(V::GEOMETRY.rank(Self::castling_rank(castling, side)));
        let on_file = Bits::of(V::GEOMETRY.file(castling.king_file.min(V::GEOMETRY.files - 1)));
        (if kings.count() > 1 { kings & on_file } else { kings }).lowest()
    }

    fn castling_rooks(&self, castling: &Castling, side: Side) -> V::Bits {
        let rank = Bits::of(V::GEOMETRY.rank(Self::castling_rank(castling, side)));
        self.of_side(side) & self.of_kinds(castling.rooks) & !self.of_kind(castling.king) & rank
    }

    /// The rook that `K` or `Q` stands for: the first from that wing's file toward the king.
    pub(super) fn outer_rook(&self, castling: &Castling, side: Side, king: u8, wing: usize) -> Option<u8> {
        let outermost = king - king % V::GEOMETRY.files + castling.rook_files[wing];
        let mut rooks = (self.castling_rooks(castling, side) & stretch(king, outermost)).squares();
        (if wing == 0 { rooks.next() } else { rooks.last() }).filter(|&rook| self::wing(king, rook) == wing)
    }

    /// It is ignored if there is no such rook, or if the two would leave the board. A wing keeps its first right.
    pub(super) fn grant_right(&mut self, castling: &Castling, side: Side, king: u8, rook: u8) {
        let file = castling.landing_files[wing(king, rook)];
        let fits = file < V::GEOMETRY.files && if rook > king { file > 0 } else { file + 1 < V::GEOMETRY.files };
        let is_rival = |other: u8| wing(king, other) == wing(king, rook);
        let is_taken = self.castlers(side).is_some_and(|(own, rooks)| own != king || rooks.squares().any(is_rival));
        if fits && !is_taken && self.castling_rooks(castling, side).has(rook) {
            *self.board_mut(V::SLOTS.castling) |= V::Bits::at(king) | Bits::at(rook);
        }
    }

    /// A king on his file and a rook in a corner get the right when the second of them is dropped.
    #[inline(never)]
    pub(super) fn grant_rights_by_drop(&mut self, castling: &Castling, side: Side, square: u8) {
        let first = Self::castling_rank(castling, side) * V::GEOMETRY.files;
        let king = first + castling.king_file;
        for rook in [first, first + V::GEOMETRY.files - 1] {
            let is_at_home = castling.king_file < V::GEOMETRY.files && self.man(king) == Man::plain(castling.king);
            if is_at_home && self.of_side(side).has(king) && [king, rook].contains(&square) {
                self.grant_right(castling, side, king, rook);
            }
        }
    }

    /// The rights of a FEN. In a game with gates, a file names one of those, unless the game is Chess960.
    pub(super) fn read_rights(&mut self, letters: &str) {
        let Some(castling) = &V::RULES.castling else { return };
        for letter in letters.bytes() {
            let side = SIDES[usize::from(letter.is_ascii_lowercase())];
            let Some(king) = self.castling_king(castling, side) else { continue };
            let rook = match letter.to_ascii_lowercase() {
                b'q' => self.outer_rook(castling, side, king, 0),
                b'k' => self.outer_rook(castling, side, king, 1),
                _ if V::RULES.gating.is_some() && !castling.is_chess960 => None,
                file => Some(king - king % V::GEOMETRY.files + (file - b'a')),
            };
            rook.into_iter().for_each(|rook| self.grant_right(castling, side, king, rook));
        }
    }
}

impl<V: Variant, S: Sink<V>> Generator<'_, V, S> {
    /// With each of the `rooks` that have nothing in the way. The king of the game may not pass a `barred` square.
    #[inline(always)]
    pub fn castlings(&mut self, rooks: V::Bits, barred: V::Bits) {
        let at = self.at;
        let Some((king, _)) = at.castlers(self.us).filter(|_| rooks.any()) else { return };
        let is_plain = const {
            let has_royal_king =
                matches!((V::RULES.castling, V::KING), (Some(castling), Some(king)) if castling.king == king);
            has_royal_king && V::RULES.checks.are_plain && !Doubts::<V::Bits>::can_arise(V::RULES)
        };
        for rook in rooks.squares() {
            let step = Move::new(Action::Castling, king, rook);
            // A rook on the edge shields the king from nothing but a hopper or a lame leaper.
            let is_on_edge = [0, V::GEOMETRY.files - 1].contains(&(rook % V::GEOMETRY.files));
            if !(is_plain && is_on_edge) {
                self.aside(|aside| aside.try_castling(step));
            } else if !barred.meets(stretch(king, at.landing(step))) {
                self.sink.add(step);
            }
        }
    }

    #[inline(never)]
    fn try_castling(&mut self, step: Move) {
        if self.is_clear(step.from(), self.at.landing(step)) {
            self.try_move(step);
        }
    }

    /// Whether no attack bars the way. Only a royal piece minds.
    #[inline(always)]
    fn is_clear(&self, king: u8, landing: u8) -> bool {
        let (at, us) = (self.at, self.us);
        let mut path = stretch::<V::Bits>(king, landing).squares();
        if at.king(us) == Some(king) {
            return !path.any(|square| at.is_barred(us, square, at.occupied()));
        }
        if const { V::RULES.checks.pseudo_royal != 0 } && at.royals(us).has(king) {
            let occupied = at.occupied() ^ Bits::at(king);
            let mut before_landing = path.filter(|&square| square != landing || square == king);
            return !before_landing.any(|square| at.is_royal_attacked(us, square, occupied, at.royals(!us)));
        }
        !at.checkers(us).any()
    }
}
