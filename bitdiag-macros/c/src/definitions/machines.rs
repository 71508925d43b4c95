//! The preprocessor's conditions and the attribute `target`, all from the table of targets.

use super::{Definitions, Section};
use bitdiag_core::module::Condition;
use bitdiag_core::target::{Architecture, Extension, FAST_PEXT_WITNESSES, Machine, Proof, TARGETS};

/// Under clang-cl, `immintrin.h` leaves out what the command line has not enabled, which a forced function needs.
const X86_INCLUDES: &str = "\
#include <immintrin.h>
#if defined(_MSC_VER) && defined(__clang__)
#include <smmintrin.h>
#include <wmmintrin.h>
#include <avxintrin.h>
#include <avx2intrin.h>
#include <bmiintrin.h>
#include <bmi2intrin.h>
#include <avx512fintrin.h>
#include <avx512vlintrin.h>
#include <avx512bwintrin.h>
#include <avx512vlbwintrin.h>
#include <avx512dqintrin.h>
#include <avx512vldqintrin.h>
#include <avx512cdintrin.h>
#include <avx512vlcdintrin.h>
#include <avx512bitalgintrin.h>
#include <avx512vlbitalgintrin.h>
#include <avx512vbmiintrin.h>
#include <avx512vbmivlintrin.h>
#include <avx512vbmi2intrin.h>
#include <avx512vlvbmi2intrin.h>
#include <avx512vpopcntdqintrin.h>
#include <avx512vpopcntdqvlintrin.h>
#include <gfniintrin.h>
#endif
";

/// Some builds: those for one machine, if that is given, and for none of some others.
#[derive(Default)]
pub struct Builds {
    built_for: Option<Machine>,
    not_built_for: Vec<Machine>,
}

impl Builds {
    pub fn meeting(condition: &Condition) -> Self {
        Self { built_for: condition.built_for, not_built_for: condition.not_built_for.clone() }
    }

    /// The builds in which a function can have the machine's instructions.
    pub fn compiling(machine: Machine) -> Self {
        Self { built_for: machine.architecture().and_then(baseline), not_built_for: Vec::new() }
    }

    /// The condition of an `#if` that picks these builds, unless they are all builds.
    pub fn condition(&self, definitions: &mut Definitions) -> Option<String> {
        let mut terms: Vec<_> = self.built_for.iter().map(|&machine| definitions.has(machine)).collect();
        terms.extend(self.not_built_for.iter().map(|&machine| format!("!{}", definitions.has(machine))));
        (!terms.is_empty()).then(|| terms.join(" && "))
    }
}

/// The features that every ordinary CPU of an architecture has.
fn baseline(architecture: Architecture) -> Option<Machine> {
    let row = TARGETS.iter().find(|row| row.architecture == Some(architecture) && row.proof == Proof::Baseline)?;
    Some(Machine::new(row.target))
}

/// What GCC and Clang call a feature of Rust's.
fn feature_name(feature: &str) -> &str {
    if feature == "pclmulqdq" { "pclmul" } else { feature }
}

fn is_defined(feature: &str) -> String {
    match feature {
        "neon" => "defined(__ARM_NEON)".into(),
        _ => format!("defined(__{}__)", feature_name(feature).to_ascii_uppercase()),
    }
}

/// The attribute `target` of a function whose forced target needs more than the baseline.
pub fn target_attribute(machine: Machine) -> Option<String> {
    let features: Vec<_> = machine.features().into_iter().map(feature_name).collect();
    (!features.is_empty()).then(|| format!("__attribute__((__target__(\"{}\")))", features.join(",")))
}

impl Definitions<'_> {
    /// The macro that is 1 if every CPU that runs this build runs the machine's code, and fast.
    pub fn has(&mut self, machine: Machine) -> String {
        let name = format!("BITDIAG_HAS_{}", machine.name().to_ascii_uppercase());
        let mut terms = vec![match machine.architecture() {
            Some(Architecture::X86) => "defined(__x86_64__)".to_owned(),
            _ => "defined(__aarch64__) && !defined(__ARM_BIG_ENDIAN)".to_owned(),
        }];
        let features = machine.features();
        let of_baseline =
            machine.architecture().and_then(baseline).map_or(&[][..], |least| least.target.row().features);
        terms.extend(of_baseline.iter().chain(&features).map(|feature| is_defined(feature)));
        if machine.has(Extension::Pext) && !FAST_PEXT_WITNESSES.iter().any(|witness| features.contains(witness)) {
            terms.push(format!(
                "({} || {})",
                self.is_on("BITDIAG_FAST_PEXT"),
                FAST_PEXT_WITNESSES.map(is_defined).join(" || ")
            ));
        }
        let lines: Vec<_> = terms.chunks(3).map(|terms| terms.join(" && ")).collect();
        let condition = lines.join(" \\\n    && ");
        self.add(
            Section::Machines,
            &name,
            format!("#if {condition}\n#define {name} 1\n#else\n#define {name} 0\n#endif\n"),
        );
        name
    }

    /// Includes the header of an architecture's intrinsics.
    pub fn use_intrinsics(&mut self, architecture: Architecture) {
        let includes = if architecture == Architecture::X86 { X86_INCLUDES } else { "#include <arm_neon.h>\n" };
        if let Some(baseline) = baseline(architecture) {
            let condition = self.has(baseline);
            self.add(Section::Includes, includes, format!("#if {condition}\n{includes}#endif\n"));
        }
    }
}
