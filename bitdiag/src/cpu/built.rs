//! The features as the build proves them, where the CPU cannot be asked.

use super::Features;

#[inline]
pub fn found() -> Features {
    Features {
        popcnt: cfg!(target_feature = "popcnt"),
        bmi1: cfg!(target_feature = "bmi1"),
        lzcnt: cfg!(target_feature = "lzcnt"),
        bmi2: cfg!(target_feature = "bmi2"),
        fast_pext: bitdiag_macros::build_has!(bmi2),
        gfni: cfg!(target_feature = "gfni"),
    }
}
