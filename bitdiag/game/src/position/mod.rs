//! What a position is: its bitboards and bytes, its hash, and how it is set up and validated.

mod bits;
pub mod key;
mod reach;
mod setup;
mod state;
mod validation;
mod variant;
mod wrapper;

pub use bits::Bits;
pub use state::{SIDES, State, kinds_in};
pub use validation::InvalidPosition;
pub(crate) use variant::unrolled;
pub use variant::{Array, CacheLine, ListKernels, Variant};
pub use wrapper::Wrapper;
