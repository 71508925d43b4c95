/// A board of over 128 bits, lowest word first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Wide<const N: usize>(pub [u64; N]);

/// # Safety
/// The type must be laid out as `[u64; N]`, and any words must be a value of it.
pub(super) unsafe trait Words<const N: usize>: Copy {}

// SAFETY: it is that type.
unsafe impl<const N: usize> Words<N> for [u64; N] {}
// SAFETY: it is transparent.
unsafe impl<const N: usize> Words<N> for Wide<N> {}

#[inline(always)]
pub(super) const fn words<const N: usize, Board: Words<N>>(board: Board) -> [u64; N] {
    // SAFETY: the two are laid out alike.
    unsafe { core::mem::transmute_copy(&board) }
}

#[inline(always)]
pub(super) const fn board<const N: usize, Board: Words<N>>(words: [u64; N]) -> Board {
    // SAFETY: the two are laid out alike, and any words are a board.
    unsafe { core::mem::transmute_copy(&words) }
}
