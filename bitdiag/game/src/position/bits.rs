//! The integer that a game uses as its bitboard.

#![allow(missing_docs, reason = "only the crates of bitdiag name these")]

use bitdiag_rules::{Geometry, Squares};
use core::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Not};

/// A bitboard: `u32`, `u64` or `u128`, whichever is the smallest that holds the board.
pub trait Bits:
    Copy
    + Eq
    + Send
    + Sync
    + Into<u128>
    + Not<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + BitAndAssign
    + BitOrAssign
    + BitXorAssign
{
    const NONE: Self;
    const FULL: Self;
    const HAS_TWO_WORDS: bool;

    fn of(squares: Squares) -> Self;
    /// The bitboard of one square.
    fn at(square: u8) -> Self;
    fn count(self) -> u32;
    /// The square of the lowest bit, if there is one.
    fn lowest(self) -> Option<u8>;
    /// The square of the lowest bit, or else the number of bits in the type.
    fn lowest_or_end(self) -> u8;
    fn without_lowest(self) -> Self;
    /// The bits moved up, or down if `by` is negative.
    fn shifted(self, by: i8) -> Self;
    /// The bits moved up by the number of a square, which needs no test of the distance.
    fn shifted_up(self, square: u8) -> Self;

    #[inline(always)]
    fn any(self) -> bool {
        self != Self::NONE
    }

    #[inline(always)]
    fn intersects(self, other: Self) -> bool {
        (self & other).any()
    }

    #[inline(always)]
    fn has(self, square: u8) -> bool {
        self.intersects(Self::at(square))
    }

    #[inline(always)]
    fn only_if(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }

    #[inline(always)]
    fn squares(self) -> impl Iterator<Item = u8> {
        let mut rest = self;
        core::iter::from_fn(move || rest.lowest().inspect(|_| rest = rest.without_lowest()))
    }

    /// Visits each square. On `u128` this is faster than `squares`, since it takes one word at a time.
    #[inline(always)]
    fn for_each(self, mut visit: impl FnMut(u8)) {
        let all: u128 = self.into();
        for half in 0..1 + u8::from(Self::HAS_TWO_WORDS) {
            let mut word = (all >> (64 * half)) as u64;
            while word != 0 {
                visit(64 * half + word.trailing_zeros() as u8);
                word &= word - 1;
            }
        }
    }

    /// The squares one leap away from these, without those that are off the board.
    #[inline(always)]
    fn leaped(self, geometry: Geometry, east: i8, north: i8) -> Self {
        (self & Self::of(geometry.origins(east, north))).shifted(geometry.offset(east, north))
    }

    /// The squares that are next to any of these on a rank or a file.
    #[inline(always)]
    fn beside(self, geometry: Geometry) -> Self {
        let across = self.leaped(geometry, 1, 0) | self.leaped(geometry, -1, 0);
        across | self.leaped(geometry, 0, 1) | self.leaped(geometry, 0, -1)
    }

    /// These squares, and all that are a king's move from any of them.
    #[inline(always)]
    fn around(self, geometry: Geometry) -> Self {
        let across = self | self.leaped(geometry, 1, 0) | self.leaped(geometry, -1, 0);
        across | across.leaped(geometry, 0, 1) | across.leaped(geometry, 0, -1)
    }
}

macro_rules! bits {
    ($($integer:ident)*) => {$(
        impl Bits for $integer {
            const NONE: Self = 0;
            const FULL: Self = Self::MAX;
            const HAS_TWO_WORDS: bool = Self::BITS > 64;

            #[inline(always)]
            fn of(squares: Squares) -> Self {
                squares as Self
            }

            #[inline(always)]
            fn at(square: u8) -> Self {
                Self::wrapping_shl(1, square.into())
            }

            #[inline(always)]
            fn count(self) -> u32 {
                self.count_ones()
            }

            #[inline(always)]
            fn lowest(self) -> Option<u8> {
                if self == 0 { None } else { Some(self.trailing_zeros() as u8) }
            }

            #[inline(always)]
            fn lowest_or_end(self) -> u8 {
                self.trailing_zeros() as u8
            }

            #[inline(always)]
            fn without_lowest(self) -> Self {
                self & self.wrapping_sub(1)
            }

            #[inline(always)]
            fn shifted(self, by: i8) -> Self {
                let distance = by.unsigned_abs().into();
                if by < 0 { self.unbounded_shr(distance) } else { self.unbounded_shl(distance) }
            }

            #[inline(always)]
            fn shifted_up(self, square: u8) -> Self {
                self.wrapping_shl(square.into())
            }
        }
    )*};
}

bits!(u32 u64 u128);
