#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "an internal crate documents what its names do not say")]

mod error;
mod fen;
mod geometry;
mod kinds;
mod man;
mod rules;

pub use error::{Cause, ParseFenError};
pub use fen::Setup;
pub use geometry::{Geometry, MOST_FILES, MOST_RANKS, Square, Squares};
pub use kinds::{KindRules, KindSet, MOST_KINDS, Role, Stride, Threat};
pub use man::Man;
pub use rules::*;
