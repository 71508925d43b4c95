//! Requests to what must happen to each bit. All geometry comes from `bitdiag-tables`.

mod bit_list;
mod bit_map;
mod board;
mod each;
mod geometry;
mod index;
mod interface;
mod kernel;
mod line_products;
mod listing;
mod pairs;
mod piece;
mod rule;

pub use bit_map::{BitMap, Move, destinations, sources};
pub use board::{Board, BoardRule, Role};
pub use each::{Each, each};
pub use geometry::{Regular, Stride, convert, is_steady, leap, step};
pub use index::{Index, PieceMap};
pub use interface::{Form, Interface, Slot, Spelling, Word};
pub use kernel::{Content, Description, kernel};
pub use line_products::{LineProducts, Products};
pub use listing::{ListKernel, Listing, list};
pub use pairs::Pairs;
pub use piece::{Landing, Reach, Slider, landed, path, ready_made, ways};
pub use rule::{Input, Kind, Row, Rule, rule, warnings};
