//! What a position is: its bitboards and bytes, its hash, and how it is set up.

mod bits;
mod key;
mod setup;
mod state;
mod variant;
mod wrapper;

pub use bits::Bits;
pub use state::{SIDES, State, kinds_in};
pub(crate) use variant::unrolled;
pub use variant::{Array, ListKernels, Variant};
pub use wrapper::Wrapper;
