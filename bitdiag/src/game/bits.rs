//! The integer that holds a game's board.

use bitdiag_rules::{Geometry, Squares};
use core::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Not};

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
    fn at(square: u8) -> Self;
    fn count(self) -> u32;
    /// The square of the lowest bit, if there is one.
    fn lowest(self) -> Option<u8>;
    fn without_lowest(self) -> Self;
    /// Up, or down if `by` is negative.
    fn shifted(self, by: i8) -> Self;

    #[inline(always)]
    fn any(self) -> bool {
        self != Self::NONE
    }

    #[inline(always)]
    fn meets(self, other: Self) -> bool {
        (self & other).any()
    }

    #[inline(always)]
    fn has(self, square: u8) -> bool {
        self.meets(Self::at(square))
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

    /// The same squares, sooner: it takes a word at a time.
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

    /// Each square after a leap, unless that leaves the board.
    #[inline(always)]
    fn leaped(self, geometry: Geometry, east: i8, north: i8) -> Self {
        (self & Self::of(geometry.departures(east, north))).shifted(geometry.stride(east, north))
    }

    /// The squares that are a wazir's step from any of these.
    #[inline(always)]
    fn beside(self, geometry: Geometry) -> Self {
        let across = self.leaped(geometry, 1, 0) | self.leaped(geometry, -1, 0);
        across | self.leaped(geometry, 0, 1) | self.leaped(geometry, 0, -1)
    }

    /// These, and the squares that are a king's step from any.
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
            fn without_lowest(self) -> Self {
                self & self.wrapping_sub(1)
            }

            #[inline(always)]
            fn shifted(self, by: i8) -> Self {
                let distance = by.unsigned_abs().into();
                if by < 0 { self.unbounded_shr(distance) } else { self.unbounded_shl(distance) }
            }
        }
    )*};
}

bits!(u32 u64 u128);
