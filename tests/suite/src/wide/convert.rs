//! Between the model's values and those that a kernel takes and gives.

use crate::model::{Large, Set};
use bitdiag::Wide;

/// It keeps the low bits.
pub trait Cut<From> {
    fn cut(from: From) -> Self;
}

impl Cut<u128> for u8 {
    fn cut(from: u128) -> Self {
        from as Self
    }
}

impl Cut<u128> for u16 {
    fn cut(from: u128) -> Self {
        from as Self
    }
}

impl Cut<Large> for bool {
    fn cut(from: Large) -> Self {
        from.meets(Large::of(0))
    }
}

impl Cut<Large> for u128 {
    fn cut(from: Large) -> Self {
        from.0[0]
    }
}

impl<const N: usize> Cut<Large> for [u64; N] {
    fn cut(from: Large) -> Self {
        std::array::from_fn(|word| (from.0[word / 2] >> (word % 2 * 64)) as u64)
    }
}

impl<const N: usize> Cut<Large> for Wide<N> {
    fn cut(from: Large) -> Self {
        Wide(Cut::cut(from))
    }
}

impl From<bool> for Large {
    fn from(is_true: bool) -> Self {
        u128::from(is_true).into()
    }
}

impl From<u128> for Large {
    fn from(low: u128) -> Self {
        Self([low, 0, 0, 0])
    }
}

impl<const N: usize> From<[u64; N]> for Large {
    fn from(words: [u64; N]) -> Self {
        let mut set = Self::EMPTY;
        for (at, word) in words.into_iter().enumerate() {
            set.0[at / 2] |= u128::from(word) << (at % 2 * 64);
        }
        set
    }
}

impl<const N: usize> From<Wide<N>> for Large {
    fn from(Wide(words): Wide<N>) -> Self {
        words.into()
    }
}
