//! Sliders with one line, or one direction, in each lane of a vector.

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
        /// Upward by subtracting one from the blockers, and downward by smearing them along the lines,
        /// whose `strides` are constant.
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
impl super::word64::Flood {
    /// A NEON shift goes either way, so the two lanes are the two directions of an axis.
    #[on_target(neon)]
    #[inline]
    pub fn attacks_neon(&self, sliders: [u64; 4], occupied: u64) -> u64 {
        use core::arch::aarch64::*;
        let mut attacks = vdupq_n_u64(0);
        for axis in 0..4 {
            let (stride, sources) = (self.strides[axis], self.sources[axis]);
            let by = |round: u32| {
                vcombine_s64(
                    vdup_n_s64((stride << round).min(64).into()),
                    vdup_n_s64(-i64::from((stride << round).min(64))),
                )
            };
            let arrivals = vcombine_u64(vcreate_u64(sources << stride), vcreate_u64(sources));
            let (mut reached, mut open) = (vdupq_n_u64(sliders[axis]), vbicq_u64(arrivals, vdupq_n_u64(occupied)));
            for round in 0..self.rounds {
                reached = vorrq_u64(reached, vandq_u64(open, vshlq_u64(reached, by(round))));
                open = vandq_u64(open, vshlq_u64(open, by(round)));
            }
            attacks = vorrq_u64(attacks, vandq_u64(arrivals, vshlq_u64(reached, by(0))));
        }
        vgetq_lane_u64::<0>(attacks) | vgetq_lane_u64::<1>(attacks)
    }
}
