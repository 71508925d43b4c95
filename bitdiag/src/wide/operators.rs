//! The traits that [`Wide`] has in common with an integer.

use super::Wide;
use core::cmp::Ordering;
use core::fmt;
use core::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Not, Shl, ShlAssign, Shr, ShrAssign};

/// An operator and its assignment, from a `const` twin that takes `$operand`.
macro_rules! operator {
    ([$($generics:tt)*] $name:ident $method:ident $assign:ident $assign_method:ident, $twin:ident, |$other:ident: $ty:ty| $operand:expr) => {
        impl<const N: usize, $($generics)*> $name<$ty> for Wide<N> {
            type Output = Self;

            #[inline]
            fn $method(self, $other: $ty) -> Self {
                Wide::$twin(self, $operand)
            }
        }

        impl<const N: usize, $($generics)*> $assign<$ty> for Wide<N> {
            #[inline]
            fn $assign_method(&mut self, $other: $ty) {
                *self = Wide::$twin(*self, $operand);
            }
        }
    };
}

operator!([] BitAnd bitand BitAndAssign bitand_assign, and, |other: Self| other);
operator!([] BitOr bitor BitOrAssign bitor_assign, or, |other: Self| other);
operator!([] BitXor bitxor BitXorAssign bitxor_assign, xor, |other: Self| other);
operator!([By: TryInto<u32>] Shl shl ShlAssign shl_assign, shl, |by: By| by.try_into().unwrap_or(u32::MAX));
operator!([By: TryInto<u32>] Shr shr ShrAssign shr_assign, shr, |by: By| by.try_into().unwrap_or(u32::MAX));

impl<const N: usize> Not for Wide<N> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Wide::not(self)
    }
}

impl<const N: usize> Ord for Wide<N> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.compare(*other)
    }
}

impl<const N: usize> PartialOrd for Wide<N> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<const N: usize> Default for Wide<N> {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

/// The lowest word.
impl<const N: usize> From<u64> for Wide<N> {
    #[inline]
    fn from(word: u64) -> Self {
        Self(core::array::from_fn(|at| if at == 0 { word } else { 0 }))
    }
}

impl<const N: usize> From<[u64; N]> for Wide<N> {
    #[inline]
    fn from(words: [u64; N]) -> Self {
        Self(words)
    }
}

impl<const N: usize> From<Wide<N>> for [u64; N] {
    #[inline]
    fn from(board: Wide<N>) -> Self {
        board.0
    }
}

impl<const N: usize> Wide<N> {
    fn write_hex(&self, f: &mut fmt::Formatter<'_>, symbols: &[u8; 16]) -> fmt::Result {
        let mut digits = [[0; 16]; N];
        let digits = digits.as_flattened_mut();
        for (place, digit) in digits.iter_mut().rev().enumerate() {
            *digit = symbols[(self.0[place / 16] >> (place % 16 * 4) & 15) as usize];
        }
        let digits = str::from_utf8(&digits[self.leading_zeros() as usize / 4..]).map_err(|_| fmt::Error)?;
        f.pad_integral(true, "0x", if digits.is_empty() { "0" } else { digits })
    }
}

impl<const N: usize> fmt::LowerHex for Wide<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_hex(f, b"0123456789abcdef")
    }
}

impl<const N: usize> fmt::UpperHex for Wide<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_hex(f, b"0123456789ABCDEF")
    }
}

impl<const N: usize> fmt::Debug for Wide<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Wide({self:#x})")
    }
}
