//! The baselines.

use crate::words::Words;
use std::array::from_fn;

type Gomoku = Words<4>;
type Go = Words<6>;
type Chu = Words<3>;

const GOMOKU: Gomoku = Words::files(0, 15, 15, 16);
const GO: Go = Words::files(0, 19, 19, 20);
const CHU: Chu = Words::files(0, 12, 12, 12);
const CHU_BUT_FIRST_FILE: Chu = Words::files(1, 12, 12, 12);
const CHU_BUT_LAST_FILE: Chu = Words::files(0, 11, 12, 12);

/// The union of `$each` for each constant `$step`.
macro_rules! union {
    ($each:ident $arguments:tt for $($step:literal),*) => {{
        let union = Words::EMPTY;
        $(let union = union | $each::<$step> $arguments;)*
        union
    }};
}

/// The first stones of the rows of five.
#[inline(always)]
fn fives<const STEP: isize>(stones: Gomoku) -> Gomoku {
    let twos = stones & stones.shifted::<-1, STEP>();
    let fours = twos & twos.shifted::<-2, STEP>();
    fours & fours.shifted::<-1, STEP>()
}

#[inline(always)]
pub fn has_five(stones: Gomoku) -> bool {
    union!(fives(stones & GOMOKU) for 1, 15, 16, 17).any()
}

#[inline(always)]
fn exact_fives<const STEP: isize>(stones: Gomoku) -> Gomoku {
    let fives = fives::<STEP>(stones);
    fives & !(fives.shifted::<1, STEP>() | fives.shifted::<-1, STEP>())
}

#[inline(always)]
pub fn has_exactly_five(stones: Gomoku) -> bool {
    union!(exact_fives(stones & GOMOKU) for 1, 15, 16, 17).any()
}

#[inline(always)]
fn completions<const STEP: isize>(stones: Gomoku) -> Gomoku {
    let before = stones.shifted::<1, STEP>();
    let after = stones.shifted::<-1, STEP>();
    let two_before = before & before.shifted::<1, STEP>();
    let two_after = after & after.shifted::<-1, STEP>();
    let mostly_before =
        two_before & (two_before.shifted::<2, STEP>() | two_before.shifted::<1, STEP>() & after | two_after);
    mostly_before | two_after & (two_after.shifted::<-2, STEP>() | two_after.shifted::<-1, STEP>() & before)
}

#[inline(always)]
pub fn winning_squares(stones: Gomoku) -> Gomoku {
    union!(completions(stones & GOMOKU) for 1, 15, 16, 17) & !stones & GOMOKU
}

#[inline(always)]
pub fn neighbors(stones: Go) -> Go {
    let stones = stones & GO;
    (stones.shifted::<1, 1>() | stones.shifted::<-1, 1>() | stones.shifted::<1, 20>() | stones.shifted::<-1, 20>()) & GO
}

#[inline(always)]
pub fn group(seeds: Go, within: Go) -> Go {
    let within = within & GO;
    let mut group = seeds & within;
    loop {
        let grown = (group
            | group.shifted::<1, 1>()
            | group.shifted::<-1, 1>()
            | group.shifted::<1, 20>()
            | group.shifted::<-1, 20>())
            & within;
        if !(grown ^ group).any() {
            return group;
        }
        group = grown;
    }
}

/// The plain loop on one integer, whose ranks have `$files` squares and no padding.
macro_rules! narrow_group {
    ($name:ident, $bits:ty, $files:literal) => {
        #[inline(always)]
        pub fn $name(seeds: $bits, within: $bits) -> $bits {
            const ALL: $bits = <$bits>::MAX >> (<$bits>::BITS - $files * $files);
            const FIRST_FILE: $bits = ALL / ((1 << $files) - 1);
            let within = within & ALL;
            let mut group = seeds & within;
            loop {
                let sideways = (group << 1) & !FIRST_FILE | (group & !FIRST_FILE) >> 1;
                let grown = (group | sideways | group << $files | group >> $files) & within;
                if grown == group {
                    return group;
                }
                group = grown;
            }
        }
    };
}

narrow_group!(group_on_8x8, u64, 8);
narrow_group!(group_on_11x11, u128, 11);

