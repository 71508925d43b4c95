//! Positions and moves as text.

mod fen;
mod picture;
mod uci;

pub use picture::Picture;
pub use uci::ParseMoveError;
