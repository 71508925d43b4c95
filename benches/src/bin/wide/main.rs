//! Kernels on wide boards, and floods, against the same written by hand.

mod by_hand;
mod words;

use bitdiag::{Wide, kernel};
use bitdiag_benches::{BUILD, Contender, Floor, NATIVE, Random, race, ratio, row, table};
use std::hint::black_box;
use words::Words;

/// Too many for a branch predictor to learn.
const CASES: usize = 4096;

#[bitdiag::kernels(layout = grid(files = 15, ranks = 15, rank_step = 16))]
mod gomoku {
    #[kernel(has_row(5))]
    pub fn has_five(stones: [u64; 4]) -> bool;
    #[kernel(has_row(5, exact))]
    pub fn has_exactly_five(stones: [u64; 4]) -> bool;
    #[kernel(row_threats(5))]
    pub fn winning_squares(stones: [u64; 4]) -> [u64; 4];
}

#[bitdiag::kernels(layout = grid(files = 19, ranks = 19, rank_step = 20))]
mod go {
    #[kernel(flood("W"))]
    pub fn group(seeds: [u64; 6], within: [u64; 6]) -> [u64; 6];
    #[kernel(attacks_setwise("W"))]
    pub fn neighbors(stones: [u64; 6]) -> [u64; 6];
    #[kernel(list)]
    pub fn list(stones: [u64; 6], base: u16, out: &mut [u16]) -> usize;
}

#[bitdiag::kernels(layout = grid(files = 12, ranks = 12))]
mod chu {
    #[kernel(attacks("Q"))]
    pub fn queen(square: u16, occupied: [u64; 3]) -> [u64; 3];
    #[kernel(attacks_setwise("R"))]
    pub fn rooks(rooks: [u64; 3], occupied: [u64; 3]) -> [u64; 3];
    #[kernel(mobility)]
    pub fn mobility(own: [u64; 3], other: [u64; 3]) -> [u64; 3];
}

#[kernel(symmetry(flip_ranks), layout = grid(files = 16, ranks = 16))]
fn flip_ranks(board: [u64; 4]) -> [u64; 4];
#[kernel(flood("W"), layout = chess)]
fn group_on_8x8(seeds: u64, within: u64) -> u64;
#[kernel(flood("W"), layout = grid(files = 11, ranks = 11))]
fn group_on_11x11(seeds: u128, within: u128) -> u128;

/// Boards on which one square in `2^halvings` is set.
fn boards<const N: usize>(random: &mut Random, all: Words<N>, halvings: u32) -> Vec<Words<N>> {
    let mut board = || (0..halvings).fold(all, |board, _| board & Words([(); N].map(|()| random.word())));
    (0..CASES).map(|_| board()).collect()
}

/// Half full boards, each after one of its stones.
fn seeded<const N: usize>(random: &mut Random, all: Words<N>) -> Vec<(Words<N>, Words<N>)> {
    let boards = boards(random, all, 1);
    let with_seed = |board: Words<N>| {
        let stones = Wide(board.0);
        let seed = stones.ones().nth((random.word::<u32>() % stones.count_ones()) as usize).unwrap();
        (Words(Wide::bit(seed).0), board)
    };
    boards.into_iter().map(with_seed).collect()
}

/// Checks that the two expressions agree on each case, and races them. Each is inlined into its loop.
macro_rules! compare {
    ($name:literal, for $case:pat in $cases:ident, $kernel:expr, $by_hand:expr) => {{
        for &$case in &$cases {
            assert_eq!($kernel, $by_hand, $name);
        }
        let kernel = || {
            for &$case in &$cases {
                black_box($kernel);
            }
        };
        let by_hand = || {
            for &$case in &$cases {
                black_box($by_hand);
            }
        };
        Times::of($name, [Box::new(kernel), Box::new(by_hand)])
    }};
}

struct Times {
    name: &'static str,
    kernel: f64,
    by_hand: f64,
}

impl Times {
    /// Also prints them.
    fn of(name: &'static str, mut contenders: [Contender; 2]) -> Self {
        let races: Vec<_> = (0..5).map(|_| race(CASES, &mut contenders)).collect();
        let [kernel, by_hand] = [0, 1].map(|at| races.iter().map(|times| times[at]).fold(f64::NAN, f64::min));
        row(name, &[kernel, by_hand], &[ratio(by_hand, kernel)]);
        Self { name, kernel, by_hand }
    }

