//! Sets of bits: an integer, or 512 bits for a wide board.

use super::Random;
use std::fmt::Debug;
use std::ops::{BitAnd, BitOr, BitXor, Not};

pub trait Set:
    Copy
    + Debug
    + Default
    + PartialEq
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Not<Output = Self>
{
    const EMPTY: Self;

    fn of(bit: u32) -> Self;

    /// Half full.
    fn random(random: &mut Random) -> Self;

    fn meets(self, other: Self) -> bool {
        self & other != Self::EMPTY
    }

    fn union(sets: impl IntoIterator<Item = Self>) -> Self {
        sets.into_iter().fold(Self::EMPTY, |all, set| all | set)
    }
}

impl Set for u128 {
    const EMPTY: Self = 0;

    fn of(bit: u32) -> Self {
        1 << bit
    }

    fn random(random: &mut Random) -> Self {
        random.bits()
    }
}

/// Lowest quarter first.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Large(pub [u128; 4]);

impl Set for Large {
    const EMPTY: Self = Self([0; 4]);

    fn of(bit: u32) -> Self {
        let mut set = Self::EMPTY;
        set.0[bit as usize / 128] = 1 << (bit % 128);
        set
    }

    fn random(random: &mut Random) -> Self {
        Self([random.bits(), random.bits(), random.bits(), random.bits()])
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $sign:tt),*) => {$(
        impl $operator for Large {
            type Output = Self;

            fn $method(self, Self(b): Self) -> Self {
                let a = self.0;
                Self([a[0] $sign b[0], a[1] $sign b[1], a[2] $sign b[2], a[3] $sign b[3]])
            }
        }
    )*};
}

operators!(BitAnd bitand &, BitOr bitor |, BitXor bitxor ^);

impl Not for Large {
    type Output = Self;

    fn not(self) -> Self {
        self ^ Self([u128::MAX; 4])
    }
}
