//! The vector instructions that batches use.

use core::fmt;
#[cfg(feature = "std")]
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// A set of vector instructions that batches have code for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tier {
    /// Integer operations.
    Portable,
    /// Any x86-64 CPU.
    Sse2,
    /// AVX2: AMD since Excavator, and Intel since Haswell, but for many Pentiums, Celerons and Atoms.
    Avx2,
    /// AVX-512 F, BW, CD, DQ, VL, VBMI, VBMI2, BITALG and VPOPCNTDQ, with GFNI and BMI2: AMD since
    /// Zen 4, and Intel's Ice Lake, Tiger Lake, Rocket Lake and later Xeons with performance cores.
    Avx512,
    /// Any little-endian AArch64 CPU.
    Neon,
    /// WebAssembly built with `simd128`.
    Simd128,
}

macro_rules! has {
    ($target:ident) => {{
        #[cfg(feature = "std")]
        let found = bitdiag_macros::cpu_has!($target);
        #[cfg(not(feature = "std"))]
        let found = bitdiag_macros::build_has!($target);
        found
    }};
}

impl Tier {
    /// Every tier. Within an architecture, the later is the faster.
    pub const ALL: &[Self] = &[Self::Portable, Self::Sse2, Self::Avx2, Self::Avx512, Self::Neon, Self::Simd128];

    /// Whether this program can run the tier's code here.
    #[inline]
    #[must_use]
    pub fn is_available(self) -> bool {
        match self {
            Self::Portable => true,
            Self::Sse2 => has!(sse2),
            Self::Avx2 => has!(avx2),
            Self::Avx512 => has!(avx512),
            Self::Neon => has!(neon),
            Self::Simd128 => has!(simd128),
        }
    }

    #[inline]
    fn best() -> Self {
        Self::ALL.iter().copied().rfind(|tier| tier.is_available()).unwrap_or(Self::Portable)
    }
}

/// The name that `target = ..` takes.
impl fmt::Display for Tier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["portable", "sse2", "avx2", "avx512", "neon", "simd128"][*self as usize])
    }
}

/// An available tier as a `u8`, or `u8::MAX` before the first use.
#[cfg(feature = "std")]
static CHOSEN: AtomicU8 = AtomicU8::new(u8::MAX);

/// The tier that batches run: the best available, unless `set_tier` chose another.
#[cfg(feature = "std")]
#[inline]
#[must_use]
pub fn tier() -> Tier {
    #[cold]
    fn choose() -> Tier {
        // If another thread has chosen meanwhile, its choice stands.
        let _ = CHOSEN.compare_exchange(u8::MAX, Tier::best() as u8, Relaxed, Relaxed);
        chosen().unwrap_or(Tier::Portable)
    }
    chosen().unwrap_or_else(choose)
}

/// A `match`, unlike a table, merges with the caller's.
#[cfg(feature = "std")]
#[inline(always)]
fn chosen() -> Option<Tier> {
    match CHOSEN.load(Relaxed) {
        number if number == Tier::Portable as u8 => Some(Tier::Portable),
        number if number == Tier::Sse2 as u8 => Some(Tier::Sse2),
        number if number == Tier::Avx2 as u8 => Some(Tier::Avx2),
        number if number == Tier::Avx512 as u8 => Some(Tier::Avx512),
        number if number == Tier::Neon as u8 => Some(Tier::Neon),
        number if number == Tier::Simd128 as u8 => Some(Tier::Simd128),
        _ => None,
    }
}

/// The tier that batches run: the best that the build's target features prove.
#[cfg(not(feature = "std"))]
#[inline]
#[must_use]
pub fn tier() -> Tier {
    Tier::best()
}

/// Makes every later batch, on every thread, run this tier. That is for tests and benchmarks of
/// the fallbacks; results are the same on all tiers. Needs the `std` feature.
///
/// # Errors
/// If the tier is not [available](Tier::is_available). The tier then stays as it was.
#[cfg(feature = "std")]
pub fn set_tier(tier: Tier) -> Result<(), TierUnavailable> {
    if !tier.is_available() {
        return Err(TierUnavailable(tier));
    }
    CHOSEN.store(tier as u8, Relaxed);
    Ok(())
}

/// The error of [`set_tier`].
#[cfg(feature = "std")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TierUnavailable(Tier);

#[cfg(feature = "std")]
impl fmt::Display for TierUnavailable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "this CPU or this build cannot run {} code", self.0)
    }
}

#[cfg(feature = "std")]
impl core::error::Error for TierUnavailable {}
