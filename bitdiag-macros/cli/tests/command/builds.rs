//! The corpus in each language, on each tier, against the results of the macros.

use crate::corpus::{Call, Corpus, Kernel, drivers};
use crate::scratch::Scratch;
use std::sync::{LazyLock, Mutex};
use std::time::Instant;

struct Tier {
    name: &'static str,
    c_flags: &'static str,
    rust_flags: &'static str,
    /// Whether it also has the kernels that are forced to a target of its architecture.
    has_forced: bool,
}

const fn tier(name: &'static str, c_flags: &'static str, rust_flags: &'static str) -> Tier {
    Tier { name, c_flags, rust_flags, has_forced: false }
}

const TIERS: [Tier; 8] = [
    tier("portable", "-U__SSE2__", "--cfg miri -Aexplicit_builtin_cfgs_in_flags"),
    Tier { has_forced: true, ..tier("sse2", "", "") },
    tier("bmi2", "-mbmi -mbmi2 -DBITDIAG_FAST_PEXT", "-Ctarget-feature=+bmi2 --cfg bitdiag_fast_pext"),
    tier("avx2", "-march=x86-64-v3", "-Ctarget-cpu=x86-64-v3"),
    tier("avx2_pext", "-march=x86-64-v3 -DBITDIAG_FAST_PEXT", "-Ctarget-cpu=x86-64-v3 --cfg bitdiag_fast_pext"),
    tier("avx2_gfni", "-march=x86-64-v3 -mgfni", "-Ctarget-cpu=x86-64-v3 -Ctarget-feature=+gfni"),
    tier("avx512", "-march=icelake-server", "-Ctarget-cpu=icelake-server"),
    Tier {
        has_forced: true,
        ..tier("neon", "-static", "--target aarch64-unknown-linux-gnu -Clinker=aarch64-linux-gnu-gcc")
    },
];

