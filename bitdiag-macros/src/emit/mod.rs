//! Programs to tokens. No other stage makes any.

#[macro_use]
mod template;

mod agreement;
mod batch;
mod bindings;
pub mod board;
mod body;
mod boundary;
mod clash;
mod docs;
pub mod each;
mod function;
pub mod gate;
mod hygiene;
pub mod index;
mod integer;
pub mod kernel;
mod leaps;
pub mod listing;
mod literal;
mod loops;
mod neon;
pub mod rule;
pub mod scope;
mod shared;
mod site;
pub mod stub;
mod tables;
mod type_checks;
mod warning;
mod wasm;
mod x86;

pub use shared::SharedTables;
pub use tables::Statics;
