//! The features as an x86 CPU tells them.

use super::{Features, Vendor, pext_is_fast};
#[cfg(target_arch = "x86")]
use core::arch::x86::{__cpuid, CpuidResult};
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::{__cpuid, CpuidResult};
use std::arch::is_x86_feature_detected as detected;

#[inline]
pub fn found() -> Features {
    static FOUND: std::sync::LazyLock<Features> = std::sync::LazyLock::new(detect);
    *FOUND
}

fn detect() -> Features {
    let bmi2 = detected!("bmi2");
    Features {
        popcnt: detected!("popcnt"),
        bmi1: detected!("bmi1"),
        lzcnt: detected!("lzcnt"),
        bmi2,
        gfni: detected!("gfni"),
        fast_pext: bitdiag_macros::build_has!(bmi2) || (bmi2 && pext_is_fast(vendor(), family(cpuid(1).eax))),
    }
}

#[allow(unused_unsafe, reason = "the intrinsic is safe in later versions of Rust")]
fn cpuid(leaf: u32) -> CpuidResult {
    // SAFETY: this file is compiled only where CPUID can run, and the standard library has just run it.
    unsafe { __cpuid(leaf) }
}

fn vendor() -> Vendor {
    let name = cpuid(0);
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
