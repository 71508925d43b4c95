//! [`Game`] for every `Position`.

use crate::moves::{Action, AllMoves, Captures, Move, MoveList, Quiets};
use crate::notation::{Picture, Sfen};
use crate::position::{Bits, State, Variant, Wrapper};
use crate::{Game, InvalidPosition, Kind, Notation, Outcome, ParseFenError, ParseMoveError, Piece, Square, Wing};
use bitdiag_rules::PieceCode;
use bitdiag_tables::Side;
use core::fmt::Display;

#[inline(always)]
fn piece<V: Variant>(side: Side, code: PieceCode) -> Piece {
    let pawn = V::RULES.promotion.captured_pawn.filter(|_| code.is_promoted_pawn()).map(|pawns| pawns[side as usize]);
    Piece {
        side,
        kind: Kind::of::<V>(State::<V>::kind_of(code)),
        unpromoted: Kind::of::<V>(pawn.unwrap_or(code.written_kind())),
    }
}

#[inline(always)]
fn piece_at<V: Variant>(state: &State<V>, square: u8) -> Option<Piece> {
    (state.piece_on(square) != PieceCode::NONE).then(|| piece::<V>(state.side_on(square), state.piece_on(square)))
}

#[cold]
#[inline(never)]
#[track_caller]
fn refuse_move<V: Wrapper>(position: &V) -> ! {
    panic!("the move is not legal in {position}")
}

/// A call that is not inlined gives its result straight into the caller's variable. Inlined, it would be copied there.
#[inline(never)]
fn after_by_call<V: Wrapper>(position: &V, mv: Move) -> V {
    V::wrap(position.state().after(mv))
}

impl<V: Wrapper> Game for V {
    type Move = Move;
    type MoveList = MoveList<V>;

    const NAME: &'static str = V::GAME_NAME;
    const FILES: u8 = V::GEOMETRY.files;
    const RANKS: u8 = V::GEOMETRY.ranks;
    const MOVE_INDICES: usize = State::<V>::MOVE_INDICES;

    fn start() -> Self {
        Self::wrap(State::start())
    }

    fn from_pieces(
        pieces: impl IntoIterator<Item = (Square, Piece)>,
        hands: impl IntoIterator<Item = (Side, Kind)>,
        side_to_move: Side,
    ) -> Result<Self, ParseFenError> {
        State::from_pieces(pieces, hands, side_to_move).map(Self::wrap)
    }

