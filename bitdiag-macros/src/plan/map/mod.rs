//! Bit maps to programs. The methods compete for one board as an integer, and for a vector of boards.

mod job;
mod methods;
mod planner;
mod search;
mod tuning;
mod turn;
mod vectors;

pub use planner::{MapPlan, MapPlanner};
pub use tuning::{MapPlans, map_methods};
