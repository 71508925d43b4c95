#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "only the command uses this crate")]

mod comment;
mod definitions;
mod function;
mod guards;
mod header;
mod instructions;
mod macros;
mod reserved;
mod signature;
mod text;

pub use comment::comment;
pub use header::header;
pub use reserved::{Use, objection};
pub use signature::{Declaration, Parameter, Passing, Type};
