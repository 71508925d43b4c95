//! The named chess operations as batches: on each tier, beside a copy and beside one-board loops.

use bitdiag::cpu::{self, Tier};
use bitdiag::kernel;
use bitdiag_benches::{Contender, Floor, NATIVE, Placed, Random, Word, batch_of, each, race, ratio, row, table};
use std::cell::RefCell;
use std::hint::black_box;

const TIERS: [Tier; 3] = [Tier::Avx512, Tier::Avx2, Tier::Sse2];

type Batch<I, O> = fn(&[I], &mut [O]);

struct Operation<I, O> {
    name: &'static str,
    /// Whether the smaller tables show it. The floors cover all operations.
    typical: bool,
    batch: Batch<I, O>,
    const_loop: Batch<I, O>,
    single_loop: Batch<I, O>,
    /// Loops over the one-board SSE2 and BMI2 methods.
    forced_loops: Vec<Batch<I, O>>,
}

macro_rules! operation {
    ($mode:ident, $name:expr, $typical:expr, $input:ident => $output:ident, $request:tt, $($method:ident)*) => {
        run($mode, &Operation::<$input, $output> {
            name: $name,
            typical: $typical,
            batch: { operation!(@ $request [] fn kernel(input: &[$input], output: &mut [$output]);); kernel },
            const_loop: { operation!(@ $request [] const fn kernel(board: $input) -> $output;); |input, output| each(input, output, kernel) },
            single_loop: { operation!(@ $request [] fn kernel(board: $input) -> $output;); |input, output| each(input, output, kernel) },
            forced_loops: cfg_select! {
                target_arch = "x86_64" => if cpu::features().bmi2 { vec![$({
                    operation!(@ $request [method = $method] fn kernel(board: $input) -> $output;);
                    #[target_feature(enable = "bmi2")]
                    fn looped(input: &[$input], output: &mut [$output]) {
                        each(input, output, |board| kernel(board));
                    }
                    // SAFETY: the CPU has BMI2.
                    |input, output| unsafe { looped(input, output) }
                }),*] } else { Vec::new() },
                _ => Vec::new(),
            },
        })
    };
    (@ ($($request:tt)*) [$($option:tt)*] $($function:tt)*) => {
        #[kernel($($request)*, $($option)*)]
        $($function)*
    };
}

#[derive(Clone, Copy)]
enum Mode {
    Tiers(usize),
    /// For a build for x86-64-v3.
    AutoVectorized,
}

fn operations(mode: Mode) {
    macro_rules! shifts {
        ($($direction:ident $diagonal:ident $typical:literal)*) => {$(
            let name = concat!("`diag_shift` ", stringify!($direction $diagonal));
            operation!(mode, name, $typical, u64 => u64, (diag_shift(direction = $direction, diagonal = $diagonal)), lane_multiply pext_pdep);
        )*};
    }
    macro_rules! symmetries {
        ($($name:ident $typical:literal)*) => { $(operation!(mode, concat!("`", stringify!($name), "`"), $typical, u64 => u64, (symmetry($name)),);)* };
    }
    macro_rules! lines {
        ($($name:literal $typical:literal ($($line:tt)*))*) => {
            $(operation!(mode, concat!("`extract` ", $name), $typical, u64 => u8, (extract($($line)*)), movemask sad pext);)*
            $(operation!(mode, concat!("`deposit` ", $name), $typical, u8 => u64, (deposit($($line)*)), lane_multiply pdep);)*
        };
    }
    shifts!(left main true left anti false right main false right anti false);
    operation!(mode, "`rotate_45` main", true, u64 => u64, (rotate_45(diagonal = main)),);
    operation!(mode, "`rotate_45` anti", false, u64 => u64, (rotate_45(diagonal = anti)),);
    symmetries!(flip_ranks true flip_files false rotate_180 false flip_diagonal true flip_anti_diagonal false rotate_90 false rotate_270 false);
    lines!("main" false (diagonal = main) "anti" true (diagonal = anti) "file" false (file = 0) "rank" false (rank = 5));

    // The goals against a copy are for the named operations, and for any batch once memory is the limit.
    if matches!(mode, Mode::Tiers(1024 | 20_000)) {
        return;
    }
    operation!(mode, "`extract` any mask", false, u64 => u32, (extract(mask = 0x5ed3_4fe5_3a09_0033)),);
    operation!(mode, "`permute` 16 bits", false, u16 => u16, (permute([11, 2, 14, 7, 0, 9, 5, 12, 3, 15, 8, 1, 13, 6, 10, 4])),);
    if !matches!(mode, Mode::Tiers(10_000_000)) {
        operation!(mode, "Shogi `flip_diagonal`", false, u128 => u128, (symmetry(flip_diagonal), layout = shogi),);
        operation!(mode, "Shogi `diag_shift`", false, u128 => u128, (diag_shift(direction = left, diagonal = main), layout = shogi),);
        operation!(mode, "Shogi `extract` anti", false, u128 => u16, (extract(diagonal = anti), layout = shogi),);
        operation!(mode, "Shogi `deposit` rank", false, u16 => u128, (deposit(rank = 4), layout = shogi),);
    }
}

