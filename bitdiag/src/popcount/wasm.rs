//! Popcounts in WebAssembly.

#[bitdiag_macros::on_target(simd128)]
pub mod simd128 {
    use crate::popcount::{Board, vectors};
    use core::arch::wasm32::*;

    /// `i64.popcnt` takes fewer instructions than summing the bytes of each board in a vector.
    pub use crate::popcount::portable::each;

    pub fn total<B: Board>(boards: &[B]) -> u64 {
        let (groups, rest) = vectors::<B, [v128; 4]>(boards);
        // A 16-bit lane gains at most 64 from a group.
        let chunk = |groups: &[[v128; 4]]| {
            let sums = groups.iter().fold(u16x8_splat(0), |sums, group| {
                let [a, b, c, d] = group.map(|x| u8x16_popcnt(x));
                u16x8_add(sums, u16x8_extadd_pairwise_u8x16(u8x16_add(u8x16_add(a, b), u8x16_add(c, d))))
            });
            let sums = u32x4_extadd_pairwise_u16x8(sums);
            let sums = u64x2_add(u64x2_extend_low_u32x4(sums), u64x2_extend_high_u32x4(sums));
            u64x2_extract_lane::<0>(sums) + u64x2_extract_lane::<1>(sums)
        };
        groups.chunks(1000).map(chunk).sum::<u64>() + rest
    }
}
