//! A wide board as a careful author writes it: an array of words, with constant shifts, fully inlined.

use std::ops::{BitAnd, BitOr, BitXor, Not};

#[derive(Clone, Copy, Debug)]
pub struct Words<const N: usize>(pub [u64; N]);

/// The board whose word at each `$at` is `$word`. It is written out, so that nothing depends on unrolling.
macro_rules! by_words {
    (|$at:ident| $word:expr) => { by_words!(|$at| $word, 0 1 2 3 4 5) };
    (|$at:ident| $word:expr, $($index:literal)*) => {{
        let mut words = [0; N];
        $(
            let $at: usize = $index;
            if $at < N {
                words[$at] = $word;
            }
        )*
        Self(words)
    }};
}

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        impl<const N: usize> $operator for Words<N> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                by_words!(|at| self.0[at].$method(other.0[at]))
            }
        }
    )*};
}

operators!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl<const N: usize> Not for Words<N> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        by_words!(|at| !self.0[at])
    }
}

impl<const N: usize> Words<N> {
    pub const EMPTY: Self = Self([0; N]);

    /// The squares of a grid, from the file `first` up to the file `end`.
    pub const fn files(first: usize, end: usize, ranks: usize, rank_step: usize) -> Self {
        let mut words = [0; N];
        let mut bit = 0;
        while bit < ranks * rank_step {
            if first <= bit % rank_step && bit % rank_step < end {
                words[bit / 64] |= 1 << (bit % 64);
            }
            bit += 1;
        }
        Self(words)
    }

    /// By `TIMES` steps, toward the higher bits if that is positive.
    #[inline(always)]
    pub fn shifted<const TIMES: isize, const STEP: isize>(self) -> Self {
        let words = const { (TIMES * STEP).div_euclid(64) };
        let bits = const { (TIMES * STEP).rem_euclid(64) as u32 };
        by_words!(|at| {
            let carried = self.word(at as isize - words - 1).unbounded_shr(64 - bits);
            self.word(at as isize - words) << bits | carried
        })
    }

    #[inline(always)]
    fn word(&self, at: isize) -> u64 {
        if 0 <= at && at < N as isize { self.0[at as usize] } else { 0 }
    }

    #[inline(always)]
    pub fn any(self) -> bool {
        self.0.iter().fold(0, |union, word| union | word) != 0
    }
}
