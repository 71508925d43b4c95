//! [`Game`] for every `Position`.

use super::bits::Bits;
use super::generator::generate;
use super::list::MoveList;
use super::sink::{Counter, Sink};
use super::state::State;
use super::step::{Action, Move};
use super::variant::{Variant, Wrapper};
use super::{Game, Kind, Outcome, ParseMoveError, Piece, Square};
use crate::Side;
use bitdiag_rules::Man;
use core::fmt::{self, Display};

struct Picture<V: Variant>(State<V>);

impl<V: Variant> Display for Picture<V> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.draw(f)
    }
}

#[inline(always)]
fn kind<V: Variant>(index: usize) -> Kind {
    Kind { index: index as u8, letter: V::RULES.kinds[index].letter as u8 }
}

#[inline(always)]
fn piece<V: Variant>(side: Side, man: Man) -> Piece {
    let pawn = V::RULES.promotion.uncrowned.filter(|_| man.is_crowned()).map(|pawns| pawns[side as usize]);
    Piece { side, kind: kind::<V>(State::<V>::kind_of(man)), unpromoted: kind::<V>(pawn.unwrap_or(man.written_kind())) }
}

#[inline(always)]
fn piece_at<V: Variant>(state: &State<V>, square: u8) -> Option<Piece> {
    (state.man(square) != Man::NONE).then(|| piece::<V>(state.side_on(square), state.man(square)))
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
        Sink::<V>::len(&generate::<V, _, false>(self.state(), Counter::default()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn captures(&self) -> MoveList<Self> {
        MoveList::of::<true>(self.state())
    }

    #[inline(always)]
    fn play(&mut self, step: Move) {
        self.state_mut().play(step);
    }

    #[inline(always)]
    fn after(&self, step: Move) -> Self {
        let mut next = *self;
        next.play(step);
        next
    }

    #[inline]
    fn after_null_move(&self) -> Option<Self> {
        let mut next = *self.state();
        next.skip_turn();
        (!self.in_check() && self.state().sudden_end(self.state().side).is_none()).then_some(Self::wrap(next))
    }

    fn parse_move(&self, text: &str) -> Result<Move, ParseMoveError> {
        self.state().parse_move(text)
    }

    fn move_text(&self, step: Move) -> impl Display + use<V> {
        self.state().text(step)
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
        (self.count_moves() == 0).then(|| self.state().end())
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
        (V::Bits::of(board) & State::<V>::all()).squares().map(|bit| V::GEOMETRY.square(bit))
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
        self.state().held(side, kind.index())
    }

    #[inline]
    fn attackers(&self, square: Square, side: Side) -> u128 {
        V::GEOMETRY.bit(square).map_or(0, |bit| self.state().attackers(side, bit, self.state().occupied()).into())
    }

    #[inline]
    fn origin(&self, step: Move) -> Option<Square> {
        (!matches!(step.action(), Action::Drop | Action::Pass)).then(|| V::GEOMETRY.square(step.from()))
    }

    #[inline]
    fn target(&self, step: Move) -> Option<Square> {
        (step.action() != Action::Pass).then(|| V::GEOMETRY.square(self.state().landing(step)))
    }

    #[inline]
    fn mover(&self, step: Move) -> Option<Piece> {
        match step.action() {
            Action::Pass => None,
            Action::Drop => Some(piece::<V>(self.state().side, step.man())),
            _ => piece_at(self.state(), step.from()),
        }
    }

    #[inline]
    fn victim(&self, step: Move) -> Option<Piece> {
        let state = self.state();
        let is_en_passant = step.action() == Action::EnPassant;
        let square = if is_en_passant { state.passer(state.en_passant(), step.to())? } else { step.to() };
        piece_at(state, square).filter(|piece| piece.side != state.side)
    }

    #[inline]
    fn promotion(&self, step: Move) -> Option<Kind> {
        let is_changed = matches!(step.action(), Action::Promotion | Action::Turn | Action::Demotion);
        let landed = || State::<V>::landed(self.state().man(step.from()), step);
        is_changed.then(|| kind::<V>(State::<V>::kind_of(landed())))
    }

    #[inline]
    fn gives_check(&self, step: Move) -> bool {
        self.after(step).in_check()
    }

    #[inline]
    fn move_index(step: Move) -> usize {
        State::<V>::move_index(step)
    }

    fn move_at(&self, index: usize) -> Option<Move> {
        self.legal_moves().iter().copied().find(|&step| Self::move_index(step) == index)
    }
}
