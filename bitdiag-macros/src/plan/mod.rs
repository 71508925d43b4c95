//! Descriptions to programs. Methods compete on cost: those in `map` for bit maps, and those in `rule` for rules.

mod board;
mod index;
pub mod map;
mod method;
mod pin;
pub mod rule;

pub use board::{BoardPlans, PairMethod};
pub use index::IndexPlans;
pub use method::Method;
pub use pin::{Pin, known_method};
