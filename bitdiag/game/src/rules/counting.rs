//! The counting of makruk and its relatives, which gives the stronger side a limited number of moves to mate.
//!
//! A position has a limit and a count, both in plies. While it has a limit, a FEN holds the two in place of the en passant
//! square and the halfmove clock. They are no part of the key.

use crate::position::{Bits, State, Variant};
use bitdiag_rules::{Counting, PieceCode, Role};
use bitdiag_tables::Side;

/// The moves that a side gets against a bare king: the first row that its pieces fill.
const MOVES_AGAINST_BARE_KING: [(Role, u32, u8); 5] =
    [(Role::Rook, 2, 8), (Role::Rook, 1, 16), (Role::Silver, 2, 22), (Role::Knight, 2, 32), (Role::Silver, 1, 44)];

const MOVES_IN_ASEAN: [(Role, u32, u8); 3] = [(Role::Rook, 1, 16), (Role::Silver, 1, 44), (Role::Knight, 1, 64)];

const MOST_MOVES: u8 = 64;

impl<V: Variant> State<V> {
    /// The limit, or 0 if no count has begun.
    #[inline(always)]
    pub(crate) fn counting_limit(&self) -> u8 {
        if const { V::RULES.history.counting.is_some() } { self.count(V::LAYOUT.counting) } else { 0 }
    }

    #[inline(always)]
    pub(crate) fn counted_plies(&self) -> u16 {
        u16::from_le_bytes([self.count(V::LAYOUT.counting + 1), self.count(V::LAYOUT.counting + 2)])
    }

    #[inline(always)]
    pub(crate) fn set_counting(&mut self, limit: u8, plies: u16) {
        let longest = if V::RULES.history.counting == Some(Counting::Khmer) { 2 * (MOST_MOVES - 1) } else { u8::MAX };
        let [low, high] = plies.to_le_bytes();
        self.bytes.as_mut()[V::LAYOUT.counting..][..3].copy_from_slice(&[limit.min(longest), low, high]);
    }

    /// Counts the move that has just been played, or begins a count. The move has captured the `victim`, if that is a piece.
    #[inline(always)]
    pub(crate) fn update_counting(&mut self, rule: Counting, victim: PieceCode, has_promoted: bool) {
        if self.counting_limit() > 0 {
            self.set_counting(self.counting_limit(), self.counted_plies().saturating_add(1));
        }
        if !self.has_pawn() || rule == Counting::Khmer && self.of_side(self.side).count() <= 3 {
            self.begin_count(rule, victim, has_promoted);
        }
    }

    #[inline(never)]
    fn begin_count(&mut self, rule: Counting, victim: PieceCode, has_promoted: bool) {
        let (us, them) = (self.side, !self.side);
        let pieces = (self.of_side(us) | self.of_side(them)).count() as u16;
        let has_captured = victim != PieceCode::NONE;
        let has_taken_last_pawn = has_captured && V::PAWN == Some(Self::kind_of(victim)) && !self.has_pawn();
        if rule != Counting::Asean
            && has_taken_last_pawn
            && self.is_bare(them)
            && let Some(moves) = self.allowed_moves(rule, them)
        {
            self.set_counting(2 * moves, 2 * pieces - 1);
        }
        let may_begin = self.counting_limit() == 0 || (has_captured || has_promoted) && self.is_bare(us);
        if may_begin && let Some(moves) = self.allowed_moves(rule, us) {
            let begins_with_pieces = self.is_bare(us) && rule != Counting::Asean;
            self.set_counting(2 * moves, if begins_with_pieces { 2 * pieces } else { 0 });
        }
    }

    #[inline(always)]
    fn has_pawn(&self) -> bool {
        V::PAWN.is_some_and(|pawn| self.of_kind(pawn).any())
    }

    fn is_bare(&self, side: Side) -> bool {
        self.of_side(side).count() == 1
    }

    /// The number of moves within which a side must be mated, if it may count them.
    fn allowed_moves(&self, rule: Counting, side: Side) -> Option<u8> {
        let by_pieces = |rows: &[(Role, u32, u8)]| {
            let count = |role| self.pieces_if(!side, V::RULES.with_role(role)).count();
            rows.iter().find(|&&(role, fewest, _)| count(role) >= fewest).map(|&(.., moves)| moves)
        };
        let in_makruk = by_pieces(&MOVES_AGAINST_BARE_KING).filter(|_| self.is_bare(side)).unwrap_or(MOST_MOVES);
        match rule {
            Counting::Thai => (!self.has_pawn() && !self.is_bare(!side)).then_some(in_makruk),
            Counting::Khmer => {
                let must_wait = self.of_side(side).count() > 3 || self.is_bare(side) && self.has_pawn();
                (!must_wait && !self.is_bare(!side)).then_some(in_makruk - 1)
            }
            Counting::Asean => by_pieces(&MOVES_IN_ASEAN).filter(|_| !self.has_pawn() && self.is_bare(side)),
        }
    }
}
