//! The loops of rules' batches: with several inputs, or with `bool`s as results. Each is inlined
//! into a function that has the target's features.

use crate::batch::{Plain, kept_scalar, may_be_masked};
use core::array::from_fn;
use core::hint::black_box;

/// The inputs, cut to the output's length so that the loop needs no bounds check.
#[inline(always)]
fn cut<T, const N: usize>(inputs: [&[T]; N], length: usize) -> [&[T]; N] {
    from_fn(|input| &inputs[input][..length])
}

#[inline(always)]
fn run<T: Copy, const N: usize>(inputs: [&[T]; N], output: &mut [T], one: impl Fn([T; N]) -> T) {
    let inputs = cut(inputs, output.len());
    for (at, result) in output.iter_mut().enumerate() {
        *result = one(from_fn(|input| inputs[input][at]));
    }
}

/// One element of each input at a time.
#[inline(always)]
pub fn zipped<T: Copy, const N: usize>((inputs, output): ([&[T]; N], &mut [T]), one: impl Fn([T; N]) -> T) {
    if !may_be_masked::<T>() {
        return run(inputs, output, one);
    }
    let (whole, rest) = output.split_at_mut(output.len() - output.len() % 8);
    run(from_fn(|input| &inputs[input][whole.len()..]), rest, |elements| black_box(one(elements)));
    run(inputs, whole, one);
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
        return run(inputs, output, |elements| kept_scalar::<V, _>(one(elements)));
    };
    let inputs = cut(inputs, output.len());
    let output = output.as_mut_ptr();
    let mut at = 0;
    let mut aligned = n - output.addr() / size_of::<T>() % n;
    loop {
        // SAFETY: `at` is at most `last`, a vector is `n` elements, and all the types are `Plain`.
        unsafe {
            let vectors = from_fn(|input| inputs[input].as_ptr().add(at).cast::<V>().read_unaligned());
            output.add(at).cast::<V>().write_unaligned(block(vectors));
        }
        if at == last {
            return;
        }
        at = aligned.min(last);
        aligned += n;
    }
}

/// Tells for each board whether the result in its lane of a vector has any bit. `one` does that for
/// the boards that fill no vector.
#[inline(always)]
pub fn truth_blocks<V: Plain>(
    (input, output): (&[u128], &mut [bool]),
    one: impl Fn(u128) -> bool,
    block: impl Fn(V) -> V,
) {
    let n = const {
        assert!(size_of::<V>().is_multiple_of(size_of::<u128>()));
        size_of::<V>() / size_of::<u128>()
    };
    let (mut boards, mut truths) = (input.chunks_exact(n), output.chunks_exact_mut(n));
    for (boards, truths) in boards.by_ref().zip(truths.by_ref()) {
        // SAFETY: the chunk is as long as a vector, which is `Plain`.
        let results = block(unsafe { boards.as_ptr().cast::<V>().read_unaligned() });
        for (lane, truth) in truths.iter_mut().enumerate() {
            // SAFETY: a vector has `n` such lanes.
            *truth = unsafe { (&raw const results).cast::<u128>().add(lane).read_unaligned() } != 0;
        }
    }
    for (board, truth) in boards.remainder().iter().zip(truths.into_remainder()) {
        *truth = one(*board);
    }
}

/// Runs a batch piece by piece, with the sides as `zero_and_one` of the boards' type.
///
/// # Panics
/// If a side is neither 0 nor 1, before anything is written.
#[inline(always)]
#[track_caller]
pub fn by_side<S, T: Copy, const N: usize>(
    sides: &[S],
    number: impl Fn(&S) -> u128,
    zero_and_one: [T; 2],
    inputs: [&[T]; N],
    output: &mut [T],
    batch: impl Fn(&[T], [&[T]; N], &mut [T]),
) {
    const PIECE: usize = 128;
    assert!(sides.iter().fold(true, |valid, side| valid & (number(side) < 2)), "the side must be 0 or 1");
    let mut numbers = [zero_and_one[0]; PIECE];
    for (index, (sides, output)) in sides.chunks(PIECE).zip(output.chunks_mut(PIECE)).enumerate() {
        for (slot, side) in numbers.iter_mut().zip(sides) {
            *slot = if number(side) == 1 { zero_and_one[1] } else { zero_and_one[0] };
        }
        batch(&numbers, from_fn(|input| &inputs[input][index * PIECE..]), output);
    }
}
