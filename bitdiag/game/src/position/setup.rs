//! A position from the fields of a FEN or from a list of pieces, and the tests that it must pass.

use super::{Bits, SIDES, State, Variant};
use crate::{Kind, Piece, Square};
use bitdiag_rules::{Cause, ParseFenError, PieceCode, Setup, Walling, contains};
use bitdiag_tables::Side;

impl<V: Variant> State<V> {
    pub(crate) fn start() -> Self {
        Self::from_setup(&Setup::read(V::START_FEN, V::RULES).expect("the macro has read this FEN"))
    }

    /// Reads a FEN.
    pub fn parse(text: &str) -> Result<Self, ParseFenError> {
        Self::from_checked_setup(&Setup::read(text, V::RULES)?)
    }

    pub(crate) fn from_pieces(
        pieces: impl IntoIterator<Item = (Square, Piece)>,
        hands: impl IntoIterator<Item = (Side, Kind)>,
        side_to_move: Side,
    ) -> Result<Self, ParseFenError> {
        let mut setup = Setup { side_to_move: side_to_move as usize, ..Setup::empty(V::RULES) };
        // The walls of the first position are holes, unless one is a duck.
        if V::RULES.walls.exist && V::RULES.walls.walling != Some(Walling::Duck) {
            setup.walls = Self::start().walls().into();
        }
        for (square, piece) in pieces {
            let bit =
                V::GEOMETRY.bit(square).filter(|bit| setup.walls >> bit & 1 == 0).ok_or(Cause::NoSquare(square))?;
            if (setup.sides[0] | setup.sides[1]) >> bit & 1 == 1 {
                return Err(Cause::Taken(square).into());
            }
            setup.sides[piece.side as usize] |= 1 << bit;
            setup.pieces[usize::from(bit)] = Self::code_of(piece)?;
        }
        for (side, kind) in hands {
            let held = &mut setup.hands[side as usize][Self::index_of(kind)?];
            *held = held.checked_add(1).ok_or(Cause::FullHand)?;
            if !V::RULES.has_hands() {
                return Err(Cause::Hands.into());
            }
        }
        setup.check_kings(V::RULES)?;
        Self::from_checked_setup(&setup)
    }

    /// The index of a kind, unless it is one of another game.
    fn index_of(kind: Kind) -> Result<usize, Cause> {
        V::RULES
            .kind_of_letter(kind.letter())
            .filter(|&index| index == kind.index())
            .ok_or(Cause::Letter(kind.letter()))
    }

    fn code_of(piece: Piece) -> Result<PieceCode, Cause> {
        let (kind, unpromoted) = (Self::index_of(piece.kind)?, Self::index_of(piece.unpromoted)?);
        let promotion = &V::RULES.promotion;
        let side = piece.side as usize;
        let is_pawns_promotion = contains(promotion.pawns[side], unpromoted) && contains(promotion.choices[side], kind);
        match promotion.captured_pawn {
            _ if kind == unpromoted => Ok(PieceCode::plain(kind)),
            _ if V::RULES.kinds[unpromoted].promotes_to == Some(kind) => Ok(PieceCode::promoted_piece(unpromoted)),
            Some(_) if is_pawns_promotion => Ok(PieceCode::promoted_pawn(kind)),
            None if is_pawns_promotion => Ok(PieceCode::plain(kind)),
            _ => Err(Cause::NoPromotion(piece.unpromoted.letter(), piece.kind.letter())),
        }
    }

    fn from_checked_setup(setup: &Setup) -> Result<Self, ParseFenError> {
        let mut state = Self::from_setup(setup);
        match state.flaw(setup) {
            None => Ok(state),
            // A game may begin as it likes.
            Some(_) if state.key() == Self::start().key() => Ok(state),
            // Only a pass, which answers bikjang and ends the game, leaves a king in check. A FEN cannot hold the pass.
            Some(Cause::OpponentInCheck) if const { V::RULES.has_passing() } && state.is_in_bikjang() => {
                state.set_count(V::LAYOUT.passes, 1);
                Ok(state)
            }
            Some(cause) => Err(cause.into()),
        }
    }

    /// Castling rights and en passant squares that the pieces contradict are left out.
    fn from_setup(setup: &Setup) -> Self {
        let mut state = Self::empty();
        state.side = SIDES[setup.side_to_move];
        match setup.counting_limit {
            0 => state.clock = setup.clock,
            limit => state.set_counting(limit, setup.clock),
        }
        state.move_number = setup.move_number;
        for side in SIDES {
            for square in Self::region(setup.sides, side).squares() {
                state.put(side, setup.pieces[usize::from(square)], square);
            }
            for kind in (0..V::RULES.kind_count).filter(|_| V::RULES.has_hands()) {
                state.set_count(Self::hand_index(side, kind), setup.hands[side as usize][kind]);
            }
            if V::RULES.checks.to_win.is_some() {
                state.set_count(V::LAYOUT.checks_left + side as usize, setup.checks_left[side as usize]);
            }
        }
        if V::RULES.walls.exist {
            *state.board_mut(V::LAYOUT.walls) = Bits::of(setup.walls);
        }
        if const { V::RULES.has_duck_among_stones() } {
            *state.board_mut(V::LAYOUT.duck) = Bits::of(setup.walls);
        }
        if const { V::RULES.castling.is_some() } {
            state.read_rights(setup.rights);
        }
        if const { V::RULES.gating.is_some() } {
            state.read_gates(setup.rights);
        }
        if const { V::RULES.has_en_passant() } {
            *state.board_mut(V::LAYOUT.en_passant) =
                state.read_en_passant(Bits::of(setup.en_passant)).unwrap_or(Bits::NONE);
        }
        state
    }

    /// Why the position of a `setup` cannot be played, if it cannot.
    fn flaw(&self, setup: &Setup) -> Option<Cause> {
        if const { V::RULES.has_duck_among_stones() } && self.walls().count() > 1 {
            return Some(Cause::AmbiguousDuck);
        }
        if const { V::RULES.has_en_passant() } && self.read_en_passant(Bits::of(setup.en_passant)).is_none() {
            return Some(Cause::AmbiguousEnPassant);
        }
        let them = !self.side;
        let can_take_king = self.king(them).is_some_and(|king| self.is_unsafe_for_king(them, king, self.occupied()));
        // A blast that wins the game may leave the winner in check.
        let can_take_pseudo_royal = self.has_pseudo_royal_in_check(them) && !self.is_over(self.side);
        (can_take_king || can_take_pseudo_royal).then_some(Cause::OpponentInCheck)
    }
}
