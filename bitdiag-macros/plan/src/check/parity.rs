//! Symbols for programs that only move bits.

use super::interpret::Symbol;

/// Terms are the numbers of input bits, but for these.
const ONE: u16 = u16::MAX - 2;
const UNKNOWN: u16 = u16::MAX - 1;
const NONE: u16 = u16::MAX;

/// The xor of a few input bits, in rising order and padded with [`NONE`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Parity([u16; 16]);

impl Parity {
    const fn of(term: u16) -> Self {
        let mut terms = [NONE; 16];
        terms[0] = term;
        Self(terms)
    }

    pub fn input(bit: u32) -> Self {
        Self::of(bit as u16)
    }
}

impl Symbol for Parity {
    const ZERO: Self = Self::of(NONE);
    const ONE: Self = Self::of(ONE);
    const UNKNOWN: Self = Self::of(UNKNOWN);

    fn constant(&self) -> Option<bool> {
        match self.0[0] {
            NONE => Some(false),
            ONE => Some(true),
            _ => None,
        }
    }

    fn xor_variables(&self, other: &Self) -> Self {
        if self.0[0] == UNKNOWN || other.0[0] == UNKNOWN {
            return Self::UNKNOWN;
        }
        let mut sum = Self::ZERO;
        let mut length = 0;
        let mut i = 0;
        let mut j = 0;
        // The last place always holds `NONE`, and ends the merge.
        while self.0[i] != NONE || other.0[j] != NONE {
            let (a, b) = (self.0[i], other.0[j]);
            if a != b {
                if length == 15 {
                    return Self::UNKNOWN;
                }
                sum.0[length] = if a < b { a } else { b };
                length += 1;
            }
            i += usize::from(a <= b);
            j += usize::from(b <= a);
        }
        sum
    }

    fn and_variables(&self, other: &Self) -> Self {
        if self == other { *self } else { Self::UNKNOWN }
    }
}
