//! The scans of 64-bit boards by each method, and the batch popcounts.

use bitdiag::{Wide, bits64, bits128};
use bitdiag_benches::{
    BUILD, Contender, Floor, NATIVE, Random, Word, batch_of, each, on_each_tier, race, ratio, row, table,
};
use std::cell::RefCell;
use std::hint::black_box;

/// Races bitdiag's default against the standard library, and shows the other methods beside them.
macro_rules! scan {
    ($boards:ident, $work:literal, $($name:literal => $function:expr,)*) => {{
        let reference: fn(u64) -> u32 = [$($function),*][1];
        let (expected, output): (Vec<_>, _) = ($boards.iter().map(|&board| reference(board)).collect(), RefCell::new(vec![0; 1024]));
        let times = race(1024, &mut [$(batch_of($boards, &output, &expected, |input, output| each(input, output, |board| $function(board).hidden()))),*]);
        let cells: Vec<_> = [$($name),*].iter().zip(&times).map(|(name, time)| format!("{name} {time:.2}")).collect();
        println!("| {} | {:.2} | {:.2} | {} |", $work, times[0], times[1], cells[2..].join(", "));
        Floor::SpeedUp(1.0).record("Default scans against the standard library (the same instructions)", $work, times[0], times[1]);
    }};
}

fn position(bit: Option<u8>) -> u32 {
    bit.map_or(64, u32::from)
}

/// Keeps the compiler from seeing what the loop computes.
fn is_set(board: u64, bit: u32) -> bool {
    board.hidden() >> bit & 1 == 1
}

fn sum_by_hand(mut board: u64) -> u32 {
    let mut sum = 0;
    while board != 0 {
        sum += board.trailing_zeros();
        board &= board - 1;
    }
    sum
}

fn scans(boards: &[u64]) {
    table(&["One board", "Default", "Standard library", "Other methods"]);
    scan!(boards, "Popcount",
        "" => bits64::popcount,
        "" => u64::count_ones,
        "hardware" => bits64::popcount_hardware,
        "SWAR" => bits64::popcount_swar,
        "nibble table" => bits64::popcount_nibble_table,
        "clear lowest" => bits64::popcount_clear_lowest,
        "bit by bit" => |board| (0..64).filter(|&bit| is_set(board, bit)).count() as u32,
    );
    scan!(boards, "Forward scan",
        "" => |board| position(bits64::bit_scan_forward(board)),
        "" => u64::trailing_zeros,
        "hardware" => |board| position(bits64::bit_scan_forward_hardware(board)),
        "De Bruijn" => |board| position(bits64::bit_scan_forward_de_bruijn(board)),
        "bit by bit" => |board| (0..64).find(|&bit| is_set(board, bit)).unwrap_or(64),
    );
    scan!(boards, "Reverse scan",
        "" => |board| position(bits64::bit_scan_reverse(board)),
        "" => |board: u64| board.checked_ilog2().unwrap_or(64),
        "hardware" => |board| position(bits64::bit_scan_reverse_hardware(board)),
        "De Bruijn" => |board| position(bits64::bit_scan_reverse_de_bruijn(board)),
        "bit by bit" => |board| (0..64).rfind(|&bit| is_set(board, bit)).unwrap_or(64),
    );
    scan!(boards, "Iteration",
        "" => |board| bits64::ones(board).map(u32::from).sum::<u32>(),
        "" => sum_by_hand,
        "bit by bit" => |board| (0..64).filter(|&bit| is_set(board, bit)).sum::<u32>(),
    );
}

/// Boards that are a third full, each with a random rank of one of its bits.
fn third_full<const N: usize>() -> Vec<([u64; N], u32)> {
    let mut random = Random::default();
    let query = |_| {
        let words =
            [(); N].map(|()| (0..64).fold(0, |word, _| word << 1 | u64::from(random.word::<u32>().is_multiple_of(3))));
        (words, random.word::<u32>() % Wide(words).count_ones())
    };
    // Too many for the branch predictor to learn.
    (0..1 << 16).map(query).collect()
}

