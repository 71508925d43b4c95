//! What the benchmarks share: fair timing, test data, and the form of their output.

mod boards;
mod output;
mod pinned;
mod race;

pub use boards::{Random, Word, batch_of, chain, each};
pub use output::{Floor, ratio, row, table};
pub use pinned::can_run;
pub use race::{Contender, race};
