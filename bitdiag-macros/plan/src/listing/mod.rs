//! Listings to programs. The methods compete for each word of the board, and the winner's words are joined.

mod methods;
mod planner;

pub use planner::{function, list_methods};
