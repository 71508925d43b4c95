//! The loops of batches with several inputs. Each is inlined into a function that has the target's
//! features.

use crate::batch::Plain;
use core::array::from_fn;

/// The inputs, cut to the output's length so that the loop needs no bounds check.
#[inline(always)]
fn cut<T, const N: usize>(inputs: [&[T]; N], length: usize) -> [&[T]; N] {
    from_fn(|input| &inputs[input][..length])
}

/// One element of each input at a time.
#[inline(always)]
pub fn zipped<T: Copy, const N: usize>((inputs, output): ([&[T]; N], &mut [T]), one: impl Fn([T; N]) -> T) {
    let inputs = cut(inputs, output.len());
    for (at, result) in output.iter_mut().enumerate() {
        *result = one(from_fn(|input| inputs[input][at]));
    }
}

/// One vector of each input at a time. The first and the last overlap the others, which are
/// aligned. `one` does the same to single elements, for slices shorter than a vector.
#[inline(always)]
pub fn zipped_blocks<T: Plain, V: Plain, const N: usize>(
    (inputs, output): ([&[T]; N], &mut [T]),
    one: impl Fn([T; N]) -> T,
    block: impl Fn([V; N]) -> V,
) {
    let n = const {
        assert!(size_of::<V>() >= size_of::<T>() && size_of::<V>().is_multiple_of(size_of::<T>()));
        size_of::<V>() / size_of::<T>()
    };
    let Some(last) = output.len().checked_sub(n) else {
        return zipped((inputs, output), |elements| crate::batch::kept_scalar::<V, _>(one(elements)));
    };
    let (inputs, output) = (cut(inputs, output.len()), output.as_mut_ptr());
    let (mut at, mut aligned) = (0, n - output.addr() / size_of::<T>() % n);
    loop {
        // SAFETY: `at` is at most `last`, a vector is `n` elements, and all the types are `Plain`.
        unsafe {
            let vectors = from_fn(|input| inputs[input].as_ptr().add(at).cast::<V>().read_unaligned());
            output.add(at).cast::<V>().write_unaligned(block(vectors));
        }
        if at == last {
            return;
        }
        (at, aligned) = (aligned.min(last), aligned + n);
    }
}

/// Runs a batch piece by piece, with the sides as numbers of the boards' type.
///
/// # Panics
/// If a side is neither 0 nor 1, before anything is written.
#[inline(always)]
#[track_caller]
pub fn by_side<S, T: Copy + From<bool>, const N: usize>(
    sides: &[S],
    number: impl Fn(&S) -> u128,
    inputs: [&[T]; N],
    output: &mut [T],
    batch: impl Fn(&[T], [&[T]; N], &mut [T]),
) {
    const PIECE: usize = 128;
    assert!(sides.iter().fold(true, |valid, side| valid & (number(side) < 2)), "the side must be 0 or 1");
    let mut numbers = [T::from(false); PIECE];
    for (index, (sides, output)) in sides.chunks(PIECE).zip(output.chunks_mut(PIECE)).enumerate() {
        for (own, side) in numbers.iter_mut().zip(sides) {
            *own = T::from(number(side) == 1);
        }
        batch(&numbers, from_fn(|input| &inputs[input][index * PIECE..]), output);
    }
}
