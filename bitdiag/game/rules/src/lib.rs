#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]
#![allow(missing_docs, reason = "an internal crate documents what its names do not say")]

mod ends;
mod error;
mod fen;
mod geometry;
mod history;
mod kinds;
mod mobility;
mod piece_code;
mod rays;
mod rules;
mod state_layout;

pub use ends::*;
pub use error::{Cause, ParseFenError};
pub use fen::Setup;
pub use geometry::{Geometry, MAX_FILES, MAX_RANKS, ParseSquareError, Square, Squares};
pub use history::{Counting, History};
pub use kinds::{AttackGroup, KindRules, KindSet, MAX_KINDS, Role, Shift, contains};
pub use mobility::Mobility;
pub use piece_code::PieceCode;
pub use rays::{ChessboardKernels, Gait, KindRay, Origins};
pub use rules::*;
pub use state_layout::StateLayout;
