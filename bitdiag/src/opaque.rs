//! Constants that the compiler cannot see through.
//!
//! Knowing a mask, it may replace one instruction by two or three, or build the mask anew in every
//! turn of a loop. An opaque constant is made once, before the loop.

use bitdiag_macros::on_target;

macro_rules! opaque {
    ($name:ident, $target:ident, $vector:ty, $register:ident, $nothing:literal) => {
        /// The same vector.
        ///
        /// # Safety
        /// The CPU must have the target's features.
        #[on_target($target)]
        #[inline]
        #[cfg_attr(miri, allow(unused_mut))]
        pub fn $name(mut constant: $vector) -> $vector {
            // SAFETY: there is no instruction.
            #[cfg(not(miri))]
            unsafe { core::arch::asm!($nothing, inout($register) constant, options(pure, nomem, nostack, preserves_flags)) };
            constant
        }
    };
}

opaque!(opaque256, avx2, core::arch::x86_64::__m256i, ymm_reg, "/* {0} */");
opaque!(opaque512, avx512, core::arch::x86_64::__m512i, zmm_reg, "/* {0} */");
opaque!(opaque128, neon, core::arch::aarch64::uint8x16_t, vreg, "/* {0:v} */");
