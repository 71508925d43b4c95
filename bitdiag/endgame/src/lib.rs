//! Tablebases for any game of `game!`: the value of every position of up to five pieces. Start with [`Tablebase`].

// `model` is the game as the solver sees it, `table` is where a position and its value are kept, `solver` finds the
// values, and `file` stores them. None of those is generic over the game, so they are compiled once, here.

#![forbid(unsafe_code)]

mod error;
mod file;
mod material;
mod model;
mod placement;
mod plan;
mod probe;
mod referee;
mod solver;
mod store;
mod summary;
mod table;
mod tablebase;
mod value;

pub use error::{Error, FileFault, Uncovered};
pub use material::MAX_PIECES;
pub use store::Progress;
pub use summary::Summary;
pub use tablebase::Tablebase;
pub use value::Value;
