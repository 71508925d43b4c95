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
pub use planner::RulePlanner;
pub use tuning::{Planners, function, simpler_layout};
