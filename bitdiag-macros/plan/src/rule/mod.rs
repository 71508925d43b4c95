//! Rules to programs. A rule is cut into parts, the methods compete for each, and the winners are
//! joined into one program.

mod army;
mod army_lanes;
mod attacked;
mod cuts;
mod draft;
mod join;
mod methods;
mod part;
mod planner;
mod sliders;
mod tuning;
mod wide;

pub use attacked::ATTACKED_METHODS;
pub use methods::RULE_METHODS;
pub use planner::RulePlanner;
pub use tuning::{Planners, function, simpler_layout};
