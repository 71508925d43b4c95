//! The methods behind sliding attacks. `board!` picks among them, and makes their tables.

mod fill;
mod lanes;
mod packed;
mod word;

pub use fill::{Entry64, Entry128};
#[bitdiag_macros::on_target(avx512)]
pub use packed::Packed;
pub use word::{word64, word128};
