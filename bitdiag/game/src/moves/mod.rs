//! Finding the legal moves of a position, and playing them.

mod attacks;
pub mod buffer;
mod encoding;
mod foresight;
mod generator;
mod index;
mod legality;
mod list;
mod one_move;
mod pieces;
mod play;
mod queries;
mod scope;
mod simple;
mod sinks;

pub use encoding::{Action, Move};
pub use generator::{Generator, can_capture_en_passant, count_in_scope, generate};
pub use legality::TestMask;
pub use list::MoveList;
pub use scope::{AllMoves, Captures, Quiets, Scope, Selection};
pub use sinks::{Counter, Origin, Sink};
