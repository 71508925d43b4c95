//! Sliders with one line in each lane of a vector.
//!
//! Subtracting one from the blockers above the square marks everything up to the nearest of them.
//! Each instruction set has its own way to mark everything down to the nearest below.

use bitdiag_macros::on_target;

#[on_target(sse2)]
mod x86 {
    use crate::slide::{Entry64, word64::Flood};
    use bitdiag_macros::on_target;
    use core::arch::x86_64::*;

    #[on_target(avx2)]
    #[inline]
    fn lanes([a, b, c, d]: [u64; 4]) -> __m256i {
        _mm256_set_epi64x(d as i64, c as i64, b as i64, a as i64)
    }

    #[on_target(avx2)]
    #[inline]
    fn union(x: __m256i) -> u64 {
        let halves = _mm_or_si128(_mm256_castsi256_si128(x), _mm256_extracti128_si256::<1>(x));
        _mm_cvtsi128_si64(_mm_or_si128(halves, _mm_unpackhi_epi64(halves, halves))) as u64
    }

    impl<const STACK: u64> Entry64<STACK> {
        /// Downward by smearing the blockers along the lines, whose `strides` are constant.
        #[on_target(avx2)]
        #[inline]
        pub fn queen_avx2(&self, strides: [u64; 4], occupied: u64) -> u64 {
            let (lines, below) = (lanes(self.lines), lanes([self.below; 4]));
            let blockers = _mm256_and_si256(lines, lanes([occupied; 4]));
            let (upper, lower) = (_mm256_andnot_si256(below, blockers), _mm256_and_si256(below, blockers));
            let up_to = _mm256_xor_si256(upper, _mm256_add_epi64(upper, lanes([u64::MAX; 4])));
            let down = |x, squares: u64| _mm256_srlv_epi64(x, lanes(strides.map(|stride| squares * stride)));
            let two = _mm256_or_si256(down(lower, 1), down(lower, 2));
            let hidden = _mm256_or_si256(_mm256_or_si256(two, down(two, 2)), down(two, 4));
            union(_mm256_andnot_si256(hidden, _mm256_and_si256(lines, up_to)))
        }
    }

    impl Flood {
        #[on_target(avx2)]
        #[inline]
        pub fn attacks_avx2(&self, sliders: [u64; 4], occupied: u64) -> u64 {
            let (and, or) = (|a, b| _mm256_and_si256(a, b), |a, b| _mm256_or_si256(a, b));
            let (strides, sources, occupied) =
                (lanes(self.strides.map(u64::from)), lanes(self.sources), lanes([occupied; 4]));
            let (mut up, mut open_up) =
                (lanes(sliders), _mm256_andnot_si256(occupied, _mm256_sllv_epi64(sources, strides)));
            let (mut down, mut open_down) = (up, _mm256_andnot_si256(occupied, sources));
            let mut by = strides;
            for _ in 0..self.rounds {
                (up, open_up) =
                    (or(up, and(open_up, _mm256_sllv_epi64(up, by))), and(open_up, _mm256_sllv_epi64(open_up, by)));
                (down, open_down) = (
                    or(down, and(open_down, _mm256_srlv_epi64(down, by))),
                    and(open_down, _mm256_srlv_epi64(open_down, by)),
                );
                by = _mm256_add_epi64(by, by);
            }
            union(or(_mm256_sllv_epi64(and(up, sources), strides), and(_mm256_srlv_epi64(down, strides), sources)))
        }
    }
}

#[on_target(neon)]
impl<const STACK: u64> super::Entry64<STACK> {
    /// Downward as upward on the reversed board, two lines at a time.
    #[on_target(neon)]
    #[inline]
    pub fn queen_neon(&self, occupied: u64) -> u64 {
        use core::arch::aarch64::*;
        let reversed = |x| vreinterpretq_u64_u8(vrbitq_u8(vrev64q_u8(vreinterpretq_u8_u64(x))));
        let up_to = |blockers| veorq_u64(blockers, vaddq_u64(blockers, vdupq_n_u64(u64::MAX)));
        let (upper, lower) = (vdupq_n_u64(occupied & !self.below), vdupq_n_u64(occupied & self.below));
        let pair = |first: usize| {
            let lines = vcombine_u64(vcreate_u64(self.lines[first]), vcreate_u64(self.lines[first + 1]));
            vandq_u64(
                vandq_u64(lines, up_to(vandq_u64(upper, lines))),
                reversed(up_to(reversed(vandq_u64(lower, lines)))),
            )
        };
        let both = vorrq_u64(pair(0), pair(2));
        vgetq_lane_u64::<0>(both) | vgetq_lane_u64::<1>(both)
    }
}

#[on_target(simd128)]
impl<const STACK: u64> super::Entry64<STACK> {
    /// Downward by the scalar count of leading zeros, two lines at a time.
    #[inline]
    pub fn queen_simd128(&self, occupied: u64) -> u64 {
        use core::arch::wasm32::*;
        let (upper, lower) = (u64x2_splat(occupied & !self.below), occupied & self.below);
        let down_to = |line: usize| u64::MAX << (lower & self.lines[line] | 1).ilog2();
        let pair = |first: usize| {
            let lines = u64x2(self.lines[first], self.lines[first + 1]);
            let blockers = v128_and(upper, lines);
            let up_to = v128_xor(blockers, u64x2_add(blockers, u64x2_splat(u64::MAX)));
            v128_and(v128_and(lines, up_to), u64x2(down_to(first), down_to(first + 1)))
        };
        let both = v128_or(pair(0), pair(2));
        u64x2_extract_lane::<0>(both) | u64x2_extract_lane::<1>(both)
    }
}