    fn validate(&self) -> Result<(), InvalidPosition> {
        self.state().validate()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn legal_moves(&self) -> MoveList<Self> {
        MoveList::of::<AllMoves>(self.state())
    }

    #[inline(always)]
    fn count_moves(&self) -> usize {
        self.state().count_moves()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn captures(&self) -> MoveList<Self> {
        MoveList::of::<Captures>(self.state())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn quiets(&self) -> MoveList<Self> {
        MoveList::of::<Quiets>(self.state())
    }

    #[inline(always)]
    fn pick_move(&self, random: u64) -> Option<Move> {
        self.state().pick_move(random)
    }

    #[inline(always)]
    fn is_legal(&self, mv: Move) -> bool {
        self.state().is_legal(mv)
    }

    #[inline(always)]
    fn play(&mut self, mv: Move) {
        if !self.is_legal(mv) {
            refuse_move(self);
        }
        self.play_unchecked(mv);
    }

    #[inline(always)]
    fn after(&self, mv: Move) -> Self {
        if !self.is_legal(mv) {
            refuse_move(self);
        }
        self.after_unchecked(mv)
    }

    #[inline(always)]
    fn play_unchecked(&mut self, mv: Move) {
        self.state_mut().play(mv);
    }

    #[inline(always)]
    fn after_unchecked(&self, mv: Move) -> Self {
        if const { State::<V>::STAYS_IN_REGISTERS } {
            Self::wrap(self.state().after(mv))
        } else {
            after_by_call(self, mv)
        }
    }

    #[inline]
    fn after_null_move(&self) -> Option<Self> {
        if self.in_check() || self.state().is_over(self.state().side) {
            return None;
        }
        let mut next = *self.state();
        next.play_null_move();
        Some(Self::wrap(next))
    }

    fn parse_move(&self, text: &str) -> Result<Move, ParseMoveError> {
        self.state().parse_coordinates(Notation::Uci, text)
    }

    fn move_text(&self, mv: Move) -> impl Display + use<V> {
        self.state().coordinates(Notation::Uci, mv)
    }

    #[inline]
    fn parse_move_in(&self, notation: Notation, text: &str) -> Result<Move, ParseMoveError> {
        self.state().parse_move(notation, text)
    }

    #[inline]
    fn move_text_in(&self, notation: Notation, mv: Move) -> impl Display + use<V> {
        self.state().move_text(notation, mv)
    }

    fn sfen(&self) -> Option<impl Display + use<V>> {
        (V::RULES.is_like_shogi() && V::RULES.has_hands()).then_some(Sfen(*self.state()))
    }

    #[inline(always)]
    fn side_to_move(&self) -> Side {
        self.state().side
    }

    #[inline(always)]
    fn in_check(&self) -> bool {
        self.state().is_in_check(self.state().side)
    }

    #[inline]
    fn outcome(&self) -> Option<Outcome> {
        self.state().own_end().map(|end| end.outcome)
    }

    #[inline(always)]
    fn sudden_outcome(&self) -> Option<Outcome> {
        let state = self.state();
        state.is_over(state.side).then(|| state.final_end().outcome)
    }

    #[inline]
    fn has_insufficient_material(&self, side: Side) -> bool {
        self.state().has_insufficient_material(side)
    }

    #[inline]
    fn key(&self) -> u64 {
        self.state().key()
    }

    #[inline(always)]
    fn reversible_plies(&self) -> u32 {
        self.state().clock.into()
    }

    #[inline(always)]
    fn move_number(&self) -> u32 {
        self.state().move_number.into()
    }

    #[inline]
    fn castling_rook(&self, side: Side, wing: Wing) -> Option<Square> {
        self.state().castling_rook(side, wing as usize).map(|rook| V::GEOMETRY.square(rook))
    }

    #[inline]
    fn en_passant_board(&self) -> u128 {
        if !self.state().en_passant().any() {
            return 0;
        }
        let captures = self.captures().into_iter().filter(|mv| mv.action() == Action::EnPassant);
        captures.fold(0, |board, mv| board | 1 << mv.to())
    }

    #[inline]
    fn checks_left(&self, side: Side) -> Option<u32> {
        V::RULES.checks.to_win.map(|_| self.state().count(V::LAYOUT.checks_left + side as usize).into())
    }

    #[inline]
    fn counting(&self) -> Option<(u32, u32)> {
        let state = self.state();
        (state.counting_limit() > 0).then(|| (state.counted_plies().into(), state.counting_limit().into()))
    }

    fn picture(&self) -> impl Display + use<V> {
        Picture(*self.state())
    }

    #[inline]
    fn kinds() -> impl ExactSizeIterator<Item = Kind> {
        (0..V::RULES.kind_count).map(Kind::of::<V>)
    }

    #[inline]
    fn kind(letter: char) -> Option<Kind> {
        V::RULES.kind_of_letter(letter).map(Kind::of::<V>)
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn attackers_given(&self, square: Square, side: Side, occupied: u128) -> u128 {
        let Some(bit) = V::GEOMETRY.bit(square) else { return 0 };
        let pieces = V::Bits::of(occupied) & State::<V>::all_squares();
        (self.state().inlined_attackers(side, bit, pieces | self.state().walls()) & pieces).into()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn attacks(&self, side: Side, kind: Kind, square: Square, occupied: u128) -> u128 {
        let Some(bit) = V::GEOMETRY.bit(square) else { return 0 };
        let (pieces, walls) = (V::Bits::of(occupied) & State::<V>::all_squares(), self.state().walls());
        (State::<V>::attacks(kind.index(), side, bit, pieces | walls, self.state().janggi_cannons()) & !walls).into()
    }

    #[inline(always)]
    fn royals(&self, side: Side) -> u128 {
        self.state().royals(side).into()
    }

    #[inline]
    fn checkers(&self) -> u128 {
        let state = self.state();
        (state.checkers(state.side) | state.checkers_of_pseudo_royals(state.side)).into()
    }

    #[inline]
    fn blockers(&self, side: Side) -> u128 {
        self.state().blockers(side).into()
    }

    #[inline(always)]
    fn origin(&self, mv: Move) -> Option<Square> {
        (!State::<V>::is_drop(mv) && !State::<V>::is_pass(mv)).then_some(V::GEOMETRY.square(mv.from()))
    }

    #[inline(always)]
    fn target(&self, mv: Move) -> Option<Square> {
        (!State::<V>::is_pass(mv)).then_some(V::GEOMETRY.square(State::<V>::landing_square(mv)))
    }

    #[inline(always)]
    fn mover(&self, mv: Move) -> Option<Piece> {
        let code = if State::<V>::is_drop(mv) { mv.piece() } else { self.state().piece_on(mv.from()) };
        (!State::<V>::is_pass(mv)).then_some(piece::<V>(self.state().side, code))
    }

    #[inline(always)]
    fn victim(&self, mv: Move) -> Option<Piece> {
        let state = self.state();
        Some(piece::<V>(!state.side, state.piece_on(state.victim(mv)?)))
    }

    #[inline(always)]
    fn promotion(&self, mv: Move) -> Option<Kind> {
        self.state().promotion(mv).map(Kind::of::<V>)
    }

    #[inline(always)]
    fn is_castling(&self, mv: Move) -> bool {
        State::<V>::is_castling(mv)
    }

    #[inline]
    fn gated_piece(&self, mv: Move) -> Option<(Kind, Square)> {
        let gate = mv.extra_square().filter(|_| V::RULES.gating.is_some())?;
        Some((Kind::of::<V>(mv.piece().written_kind()), V::GEOMETRY.square(gate)))
    }

    #[inline]
    fn wall(&self, mv: Move) -> Option<Square> {
        mv.extra_square().filter(|_| V::RULES.walls.walling.is_some()).map(|wall| V::GEOMETRY.square(wall))
    }

    #[inline]
    fn gives_check(&self, mv: Move) -> bool {
        self.state().gives_check(mv)
    }

    #[inline(always)]
    fn move_bits(mv: Move) -> u32 {
        mv.bits()
    }

    #[inline(always)]
    fn move_from_bits(&self, bits: u32) -> Option<Move> {
        Some(Move::from_bits(bits)).filter(|&mv| mv.bits() == bits && self.is_legal(mv))
    }

    #[inline]
    fn move_index(mv: Move) -> usize {
        State::<V>::move_index(mv)
    }

    fn move_at(&self, index: usize) -> Option<Move> {
        self.legal_moves().iter().copied().find(|&mv| Self::move_index(mv) == index)
    }
}
