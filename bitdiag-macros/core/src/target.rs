//! The one table of targets. Every `cfg`, `#[target_feature]` and run-time test comes from it.

use crate::list::IntoList;

/// An instruction set that code can be planned for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Portable,
    Sse2,
    Bmi2,
    Avx2,
    Avx512,
    Neon,
    Simd128,
}

/// A family of targets that share a module of `core::arch`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Architecture {
    X86,
    Arm,
    Wasm,
}

/// How code learns that it may use a target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proof {
    /// Every ordinary CPU of the architecture has it.
    Baseline,
    /// By the build's features, or by asking the CPU.
    BuildOrCpu,
    /// By the build's features alone.
    Build,
}

pub struct Row {
    pub target: Target,
    pub name: &'static str,
    pub architecture: Option<Architecture>,
    pub features: &'static [&'static str],
    pub proof: Proof,
    pub vector_bits: Option<u32>,
}

const AVX512: &[&str] = &[
    "avx512f",
    "avx512bw",
    "avx512cd",
    "avx512dq",
    "avx512vl",
    "avx512vbmi",
    "avx512vbmi2",
    "avx512bitalg",
    "avx512vpopcntdq",
    "gfni",
];

/// In the order of [`Target`].
#[rustfmt::skip]
pub static TARGETS: [Row; 7] = {
    use {Architecture::{Arm, Wasm, X86}, Proof::{Baseline, Build, BuildOrCpu}, Target::*};
    [
        Row { target: Portable, name: "portable", architecture: None,       features: &[],          proof: Baseline,   vector_bits: None },
        Row { target: Sse2,     name: "sse2",     architecture: Some(X86),  features: &["sse2"],    proof: Baseline,   vector_bits: Some(128) },
        Row { target: Bmi2,     name: "bmi2",     architecture: Some(X86),  features: &["bmi2"],    proof: BuildOrCpu, vector_bits: None },
        Row { target: Avx2,     name: "avx2",     architecture: Some(X86),  features: &["avx2"],    proof: BuildOrCpu, vector_bits: Some(256) },
        Row { target: Avx512,   name: "avx512",   architecture: Some(X86),  features: AVX512,       proof: BuildOrCpu, vector_bits: Some(512) },
        Row { target: Neon,     name: "neon",     architecture: Some(Arm),  features: &["neon"],    proof: Baseline,   vector_bits: Some(128) },
        Row { target: Simd128,  name: "simd128",  architecture: Some(Wasm), features: &["simd128"], proof: Build,      vector_bits: Some(128) },
    ]
};

// A target's row names the features that make its instructions safe.
const _: () = {
    let mut place = 0;
    while place < TARGETS.len() {
        assert!(TARGETS[place].target as usize == place, "the rows are not in the order of `Target`");
        place += 1;
    }
};

impl Target {
    pub fn row(self) -> &'static Row {
        &TARGETS[self as usize]
    }

    pub fn name(self) -> &'static str {
        self.row().name
    }
}

/// Instructions that a target does not promise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extension {
    /// PEXT and PDEP. Microcoded on older AMD CPUs, so having BMI2 is no reason to use them.
    Pext,
    /// PCLMULQDQ.
    Clmul,
    /// The bit-matrix product. It is part of `avx512`, and Intel's CPUs since Alder Lake have it without.
    Gfni,
}

impl Extension {
    pub fn feature(self) -> &'static str {
        match self {
            Self::Pext => "bmi2",
            Self::Clmul => "pclmulqdq",
            Self::Gfni => "gfni",
        }
    }
}

/// Any of these, with BMI2, proves a CPU whose PEXT is fast.
pub const FAST_PEXT_WITNESSES: [&str; 2] = ["vaes", "gfni"];

/// Everything that one piece of emitted code may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Machine {
    pub target: Target,
    pub extension: Option<Extension>,
}

impl Machine {
    pub const PORTABLE: Self = Self::new(Target::Portable);

    /// What unforced bit maps are tuned for, best first. The trait `Tuned` in `bitdiag` has a constant
    /// for the [name](Self::name) of each.
    pub const TUNED: [Self; 7] = [
        Self::with(Target::Avx512, Extension::Pext),
        Self::with(Target::Avx2, Extension::Gfni),
        Self::with(Target::Avx2, Extension::Pext),
        Self::new(Target::Avx2),
        Self::new(Target::Sse2),
        Self::new(Target::Neon),
        Self::new(Target::Simd128),
    ];

    /// What a rule's single calls are tuned for, best first. The rest run its portable code.
    pub const FOR_RULES: [Self; 5] = [
        Self::with(Target::Avx512, Extension::Pext),
        Self::with(Target::Avx2, Extension::Pext),
        Self::with(Target::Bmi2, Extension::Pext),
        Self::new(Target::Avx2),
        Self::new(Target::Neon),
    ];

    /// The least that each tier of the run-time dispatch promises, best first.
    pub const TIERS: [Self; 5] = [
        Self::with(Target::Avx512, Extension::Pext),
        Self::new(Target::Avx2),
        Self::new(Target::Sse2),
        Self::new(Target::Neon),
        Self::new(Target::Simd128),
    ];

    pub const fn new(target: Target) -> Self {
        Self { target, extension: None }
    }

    pub const fn with(target: Target, extension: Extension) -> Self {
        Self { target, extension: Some(extension) }
    }

    pub fn has(self, extension: Extension) -> bool {
        self.extension == Some(extension) || self.target.row().features.contains(&extension.feature())
    }

    /// Whether kernels are also tuned for the same target without this machine's extension.
    pub fn is_refinement(self) -> bool {
        self.extension.is_some() && Self::TUNED.contains(&Self::new(self.target))
    }

    /// Whether a build for this machine is always one for the other too.
    pub fn includes(self, other: Self) -> bool {
        let by_target = match other.target {
            Target::Bmi2 => self.has(Extension::Pext),
            _ => self.target != Target::Bmi2 && self.target.row().vector_bits >= other.target.row().vector_bits,
        };
        let is_baseline = other.target.row().proof == Proof::Baseline;
        self.architecture() == other.architecture()
            && (by_target || is_baseline)
            && other.extension.is_none_or(|extension| self.has(extension))
    }

    pub fn architecture(self) -> Option<Architecture> {
        self.target.row().architecture
    }

    /// The features beyond the architecture's baseline.
    pub fn features(self) -> Vec<&'static str> {
        let row = self.target.row();
        let promised = if row.proof == Proof::Baseline { &[] } else { row.features };
        let extra = self.extension.map(Extension::feature).filter(|feature| !promised.contains(feature));
        promised.iter().copied().chain(extra).list()
    }

    /// A name that is also an identifier, such as `avx2_pext`.
    pub fn name(self) -> String {
        let suffix = match self.extension {
            Some(Extension::Pext) if self.is_refinement() => "_pext",
            Some(Extension::Gfni) if self.is_refinement() => "_gfni",
            Some(Extension::Clmul) => "_clmul",
            _ => "",
        };
        format!("{}{suffix}", self.target.name())
    }
}
