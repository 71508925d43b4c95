#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "an internal crate documents what its names do not say")]

mod ends;
mod error;
mod fen;
mod geometry;
mod kinds;
mod piece_code;
mod rules;
mod state_layout;

pub use ends::*;
pub use error::{Cause, ParseFenError};
pub use fen::Setup;
pub use geometry::{Geometry, MAX_FILES, MAX_RANKS, Square, Squares};
pub use kinds::{AttackGroup, KindRules, KindSet, MAX_KINDS, Role, Shift, contains};
pub use piece_code::PieceCode;
pub use rules::*;
pub use state_layout::StateLayout;
