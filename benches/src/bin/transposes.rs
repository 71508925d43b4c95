//! `flip_diagonal` on the chess board, beside the three delta swaps that the textbooks give.

use bitdiag::cpu::{self, Tier};
use bitdiag::kernel;
use bitdiag_benches::{BUILD, Contender, Floor, NATIVE, Placed, Random};
use bitdiag_benches::{batch_of, each, one_by_one, race, row, table, throughput_and_latency};
use std::cell::RefCell;

#[kernel(symmetry(flip_diagonal))]
fn single(board: u64) -> u64;

#[kernel(symmetry(flip_diagonal))]
fn batch(input: &[u64], output: &mut [u64]);

#[inline(always)]
fn delta_swaps(board: u64) -> u64 {
    let swap = |board: u64, (mask, by): (u64, u32)| {
        let delta = (board ^ board >> by) & mask;
        board ^ delta ^ delta << by
    };
    [(0x0000_0000_f0f0_f0f0, 28), (0x0000_cccc_0000_cccc, 14), (0x00aa_00aa_00aa_00aa, 7)].into_iter().fold(board, swap)
}

fn batches(boards: &[u64], expected: &[u64]) {
    let (input, output) = (&Placed::new(boards, 0), &RefCell::new(Placed::new(boards, 2048)));
    let with = |gfni: bool| -> Contender {
        batch_of(input, output, expected, move |input, output| {
            cpu::allow_gfni(gfni);
            batch(input, output);
        })
    };
    let looped = batch_of(input, output, expected, |input, output| each(input, output, delta_swaps));
    let mut times = race(1024, &mut [with(false), with(true), looped]);
    Floor::SpeedUp(1.5).record("`flip_diagonal`, AVX2 batch, against vectorized delta swaps", "", times[0], times[2]);
    if cpu::features().gfni {
        Floor::SpeedUp(2.0).record("`flip_diagonal`, AVX2 batch, with GFNI against without", "", times[1], times[0]);
    } else {
        times[1] = f64::NAN;
    }
    table(&["`flip_diagonal`", "AVX2", "AVX2 with GFNI", "Vectorized delta swaps"]);
    row("A batch of 1,024", &times, &[]);
}

fn main() {
    let boards = &Random::default().words::<u64>(1024);
    let output = &RefCell::new(vec![0; 1024]);
    let bit_by_bit =
        |board: &u64| (0..64).fold(0, |result, bit| result | (board >> bit & 1) << (bit % 8 * 8 + bit / 8));
    let expected: &[_] = &boards.iter().map(bit_by_bit).collect::<Vec<_>>();
    table(&["`flip_diagonal`, one board", "Tuned", "Three delta swaps"]);
    let pairs = [one_by_one(boards, output, expected, single), one_by_one(boards, output, expected, delta_swaps)];
    let [throughput, _] = throughput_and_latency(pairs);
    if NATIVE && cpu::set_tier(Tier::Avx2).is_ok() {
        let work = format!("`flip_diagonal`, one board, against three delta swaps{BUILD}");
        Floor::SpeedUp(1.25).record(&work, "", throughput[0], throughput[1]);
        batches(boards, expected);
    }
}
