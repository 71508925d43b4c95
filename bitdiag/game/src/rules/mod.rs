//! The families of rules. Each file adds the methods of its family to `State` and to `Generator`.

mod atomic;
mod blasts;
mod castling;
mod castling_rights;
mod connect;
mod counting;
mod drops;
mod en_passant;
mod enclosing;
mod ends;
mod flags;
mod gating;
mod janggi;
mod promotion;
mod pseudo_royal;
mod walls;

pub use castling::{OpenCastlings, wing};
#[cfg(feature = "alloc")]
pub use ends::outcome_for;
