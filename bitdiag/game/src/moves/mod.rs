//! Finding the legal moves of a position, and playing them.

mod attacks;
pub mod buffer;
mod encoding;
mod generator;
mod index;
mod legality;
mod list;
mod pieces;
mod play;
mod sink;

pub use encoding::{Action, Move};
pub use generator::{Generator, Scope, can_capture_en_passant, count_in_scope, generate};
pub use legality::TestMask;
pub use list::MoveList;
pub use sink::{Counter, Origin, Sink};
