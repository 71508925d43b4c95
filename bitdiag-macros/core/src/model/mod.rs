//! What must happen to each bit. All geometry comes from `bitdiag-tables`.

mod bit_map;
mod board;
pub mod geometry;
mod index;
mod lines;
mod listing;
mod ray;
mod reach;
mod request;
mod rule;

pub use bit_map::{BitMap, Content, Description, Move, destinations, sources};
pub use board::{Board, BoardMap, BoardRule, Piece};
pub use geometry::{Diagonal, Regular, SYMMETRIES, Slide, Stride, convert, leap};
pub use index::{Index, Packing, PieceMap};
pub use lines::{LineQuery, LineValue};
pub use listing::Listing;
pub use ray::{Gait, Leap, Mode, Ray, Sides, UNLIMITED};
pub use reach::{Landing, Reach, Slider, landed, path, ready_made, with_between};
pub use request::{Budget, Forced, Form, Prefer, Request, Task};
pub use rule::{Input, Kind, Row, Rule};