/// A copy that the compiler cannot turn into `memcpy`, in the widest vectors that the CPU has.
fn copy_by_stores(input: &[u64], output: &mut [u64]) {
    #[inline(always)]
    fn copy(input: &[u64], output: &mut [u64]) {
        let zero = black_box(0);
        let head = output.as_ptr().align_offset(64).min(output.len());
        each(&input[..head], output, |board| board ^ zero);
        each(&input[head..], &mut output[head..], |board| board ^ zero);
    }
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx512f")]
        fn avx512(input: &[u64], output: &mut [u64]) {
            copy(input, output);
        }
        #[target_feature(enable = "avx2")]
        fn avx2(input: &[u64], output: &mut [u64]) {
            copy(input, output);
        }
        for (is_there, run) in
            [(Tier::Avx512.is_available(), avx512 as unsafe fn(_, _)), (Tier::Avx2.is_available(), avx2)]
        {
            if is_there {
                // SAFETY: the CPU has the function's features.
                return unsafe { run(input, output) };
            }
        }
    }
    copy(input, output);
}

/// The times of the contenders for a mode, with the input this many bytes into a page.
fn times<I: Word, O: Word>(mode: Mode, operation: &Operation<I, O>, count: usize, offset: usize) -> Vec<f64> {
    // Half a page apart, stores do not hold up the loads behind them, which would slow the copy most.
    const OUTPUT: usize = 2048 + 16;
    let input = &Placed::new(&Random::default().words::<I>(count), offset);
    let mut expected = vec![O::default(); count];
    let output = &RefCell::new(Placed::new(&expected, OUTPUT));
    (operation.const_loop)(input, &mut expected);
    let looped = |&looped: &Batch<I, O>| batch_of(input, output, &expected, looped);
    let on_tier = |tier: Tier| -> Contender {
        if cpu::set_tier(tier).is_err() {
            return Box::new(|| _ = black_box(0));
        }
        let mut batch = looped(&operation.batch);
        Box::new(move || {
            if cpu::tier() != tier {
                cpu::set_tier(tier).unwrap();
            }
            batch();
        })
    };
    if let Mode::AutoVectorized = mode {
        return race(count, &mut [on_tier(Tier::Avx2), looped(&operation.const_loop)]);
    }
    let from = Placed::new(&Random::default().words::<u64>(count), offset);
    let to = RefCell::new(Placed::new(&from, OUTPUT));
    let copies: [Batch<u64, u64>; 2] = [|from, to| to.copy_from_slice(from), copy_by_stores];
    let mut contenders = Vec::from(copies.map(|copy| batch_of(&from, &to, &from, copy)));
    contenders.extend(TIERS.map(on_tier));
    contenders.extend([operation.single_loop].iter().chain(&operation.forced_loops).map(looped));
    let mut times = race(count, &mut contenders);
    // Of the two copies, the faster counts.
    times[0] = times.remove(0).min(times[0]);
    times
}

fn run<I: Word, O: Word>(mode: Mode, operation: &Operation<I, O>) {
    let name = operation.name;
    let count = if let Mode::Tiers(count) = mode { count } else { 1024 };
    // In the first cache, speed depends on which of a `Vec`'s four alignments the allocator gave.
    let offsets: &[usize] = if count == 1024 { &[0, 16, 32, 48] } else { &[32] };
    let runs: Vec<_> = offsets.iter().map(|&offset| times(mode, operation, count, offset)).collect();
    let mut times: Vec<f64> =
        (0..runs[0].len()).map(|at| runs.iter().map(|run| run[at]).sum::<f64>() / runs.len() as f64).collect();
    if let Mode::AutoVectorized = mode {
        row(name, &times, &[ratio(times[1], times[0])]);
        return Floor::SpeedUp(1.0).record(
            "AVX2 batch against the auto-vectorized `const` kernel",
            name,
            times[0],
            times[1],
        );
    }
    for (time, tier) in times[1..].iter_mut().zip(TIERS) {
        *time = if tier.is_available() { *time } else { f64::NAN };
    }
    let forced = times.drain(5..).reduce(f64::min);
    if count == 1024 || operation.typical {
        row(name, &times, &[forced.map_or(String::new(), |time| format!("{time:.3}"))]);
    }
    let Some((tier, &own)) = TIERS.iter().zip(&times[1..]).find(|(tier, _)| tier.is_available()) else { return };
    let record = |floor: Floor, against: &str, baseline| {
        floor.record(&format!("Batch of {against} ({tier})"), name, own, baseline)
    };
    match count {
        16 => record(Floor::SpeedUp(1.0), "16 against a loop over the single kernel", times[4]),
        1024 if *tier == Tier::Avx512 => record(Floor::Slowdown(1.15), "1,024 against a copy", times[0]),
        10_000_000 => record(Floor::Slowdown(1.25), "10 million against a copy", times[0]),
        _ => {}
    }
    if let (1024, Some(forced)) = (count, forced) {
        record(Floor::ChartOnly, "1,024 against the one-board SSE2 or BMI2 loop", forced);
    }
}

fn main() {
    // The column `AVX2` is the same code on every CPU.
    cpu::allow_gfni(false);
    if NATIVE {
        table(&["1,024 boards", "AVX2 batch", "`const` kernel in a loop", "Speed-up"]);
        return operations(Mode::AutoVectorized);
    }
    let only = std::env::args().nth(1);
    for (title, count) in [("16", 16), ("1,024", 1024), ("20,000", 20_000), ("10 million", 10_000_000)] {
        if only.as_ref().is_none_or(|only| *only == count.to_string()) {
            table(&[
                &format!("{title} boards"),
                "Copy",
                "AVX-512",
                "AVX2",
                "SSE2",
                "Single kernel loop",
                "SSE2 or BMI2 loop",
            ]);
            operations(Mode::Tiers(count));
        }
    }
}
