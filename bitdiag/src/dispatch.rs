//! The choice among the functions of a batch.

use crate::cpu::{self, Tier};

type Tuned<I, O> = Option<unsafe fn(I, O)>;

/// Calls the best of the `tuned` functions for the tier in use, or else `portable`.
///
/// # Safety
/// A function may need no more of the CPU than its place, as it is named below, says.
#[inline(always)]
pub unsafe fn dispatch<I, O>(input: I, output: O, portable: fn(I, O), tuned: [Tuned<I, O>; 7]) {
    let [avx512, avx2_gfni, avx2_pext, avx2, sse2, neon, simd128] = tuned;
    // SAFETY: the tier in use is available, and an extension has been found. Each arm has a call of its own, so
    // that it is a direct one.
    unsafe {
        match cpu::tier() {
            Tier::Avx512 if let Some(run) = avx512 => run(input, output),
            Tier::Avx2
                if let Some(run) = avx2_gfni
                    && cpu::batches_use_gfni() =>
            {
                run(input, output)
            }
            Tier::Avx2
                if let Some(run) = avx2_pext
                    && cpu::features().fast_pext =>
            {
                run(input, output)
            }
            Tier::Avx2 if let Some(run) = avx2 => run(input, output),
            Tier::Sse2 if let Some(run) = sse2 => run(input, output),
            Tier::Neon if let Some(run) = neon => run(input, output),
            Tier::Simd128 if let Some(run) = simd128 => run(input, output),
            _ => portable(input, output),
        }
    }
}
