//! Descriptions to programs. Methods compete on cost: those in `map` for bit maps, those in `rule` for rules, and
//! those in `listing` for lists.

mod board;
mod index;
pub mod listing;
pub mod map;
mod method;
mod pin;
pub mod rule;

pub use board::{BoardPlans, PairMethod};
pub use index::IndexPlans;
pub use method::Method;
pub use pin::{Pin, known_method};
