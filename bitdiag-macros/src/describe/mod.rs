//! Requests to what must happen to each bit. All geometry comes from `bitdiag-tables`.

mod bit_map;
mod board;
mod fill;
mod geometry;
mod index;
mod kernel;

pub use bit_map::{BitMap, Move, destinations, sources};
pub use board::{Board, Role, stride};
pub use fill::Fill;
pub use geometry::step;
pub use index::{Index, PieceMap};
pub use kernel::{Content, Description, kernel};
