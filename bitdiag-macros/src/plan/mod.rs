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
mod rule;
mod table;
mod turn;
mod word;

pub use board::{BoardPlans, PairMethod};
pub use index::IndexPlans;
pub use kernel::Plans;
pub use methods::METHODS;
pub use pin::Pin;
pub use planner::{Plan, Planner};
pub use program::{Op, Place, Program, Step, Type, Value, Way, ZERO_BYTE, stays_in_lanes};
pub use rule::{RulePlanner, RulePlans, Tuning, rule_methods};
pub use table::{Cells, Column, Pool, Table, table_bytes};
#[cfg(test)]
pub use {builder::Builder, methods::Method, rule::RULE_METHODS, rule::stored_multipliers};
