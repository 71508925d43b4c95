//! The loops of batch kernels. Each is inlined into a function that has the target's features.

use core::hint::black_box;

/// A type without padding, for which every bit pattern is a value.
///
/// # Safety
/// Implement it only for such types. Users cannot name it.
pub unsafe trait Plain: Copy {}

macro_rules! plain {
    ($($ty:ty),*) => {
        // SAFETY: integers and vectors of integers have no padding and no invalid values.
        $(unsafe impl Plain for $ty {})*
    };
}

plain!(u8, u16, u32, u64, u128, usize);
#[cfg(target_arch = "x86_64")]
plain!(core::arch::x86_64::__m128i, core::arch::x86_64::__m256i, core::arch::x86_64::__m512i);
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
plain!(core::arch::aarch64::uint8x16_t);
#[cfg(target_arch = "wasm32")]
plain!(core::arch::wasm32::v128);

// SAFETY: an array adds no padding to its elements.
unsafe impl<T: Plain, const N: usize> Plain for [T; N] {}

/// An input slice with an output slice, or one slice that is both.
///
/// # Safety
/// [`raw`](Self::raw) gives pointers that are valid for that many elements, and that are either
/// equal or do not overlap.
pub unsafe trait Slices: Sized {
    type Input: Copy;
    type Output;

    fn raw(&mut self) -> (*const Self::Input, *mut Self::Output, usize);
    fn split_at(self, at: usize) -> (Self, Self);
    fn each(self, one: impl Fn(Self::Input) -> Self::Output);
}

// SAFETY: the length is that of the shorter slice, and a unique borrow overlaps nothing.
unsafe impl<I: Copy, O> Slices for (&[I], &mut [O]) {
    type Input = I;
    type Output = O;

    #[inline(always)]
    fn raw(&mut self) -> (*const I, *mut O, usize) {
        (self.0.as_ptr(), self.1.as_mut_ptr(), self.0.len().min(self.1.len()))
    }

    #[inline(always)]
    fn split_at(self, at: usize) -> (Self, Self) {
        let (input, output) = (self.0.split_at(at), self.1.split_at_mut(at));
        ((input.0, output.0), (input.1, output.1))
    }

    #[inline(always)]
    fn each(self, one: impl Fn(I) -> O) {
        for (input, output) in self.0.iter().zip(self.1) {
            *output = one(*input);
        }
    }
}

// SAFETY: both pointers are the slice's own.
unsafe impl<T: Copy> Slices for &mut [T] {
    type Input = T;
    type Output = T;

    #[inline(always)]
    fn raw(&mut self) -> (*const T, *mut T, usize) {
        let pointer = self.as_mut_ptr();
        (pointer, pointer, self.len())
    }

    #[inline(always)]
    fn split_at(self, at: usize) -> (Self, Self) {
        self.split_at_mut(at)
    }

    #[inline(always)]
    fn each(self, one: impl Fn(T) -> T) {
        for board in self {
            *board = one(*board);
        }
    }
}

/// Panics, at the place of the user's call, unless the lengths are equal.
#[inline]
#[track_caller]
pub fn assert_same_length(input: usize, output: usize) {
    #[cold]
    #[track_caller]
    fn differ(input: usize, output: usize) -> ! {
        panic!("the input has {input} elements but the output has {output}; make the slices equally long")
    }
    if input != output {
        differ(input, output);
    }
}

/// Whether the compiler may end a loop over `T`s with VPMASKMOV, if the CPU has AVX2.
///
/// qemu 7.2 reads the lanes that are masked off too, and crashes at the end of a page. So the last few
/// elements stay out of such a loop, and pass [`black_box`] one by one.
#[inline(always)]
pub(crate) fn may_be_masked<T>() -> bool {
    cfg!(target_arch = "x86_64") && matches!(size_of::<T>(), 4 | 8)
}

/// One board at a time.
#[inline(always)]
pub fn each<S: Slices>(mut slices: S, one: impl Fn(S::Input) -> S::Output) {
    if may_be_masked::<S::Input>() {
        let length = slices.raw().2;
        let rest;
        (slices, rest) = slices.split_at(length - length % 8);
        rest.each(|board| black_box(one(board)));
    }
    slices.each(one);
}

/// One block at a time. `one` does the same to a single board, for slices shorter than a block.
#[inline(always)]
pub fn blocks<S: Slices<Input: Plain, Output: Plain>, A: Plain, B: Plain>(
    slices: S,
    one: impl Fn(S::Input) -> S::Output,
    block: impl Fn(A) -> B,
) {
    run::<false, S, A, B>(slices, one, block);
}

/// [`blocks`], four to a turn of the loop.
#[inline(always)]
pub fn unrolled_blocks<S: Slices<Input: Plain, Output: Plain>, A: Plain, B: Plain>(
    slices: S,
    one: impl Fn(S::Input) -> S::Output,
    block: impl Fn(A) -> B,
) {
    run::<true, S, A, B>(slices, one, block);
}

/// A result in the loop over a slice that is shorter than a block of `V`. See [`may_be_masked`].
#[inline(always)]
pub(crate) fn kept_scalar<V, T>(result: T) -> T {
    if align_of::<V>() == 32 { black_box(result) } else { result }
}

/// The first and the last block lie wherever the slice does. They overlap the others, which are
/// aligned, and are read before and written after them, so that working in place is right too.
#[inline(always)]
fn run<const UNROLLED: bool, S: Slices<Input: Plain, Output: Plain>, A: Plain, B: Plain>(
    mut slices: S,
    one: impl Fn(S::Input) -> S::Output,
    block: impl Fn(A) -> B,
) {
    let n = const {
        let n = size_of::<A>() / size_of::<S::Input>();
        assert!(n > 0 && size_of::<A>() == n * size_of::<S::Input>() && size_of::<B>() == n * size_of::<S::Output>());
        n
    };
    let (input, output, length) = slices.raw();
    if length < n {
        let is_at_risk = may_be_masked::<S::Input>();
        return slices.each(|board| if is_at_risk { kept_scalar::<(A, B), _>(one(board)) } else { one(board) });
    }
    // SAFETY: a block is `n` elements of either slice, and every `at` below is at most
    // `length - n`. All the types are `Plain`.
    let read = |at: usize| unsafe { input.add(at).cast::<A>().read_unaligned() };
    // SAFETY: as for `read`.
    let write = |at: usize, value: B| unsafe { output.add(at).cast::<B>().write_unaligned(value) };

    let (first, last) = (block(read(0)), block(read(length - n)));
    if length > 2 * n {
        // Align the side that has more bytes to move; at a tie, a split store costs more.
        let past = if size_of::<A>() > size_of::<B>() {
            input.addr() / size_of::<S::Input>()
        } else {
            output.addr() / size_of::<S::Output>()
        };
        let mut at = n - past % n;
        while UNROLLED && at + 4 * n <= length {
            let [a, b, c, d] = [read(at), read(at + n), read(at + 2 * n), read(at + 3 * n)];
            write(at, block(a));
            write(at + n, block(b));
            write(at + 2 * n, block(c));
            write(at + 3 * n, block(d));
            at += 4 * n;
        }
        while at + n < length {
            write(at, block(read(at)));
            at += n;
        }
    }
    write(0, first);
    write(length - n, last);
}