fn nth_set_bit<const N: usize>(
    name: &str,
    own: impl Fn([u64; N], u32) -> u32,
    by_clearing: impl Fn([u64; N], u32) -> u32,
) {
    let queries = third_full::<N>();
    assert!(queries.iter().all(|&(words, n)| own(words, n) == by_clearing(words, n)), "the answers differ");
    let times = race(queries.len(), &mut [summing(&queries, own), summing(&queries, by_clearing)]);
    row(name, &times, &[ratio(times[1], times[0])]);
    Floor::SpeedUp(2.0).record(&format!("The n-th set bit against clearing n bits{BUILD}"), name, times[0], times[1]);
}

fn summing<'a, const N: usize>(
    queries: &'a [([u64; N], u32)],
    find: impl Fn([u64; N], u32) -> u32 + 'a,
) -> Contender<'a> {
    Box::new(move || _ = black_box(black_box(queries).iter().map(|&(words, n)| find(words, n).hidden()).sum::<u32>()))
}

fn nth_set_bits() {
    table(&["The n-th set bit", "bitdiag", "Clearing n bits", "Speed-up"]);
    nth_set_bit(
        "`u64`",
        |[word], n| position(bits64::nth_set_bit(word, n)),
        |[word], n| (0..n).fold(word, |rest, _| rest & (rest - 1)).trailing_zeros(),
    );
    let joined = |[low, high]: [u64; 2]| u128::from(high) << 64 | u128::from(low);
    nth_set_bit(
        "`u128`",
        |words, n| position(bits128::nth_set_bit(joined(words), n)),
        |words, n| (0..n).fold(joined(words), |rest, _| rest & (rest - 1)).trailing_zeros(),
    );
    nth_set_bit::<6>(
        "`Wide<6>`",
        |words, n| Wide(words).nth_set_bit(n).map_or(0, u32::from),
        |words, n| Wide(words).ones().nth(n as usize).map_or(0, u32::from),
    );
}

fn batches(boards: &[u64]) {
    table(&[
        "1,024 boards",
        "`popcount_each`",
        "`count_ones` loop",
        "`popcount_total`",
        "`count_ones` sum",
        "Speed-ups",
    ]);
    let (counts, output): (Vec<_>, _) =
        (boards.iter().map(|board| board.count_ones() as u8).collect(), RefCell::new(vec![0; 1024]));
    let sum = |boards: &[u64]| boards.iter().map(|board| u64::from(board.count_ones())).sum::<u64>();
    on_each_tier(|tier, is_best| {
        assert_eq!(bits64::popcount_total(boards), sum(boards));
        let times = race(
            1024,
            &mut [
                batch_of(boards, &output, &counts, bits64::popcount_each),
                batch_of(boards, &output, &counts, |input, output| {
                    each(input, output, |board| board.count_ones() as u8)
                }),
                Box::new(|| _ = black_box(bits64::popcount_total(black_box(boards)))),
                Box::new(|| _ = black_box(sum(black_box(boards)))),
            ],
        );
        row(&tier.to_string(), &times, &[format!("{}, {}", ratio(times[1], times[0]), ratio(times[3], times[2]))]);
        for (case, at) in [("each", 0), ("total", 2)].into_iter().filter(|_| is_best) {
            Floor::SpeedUp(4.0).record(
                &format!("Batch popcount against a `count_ones` loop ({tier})"),
                case,
                times[at],
                times[at + 1],
            );
        }
    });
}

fn main() {
    let mut random = Random::default();
    let boards: Vec<u64> = (0..1024).map(|_| random.word::<u64>() & random.word::<u64>()).collect();
    scans(&boards);
    nth_set_bits();
    if !NATIVE {
        batches(&boards);
    }
}
