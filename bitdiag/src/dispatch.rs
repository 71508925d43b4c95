//! The choice among the loops of a batch.

use crate::cpu::{self, Tier};

/// A batch's loop for each machine that has one of its own.
///
/// # Safety
/// A loop may need no more of the CPU than its name says.
#[allow(missing_docs, reason = "they are the names of the compiler's machines")]
pub unsafe trait Tuned<I, O> {
    const AVX512: Option<unsafe fn(I, O)> = None;
    const AVX2_GFNI: Option<unsafe fn(I, O)> = None;
    const AVX2_PEXT: Option<unsafe fn(I, O)> = None;
    const AVX2: Option<unsafe fn(I, O)> = None;
    const SSE2: Option<unsafe fn(I, O)> = None;
    const NEON: Option<unsafe fn(I, O)> = None;
    const SIMD128: Option<unsafe fn(I, O)> = None;
}

/// Calls the best loop of `T` for the tier in use, or else `portable`.
#[inline(always)]
pub fn dispatch<T: Tuned<I, O>, I, O>(input: I, output: O, portable: fn(I, O)) {
    // Each loop has a call of its own, so that it is a direct one.
    macro_rules! run {
        ($tuned:expr) => {
            match $tuned {
                // SAFETY: the tier in use is available, and an extension has been found.
                Some(run) => unsafe { run(input, output) },
                None => portable(input, output),
            }
        };
    }
    match cpu::tier() {
        Tier::Avx512 => run!(T::AVX512),
        Tier::Avx2 if T::AVX2_GFNI.is_some() && cpu::batches_use_gfni() => run!(T::AVX2_GFNI),
        Tier::Avx2 if T::AVX2_PEXT.is_some() && cpu::features().fast_pext => run!(T::AVX2_PEXT),
        Tier::Avx2 => run!(T::AVX2),
        Tier::Sse2 => run!(T::SSE2),
        Tier::Neon => run!(T::NEON),
        Tier::Simd128 => run!(T::SIMD128),
        Tier::Portable => portable(input, output),
    }
}
