//! Every method of every operation, from the list that the compiler's tests keep up to date.

use bitdiag::cpu::{self, Tier};

/// Whether this CPU runs a kernel that is pinned like this.
pub fn can_run(target: &str, method: &str) -> bool {
    #[cfg(target_arch = "x86_64")]
    if method == "clmul" && !is_x86_feature_detected!("pclmulqdq") {
        return false;
    }
    if method == "gfni" && !cpu::features().gfni {
        return false;
    }
    let is_tier = |tier: &Tier| tier.to_string() == target && tier.is_available();
    Tier::ALL.iter().any(is_tier) || (target == "bmi2" && cpu::features().bmi2)
}

/// Calls `$visit!(cases, (INPUT => OUTPUT, REQUEST), TARGET, FORM, METHOD)` for each pinned kernel
/// that x86-64 compiles, and `$visit!(cases, (INPUT => OUTPUT, REQUEST))` after each request's last.
#[macro_export]
macro_rules! define_pinned {
    ($visit:ident, $dollar:tt) => {
        macro_rules! pinned {
                    ($cases:ident, $kernel:tt, $dollar($target:ident $form:ident: $dollar($method:ident)*;)*) => {
                        $dollar($dollar(pinned!(@ $cases, $kernel, $target, $form, $method);)*)*
                        $visit!($cases, $kernel);
                    };
                    (@ $cases:ident, $kernel:tt, neon, $form:ident, $method:ident) => {};
                    (@ $cases:ident, $kernel:tt, simd128, $form:ident, $method:ident) => {};
                    (@ $cases:ident, $kernel:tt, $target:ident, $form:ident, $method:ident) => {
                        #[cfg(target_arch = "x86_64")]
                        if $crate::can_run(stringify!($target), stringify!($method)) {
                            $visit!($cases, $kernel, $target, $form, $method);
                        }
                    };
                }
    };
}
