//! Popcounts on AArch64: CNT for the bytes, and pairwise sums from there.

#[bitdiag_macros::on_target(neon)]
pub mod neon {
    use crate::batch::blocks;
    use crate::popcount::{Board, on_target, vectors};
    use core::arch::aarch64::*;

    #[on_target(neon)]
    pub fn each<B: Board>(boards: &[B], counts: &mut [u8]) {
        // Sixteen boards are as many vectors as a board has bytes. Each round of sums halves them.
        let four = |x: &[uint8x16_t]| {
            vpaddq_u8(vpaddq_u8(vcntq_u8(x[0]), vcntq_u8(x[1])), vpaddq_u8(vcntq_u8(x[2]), vcntq_u8(x[3])))
        };
        let eight = |x: &[uint8x16_t]| vpaddq_u8(four(&x[..4]), four(&x[4..]));
        blocks((boards, counts), B::count, |boards: [B; 16]| {
            // SAFETY: NEON loads need no alignment, and `at` counts the vectors that `boards` holds.
            let load = |at: usize| unsafe { vld1q_u8(boards.as_ptr().cast::<u8>().add(16 * (at % size_of::<B>()))) };
            let x: [uint8x16_t; 16] = core::array::from_fn(load);
            match size_of::<B>() {
                4 => four(&x),
                8 => eight(&x),
                _ => vpaddq_u8(eight(&x[..8]), eight(&x[8..])),
            }
        });
    }

    #[on_target(neon)]
    pub fn total<B: Board>(boards: &[B]) -> u64 {
        let (groups, rest) = vectors::<B, [uint8x16_t; 4]>(boards);
        // A 16-bit lane gains at most 64 from a group.
        let chunk = |groups: &[[uint8x16_t; 4]]| {
            let sums = groups.iter().fold(vdupq_n_u16(0), |sums, &[a, b, c, d]| {
                vpadalq_u8(sums, vaddq_u8(vaddq_u8(vcntq_u8(a), vcntq_u8(b)), vaddq_u8(vcntq_u8(c), vcntq_u8(d))))
            });
            u64::from(vaddlvq_u16(sums))
        };
        groups.chunks(1000).map(chunk).sum::<u64>() + rest
    }
}
