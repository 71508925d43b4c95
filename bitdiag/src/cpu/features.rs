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

/// The bit instructions of the running CPU, or without `std` those that the build proves.
#[inline]
#[must_use]
pub fn features() -> Features {
    #[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
    {
        static DETECTED: std::sync::LazyLock<Features> = std::sync::LazyLock::new(x86::detect);
        *DETECTED
    }
    #[cfg(not(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64"))))]
    Features {
        popcnt: cfg!(target_feature = "popcnt"),
        bmi1: cfg!(target_feature = "bmi1"),
        lzcnt: cfg!(target_feature = "lzcnt"),
        bmi2: cfg!(target_feature = "bmi2"),
        fast_pext: bitdiag_macros::build_has!(bmi2),
        gfni: cfg!(target_feature = "gfni"),
    }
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
    features().gfni && cfg_select! { feature = "std" => GFNI_IS_ALLOWED.load(Relaxed), _ => true }
}

#[cfg(all(feature = "std", any(target_arch = "x86", target_arch = "x86_64")))]
mod x86 {
    use super::{Features, Vendor, pext_is_fast};
    #[cfg(target_arch = "x86")]
    use core::arch::x86::__cpuid;
    #[cfg(target_arch = "x86_64")]
    use core::arch::x86_64::__cpuid;
    use std::arch::is_x86_feature_detected as detected;

    pub fn detect() -> Features {
        let bmi2 = detected!("bmi2");
        Features {
            popcnt: detected!("popcnt"),
            bmi1: detected!("bmi1"),
            lzcnt: detected!("lzcnt"),
            bmi2,
            gfni: detected!("gfni"),
            fast_pext: bitdiag_macros::build_has!(bmi2) || (bmi2 && pext_is_fast(vendor(), family(__cpuid(1).eax))),
        }
    }

    fn vendor() -> Vendor {
        let name = __cpuid(0);
        match [name.ebx, name.edx, name.ecx].map(u32::to_le_bytes).as_flattened() {
            b"GenuineIntel" => Vendor::Intel,
            b"AuthenticAMD" => Vendor::Amd,
            b"HygonGenuine" => Vendor::Hygon,
            _ => Vendor::Other,
        }
    }

    fn family(signature: u32) -> u32 {
        match signature >> 8 & 0xf {
            0xf => 0xf + (signature >> 20 & 0xff),
            base => base,
        }
    }

    #[test]
    fn family_adds_the_extension() {
        // Haswell, Excavator, Zen 2, Hygon Dhyana, Zen 3, Zen 5.
        let signatures = [0x0003_06c3, 0x0066_0f01, 0x0083_0f10, 0x0090_0f01, 0x00a0_0f11, 0x00b4_0f40];
        assert_eq!(signatures.map(family), [6, 0x15, 0x17, 0x18, 0x19, 0x1a]);
    }
}
