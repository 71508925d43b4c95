#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod boards;
pub mod de_bruijn;
mod dense;
mod direction;
mod error;
mod grid;
mod layout;
mod masks;
pub mod nibble;
mod notation;
pub mod numbering;
mod side;
mod symmetry;

pub use boards::{chess, shogi, shogi_split};
pub use dense::{DenseIndex, MaterialError, Placements};
pub use direction::{Axis, Direction};
pub use error::LayoutError;
pub use layout::Layout;
pub use side::Side;
pub use symmetry::Symmetry;

/// What the other crates of bitdiag share. It is not for users.
#[doc(hidden)]
pub mod __private {
    pub use crate::error::Fault;
    pub use crate::grid::Grid;
    pub use crate::notation::Notation;
}
