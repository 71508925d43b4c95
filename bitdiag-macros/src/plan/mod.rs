//! Descriptions to programs. Methods compete on cost.

mod board;
mod builder;
mod cost;
mod frame;
mod index;
mod job;
mod kernel;
mod lift;
mod methods;
mod pin;
mod planner;
mod program;
mod turn;
mod word;

pub use board::{BoardPlans, Gathers};
pub use index::IndexPlans;
pub use kernel::Plans;
pub use pin::Pin;
pub use planner::{Plan, Planner};
pub use program::{Op, Program, Step, Type, Value, ZERO_BYTE, stays_in_lanes};
#[cfg(test)]
pub use {builder::Builder, methods::METHODS};
