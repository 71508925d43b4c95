//! What `bitdiag-endgame` needs of a game, beyond the trait `Game`. It is not for users.

#![allow(missing_docs, reason = "an internal module documents what its names do not say")]

pub use crate::position::Bits;

use crate::api::Sealed;
use crate::position::{State, Variant};
use crate::{Game, Outcome};
use bitdiag_rules::{ChessboardKernels, KindRay, PieceCode, Rules, Squares};
use bitdiag_tables::Side;

type StateOf<G> = State<<G as Sealed>::Variant>;

pub fn rules<G: Game>() -> &'static Rules {
    G::Variant::RULES
}

pub fn rays<G: Game>() -> &'static [KindRay] {
    G::Variant::RAYS
}

pub fn chessboard_kernels<G: Game>() -> Option<&'static ChessboardKernels> {
    G::Variant::CHESSBOARD_KERNELS
}

/// Whether the game has blasts and one pseudo-royal king, as atomic chess has.
pub fn is_atomic<G: Game>() -> bool {
    StateOf::<G>::ATOMIC_KING.is_some()
}

/// The position with some pieces, each a side, a kind and a square, and with the walls of another. It passes no test.
#[inline]
pub fn position<G: Game>(with_walls: &G, pieces: impl Iterator<Item = (Side, usize, u8)>, side_to_move: Side) -> G {
    let mut state = StateOf::<G>::empty();
    state.side = side_to_move;
    pieces.for_each(|(side, kind, square)| state.put(side, PieceCode::plain(kind), square));
    if rules::<G>().walls.exist {
        *state.board_mut(G::Variant::LAYOUT.walls) = G::state_of(with_walls).walls();
    }
    G::of_state(state)
}

#[inline]
pub fn attacks<G: Game>(kind: usize, side: Side, from: u8, occupied: Squares, janggi_cannons: Squares) -> Squares {
    StateOf::<G>::attacks(kind, side, from, Bits::of(occupied), Bits::of(janggi_cannons)).into()
}

#[inline]
pub fn has_gates<G: Game>(position: &G) -> bool {
    G::state_of(position).gates().any()
}

pub fn outcome_by_extinction<G: Game>(position: &G) -> Option<Outcome> {
    G::state_of(position).outcome_by_extinction(position.side_to_move())
}
