//! Builds and runs every comparison, and prints its tables.
//!
//! Arguments keep only the sections whose headings contain one of them. With `--write` it also puts the chief
//! tables into `docs/performance.md`, and after a whole run redraws `docs/headline.svg`.

mod batched;
mod builds;
mod chart;
mod engines;
mod examples;
mod floors;
mod page;
mod solver;

use floors::Floors;
use page::Page;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};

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
const RUNS: [(&str, &str, &str, &str, Shown); 31] = [
    ("The `perft` example, default build", "perft", "x86-64", "peers", Shown::Whole),
    ("The `perft` example, native build, cozy-chess with `pext`", "perft", "native", "pext", Shown::Whole),
    ("Move lists, default build", "lists", "x86-64", "peers", Shown::Whole),
    ("Move lists, built for x86-64-v3", "lists", "x86-64-v3", "peers", Shown::Whole),
    ("Move lists, native build", "lists", "native", "peers", Shown::Whole),
    ("The `shogi` example, native build", "shogi", "native", "peers", Shown::Whole),
    ("The `xiangqi` example, native build", "xiangqi", "native", "peers", Shown::Whole),
    ("Wide boards and floods, default build", "wide", "x86-64", "peers", Shown::Whole),
    ("Wide boards and floods, built for x86-64-v3", "wide", "x86-64-v3", "peers", Shown::Whole),
    ("Wide boards and floods, native build", "wide", "native", "peers", Shown::Not),
    ("Line games, default build", "games", "x86-64", "peers", Shown::Only(0)),
    ("Line games, built for x86-64-v3", "games", "x86-64-v3", "peers", Shown::Only(0)),
    ("Line games, native build", "games", "native", "peers", Shown::Not),
    ("Sliders, default build", "sliders", "x86-64", "peers", Shown::Not),
    ("Sliders, built for x86-64-v3", "sliders", "x86-64-v3", "peers", Shown::Only(1)),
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

type Measure = Box<dyn Fn() -> Outcome<String>>;

/// Every heading in order, with what makes its tables.
fn sections() -> Vec<(&'static str, Shown, Measure)> {
    let mut sections: Vec<(_, _, Measure)> = vec![
        ("Inside published engines", Shown::Whole, Box::new(engines::race)),
        ("The `endgame` example, native build", Shown::Whole, Box::new(solver::race)),
        ("The `perft` example against one position at a time", Shown::Whole, Box::new(batched::race)),
    ];
    for (heading, program, cpu, features, shown) in RUNS {
        sections.push((heading, shown, Box::new(move || output(&mut Command::new(build(program, cpu, features)?)))));
    }
    sections.push(("Build times", Shown::Whole, Box::new(builds::times)));
    sections
}

fn report(writes: bool, wanted: &[String]) -> Outcome<()> {
    let sections = sections();
    let is_wanted = |heading: &str| wanted.is_empty() || wanted.iter().any(|words| heading.contains(words));
    if !sections.iter().any(|(heading, ..)| is_wanted(heading)) {
        return Err("no heading has these words; the arguments are `--write` and parts of headings".into());
    }
    let machine = machine()?;
    println!("{machine}");
    let mut page = Page::new(&machine, writes && !wanted.is_empty())?;
    let mut floors = Floors::default();
    for (heading, shown, measure) in sections {
        if !is_wanted(heading) {
            page.keep(heading);
            continue;
        }
        let tables = floors.gather(&measure()?);
        let tables = tables.trim();
        println!("\n## {heading}\n\n{tables}");
        match shown {
            Shown::Whole => page.add(heading, tables),
            Shown::Only(index) => page.add(heading, tables.split("\n\n").nth(index).unwrap_or_default()),
            Shown::Not => {}
        }
    }
    println!("\n## Goals\n\n{}\n## Cases that miss their goals\n\n{}", floors.table(), floors.misses());
    if writes {
        page.write()?;
        let path = root().join("docs/headline.svg");
        let kept = if wanted.is_empty() { String::new() } else { std::fs::read_to_string(&path).unwrap_or_default() };
        std::fs::write(path, chart::draw(&floors, &kept)).map_err(|error| error.to_string())?;
    }
    Ok(())
}

fn main() -> ExitCode {
    let arguments = std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned());
    let (flags, wanted): (Vec<_>, Vec<_>) = arguments.partition(|argument| argument == "--write");
    let outcome = if cfg!(target_arch = "x86_64") {
        report(!flags.is_empty(), &wanted)
    } else {
        Err("the report compares x86-64 builds, and runs only there".into())
    };
    outcome.map_or_else(
        |cause| {
            eprintln!("error: {cause}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
