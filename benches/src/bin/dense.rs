//! `DenseIndex` on random classes, and on runs of consecutive ones.

use bitdiag::tables::DenseIndex;
use bitdiag_benches::{Random, race, ratio, row, table};
use std::hint::black_box;

const CALLS: u64 = 1 << 14;

fn measure<const N: usize>(material: &str) {
    let index = &black_box(DenseIndex::<N>::of(material));
    let mut random = Random::default();
    let numbers: Vec<u64> = (0..CALLS).map(|_| random.word::<u64>() % index.size()).collect();
    let flips = if material.contains('P') { 0o07 } else { 0o77 };
    let mut flipped = |number: u64| {
        let flips = ((random.word::<u8>() & 0o11) * 7) & flips;
        index.decode(number).unwrap().map(|square| square ^ flips)
    };
    let placements: Vec<_> = numbers.iter().map(|&number| flipped(number)).collect();
    assert!(placements.iter().zip(&numbers).all(|(&squares, &number)| index.encode(squares) == Some(number)));
    let runs =
        || numbers[..16].iter().map(|start| start % (index.size() - CALLS / 16)).map(|start| start..start + CALLS / 16);
    assert!(runs().flat_map(|run| index.placements(run)).map(Some).eq(runs().flatten().map(|at| index.decode(at))));
    let times = race(
        CALLS as usize,
        &mut [
            Box::new(|| placements.iter().for_each(|&squares| _ = black_box(index.encode(squares)))),
            Box::new(|| numbers.iter().for_each(|&number| _ = black_box(index.decode(number)))),
            Box::new(|| runs().flatten().for_each(|number| _ = black_box(index.decode(number)))),
            Box::new(|| runs().for_each(|run| index.placements(run).for_each(|squares| _ = black_box(squares)))),
        ],
    );
    row(material, &times, &[ratio(times[2], times[3])]);
}

fn main() {
    table(&["`DenseIndex`", "`encode`", "`decode`", "`decode` in order", "`placements`", "Its speed-up"]);
    measure::<3>("KQvK");
    measure::<4>("KRRvK");
    measure::<5>("KQRvKR");
    measure::<5>("KRPvKR");
    measure::<8>("KRPPvKRPP");
}
