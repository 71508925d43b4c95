//! The compiler's one type for a set of squares, on a board of any width.

use crate::bits::{ones, span};
use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, Not};

/// Up to 512 bits, in *parts* of 128. The hottest loops of the check read the parts themselves, since the
/// compiler runs unoptimized, and each operator is then a call.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SquareSet(pub [u128; 4]);

/// The parts of a value of so many bits.
pub fn parts(bits: u32) -> usize {
    (bits as usize).div_ceil(128)
}

impl SquareSet {
    pub const BITS: u32 = 512;
    pub const EMPTY: Self = Self([0; 4]);
    pub const FULL: Self = Self([u128::MAX; 4]);

    pub fn of(bit: u32) -> Self {
        let mut set = Self::EMPTY;
        set.insert(bit);
        set
    }

    pub fn of_bits(bits: &mut dyn Iterator<Item = u32>) -> Self {
        let mut set = Self::EMPTY;
        for bit in bits {
            set.insert(bit);
        }
        set
    }

    /// The lowest `count` bits.
    pub fn below(count: u32) -> Self {
        let part = |first| ones(count.saturating_sub(first));
        Self([part(0), part(128), part(256), part(384)])
    }

    pub fn insert(&mut self, bit: u32) {
        self.0[bit as usize / 128] |= 1 << (bit % 128);
    }

    pub fn has(&self, bit: u32) -> bool {
        self.0[bit as usize / 128] >> (bit % 128) & 1 == 1
    }

    pub fn is_empty(&self) -> bool {
        matches!(self.0, [0, 0, 0, 0])
    }

    pub fn meets(&self, other: &Self) -> bool {
        let (a, b) = (&self.0, &other.0);
        a[0] & b[0] | a[1] & b[1] | a[2] & b[2] | a[3] & b[3] != 0
    }

    pub fn count(&self) -> u32 {
        let [a, b, c, d] = self.0;
        a.count_ones() + b.count_ones() + c.count_ones() + d.count_ones()
    }

    /// The number of bits up to and including the highest set one.
    pub fn span(&self) -> u32 {
        let top = (0..4).rfind(|&part| self.0[part] != 0).unwrap_or(0);
        128 * top as u32 + span(self.0[top])
    }

    /// The whole of a set on a board of up to 128 bits.
    pub fn low(&self) -> u128 {
        self.0[0]
    }

    /// Zero past the last.
    pub fn word(&self, index: u32) -> u64 {
        if index < 8 { (self.0[index as usize / 2] >> (index % 2 * 64)) as u64 } else { 0 }
    }

    /// Moved up, or down if `by` is negative.
    pub fn shifted(&self, by: i32) -> Self {
        let (whole, rest) = (by.div_euclid(128), by.rem_euclid(128) as u32);
        let given = |part: i32| if (0..4).contains(&part) { self.0[part as usize] } else { 0 };
        let part = |to: i32| given(to - whole) << rest | given(to - whole - 1).unbounded_shr(128 - rest);
        Self([part(0), part(1), part(2), part(3)])
    }

    /// The set bits, lowest first.
    pub fn bits(self) -> Bits {
        Bits { rest: self, part: 0 }
    }
}

pub struct Bits {
    rest: SquareSet,
    part: usize,
}

impl Iterator for Bits {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        while self.part < 4 {
            let part = self.rest.0[self.part];
            if part != 0 {
                self.rest.0[self.part] = part & (part - 1);
                return Some(128 * self.part as u32 + part.trailing_zeros());
            }
            self.part += 1;
        }
        None
    }
}

impl From<u128> for SquareSet {
    fn from(low: u128) -> Self {
        Self([low, 0, 0, 0])
    }
}

macro_rules! operator {
    ($name:ident $method:ident $symbol:tt $(, $assign:ident $assign_method:ident)?) => {
        impl $name for SquareSet {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                let (a, b) = (&self.0, &other.0);
                Self([a[0] $symbol b[0], a[1] $symbol b[1], a[2] $symbol b[2], a[3] $symbol b[3]])
            }
        }

        $(impl $assign for SquareSet {
            fn $assign_method(&mut self, other: Self) {
                *self = *self $symbol other;
            }
        })?
    };
}

operator!(BitAnd bitand &, BitAndAssign bitand_assign);
operator!(BitOr bitor |, BitOrAssign bitor_assign);
operator!(BitXor bitxor ^);

impl Not for SquareSet {
    type Output = Self;

    fn not(self) -> Self {
        self ^ Self::FULL
    }
}

pub fn union(sets: &[SquareSet]) -> SquareSet {
    let mut union = SquareSet::EMPTY;
    for &set in sets {
        union |= set;
    }
    union
}

/// The first part of every set, then the second, and so on: the order of the numbers in a table.
pub fn by_parts(sets: &[SquareSet], bits: u32) -> Vec<u128> {
    let mut numbers = Vec::with_capacity(sets.len() * parts(bits));
    for part in 0..parts(bits) {
        for set in sets {
            numbers.push(set.0[part]);
        }
    }
    numbers
}