    fn record(&self, work: &str, floor: f64) {
        Floor::SpeedUp(floor).record(&format!("{work}{BUILD}"), self.name, self.kernel, self.by_hand);
    }
}

fn gomoku(random: &mut Random) -> Vec<Times> {
    let cases = boards(random, Words::files(0, 15, 15, 16), 2);
    let five =
        compare!("`has_row(5)`, 15x15", for stones in cases, gomoku::has_five(stones.0), by_hand::has_five(stones));
    if NATIVE {
        five.record("Five in a row", 1.55);
    }
    let exact = compare!("`has_row(5, exact)`, 15x15", for stones in cases,
        gomoku::has_exactly_five(stones.0), by_hand::has_exactly_five(stones));
    let threats = compare!("`row_threats(5)`, 15x15", for stones in cases,
        gomoku::winning_squares(stones.0), by_hand::winning_squares(stones).0);
    let flip = compare!("`symmetry(flip_ranks)`, 16x16", for board in cases,
        flip_ranks(board.0), by_hand::flip_ranks(board).0);
    vec![five, exact, threats, flip]
}

fn go(random: &mut Random) -> Vec<Times> {
    let cases = seeded(random, Words::files(0, 19, 19, 20));
    let group = compare!("`flood(\"W\")`, 19x19", for (seed, stones) in cases,
        go::group(seed.0, stones.0), by_hand::group(seed, stones).0);
    if NATIVE {
        group.record("The flood of a group", 1.35);
    }
    let neighbors = compare!("`attacks_setwise(\"W\")`, 19x19", for (_, stones) in cases,
        go::neighbors(stones.0), by_hand::neighbors(stones).0);
    let list = compare!("`list`, 19x19", for (_, stones) in cases,
        last_listed(|out| go::list(stones.0, 0, out)), last_listed(|out| by_hand::list(stones, out)));
    vec![group, neighbors, list]
}

/// The length of a list, and its last entry.
#[inline(always)]
fn last_listed(list: impl Fn(&mut [u16; 512]) -> usize) -> (usize, u16) {
    let mut out = [0; 512];
    let count = list(&mut out);
    (count, out[count - 1])
}

fn chu(random: &mut Random) -> Vec<Times> {
    let crowds = boards(random, Words::files(0, 12, 12, 12), 1);
    let cases: Vec<_> = crowds.iter().map(|&occupied| (random.word::<u16>() % 144, occupied)).collect();
    let queen = compare!("`attacks(\"Q\")`, 12x12", for (square, occupied) in cases,
        chu::queen(square, occupied.0), by_hand::queen(square, occupied).0);

    let pairs = crowds.iter().zip(crowds.iter().rev());
    let cases: Vec<_> = pairs.map(|(&crowd, &some)| (crowd & some, crowd)).collect();
    let rooks = compare!("`attacks_setwise(\"R\")`, 12x12", for (rooks, occupied) in cases,
        chu::rooks(rooks.0, occupied.0), by_hand::rooks(rooks, occupied).0);
    let mobility = compare!("`mobility`, 12x12", for (own, discs) in cases,
        chu::mobility(own.0, (discs ^ own).0), by_hand::mobility(own, discs ^ own).0);
    vec![queen, rooks, mobility]
}

fn narrow_groups(random: &mut Random) -> [Times; 2] {
    let cases = seeded(random, Words([u64::MAX]));
    let on_8x8 = compare!("`flood(\"W\")`, 8x8", for (Words([seed]), Words([stones])) in cases,
        group_on_8x8(seed, stones), by_hand::group_on_8x8(seed, stones));

    let joined = |Words([low, high]): Words<2>| u128::from(high) << 64 | u128::from(low);
    let cases = seeded(random, Words::files(0, 11, 11, 11));
    let cases: Vec<_> = cases.into_iter().map(|(seed, stones)| (joined(seed), joined(stones))).collect();
    let on_11x11 = compare!("`flood(\"W\")`, 11x11", for (seed, stones) in cases,
        group_on_11x11(seed, stones), by_hand::group_on_11x11(seed, stones));
    [on_8x8, on_11x11]
}

fn main() {
    let random = &mut Random::default();
    table(&["One call", "bitdiag", "By hand", "Speed-up"]);
    for times in [gomoku, go, chu].iter().flat_map(|game| game(random)) {
        times.record("Wide kernels against arrays of words", 0.95);
    }
    for times in narrow_groups(random) {
        times.record("The flood of an integer against the plain loop", 1.0);
    }
}
