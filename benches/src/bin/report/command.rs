//! The command: its C against the macros, and the time that it and its Rust take to build.

use crate::builds::Scratch;
use crate::{Outcome, build, output, page, root};
use bitdiag::cpu::Tier;
use bitdiag_benches::Floor;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

const RUNS: usize = 5;

fn folder() -> PathBuf {
    root().join("target/report")
}

/// Runs it on one of the files in `benches/command`, and gives the seconds.
fn generate(file: &str, language: &str, out: &Path) -> Outcome<f64> {
    let mut command = Command::new(folder().join("release/bitdiag"));
    command.arg("generate").arg(root().join("benches/command").join(file)).args(["--lang", language, "-o"]).arg(out);
    let start = Instant::now();
    output(&mut command)?;
    Ok(start.elapsed().as_secs_f64())
}

fn median(mut seconds: Vec<f64>) -> f64 {
    seconds.sort_by(f64::total_cmp);
    seconds[seconds.len() / 2]
}

/// Under the compilers that `C_COMPILERS` names.
fn kernels(cpu: &str) -> Outcome<String> {
    let mut race = Command::new(build(("in_c", "c"), cpu)?);
    for compiler in std::env::var("C_COMPILERS").unwrap_or("gcc clang".into()).split_whitespace() {
        let version = output(Command::new(compiler).arg("-dumpversion"))?;
        let family = compiler.split('-').next().unwrap_or_default();
        let library = folder().join(format!("{family} {}.so", version.trim().split('.').next().unwrap_or_default()));
        let mut compile = Command::new(compiler);
        compile.args(["-O2", &format!("-march={cpu}"), "-shared", "-fPIC", "-I"]).arg(folder());
        output(compile.arg(root().join("benches/command/loops.c")).arg("-o").arg(&library))?;
        race.arg(library);
    }
    output(&mut race)
}

fn build_times() -> Outcome<String> {
    let generated = folder().join("chess.rs");
    let of_language = |language| (0..RUNS).map(|_| generate("chess.rs", language, &generated)).collect::<Outcome<_>>();
    let (in_c, in_rust) = (median(of_language("c")?), median(of_language("rust")?));
    let source = std::fs::read_to_string(&generated).map_err(|error| error.to_string())?;

    let cold = |dependency: &str, source: &str| {
        let scratch = Scratch::new(dependency)?;
        scratch.write("src/lib.rs", source)?;
        scratch.cargo("build")
    };
    let (mut own, mut cozy) = (Vec::new(), Vec::new());
    for _ in 0..RUNS {
        own.push(cold("", &source)?);
        cozy.push(cold("cozy-chess = \"0.3.4\"", "pub fn start() -> cozy_chess::Board { Default::default() }")?);
    }
    let (own, cozy) = (median(own), median(cozy));
    Ok(format!(
        "| 13 kernels of a chess engine | Seconds |\n|---|---|\n| `generate --lang c` | {in_c:.2} |\n\
         | `generate --lang rust` | {in_rust:.2} |\n| A cold debug build of that | {own:.2} |\n\
         | The same of a crate with cozy-chess | {cozy:.2} |\n{}{}{}",
        Floor::Slowdown(1.0).line("A cold build of generated kernels against cozy-chess", "", own, cozy),
        Floor::Slowdown(1.0).line("`generate` against one second", "C", in_c, 1.0),
        Floor::Slowdown(1.0).line("`generate` against one second", "Rust", in_rust, 1.0),
    ))
}

/// The times come first, and then the kernels.
pub fn race() -> Outcome<String> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(root()).args(["build", "-q", "--release", "-p", "bitdiag-cli", "--target-dir"]).arg(folder());
    output(&mut cargo)?;
    generate("kernels.rs", "c", &folder().join("kernels.h"))?;
    let mut tables = kernels("native")?;
    if bitdiag::cpu::tier() == Tier::Avx512 {
        tables = page::with_avx2_column(&tables, &kernels("x86-64-v3")?);
    }
    Ok(format!("{}\n{}", build_times()?, tables.trim_start()))
}
