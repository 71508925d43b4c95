//! One board at a time, in loops that cannot be vectorized.

use crate::{Contender, Word, batch_of, chain, each, race, row};
use std::cell::RefCell;
use std::hint::black_box;

/// A function of one board as two contenders: in independent calls, and in a chain.
pub fn one_by_one<'a>(
    boards: &'a [u64],
    output: &'a RefCell<Vec<u64>>,
    expected: &[u64],
    one: impl Fn(u64) -> u64 + Copy + 'a,
) -> [Contender<'a>; 2] {
    [
        batch_of(boards, output, expected, move |input, output| each(input, output, |board| one(board).hidden())),
        Box::new(move || _ = black_box(chain(black_box(boards), one))),
    ]
}

/// Races such pairs on 1,024 boards, and prints a row for each kind.
pub fn throughput_and_latency<'a>(pairs: impl IntoIterator<Item = [Contender<'a>; 2]>) -> [Vec<f64>; 2] {
    let times = race(1024, &mut pairs.into_iter().flatten().collect::<Vec<_>>());
    [(0, "Throughput"), (1, "Latency")].map(|(kind, name)| {
        let times: Vec<_> = times.iter().copied().skip(kind).step_by(2).collect();
        row(name, &times, &[]);
        times
    })
}
