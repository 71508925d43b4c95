//! Boards to work on, and the loops that feed them to one-board functions.

use crate::Contender;
use std::cell::RefCell;
use std::hint::black_box;
use std::ops::DerefMut;

/// A seeded xorshift generator.
pub struct Random(u64);

impl Default for Random {
    fn default() -> Self {
        Self(0x2545_f491_4f6c_dd1d)
    }
}

impl Random {
    /// Half of the bits are set.
    pub fn word<T: Word>(&mut self) -> T {
        let mut half = || {
            self.0 = [13, -7, 17].into_iter().fold(self.0, |x, by: i32| x ^ if by > 0 { x << by } else { x >> -by });
            u128::from(self.0)
        };
        T::cut(half() << 64 | half())
    }

    /// Boards in an ordinary `Vec`.
    pub fn words<T: Word>(&mut self, count: usize) -> Vec<T> {
        (0..count).map(|_| self.word()).collect()
    }
}

/// A copy of some boards that starts a chosen number of bytes into a page.
pub struct Placed<T> {
    buffer: Vec<T>,
    start: usize,
}

impl<T: Word> Placed<T> {
    /// `offset` is a multiple of the boards' size.
    pub fn new(boards: &[T], offset: usize) -> Self {
        let mut buffer = Vec::<T>::with_capacity(boards.len() + 4096);
        let start = offset.wrapping_sub(buffer.as_ptr().addr()) % 4096 / size_of::<T>();
        buffer.resize(start, T::default());
        buffer.extend(boards);
        Self { buffer, start }
    }
}

impl<T> std::ops::Deref for Placed<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.buffer[self.start..]
    }
}

impl<T> DerefMut for Placed<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.buffer[self.start..]
    }
}

/// An unsigned type.
pub trait Word: Copy + Default + PartialEq + std::ops::BitXor<Output = Self> + 'static {
    /// The low bits.
    fn cut(bits: u128) -> Self;
    /// The same number.
    fn wide(self) -> u128;

    /// The same number, made opaque at no cost. That keeps a loop from being vectorized or folded.
    #[inline(always)]
    fn hidden(self) -> Self {
        #[inline(always)]
        fn hide(half: u128) -> u128 {
            let mut half = half as u64;
            // SAFETY: there is no instruction.
            unsafe { std::arch::asm!("/* {0} */", inout(reg) half, options(pure, nomem, nostack, preserves_flags)) };
            half.into()
        }
        Self::cut(hide(self.wide()) | if size_of::<Self>() > 8 { hide(self.wide() >> 64) << 64 } else { 0 })
    }
}

macro_rules! words {
    ($($word:ty)*) => {$(
        impl Word for $word {
            #[inline(always)]
            fn cut(bits: u128) -> Self {
                bits as Self
            }
            #[inline(always)]
            fn wide(self) -> u128 {
                self as u128
            }
        }
    )*};
}

words!(u8 u16 u32 u64 u128);

/// A plain loop, which the compiler may vectorize.
#[inline(always)]
pub fn each<I: Copy, O>(input: &[I], output: &mut [O], one: impl Fn(I) -> O) {
    for (input, output) in input.iter().zip(output) {
        *output = one(*input);
    }
}

/// A loop in which every call waits for the one before, through one xor.
#[inline(always)]
pub fn chain<I: Word, O: Word>(input: &[I], one: impl Fn(I) -> O) -> O {
    input.iter().fold(O::default(), |last, &next| one(next ^ I::cut(last.wide()).hidden()).hidden())
}

/// A batch as a contender, once it has given the `expected` answer. Contenders share the output, so
/// that none has better luck with alignment.
pub fn batch_of<'a, I, O: Word, B: DerefMut<Target = [O]>>(
    input: &'a [I],
    output: &'a RefCell<B>,
    expected: &[O],
    mut batch: impl FnMut(&[I], &mut [O]) + 'a,
) -> Contender<'a> {
    output.borrow_mut().fill(O::default());
    batch(input, &mut output.borrow_mut());
    assert!(**output.borrow() == *expected, "a contender gave a wrong answer");
    Box::new(move || batch(black_box(input), black_box(&mut output.borrow_mut())))
}
