//! Rules to programs. A rule is cut into parts, the methods compete for each, and the winners are
//! joined into one program.

mod cuts;
mod draft;
mod methods;
mod part;
mod planner;
mod sliders;
mod tuning;
mod wide;

pub use methods::RULE_METHODS;
#[cfg(test)]
pub use methods::stored_multipliers;
pub use planner::{RulePlanner, TabledPart};
pub use tuning::{Planners, RulePlans, Tuning, rule_methods, simpler_layout};
