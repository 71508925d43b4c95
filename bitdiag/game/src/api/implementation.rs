//! [`Game`] for every `Position`.

use crate::moves::{Action, Counter, Move, MoveList, generate};
use crate::notation::Picture;
use crate::position::{Bits, State, Variant, Wrapper};
use crate::{Game, Kind, Outcome, ParseMoveError, Piece, Square};
use bitdiag_rules::PieceCode;
use bitdiag_tables::Side;
use core::fmt::Display;

#[inline(always)]
fn kind<V: Variant>(index: usize) -> Kind {
    Kind { index: index as u8, letter: V::RULES.kinds[index].letter as u8 }
}

#[inline(always)]
fn piece<V: Variant>(side: Side, code: PieceCode) -> Piece {
    let pawn = V::RULES.promotion.captured_pawn.filter(|_| code.is_promoted_pawn()).map(|pawns| pawns[side as usize]);
    Piece {
        side,
        kind: kind::<V>(State::<V>::kind_of(code)),
        unpromoted: kind::<V>(pawn.unwrap_or(code.written_kind())),
    }
}

#[inline(always)]
fn piece_at<V: Variant>(state: &State<V>, square: u8) -> Option<Piece> {
    (state.piece_on(square) != PieceCode::NONE).then(|| piece::<V>(state.side_on(square), state.piece_on(square)))
}

impl<V: Wrapper> Game for V {
    type Move = Move;
    type MoveList = MoveList<V>;

    const FILES: u8 = V::GEOMETRY.files;
    const RANKS: u8 = V::GEOMETRY.ranks;
    const MOVE_INDICES: usize = State::<V>::MOVE_INDICES;

    fn start() -> Self {
        Self::wrap(State::start())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn legal_moves(&self) -> MoveList<Self> {
        MoveList::of::<false>(self.state())
    }

    #[inline(always)]
    fn count_moves(&self) -> usize {
        generate::<V, _, false>(self.state(), Counter(0)).0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn captures(&self) -> MoveList<Self> {
        MoveList::of::<true>(self.state())
    }

    #[inline(always)]
    fn play(&mut self, mv: Move) {
        self.state_mut().play(mv);
    }

    #[inline(always)]
    fn after(&self, mv: Move) -> Self {
        let mut next = *self;
        next.play(mv);
        next
    }

    #[inline]
    fn after_null_move(&self) -> Option<Self> {
        let mut next = *self.state();
        next.play_null_move();
        (!self.in_check() && !self.state().is_over(self.state().side)).then_some(Self::wrap(next))
    }

    fn parse_move(&self, text: &str) -> Result<Move, ParseMoveError> {
        self.state().parse_uci(text)
    }

    fn move_text(&self, mv: Move) -> impl Display + use<V> {
        self.state().uci_text(mv)
    }

    #[inline(always)]
    fn side_to_move(&self) -> Side {
        self.state().side
    }

    #[inline]
    fn in_check(&self) -> bool {
        self.state().is_in_check(self.state().side)
    }

    #[inline]
    fn outcome(&self) -> Option<Outcome> {
        (self.count_moves() == 0).then(|| self.state().final_outcome())
    }

    #[inline]
    fn key(&self) -> u64 {
        self.state().key()
    }

    #[inline(always)]
    fn reversible_plies(&self) -> u32 {
        self.state().clock.into()
    }

    fn picture(&self) -> impl Display + use<V> {
        Picture(*self.state())
    }

    #[inline]
    fn kinds() -> impl ExactSizeIterator<Item = Kind> {
        (0..V::RULES.kind_count).map(kind::<V>)
    }

    #[inline]
    fn kind(letter: char) -> Option<Kind> {
        V::RULES.kind_of_letter(letter).map(kind::<V>)
    }

    #[inline]
    fn squares(board: u128) -> impl Iterator<Item = Square> {
        (V::Bits::of(board) & State::<V>::all_squares()).squares().map(|bit| V::GEOMETRY.square(bit))
    }

    #[inline]
    fn piece_on(&self, square: Square) -> Option<Piece> {
        piece_at(self.state(), V::GEOMETRY.bit(square)?)
    }

    #[inline(always)]
    fn side_board(&self, side: Side) -> u128 {
        self.state().of_side(side).into()
    }

    #[inline(always)]
    fn kind_board(&self, kind: Kind) -> u128 {
        self.state().of_kind(kind.index()).into()
    }

    #[inline(always)]
    fn wall_board(&self) -> u128 {
        self.state().walls().into()
    }

    #[inline(always)]
    fn in_hand(&self, side: Side, kind: Kind) -> u32 {
        self.state().in_hand(side, kind.index())
    }

    #[inline]
    fn attackers(&self, square: Square, side: Side) -> u128 {
        V::GEOMETRY.bit(square).map_or(0, |bit| self.state().attackers(side, bit, self.state().occupied()).into())
    }

    #[inline]
    fn origin(&self, mv: Move) -> Option<Square> {
        (!matches!(mv.action(), Action::Drop | Action::Pass)).then(|| V::GEOMETRY.square(mv.from()))
    }

    #[inline]
    fn target(&self, mv: Move) -> Option<Square> {
        (mv.action() != Action::Pass).then(|| V::GEOMETRY.square(State::<V>::landing_square(mv)))
    }

    #[inline]
    fn mover(&self, mv: Move) -> Option<Piece> {
        match mv.action() {
            Action::Pass => None,
            Action::Drop => Some(piece::<V>(self.state().side, mv.piece())),
            _ => piece_at(self.state(), mv.from()),
        }
    }

    #[inline]
    fn victim(&self, mv: Move) -> Option<Piece> {
        let state = self.state();
        let is_en_passant = mv.action() == Action::EnPassant;
        let square = if is_en_passant { state.en_passant_victim(state.en_passant(), mv.to())? } else { mv.to() };
        piece_at(state, square).filter(|piece| piece.side != state.side)
    }

    #[inline]
    fn promotion(&self, mv: Move) -> Option<Kind> {
        let is_changed = matches!(mv.action(), Action::PawnPromotion | Action::PiecePromotion | Action::Demotion);
        let piece_after = || State::<V>::piece_after(self.state().piece_on(mv.from()), mv);
        is_changed.then(|| kind::<V>(State::<V>::kind_of(piece_after())))
    }

    #[inline]
    fn gives_check(&self, mv: Move) -> bool {
        self.after(mv).in_check()
    }

    #[inline]
    fn move_index(mv: Move) -> usize {
        State::<V>::move_index(mv)
    }

    fn move_at(&self, index: usize) -> Option<Move> {
        self.legal_moves().iter().copied().find(|&mv| Self::move_index(mv) == index)
    }
}
