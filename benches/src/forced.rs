//! Every method of every operation, from the list that the compiler's tests keep up to date.

use crate::{BUILD, Floor};
use bitdiag::cpu::{self, Tier};

/// Whether this CPU runs a kernel with this forced target and method.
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

/// Calls `$visit!(cases, (INPUT => OUTPUT, REQUEST), TARGET, FORM, METHOD)` for each forced kernel
/// that x86-64 compiles, and `$visit!(cases, (INPUT => OUTPUT, REQUEST))` after each request's last.
#[macro_export]
macro_rules! define_forced {
    ($visit:ident, $dollar:tt) => {
        macro_rules! forced {
                    ($cases:ident, $kernel:tt, $dollar($target:ident $form:ident: $dollar($method:ident)*;)*) => {
                        $dollar($dollar(forced!(@ $cases, $kernel, $target, $form, $method);)*)*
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

/// The columns of [`against_forced`].
pub const AGAINST_FORCED: [&str; 4] =
    ["Throughput / latency", "By default", "`prefer = latency`", "Each method, fastest first"];

/// Prints a row for one kernel, and records its goals. `times` has the throughput and the latency of each forced method
/// that is among the `names`, and last those of the default and of `prefer = latency`.
pub fn against_forced(kernel: &str, work: &str, names: &[&str], times: &[f64]) {
    let Some((forced, &[default, preferred])) = times.as_chunks::<2>().0.split_last_chunk() else { return };
    for (at, measure, own) in [(0, "throughput", default), (1, "latency", preferred)] {
        let best = forced.iter().map(|times| times[at]).fold(f64::NAN, f64::min);
        Floor::SpeedUp(0.87).record(
            &format!("{work} against its best forced method in {measure}{BUILD}"),
            kernel,
            own[at],
            best,
        );
    }
    let mut forced: Vec<_> = names.iter().zip(forced).collect();
    forced.sort_by(|a, b| a.1[0].total_cmp(&b.1[0]));
    let shown = |[throughput, latency]: [f64; 2]| format!("{throughput:.2} / {latency:.2}");
    let forced: Vec<_> = forced.iter().map(|(name, times)| format!("`{name}` {}", shown(**times))).collect();
    println!("| {kernel} | {} | {} | {} |", shown(default), shown(preferred), forced.join(", "));
}
