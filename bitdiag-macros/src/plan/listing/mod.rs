//! Listings to programs. Each takes one word of the board and the entry of its bit 0, and stores entries.

mod methods;
mod planner;

pub use planner::{ListPlan, ListPlans, Run, list_methods};
