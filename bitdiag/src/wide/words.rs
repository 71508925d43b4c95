//! Between a kernel's wide boards and the arrays that its code works on. A macro cannot tell which of the two an
//! alias or a field is.

use super::Wide;
use core::mem::transmute_copy;
use core::slice;

/// # Safety
/// The type must be laid out as `[u64; N]`, and any words must be a value of it.
#[diagnostic::on_unimplemented(
    message = "the boards of this layout are `Wide<{N}>` or `[u64; {N}]`, and not `{Self}`",
    note = "for a struct around one of those, add `newtype = ..`"
)]
pub unsafe trait Words<const N: usize>: Copy {}

// SAFETY: it is that type.
unsafe impl<const N: usize> Words<N> for [u64; N] {}
// SAFETY: it is transparent.
unsafe impl<const N: usize> Words<N> for Wide<N> {}

/// A board as its words.
#[inline(always)]
pub const fn of<const N: usize, T: Words<N>>(board: T) -> [u64; N] {
    // SAFETY: the two are laid out alike.
    unsafe { transmute_copy(&board) }
}

/// The inverse of [`of`].
#[inline(always)]
pub const fn board<const N: usize, T: Words<N>>(words: [u64; N]) -> T {
    // SAFETY: the two are laid out alike, and any words are a board.
    unsafe { transmute_copy(&words) }
}

/// Boards as their words.
#[inline(always)]
pub fn of_slice<const N: usize, T: Words<N>>(boards: &[T]) -> &[[u64; N]] {
    // SAFETY: the elements are laid out alike.
    unsafe { slice::from_raw_parts(boards.as_ptr().cast(), boards.len()) }
}

/// Likewise for writing.
#[inline(always)]
pub fn of_slice_mut<const N: usize, T: Words<N>>(boards: &mut [T]) -> &mut [[u64; N]] {
    // SAFETY: the elements are laid out alike, and any words are a board.
    unsafe { slice::from_raw_parts_mut(boards.as_mut_ptr().cast(), boards.len()) }
}
