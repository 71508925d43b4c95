//! What users see.

mod game;
mod implementation;
mod types;

pub use game::Game;
pub use types::{Kind, Outcome, Piece};
