//! The methods behind sliding attacks. `board!` picks among them, and makes their tables.

mod fill;
mod lanes;
mod word;

pub use fill::{Entry64, Entry128};
pub use word::{word64, word128};
