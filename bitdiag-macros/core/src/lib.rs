#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "only the other crates of the compiler use this one")]

pub mod betza;
pub mod bits;
mod error;
pub mod intrinsics;
pub mod ir;
pub mod layout;
pub mod list;
pub mod model;
pub mod module;
pub mod square_set;
pub mod target;

pub use error::{Blame, Error, Result, one_of};
