//! What the benchmarks share: fair timing, test data, and the form of their output.

mod boards;
mod forced;
mod output;
mod positions;
mod race;
mod single;
mod tiers;

pub use boards::{Placed, Random, Word, batch_of, chain, each};
pub use forced::{AGAINST_FORCED, against_forced, can_run};
pub use output::{Floor, ratio, row, table};
pub use positions::PERFT_POSITIONS;
pub use race::{Contender, race};
pub use single::{one_by_one, throughput_and_latency};
pub use tiers::{BUILD, FAST_PEXT, NATIVE, on_each_tier};
