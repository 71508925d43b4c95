//! Numbers for the subsets of a set of squares, in the order of their masks as integers.

/// At `[k][n]`, the ways to choose k of n.
static BINOMIALS: [[u32; 64]; 7] = {
    let mut table = [[0; 64]; 7];
    let mut n = 0;
    while n < 64 {
        table[0][n] = 1;
        let mut k = 1;
        while n > 0 && k < 7 {
            table[k][n] = table[k][n - 1] + table[k - 1][n - 1];
            k += 1;
        }
        n += 1;
    }
    table
};

/// The ways to choose `k` of `n`, for `k` up to 6 and `n` up to 63.
#[inline]
pub const fn choose(n: u32, k: u32) -> u64 {
    BINOMIALS[k as usize][n as usize % 64] as u64
}

/// How many subsets of `within` have as many squares as `subset`, and a smaller mask.
pub const fn rank(mut subset: u64, within: u64) -> u64 {
    let (mut rank, mut k) = (0, 1);
    while subset != 0 {
        let below = !subset & (subset - 1);
        rank += choose((within & below).count_ones(), k);
        subset &= subset - 1;
        k += 1;
    }
    rank
}

/// The subset of `k` squares that has this rank.
#[inline]
pub const fn unrank(mut rank: u64, mut k: u32, within: u64) -> u64 {
    let mut subset = 0;
    while k > 0 {
        let (mut place, mut stride) = if k == 1 { (rank as u32, 0) } else { (0, 32) };
        while stride > 0 {
            place += (choose(place + stride, k) <= rank) as u32 * stride;
            stride /= 2;
        }
        subset |= nth(within, place);
        rank = rank - choose(place, k);
        k -= 1;
    }
    subset
}

/// The square of `set` that has `n` others below it. It is quick if few squares under it are missing.
#[inline]
const fn nth(set: u64, n: u32) -> u64 {
    let mut square = set.trailing_zeros() + n;
    let mut gaps = !set & (set ^ set.wrapping_neg());
    while gaps.trailing_zeros() <= square {
        square += 1;
        gaps &= gaps - 1;
    }
    1 << square
}
