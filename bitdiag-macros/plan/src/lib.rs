#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "only the other crates of the compiler use this one")]

mod board;
pub mod check;
mod choice;
mod index;
mod kernels;
mod lenders;
mod listing;
pub mod map;
mod packing;
mod policy;
pub mod rule;

pub use board::board;
pub use choice::known_method;
pub use index::index;
pub use kernels::{kernel, kernels};
pub use lenders::lenders;
pub use packing::packing;
