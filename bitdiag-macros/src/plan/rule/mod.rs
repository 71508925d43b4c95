//! Rules to programs. A rule is cut into parts, the methods compete for each, and the winners are
//! joined into one program.

mod draft;
mod methods;
mod part;
mod planner;
mod tuning;

#[cfg(test)]
pub use methods::{RULE_METHODS, stored_multipliers};
pub use planner::RulePlanner;
pub use tuning::{RulePlans, Tuning, rule_methods};
