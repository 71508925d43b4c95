#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "only the other crates of the compiler use this one")]

#[macro_use]
mod template;

mod boundary;
mod docs;
pub mod gate;
mod instructions;
mod items;
mod literal;
#[cfg(feature = "source")]
pub mod source;

pub use boundary::{scope, stub};
pub use items::{SharedTables, Statics, board, index, kernel};
