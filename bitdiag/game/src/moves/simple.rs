//! Simple moves: a piece goes to a square, captures what stands there, and sets off no special rule.
//!
//! Most moves of a search are simple. They are played without a branch on the kinds of the pieces or on a capture.

use super::Move;
use crate::position::{Bits, State, Variant, key};
use bitdiag_rules::PieceCode;
use bitdiag_tables::Side;
use core::hint::select_unpredictable;

/// What a simple move makes of a position.
///
/// It is worked out from the position before the move. A load from the fresh copy would have to wait for its store.
pub struct Change<V: Variant> {
    mv: Move,
    us: Side,
    piece: PieceCode,
    /// The captured piece, or `PieceCode::NONE`.
    victim: PieceCode,
    boards: V::Boards,
    key_terms: u64,
    clock: u16,
    move_number: u16,
}

impl<V: Variant> State<V> {
    pub(crate) const HAS_SIMPLE_MOVES: bool =
        Self::HAS_MAILBOX && V::RULES.captures.flips.is_none() && V::RULES.walls.walling.is_none();

    /// Whether a move is simple. All the reasons against that are joined, so that they take one branch.
    #[inline(always)]
    pub(crate) fn is_simple(&self, mv: Move) -> bool {
        let (origin, target) = (V::Bits::at(mv.from()), V::Bits::at(mv.to()));
        let mut special_squares = self.rights() | self.gates();
        if const { V::RULES.has_self_destruction() } {
            special_squares |= self.of_side(!self.side);
        }
        if const { V::RULES.has_en_passant() } {
            special_squares |= self.may_open_en_passant(mv);
        }
        // In Cambodian chess a rook can close a gate from afar.
        let has_distant_gates = !V::RULES.has_seirawan_gating() && self.gates().any();
        mv.has_only_squares() & !special_squares.intersects(origin | target) & !has_distant_gates & (self.passes() == 0)
    }

    #[inline(always)]
    pub(crate) fn simple_change(&self, mv: Move) -> Change<V> {
        let (us, from, to) = (self.side, mv.from(), mv.to());
        let (piece, victim) = (self.piece_on(from), self.piece_on(to));
        let resets_clock = (victim != PieceCode::NONE) | Self::resets_clock(us, Self::kind_of(piece), mv);
        Change {
            mv,
            us,
            piece,
            victim,
            boards: if V::Bits::HAS_TWO_WORDS { self.boards } else { self.boards_after_simple_move(mv) },
            key_terms: self.key_terms
                ^ key::of_piece(piece, from)
                ^ key::of_piece(piece, to)
                ^ key::of_piece(victim, to),
            clock: select_unpredictable(resets_clock, 0, self.clock.saturating_add(1)),
            move_number: self.move_number.saturating_add(us as u16),
        }
    }

    /// Each bitboard loses both squares, and gets the target if it had the origin. The compiler does that in vectors.
    #[inline(always)]
    fn boards_after_simple_move(&self, mv: Move) -> V::Boards {
        let (origin, target) = (V::Bits::at(mv.from()), V::Bits::at(mv.to()));
        let mut boards = self.boards;
        for board in &mut boards.as_mut()[..V::LAYOUT.walls] {
            *board = *board & !(origin | target) | target.only_if(board.intersects(origin));
        }
        boards
    }

    /// Turns the position that a change was worked out from, or a copy of it, into the one after the move.
    #[inline(always)]
    pub(crate) fn apply(&mut self, change: Change<V>) {
        let Change { mv, us, piece, victim, .. } = change;
        if V::Bits::HAS_TWO_WORDS {
            self.move_on_own_boards(&change);
        } else {
            self.boards = change.boards;
        }
        if const { V::RULES.has_en_passant() } {
            *self.board_mut(V::LAYOUT.en_passant) = Bits::NONE;
        }
        self.bytes.as_mut()[Self::mailbox_index(mv.from())] = PieceCode::NONE.0;
        self.bytes.as_mut()[Self::mailbox_index(mv.to())] = piece.0;
        self.key_terms = change.key_terms;
        self.clock = change.clock;
        self.move_number = change.move_number;
        self.side = select_unpredictable(us == Side::First, Side::Second, Side::First);
        if const { Self::CAPTURES_FILL_HANDS } && victim != PieceCode::NONE {
            self.take_into_hand(!us, victim);
        }
        self.update_counts(us, victim, false);
    }

    /// Bitboards of two words are too many for vectors, so only those of the two pieces are changed.
    #[inline(always)]
    fn move_on_own_boards(&mut self, &Change { mv, us, piece, victim, .. }: &Change<V>) {
        let (origin, target) = (V::Bits::at(mv.from()), V::Bits::at(mv.to()));
        // Without a victim, no bitboard has the target, and any will do.
        *self.board_mut(Self::kind_index(Self::kind_of(victim))) &= !target;
        *self.board_mut(Self::side_index(!us)) &= !target;
        *self.board_mut(Self::kind_index(Self::kind_of(piece))) ^= origin | target;
        *self.board_mut(Self::side_index(us)) ^= origin | target;
    }
}