/// Only Rust has code for such targets.
const LITTLE_MEMORY: Tier = tier("little_memory", "", r#"--cfg target_os="none" -Aexplicit_builtin_cfgs_in_flags"#);

/// A target without `__int128`, for the kernels in C that have no such type in their signatures.
const X86_32: Tier = tier("x86_32", "-static", "");

#[derive(Clone, Copy, Debug)]
enum Compiler {
    GccC,
    ClangCpp,
    GccCpp,
    ClangC,
    Rustc,
}

const OF_C: [Compiler; 4] = [Compiler::GccC, Compiler::ClangCpp, Compiler::GccCpp, Compiler::ClangC];

/// Undefined behaviour traps, which needs no library on any target.
const C_FLAGS: &str = "-O1 -Wall -Wextra -Werror -fsanitize=undefined -fsanitize-undefined-trap-on-error";

impl Compiler {
    fn command(self, tier: &Tier) -> String {
        let is_arm = tier.name == "neon";
        let (gnu, clang) = match tier.name {
            "neon" => ("aarch64-linux-gnu-", "--target=aarch64-linux-gnu"),
            "x86_32" => ("i686-linux-gnu-", "--target=i686-linux-gnu"),
            _ => ("", ""),
        };
        let compiler = match self {
            Self::GccC => format!("{gnu}gcc -std=c11"),
            Self::GccCpp => format!("{gnu}g++ -std=c++17 -x c++"),
            Self::ClangC => format!("clang {clang} -std=c11"),
            Self::ClangCpp => format!("clang++ {clang} -std=c++17 -x c++"),
            // Debian's has the standard library of AArch64.
            Self::Rustc => {
                let rustc = if is_arm { "/usr/bin/rustc" } else { "rustc" };
                return format!("{rustc} --edition 2024 -Dwarnings {} {}.rs", tier.rust_flags, tier.name);
            }
        };
        format!("{compiler} {C_FLAGS} {} {}.c", tier.c_flags, tier.name)
    }
}

/// Whether this CPU, or else the emulator, runs the code of a tier or of a forced kernel.
fn can_run(name: &str) -> bool {
    let features = bitdiag::cpu::features();
    let has_avx512 = bitdiag::cpu::tier() == bitdiag::cpu::Tier::Avx512;
    let has_avx2 = (has_avx512 || bitdiag::cpu::tier() == bitdiag::cpu::Tier::Avx2) && features.bmi2;
    match name {
        "avx512" => has_avx512,
        "avx2_gfni" => has_avx2 && features.gfni,
        "avx2" | "avx2_pext" => has_avx2,
        "bmi2" => features.bmi2,
        _ => true,
    }
}

impl Tier {
    fn has(&self, kernel: &Kernel) -> bool {
        if self.name == X86_32.name && kernel.needs_64_bits() {
            return false;
        }
        kernel.target.is_none_or(|target| {
            self.has_forced && (target == "portable" || (target == "neon") == (self.name == "neon"))
        })
    }

    /// The preprocessor's test that the flags choose this tier, and no better one.
    fn assertion(&self) -> String {
        let has = |tier: &Tier| format!("BITDIAG_HAS_{}", tier.name.to_uppercase());
        let better = TIERS.iter().skip_while(|tier| tier.name != self.name).skip(1);
        let own = (self.name != "portable").then(|| format!("!{}", has(self)));
        let faults: Vec<_> = own.into_iter().chain(better.map(has)).chain(["0".into()]).collect();
        format!("#if {}\n#error the flags choose another tier\n#endif\n", faults.join(" || "))
    }
}

/// The corpus, and a folder with all that is to be built.
static PREPARED: LazyLock<(Corpus, Scratch)> = LazyLock::new(|| {
    let (corpus, scratch) = (Corpus::new(), Scratch::new("corpus"));
    for (name, is_forced) in [("tuned", false), ("forced", true)] {
        scratch.write(&format!("{name}.in.rs"), corpus.file(is_forced));
        scratch.run(&format!("bitdiag generate {name}.in.rs --lang c -o {name}.h"));
        scratch.run(&format!("bitdiag generate {name}.in.rs --lang rust -o {name}.rs"));
    }
    for tier in TIERS.iter().chain([&LITTLE_MEMORY]) {
        let kernels: Vec<_> = corpus.0.iter().filter(|kernel| tier.has(kernel)).collect();
        let count = 1 + usize::from(tier.has_forced);
        let in_c = drivers::in_c(&kernels, &["tuned.h", "forced.h"][..count]) + &tier.assertion();
        scratch.write(&format!("{}.c", tier.name), in_c);
        scratch.write(&format!("{}.rs", tier.name), drivers::in_rust(&kernels, &["tuned", "forced"][..count]));
    }
    let narrow: Vec<_> = corpus.0.iter().filter(|kernel| X86_32.has(kernel)).collect();
    scratch.write("narrow.in.rs", Corpus(narrow.iter().copied().cloned().collect()).file(false));
    scratch.run("bitdiag generate narrow.in.rs --lang c -o narrow.h");
    scratch.write("x86_32.c", drivers::in_c(&narrow, &["narrow.h"]));
    (corpus, scratch)
});

/// A tier that the CPU lacks is only built.
fn judge(tier: &Tier, compiler: Compiler) {
    let (corpus, scratch) = &*PREPARED;
    let (program, start) = (format!("{}-{compiler:?}", tier.name), Instant::now());
    scratch.run(&format!("{} -o {program}", compiler.command(tier)));
    let built: Vec<_> = corpus.0.iter().filter(|kernel| tier.has(kernel)).collect();
    let runs = |(_, kernel): &(u32, &&Kernel)| can_run(tier.name) && kernel.machine().is_none_or(can_run);
    let kernels: Vec<_> = (0..).zip(&built).filter(runs).collect();
    if !kernels.is_empty() {
        compare(scratch, tier, &program, &kernels);
    }
    std::fs::remove_file(scratch.0.join(&program)).unwrap();
    let (passed, skipped) = (kernels.len(), built.len() - kernels.len());
    println!("{program:>20} | passed {passed:4} | skipped {skipped:4} | {} s", start.elapsed().as_secs());
}

fn compare(scratch: &Scratch, tier: &Tier, program: &str, kernels: &[(u32, &&Kernel)]) {
    let calls =
        || kernels.iter().flat_map(|&(number, kernel)| kernel.calls.iter().map(move |call| (number, kernel, call)));
    let input: Vec<_> =
        calls().flat_map(|(number, _, call)| [&number.to_le_bytes()[..], &call.arguments].concat()).collect();
    scratch.write(&format!("{program}.input"), input);
    let input = std::fs::File::open(scratch.0.join(format!("{program}.input"))).unwrap();
    let emulator = match tier.name {
        "neon" => "qemu-aarch64 -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH=/usr/aarch64-linux-gnu/lib",
        "x86_32" => "qemu-i386",
        _ => "",
    };
    let output = scratch.command(&format!("{emulator} ./{program}")).stdin(input).output().unwrap();
    let mut results = &output.stdout[..];
    for (_, Kernel { module, name, declaration, .. }, call) in calls() {
        let result = results.split_off(..call.result.len());
        let is_right = result.is_some_and(|result| call.is_unspecified || result == call.result);
        let (status, Call { arguments, result: wanted, .. }) = (output.status, call);
        assert!(
            is_right,
            "{program}, {status}: {module}::{name} of {declaration} gives {result:x?} for {arguments:x?}, and not {wanted:x?}"
        );
    }
    assert!(output.status.success() && results.is_empty(), "{program} ended with {}", output.status);
}

/// On as many threads as there are cores.
fn judge_all(builds: impl Iterator<Item = (&'static Tier, Compiler)> + Send) {
    let builds = Mutex::new(builds);
    let next = || builds.lock().unwrap().next();
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| std::iter::from_fn(next).for_each(|(tier, compiler)| judge(tier, compiler)));
        }
    });
}

#[test]
#[ignore = "needs GCC, Clang and an emulator"]
fn each_tier_and_each_compiler_once() {
    let in_c = TIERS.iter().zip(OF_C.into_iter().cycle()).chain([(&X86_32, Compiler::GccC)]);
    let in_rust = TIERS.iter().chain([&LITTLE_MEMORY]);
    judge_all(in_c.chain(in_rust.map(|tier| (tier, Compiler::Rustc))));
}

#[test]
#[ignore = "needs GCC, Clang and an emulator"]
fn every_compiler_on_every_tier() {
    let each_way = |tier| OF_C.into_iter().chain([Compiler::Rustc]).map(move |compiler| (tier, compiler));
    judge_all(TIERS.iter().flat_map(each_way).chain([
        (&LITTLE_MEMORY, Compiler::Rustc),
        (&X86_32, Compiler::GccC),
        (&X86_32, Compiler::ClangC),
    ]));
}