/// Where a step on 12x12 can end without wrapping.
const fn arrivals(step: isize) -> Chu {
    match step.rem_euclid(12) {
        1 => CHU_BUT_FIRST_FILE,
        11 => CHU_BUT_LAST_FILE,
        _ => CHU,
    }
}

/// Kogge and Stone's fill, and one more step.
#[inline(always)]
fn slid<const STEP: isize>(reached: Chu, open: Chu) -> Chu {
    let open = open & const { arrivals(STEP) };
    let reached = reached | open & reached.shifted::<1, STEP>();
    let open = open & open.shifted::<1, STEP>();
    let reached = reached | open & reached.shifted::<2, STEP>();
    let open = open & open.shifted::<2, STEP>();
    let reached = reached | open & reached.shifted::<4, STEP>();
    let open = open & open.shifted::<4, STEP>();
    let reached = reached | open & reached.shifted::<8, STEP>();
    reached.shifted::<1, STEP>() & const { arrivals(STEP) }
}

#[inline(always)]
pub fn rooks(rooks: Chu, occupied: Chu) -> Chu {
    union!(slid(rooks & CHU, !occupied) for 1, -1, 12, -12)
}

#[inline(always)]
fn closings<const STEP: isize>(own: Chu, other: Chu) -> Chu {
    slid::<STEP>(own.shifted::<1, STEP>() & const { arrivals(STEP) } & other, other)
}

#[inline(always)]
pub fn mobility(own: Chu, other: Chu) -> Chu {
    union!(closings(own & CHU, other) for 1, -1, 12, -12, 11, -11, 13, -13) & !(own | other)
}

/// For each square of 12x12 its eight rays, first those toward the higher bits, and then an empty entry.
static RAYS: [[Chu; 8]; 145] = {
    let leaps = [(1, 0), (-1, 1), (0, 1), (1, 1), (-1, 0), (1, -1), (0, -1), (-1, -1)];
    let mut rays = [[Words::EMPTY; 8]; 145];
    let mut at = 0;
    while at < 144 * 8 {
        let (square, direction) = (at / 8, at % 8);
        let (east, north) = leaps[direction];
        let (mut file, mut rank) = (square as i32 % 12 + east, square as i32 / 12 + north);
        while 0 <= file && file < 12 && 0 <= rank && rank < 12 {
            let bit = (12 * rank + file) as usize;
            rays[square][direction].0[bit / 64] |= 1 << (bit % 64);
            file += east;
            rank += north;
        }
        at += 1;
    }
    rays
};

/// The classical way: each ray, less that of its first blocker.
#[inline(always)]
pub fn queen(square: u16, occupied: Chu) -> Chu {
    let mut attacks = Words::EMPTY;
    for (direction, &ray) in RAYS[usize::from(square)].iter().enumerate() {
        let blockers = (ray & occupied).0;
        let mut nearest = 144;
        for at in if direction < 4 { [2, 1, 0] } else { [0, 1, 2] } {
            let word = blockers[at];
            let bit = if direction < 4 { word.trailing_zeros() } else { 63 ^ word.leading_zeros() };
            nearest = if word == 0 { nearest } else { 64 * at + bit as usize };
        }
        attacks = attacks | ray ^ RAYS[nearest][direction];
    }
    attacks
}

/// On 16x16, where a word holds four ranks.
#[inline(always)]
pub fn flip_ranks(board: Words<4>) -> Words<4> {
    const EVEN_RANKS: u64 = 0x0000_ffff_0000_ffff;
    Words(from_fn(|at| {
        let word = board.0[3 - at].rotate_left(32);
        (word & EVEN_RANKS) << 16 | (word >> 16) & EVEN_RANKS
    }))
}

#[inline(always)]
pub fn list(stones: Go, out: &mut [u16; 512]) -> usize {
    let mut count = 0;
    for (at, mut word) in (stones & GO).0.into_iter().enumerate() {
        while word != 0 {
            out[count % 512] = 64 * at as u16 + word.trailing_zeros() as u16;
            count += 1;
            word &= word - 1;
        }
    }
    count
}
