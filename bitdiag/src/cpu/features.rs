//! The bit instructions of x86 that no tier promises.

#[cfg(feature = "std")]
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Which of x86's bit instructions may be used. All are `false` on other architectures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Features {
    /// POPCNT.
    pub popcnt: bool,
    /// TZCNT, BLSR and the rest of BMI1.
    pub bmi1: bool,
    /// LZCNT. A CPU without it runs the instruction as BSR, and gives another result.
    pub lzcnt: bool,
    /// PEXT, PDEP and the rest of BMI2, however slow.
    pub bmi2: bool,
    /// BMI2, with PEXT and PDEP taking three cycles instead of up to 300, or vouched for by the
    /// Cargo feature `pext`.
    pub fast_pext: bool,
    /// GFNI, which batches on the tier `avx2` use where it helps.
    pub gfni: bool,
}

/// The maker of an x86 CPU.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Vendor {
    /// `GenuineIntel`.
    Intel,
    /// `AuthenticAMD`.
    Amd,
    /// `HygonGenuine`.
    Hygon,
    /// Any other.
    Other,
}

/// Whether PEXT and PDEP are fast on a CPU that has them. `family` includes the extended family.
///
/// ```
/// use bitdiag::cpu::{Vendor, pext_is_fast};
///
/// assert!(!pext_is_fast(Vendor::Amd, 0x17)); // Zen 2
/// assert!(pext_is_fast(Vendor::Amd, 0x19)); // Zen 3
/// ```
#[must_use]
pub const fn pext_is_fast(vendor: Vendor, family: u32) -> bool {
    match vendor {
        Vendor::Intel => true,
        Vendor::Amd => family >= 0x19,
        // Guessing slow costs a few cycles, and guessing fast can cost hundreds.
        Vendor::Hygon | Vendor::Other => false,
    }
}

/// The bit instructions of the running CPU. Without `std`, under Miri and in an SGX enclave, they
/// are those that the build proves.
#[inline]
#[must_use]
pub fn features() -> Features {
    super::source::found()
}

#[cfg(feature = "std")]
static GFNI_IS_ALLOWED: AtomicBool = AtomicBool::new(true);

/// With `false`, makes every later batch on the tier `avx2`, on every thread, do without GFNI. That
/// is for tests and benchmarks of plain AVX2; results are the same. Needs the `std` feature.
#[cfg(feature = "std")]
pub fn allow_gfni(is_allowed: bool) {
    GFNI_IS_ALLOWED.store(is_allowed, Relaxed);
}

#[inline]
pub(crate) fn batches_use_gfni() -> bool {
    #[cfg(feature = "std")]
    if !GFNI_IS_ALLOWED.load(Relaxed) {
        return false;
    }
    features().gfni
}
