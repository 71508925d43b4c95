//! Builds and runs every comparison, and prints its tables.
//!
//! With `--write` it also puts the chief ones into `docs/performance.md`, and redraws `docs/headline.svg`.

mod builds;
mod chart;
mod engines;
mod floors;
mod solver;

use floors::Floors;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};

const MARKER: &str = "<!-- The rest of this page is written by the report. -->\n";

/// Where a run's tables go besides the terminal.
#[derive(Clone, Copy, PartialEq)]
enum Shown {
    /// The manual has them all.
    Whole,
    /// It has one, counted from 0.
    Only(usize),
    Not,
}

/// A heading, and the program with the CPU and the features that it is built for.
const RUNS: [(&str, &str, &str, &str, Shown); 24] = [
    ("The `perft` example, default build", "perft", "x86-64", "peers", Shown::Whole),
    ("The `perft` example, native build, cozy-chess with `pext`", "perft", "native", "pext", Shown::Whole),
    ("The `shogi` example, native build", "shogi", "native", "peers", Shown::Whole),
    ("The `xiangqi` example, native build", "xiangqi", "native", "peers", Shown::Whole),
    ("Line games, default build", "games", "x86-64", "peers", Shown::Only(0)),
    ("Line games, built for x86-64-v3", "games", "x86-64-v3", "peers", Shown::Only(0)),
    ("Line games, native build", "games", "native", "peers", Shown::Not),
    ("Sliders, default build", "sliders", "x86-64", "peers", Shown::Not),
    ("Sliders, native build, cozy-chess with `pext`", "sliders", "native", "pext", Shown::Whole),
    ("Dense indices, native build", "dense", "native", "peers", Shown::Whole),
    ("Batches, default build", "batches", "x86-64", "peers", Shown::Only(1)),
    ("Batches, built for x86-64-v3", "batches", "x86-64-v3", "peers", Shown::Not),
    ("One board by each method, default build", "methods", "x86-64", "peers", Shown::Not),
    ("One board by each method, native build", "methods", "native", "peers", Shown::Not),
    ("Permutations, default build", "permutations", "x86-64", "peers", Shown::Not),
    ("Permutations, built for x86-64-v3", "permutations", "x86-64-v3", "peers", Shown::Whole),
    ("Transposes, built for x86-64-v3", "transposes", "x86-64-v3", "peers", Shown::Whole),
    ("Lines chosen at run time, default build", "lines", "x86-64", "peers", Shown::Not),
    ("Lines chosen at run time, native build", "lines", "native", "peers", Shown::Not),
    ("Permutations, native build", "permutations", "native", "peers", Shown::Not),
    ("Indices of six pieces in `alt`, default build", "indices", "x86-64", "peers", Shown::Not),
    ("Indices of six pieces in `alt`, native build", "indices", "native", "peers", Shown::Not),
    ("Scans, default build", "scans", "x86-64", "peers", Shown::Not),
    ("Scans, native build", "scans", "native", "peers", Shown::Not),
];

type Outcome<T> = Result<T, String>;

fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}

/// What a command prints, if it succeeds.
fn output(command: &mut Command) -> Outcome<String> {
    let output =
        command.stderr(Stdio::inherit()).output().map_err(|error| format!("{command:?} did not start: {error}"))?;
    if output.status.success() {
        Ok(String::from_utf8_lossy(&output.stdout).into())
    } else {
        Err(format!("{command:?} failed"))
    }
}

fn build(program: &str, cpu: &str, features: &str) -> Outcome<PathBuf> {
    let host = output(Command::new("rustc").args(["--print", "host-tuple"]))?;
    let directory = root().join("target/report");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(root()).env("RUSTFLAGS", format!("-C target-cpu={cpu}"));
    cargo.args(["build", "-q", "--release", "-p", "bitdiag-benches", "--bin", program, "--features", features]);
    // With an explicit target the flags do not reach the macros, which all builds then share. The
    // build script of cozy-chess needs them for `pext`, though.
    let target = if features == "pext" { "" } else { host.trim() };
    if !target.is_empty() {
        cargo.args(["--target", target]);
    }
    output(cargo.arg("--target-dir").arg(&directory))?;
    Ok(directory.join(target).join("release").join(program))
}

fn machine() -> Outcome<String> {
    let info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name: &str| {
        info.lines()
            .filter_map(|line| line.split_once(':'))
            .find(|(key, _)| key.trim() == name)
            .map_or("unknown", |(_, value)| value.trim())
    };
    let compiler = output(Command::new("rustc").arg("-V"))?;
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let cpu = format!("{}, family {}, model {}", field("model name"), field("cpu family"), field("model"));
    Ok(format!("CPU: {cpu}; {cores} cores; best tier `{}`. Compiler: {}.", bitdiag::cpu::tier(), compiler.trim()))
}

fn report(write: bool) -> Outcome<()> {
    let mut floors = Floors::default();
    let mut manual = format!("\n{}\n", machine()?);
    print!("{manual}");
    let mut section = |heading: &str, tables: &str, shown: Shown| {
        println!("\n## {heading}\n\n{}", tables.trim());
        let mut tables: Vec<_> = tables.trim().split("\n\n").collect();
        match shown {
            Shown::Whole => {}
            Shown::Only(index) => tables = vec![tables[index]],
            Shown::Not => return,
        }
        manual += &format!("\n## {heading}\n\n{}\n", tables.join("\n\n"));
    };
    section("Inside published engines", &floors.gather(&engines::race()?), Shown::Whole);
    section("The `endgame` example, native build", &floors.gather(&solver::race()?), Shown::Whole);
    for (heading, program, cpu, features, shown) in RUNS {
        let path = build(program, cpu, features)?;
        section(heading, &floors.gather(&output(&mut Command::new(&path))?), shown);
    }
    section("Build times", &builds::times()?, Shown::Whole);
    section("Goals", &floors.table(), Shown::Not);
    section("Cases that miss their goals", &floors.misses(), Shown::Not);
    if write {
        let page = root().join("docs/performance.md");
        let failed = |error| format!("cannot update docs/: {error}");
        let old = std::fs::read_to_string(&page).map_err(failed)?;
        let (prose, _) = old.split_once(MARKER).ok_or(format!("docs/performance.md lacks the line {MARKER}"))?;
        std::fs::write(&page, format!("{prose}{MARKER}{manual}")).map_err(failed)?;
        std::fs::write(root().join("docs/headline.svg"), chart::draw(&floors)).map_err(failed)?;
    }
    Ok(())
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let outcome = match &arguments[..] {
        _ if !cfg!(target_arch = "x86_64") => Err("the report compares x86-64 builds, and runs only there".into()),
        [] => report(false),
        [flag] if flag == "--write" => report(true),
        [flag] if flag == "--build-times" => builds::times().map(|table| print!("{table}")),
        [flag] if flag == "--engines" => engines::race().map(|text| print!("{}", Floors::default().gather(&text))),
        [flag] if flag == "--solver" => solver::race().map(|text| print!("{}", Floors::default().gather(&text))),
        _ => Err("the arguments are `--write`, `--engines`, `--solver`, `--build-times` or none".into()),
    };
    outcome.map_or_else(
        |cause| {
            eprintln!("error: {cause}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
