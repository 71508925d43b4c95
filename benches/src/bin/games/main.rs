//! Othello's game tree, and the batches of rules against loops over their single kernels.

mod baselines;
mod batches;

use bitdiag::chess::{self, Square};
use bitdiag::kernel;
use bitdiag_benches::{Contender, Floor, NATIVE, race, ratio, row, table};
use std::hint::black_box;

#[kernel(mobility)]
fn moves(own: u64, other: u64) -> u64;
#[kernel(flips)]
fn flipped(square: Square, own: u64, other: u64) -> u64;

/// What a build without AVX-512 gets, for comparison in one that has it.
#[cfg(target_feature = "avx512vbmi2")]
mod avx2 {
    use super::{Square, kernel};

    #[kernel(mobility, target = avx2)]
    fn forced_moves(own: u64, other: u64) -> u64;
    #[kernel(flips, target = avx2)]
    fn forced_turned(square: Square, own: u64, other: u64) -> u64;

    #[inline]
    pub fn moves(own: u64, other: u64) -> u64 {
        // SAFETY: a build with AVX-512 has AVX2.
        unsafe { forced_moves(own, other) }
    }

    #[inline]
    pub fn flipped(square: Square, own: u64, other: u64) -> u64 {
        // SAFETY: as above.
        unsafe { forced_turned(square, own, other) }
    }
}

const DEPTH: u32 = 9;
const LEAVES: u64 = 3_005_288;

/// The count of the `othello` example on two functions.
macro_rules! contender {
    ($moves:path, $flipped:path) => {{
        #[inline(always)]
        fn leaves(own: u64, other: u64, depth: u32) -> u64 {
            if depth == 1 { $moves(own, other).count_ones().max(1).into() } else { deeper_leaves(own, other, depth) }
        }
        fn deeper_leaves(own: u64, other: u64, depth: u32) -> u64 {
            let play = |square: Square| {
                let flipped = $flipped(square, own, other);
                leaves(other ^ flipped, own | flipped | square.mask(), depth - 1)
            };
            match $moves(own, other) {
                0 if $moves(other, own) == 0 => 1,
                0 => leaves(other, own, depth - 1),
                moves => chess::squares(moves).map(play).sum(),
            }
        }
        Box::new(|| {
            assert_eq!(leaves(black_box(1 << 35 | 1 << 28), black_box(1 << 27 | 1 << 36), black_box(DEPTH)), LEAVES)
        }) as Contender
    }};
}

fn othello() {
    let has_avx512 = cfg!(target_feature = "avx512vbmi2");
    let (build, over_lines) = if has_avx512 {
        ("with AVX-512", 2.4)
    } else if NATIVE {
        ("with AVX2", 2.8)
    } else {
        ("default build", 1.0)
    };
    let entries = [
        ("`mobility` and `flips`", None, contender!(moves, flipped)),
        ("Kogge-Stone fills", Some(1.0), contender!(baselines::moves_by_fills, baselines::turned_by_fills)),
        (
            "`step` and packed lines",
            Some(over_lines),
            contender!(baselines::moves_by_steps, baselines::turned_by_lines),
        ),
        #[cfg(target_feature = "avx512vbmi2")]
        ("the rules with `target = avx2`", Some(1.0), contender!(avx2::moves, avx2::flipped)),
    ];
    let (names, mut contenders): (Vec<_>, Vec<_>) =
        entries.into_iter().map(|(name, floor, run)| ((name, floor), run)).unzip();
    let times = race(LEAVES as usize, &mut contenders);
    for (at, ((name, floor), &time)) in names.into_iter().zip(&times).enumerate() {
        // The peer comes first, and then other ways on our own functions.
        if [0, 2].contains(&at) {
            table(&[&format!("Othello to depth {DEPTH}, by"), "One leaf", "Speed-up of the rules"]);
        }
        row(name, &[time], &[ratio(time, times[0])]);
        floor.inspect(|&floor| {
            Floor::SpeedUp(floor).record(&format!("Othello against {name}, {build}"), "", times[0], time)
        });
    }
}

fn main() {
    othello();
    batches::all();
}
