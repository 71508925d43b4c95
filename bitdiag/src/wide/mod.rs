//! A board of over 128 bits.

mod operators;
pub mod words;

use core::cmp::Ordering;

/// A set of up to `64 * N` bits, lowest word first: the board of a layout that no integer holds.
///
/// It has an integer's bit operators, shifts, order and hex formats, and each operator has a `const fn` twin. A shift
/// by a negative number, or by [`BITS`](Self::BITS) or more, gives zero.
///
/// ```
/// use bitdiag::Wide;
///
/// const CORNERS: Wide<3> = Wide::bit(0).or(Wide::bit(143));
///
/// let board = CORNERS | Wide::from(0b11) << 63;
/// assert!(board.ones().eq([0, 63, 64, 143]));
/// assert_eq!(format!("{:#x}", board >> 128), "0x8000");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Wide<const N: usize>(pub [u64; N]);

/// The board whose word at each `$at` is `$word`.
macro_rules! by_words {
    (|$at:ident| $word:expr) => {{
        let mut words = [0; N];
        let mut $at = 0;
        while $at < N {
            words[$at] = $word;
            $at += 1;
        }
        Self(words)
    }};
}

impl<const N: usize> Wide<N> {
    /// The number of bits.
    pub const BITS: u32 = 64 * N as u32;
    /// No bit.
    pub const ZERO: Self = Self([0; N]);
    /// Every bit.
    pub const MAX: Self = Self([u64::MAX; N]);

    /// One bit alone, or none if there is no such bit.
    #[inline]
    #[must_use]
    pub const fn bit(bit: u16) -> Self {
        by_words!(|at| ((bit as usize / 64 == at) as u64) << (bit % 64))
    }

    /// Whether a bit is set.
    #[inline]
    #[must_use]
    pub const fn has(self, bit: u16) -> bool {
        (bit as u32) < Self::BITS && self.0[bit as usize / 64] >> (bit % 64) & 1 == 1
    }

    /// Whether no bit is set.
    #[inline]
    #[must_use]
    pub const fn is_zero(self) -> bool {
        let (mut union, mut at) = (0, 0);
        while at < N {
            union |= self.0[at];
            at += 1;
        }
        union == 0
    }

    /// `self & other`.
    #[inline]
    #[must_use]
    pub const fn and(self, other: Self) -> Self {
        by_words!(|at| self.0[at] & other.0[at])
    }

    /// `self | other`.
    #[inline]
    #[must_use]
    pub const fn or(self, other: Self) -> Self {
        by_words!(|at| self.0[at] | other.0[at])
    }

    /// `self ^ other`.
    #[inline]
    #[must_use]
    pub const fn xor(self, other: Self) -> Self {
        by_words!(|at| self.0[at] ^ other.0[at])
    }

    /// `!self`.
    #[inline]
    #[must_use]
    pub const fn not(self) -> Self {
        by_words!(|at| !self.0[at])
    }

    /// `self << by`.
    #[inline]
    #[must_use]
    pub const fn shl(self, by: u32) -> Self {
        let words = by as usize / 64;
        by_words!(|at| (self.two_words(at.wrapping_sub(words + 1)) << (by % 64) >> 64) as u64)
    }

    /// `self >> by`.
    #[inline]
    #[must_use]
    pub const fn shr(self, by: u32) -> Self {
        let words = by as usize / 64;
        by_words!(|at| (self.two_words(at + words) >> (by % 64)) as u64)
    }

    /// A word and the next, of which those that the board lacks are zero.
    #[inline(always)]
    const fn two_words(&self, low: usize) -> u128 {
        let high = low.wrapping_add(1);
        let low = if low < N { self.0[low] } else { 0 };
        let high = if high < N { self.0[high] } else { 0 };
        (high as u128) << 64 | low as u128
    }

    /// Cut, or extended with zeros.
    #[inline]
    pub(crate) const fn resized<const M: usize>(self) -> Wide<M> {
        let (mut words, mut at) = ([0; M], 0);
        while at < M && at < N {
            words[at] = self.0[at];
            at += 1;
        }
        Wide(words)
    }

    /// `self == other`.
    #[inline]
    #[must_use]
    pub const fn equals(self, other: Self) -> bool {
        self.xor(other).is_zero()
    }

    /// `self.cmp(&other)`: the order of the numbers, in which the highest word counts most.
    #[inline]
    #[must_use]
    pub const fn compare(self, other: Self) -> Ordering {
        let mut at = N;
        while at > 0 {
            at -= 1;
            if self.0[at] != other.0[at] {
                return if self.0[at] < other.0[at] { Ordering::Less } else { Ordering::Greater };
            }
        }
        Ordering::Equal
    }

    /// The number of set bits.
    #[inline]
    #[must_use]
    pub const fn count_ones(self) -> u32 {
        let (mut count, mut at) = (0, 0);
        while at < N {
            count += self.0[at].count_ones();
            at += 1;
        }
        count
    }

    /// The number of bits below the lowest that is set, or [`BITS`](Self::BITS).
    #[inline]
    #[must_use]
    pub const fn trailing_zeros(self) -> u32 {
        let mut at = 0;
        while at < N && self.0[at] == 0 {
            at += 1;
        }
        64 * at as u32 + if at < N { self.0[at].trailing_zeros() } else { 0 }
    }

    /// The number of bits above the highest that is set, or [`BITS`](Self::BITS).
    #[inline]
    #[must_use]
    pub const fn leading_zeros(self) -> u32 {
        let mut above = 0;
        while above < N && self.0[N - 1 - above] == 0 {
            above += 1;
        }
        64 * above as u32 + if above < N { self.0[N - 1 - above].leading_zeros() } else { 0 }
    }

    /// The number of the set bit that has `n` set bits below it. It uses PDEP where the build shows that to be fast.
    #[inline]
    #[must_use]
    pub fn nth_set_bit(self, n: u32) -> Option<u16> {
        let (word, first, n) = crate::select::word_with(self.0, n)?;
        Some((first + crate::select::in_word(word, n)) as u16)
    }

    /// The numbers of the set bits, lowest first.
    #[inline]
    pub const fn ones(self) -> WideOnes<N> {
        WideOnes { rest: self, at: 0 }
    }
}

/// The iterator that [`Wide::ones`] returns.
#[derive(Clone, Debug)]
#[must_use]
pub struct WideOnes<const N: usize> {
    rest: Wide<N>,
    /// The words below this one are empty.
    at: usize,
}

impl<const N: usize> Iterator for WideOnes<N> {
    type Item = u16;

    #[inline]
    fn next(&mut self) -> Option<u16> {
        while *self.rest.0.get(self.at)? == 0 {
            self.at += 1;
        }
        let word = &mut self.rest.0[self.at];
        let bit = 64 * self.at as u16 + word.trailing_zeros() as u16;
        *word &= *word - 1;
        Some(bit)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let count = self.rest.count_ones() as usize;
        (count, Some(count))
    }
}

impl<const N: usize> DoubleEndedIterator for WideOnes<N> {
    #[inline]
    fn next_back(&mut self) -> Option<u16> {
        let bit = (Wide::<N>::BITS - self.rest.leading_zeros()).checked_sub(1)?;
        self.rest.0[bit as usize / 64] ^= 1 << (bit % 64);
        Some(bit as u16)
    }
}

impl<const N: usize> ExactSizeIterator for WideOnes<N> {}
impl<const N: usize> core::iter::FusedIterator for WideOnes<N> {}
