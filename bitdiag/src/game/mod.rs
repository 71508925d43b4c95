//! What every [`game!`](crate::game!) has in common: the trait [`Game`], and its types.

// The generator is generic over a `Variant`, whose rules are a constant. So a test of a rule is decided at compile time.

// What a position is.
mod bits;
mod key;
mod state;
mod step;
mod variant;

// Finding and playing moves.
mod generator;
mod list;
mod pieces;
mod play;
mod sink;
mod threats;
mod trial;

// The families of rules.
mod blasts;
mod castling;
mod drops;
mod enclosing;
mod ends;
mod gating;
mod janggi;
mod pawns;
mod promotion;
mod rows;
mod royalty;
mod walls;

// What users see.
mod api;
mod facade;
mod fen;
mod index;
mod notation;

pub use api::{Game, Kind, Outcome, Piece};
pub use bitdiag_rules::{ParseFenError, Square};
pub use notation::ParseMoveError;

/// What emitted code names. It changes together with the macro, and is not for users.
#[doc(hidden)]
pub mod __private {
    pub use super::state::State;
    pub use super::variant::{Variant, Wrapper};
    pub use crate::{__game_position as position, Side, kernels};
    pub use bitdiag_game::game;
    pub use bitdiag_rules::{Enclosing::*, Gating::*, Material::*, Passing::*, Role::*, Value::*, Walling::*, *};
    pub use core::option::Option::{None, Some};
}
