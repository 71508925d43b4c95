//! A random 64-bit permutation, and the shogi transpose.

use bitdiag::{kernel, shogi, tables};
use bitdiag_benches::{
    BUILD, Contender, Floor, NATIVE, Random, Word, batch_of, each, on_each_tier, one_by_one, race, ratio, row, table,
    throughput_and_latency,
};
use std::cell::RefCell;

macro_rules! permutation {
    ($list:tt) => {
        const SOURCES: [u32; 64] = $list;
        #[kernel(permute($list))]
        fn batch(input: &[u64], output: &mut [u64]);
        #[kernel(permute($list))]
        fn single(board: u64) -> u64;
        #[kernel(permute($list), method = benes)]
        const fn benes(board: u64) -> u64;
        #[kernel(permute($list), tables = small)]
        const fn tabled(board: u64) -> u64;
    };
}

permutation!([
    53, 29, 32, 22, 39, 40, 28, 26, 50, 42, 49, 20, 55, 43, 58, 47, 0, 57, 37, 2, 8, 15, 24, 31, 7, 38, 36, 21, 52, 60,
    27, 56, 45, 51, 62, 10, 12, 44, 41, 54, 13, 16, 61, 11, 17, 23, 34, 33, 14, 3, 48, 18, 35, 59, 1, 4, 5, 9, 63, 25,
    46, 6, 19, 30
]);

#[kernel(symmetry(flip_diagonal), layout = shogi)]
fn transpose_all(input: &[u128], output: &mut [u128]);

fn bit_by_bit(board: u64) -> u64 {
    SOURCES.iter().zip(0..).fold(0, |result, (from, to)| result | (board >> from & 1) << to)
}

/// Races a batch against `baselines` on each vector tier.
fn on_tiers(work: &str, floor: f64, batch: Contender, baselines: Vec<Contender>) {
    let mut contenders = vec![batch];
    contenders.extend(baselines);
    on_each_tier(|tier, is_best| {
        let times = race(1024, &mut contenders);
        row(&format!("Batch, {tier}"), &times, &[ratio(times[1], times[0])]);
        if is_best && NATIVE {
            Floor::SpeedUp(floor).record(&format!("{work} ({tier})"), "", times[0], times[1]);
        }
    });
}

fn random_permutation() {
    let boards = &Random::default().words::<u64>(1024);
    let output = &RefCell::new(vec![0; 1024]);
    let expected: Vec<_> = boards.iter().map(|&board| bit_by_bit(board)).collect();
    let bytes: [[u64; 256]; 8] =
        std::array::from_fn(|at| std::array::from_fn(|byte| bit_by_bit((byte as u64) << (8 * at))));
    // Hiding each entry keeps the compiler from using a gather, which is slower.
    let by_tables =
        |board: u64| (0..8).fold(0, |result, at| result | bytes[at][(board >> (8 * at)) as u8 as usize].hidden());
    let tables = || batch_of(boards, output, &expected, |input, output| each(input, output, by_tables));

    table(&["Random permutation", "bitdiag", "Benes network", "Eight tables", "Speed-up over Benes"]);
    let vectorized = batch_of(boards, output, &expected, |input, output| each(input, output, benes));
    let work = "Random permutation, batch, against an auto-vectorized Benes loop";
    on_tiers(work, 3.0, batch_of(boards, output, &expected, batch), vec![vectorized, tables()]);

    table(&["Random permutation, one board", "Tuned", "`const`, `tables = small`", "Benes network", "Eight tables"]);
    let contenders = [one_by_one(boards, output, &expected, single), one_by_one(boards, output, &expected, tabled)];
    let baselines = [one_by_one(boards, output, &expected, benes), one_by_one(boards, output, &expected, by_tables)];
    let [throughput, _] = throughput_and_latency(contenders.into_iter().chain(baselines));
    let (work, floor, own) = if NATIVE { ("AVX2", 1.3, 0) } else { ("`tables = small`", 0.95, 1) };
    let work = format!("Random permutation, one board with {work}, against eight tables{BUILD}");
    Floor::SpeedUp(floor).record(&work, "", throughput[own], throughput[3]);
    if !NATIVE {
        let work = "Random permutation, one board without tables or AVX2, against eight tables";
        Floor::SpeedUp(1.0).record(work, "", throughput[0], throughput[3]);
    }
}

fn shogi_transpose() {
    let mut random = Random::default();
    let boards: &[u128] =
        &(0..1024).map(|_| random.word::<u128>() & random.word::<u128>() & shogi::ALL).collect::<Vec<_>>();
    let images = tables::shogi::PERMUTATIONS[bitdiag::Symmetry::FlipDiagonal as usize].map(|image| 1_u128 << image);
    let by_bits = |board| shogi::squares(board).fold(0, |result, square| result | images[usize::from(square.bit())]);
    let (expected, output): (Vec<_>, _) =
        (boards.iter().map(|&board| by_bits(board)).collect(), &RefCell::new(vec![0; 1024]));
    table(&["Shogi `flip_diagonal`, a quarter full", "bitdiag", "Loop over the set bits", "Speed-up"]);
    let looped = batch_of(boards, output, &expected, |input, output| each(input, output, by_bits));
    on_tiers(
        "Shogi `flip_diagonal`, batch, against a loop over the set bits",
        10.0,
        batch_of(boards, output, &expected, transpose_all),
        vec![looped],
    );
}

fn main() {
    random_permutation();
    shogi_transpose();
}
