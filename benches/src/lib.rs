//! What the benchmarks share: fair timing, test data, and the form of their output.

mod boards;
mod output;
mod pinned;
mod race;
mod tiers;

pub use boards::{Placed, Random, Word, batch_of, chain, each};
pub use output::{Floor, ratio, row, table};
pub use pinned::can_run;
pub use race::{Contender, race};
pub use tiers::{NATIVE, on_each_tier};
