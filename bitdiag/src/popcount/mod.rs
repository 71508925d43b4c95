//! Counting the bits of whole slices. Every back end has the same two functions.

mod arm;
mod wasm;
mod x86;

use crate::batch::{self, Plain};
#[on_target(neon)]
use arm::neon;
use bitdiag_macros::on_target;
#[on_target(simd128)]
use wasm::simd128;
#[on_target(sse2)]
use x86::{avx2, avx512, sse2};

pub trait Board: Plain {
    fn count(self) -> u8;
}

macro_rules! boards {
    ($($word:ty),*) => {$(
        impl Board for $word {
            #[inline(always)]
            fn count(self) -> u8 {
                self.count_ones() as u8
            }
        }
    )*};
}

boards!(u32, u64, u128);

/// Inlined into a function with more features, these use whatever instruction it allows.
mod portable {
    use super::{Board, batch};

    #[inline(always)]
    pub fn each<B: Board>(boards: &[B], counts: &mut [u8]) {
        batch::each((boards, counts), B::count);
    }

    #[inline(always)]
    pub fn total<B: Board>(boards: &[B]) -> u64 {
        boards.iter().map(|board| u64::from(board.count())).sum()
    }
}

/// The aligned vectors in the middle of a slice, and the number of bits around them.
#[allow(dead_code, reason = "some architectures have no vector back end")]
#[inline(always)]
fn vectors<B: Board, V: Plain>(boards: &[B]) -> (&[V], u64) {
    // SAFETY: both types are `Plain`.
    let (before, vectors, after) = unsafe { boards.align_to() };
    (vectors, portable::total(before) + portable::total(after))
}

#[inline]
pub fn each<B: Board>(boards: &[B], counts: &mut [u8]) {
    bitdiag_macros::on_tier!(each(boards, counts));
}

#[inline]
pub fn total<B: Board>(boards: &[B]) -> u64 {
    bitdiag_macros::on_tier!(total(boards))
}
