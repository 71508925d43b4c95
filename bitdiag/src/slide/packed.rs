//! Sliders for builds with AVX-512 and a fast PEXT, on boards of up to 8x8.
//!
//! The two pieces use different execution ports, so a queen costs little more than either. A
//! bishop's attacks are stored packed into 16 bits, between a PEXT and a PDEP. A rook needs no
//! table: its two lines are the lanes of a vector.

#[bitdiag_macros::on_target(avx512)]
pub use x86::Packed;

#[bitdiag_macros::on_target(avx512)]
mod x86 {
    use bitdiag_macros::on_target;
    use core::arch::x86_64::*;

    /// One square.
    #[repr(C, align(64))]
    pub struct Packed {
        /// The rank and the file, without the square itself.
        pub lines: [u64; 2],
        /// The bits below the square's.
        pub below: u64,
        /// The squares on which a bishop can be blocked.
        pub pick: u64,
        /// Both diagonals, without the square itself.
        pub diagonals: u64,
        /// For each subset of `pick`, the attacked part of `diagonals`.
        pub row: *const u16,
    }

    // SAFETY: nothing is ever written through `row`.
    unsafe impl Sync for Packed {}

    impl Packed {
        /// # Safety
        /// `row` must have an entry for every subset of `pick`.
        #[on_target(bmi2)]
        #[inline]
        pub unsafe fn bishop(&self, occupied: u64) -> u64 {
            // SAFETY: PEXT numbers the subsets of `pick` from 0.
            let attacks = unsafe { *self.row.add(_pext_u64(occupied, self.pick) as usize) };
            _pdep_u64(attacks.into(), self.diagonals)
        }

        /// Subtracting the nearest blocker below from those above flips every bit between the two.
        #[on_target(avx512)]
        #[inline]
        pub fn rook(&self, occupied: u64) -> u64 {
            const A: i32 = 0xf0;
            const B: i32 = 0xcc;
            const C: i32 = 0xaa;
            // SAFETY: `lines` is 16 bytes long.
            let lines = unsafe { _mm_loadu_si128(self.lines.as_ptr().cast()) };
            let (occupied, below) = (_mm_set1_epi64x(occupied as i64), _mm_set1_epi64x(self.below as i64));
            let upper = _mm_ternarylogic_epi64::<{ A & B & !C }>(occupied, lines, below);
            let mut minus_lower = _mm_lzcnt_epi64(_mm_ternarylogic_epi64::<{ A & B & C }>(occupied, lines, below));
            // SAFETY: an AVX-512 instruction on registers alone. With the intrinsic, the compiler adds
            // two operations to keep the count under 64, although the instruction needs no such help.
            unsafe {
                core::arch::asm!(
                    "vpsravq {0}, {1}, {0}",
                    inout(xmm_reg) minus_lower,
                    in(xmm_reg) _mm_set1_epi64x(i64::MIN),
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            let attacks = _mm_ternarylogic_epi64::<{ (A ^ B) & C }>(upper, _mm_add_epi64(upper, minus_lower), lines);
            _mm_cvtsi128_si64(_mm_or_si128(attacks, _mm_unpackhi_epi64(attacks, attacks))) as u64
        }
    }
}
