//! Popcounts on x86-64.

use bitdiag_macros::on_target;

/// VPOPCNTDQ.
#[on_target(avx512)]
pub mod avx512 {
    use crate::popcount::{Board, on_target, portable, vectors};
    use core::arch::x86_64::*;

    #[on_target(avx512)]
    pub fn each<B: Board>(boards: &[B], counts: &mut [u8]) {
        portable::each(boards, counts);
    }

    #[on_target(avx512)]
    pub fn total<B: Board>(boards: &[B]) -> u64 {
        let (vectors, rest) = vectors(boards);
        let sums =
            vectors.iter().fold(_mm512_setzero_si512(), |sums, &x| _mm512_add_epi64(sums, _mm512_popcnt_epi64(x)));
        _mm512_reduce_add_epi64(sums) as u64 + rest
    }
}

/// A table of nibbles in a byte shuffle.
#[on_target(avx2)]
pub mod avx2 {
    use crate::popcount::{Board, on_target, portable, vectors};
    use core::arch::x86_64::*;

    #[on_target(avx2)]
    pub fn each<B: Board>(boards: &[B], counts: &mut [u8]) {
        // The compiler vectorizes only the narrowest boards well.
        if size_of::<B>() == 4 { portable::each(boards, counts) } else { super::sse2::each(boards, counts) }
    }

    #[on_target(avx2)]
    pub fn total<B: Board>(boards: &[B]) -> u64 {
        let (vectors, rest) = vectors(boards);
        let table = _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
        let count = |x| _mm256_shuffle_epi8(table, _mm256_and_si256(x, _mm256_set1_epi8(15)));
        let zero = _mm256_setzero_si256();
        // A byte holds the counts of 31 vectors.
        let sums = vectors.chunks(28).fold(zero, |sums, chunk| {
            let bytes = chunk.iter().fold(zero, |bytes, &x| {
                _mm256_add_epi8(bytes, _mm256_add_epi8(count(x), count(_mm256_srli_epi16::<4>(x))))
            });
            _mm256_add_epi64(sums, _mm256_sad_epu8(bytes, zero))
        });
        let halves = _mm_add_epi64(_mm256_castsi256_si128(sums), _mm256_extracti128_si256::<1>(sums));
        (_mm_cvtsi128_si64(halves) + _mm_extract_epi64::<1>(halves)) as u64 + rest
    }
}

/// POPCNT, where the CPU has it.
#[on_target(sse2)]
pub mod sse2 {
    use crate::cpu;
    use crate::popcount::{Board, on_target, portable};

    #[on_target(sse2)]
    pub fn each<B: Board>(boards: &[B], counts: &mut [u8]) {
        #[target_feature(enable = "popcnt")]
        fn popcnt<B: Board>(boards: &[B], counts: &mut [u8]) {
            portable::each(boards, counts);
        }
        // SAFETY: the CPU has POPCNT.
        if cpu::features().popcnt { unsafe { popcnt(boards, counts) } } else { portable::each(boards, counts) }
    }

    #[on_target(sse2)]
    pub fn total<B: Board>(boards: &[B]) -> u64 {
        #[target_feature(enable = "popcnt")]
        fn popcnt<B: Board>(boards: &[B]) -> u64 {
            portable::total(boards)
        }
        // SAFETY: the CPU has POPCNT.
        if cpu::features().popcnt { unsafe { popcnt(boards) } } else { portable::total(boards) }
    }
}
