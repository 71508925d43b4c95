//! The spelling of programs and of their steps. Nothing here knows of the user's names or types.

mod bindings;
mod body;
mod integer;
mod loops;
mod memory;
mod neon;
mod site;
mod wasm;
mod x86;

pub use body::{Body, Setting};
pub use memory::{LENT, Lender, is_packed, leap_function};
