//! Bit maps to programs. The methods compete for one board as an integer, and for a vector of boards.

mod methods;
mod planner;
mod routing;
mod search;
mod tuning;
mod variation;
mod vectors;

pub use planner::MapPlanner;
pub use tuning::{function, map_methods};
