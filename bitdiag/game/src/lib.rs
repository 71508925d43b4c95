//! The trait [`Game`], which every `Position` of `game!` implements, and `Record`, which referees a whole game.

// The code here is generic over a `Variant`, whose rules are a constant. So `if V::RULES..` is decided at compile time.
// `if const { .. }` also keeps the dead branch from being compiled at all, which shortens the builds of users.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

mod api;
#[cfg(feature = "endgame")]
#[doc(hidden)]
pub mod inside;
mod material;
mod moves;
mod notation;
mod position;
#[cfg(feature = "alloc")]
mod record;
mod rules;

pub use api::{End, Game, Kind, Outcome, Piece, Reason, Wing};
pub use bitdiag_rules::{ParseFenError, ParseSquareError, Square};
#[cfg(feature = "alloc")]
pub use notation::pgn::ParsePgnError;
pub use notation::{Notation, ParseMoveError};
pub use position::InvalidPosition;
#[cfg(feature = "alloc")]
pub use record::{AnyRecord, IllegalMoveError, Record};

/// What the code that `game!` emits names. It changes together with the macro, and is not for users.
#[doc(hidden)]
pub mod __private {
    pub use crate::__define_position as define_position;
    pub use crate::moves::buffer::{LargeBuffer, SmallBuffer};
    pub use crate::position::{CacheLine, ListKernels, State, Variant, Wrapper};
    pub use bitdiag_rules::{
        Counting::*, Enclosing::*, Gating::*, Material::*, Passing::*, Role::*, Value::*, Walling::*, *,
    };
    pub use bitdiag_tables::Side;
    pub use core::mem::MaybeUninit;
    pub use core::option::Option::{None, Some};
    pub use core::{self as libcore, include_bytes};
}
