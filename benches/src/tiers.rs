//! The tiers that are worth measuring in this build.

use bitdiag::cpu::{self, Tier};

/// Whether the build has more than the baseline's features.
pub const NATIVE: bool = cfg!(target_feature = "avx2");

/// Calls `measure` on each vector tier, best first, and tells it whether that is the best. A native
/// build has only its best: the compiler would use its features in the lower tiers too.
pub fn on_each_tier(mut measure: impl FnMut(Tier, bool)) {
    let best = cpu::tier();
    for &tier in Tier::ALL.iter().rev().filter(|&&tier| tier == best || (!NATIVE && tier != Tier::Portable)) {
        if cpu::set_tier(tier).is_ok() {
            measure(tier, tier == best);
        }
    }
    cpu::set_tier(best).unwrap();
}
