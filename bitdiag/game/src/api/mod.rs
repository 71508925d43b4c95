//! What users see.

mod end;
mod game;
mod implementation;
mod types;

pub use end::{End, Outcome, Reason};
pub use game::Game;
#[cfg(feature = "alloc")]
pub use game::Sealed;
pub use types::{Kind, Piece, Wing};
