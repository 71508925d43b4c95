//! Programs to tokens. No other stage makes any.

mod batch;
pub mod board;
mod body;
mod docs;
pub mod gate;
pub mod index;
pub mod kernel;
mod literal;
mod neon;
pub mod stub;
mod wasm;
mod x86;
