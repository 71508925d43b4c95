//! The tiers that are worth measuring in this build.

use bitdiag::cpu::{self, Tier};

/// Whether the build has more than the baseline's features.
pub const NATIVE: bool = cfg!(target_feature = "avx2");

/// Whether kernels use PEXT in this build.
pub const FAST_PEXT: bool =
    cfg!(all(target_feature = "bmi2", any(feature = "pext", target_feature = "vaes", target_feature = "gfni")));

/// How the name of a goal ends in this build.
pub const BUILD: &str = match (cfg!(target_feature = "aes"), NATIVE) {
    (true, _) => ", native",
    (false, true) => ", x86-64-v3",
    (false, false) => ", default build",
};

/// Calls `measure` on each vector tier, best first, and tells it whether that is the best. It leaves
/// out those under the build's own: the compiler would use the build's features in them too.
pub fn on_each_tier(mut measure: impl FnMut(Tier, bool)) {
    let best = cpu::tier();
    let least = if cfg!(target_feature = "avx512vbmi2") {
        Tier::Avx512
    } else if NATIVE {
        Tier::Avx2
    } else {
        Tier::Sse2
    };
    for &tier in Tier::ALL.iter().rev().filter(|&&tier| tier == best || tier as u8 >= least as u8) {
        if cpu::set_tier(tier).is_ok() {
            measure(tier, tier == best);
        }
    }
    cpu::set_tier(best).unwrap();
}
