/// A board of over 128 bits, lowest word first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Wide<const N: usize>(pub [u64; N]);

pub(super) mod __private {
    pub mod words {
        use super::super::*;

        /// # Safety
        /// The type must be laid out as `[u64; N]`, and any words must be a value of it.
        pub unsafe trait Words<const N: usize>: Copy {}

        /// SAFETY: it is that type.
        unsafe impl<const N: usize> Words<N> for [u64; N] {}
        /// SAFETY: it is transparent.
        unsafe impl<const N: usize> Words<N> for Wide<N> {}

        #[inline(always)]
        pub const fn of<const N: usize, Board: Words<N>>(board: Board) -> [u64; N] {
            unsafe { __core::mem::transmute_copy(&board) }
        }

        #[inline(always)]
        pub const fn board<const N: usize, Board: Words<N>>(words: [u64; N]) -> Board {
            unsafe { __core::mem::transmute_copy(&words) }
        }
    }
}
