//! Builds and runs every comparison, and prints its tables.
//!
//! Arguments keep only the sections whose headings contain one of them. With `--write` it also puts the chief
//! tables into `docs/performance.md`, and after a whole run redraws `docs/headline.svg`.

mod builds;
mod chart;
mod command;
mod engines;
mod floors;
mod page;
mod tablebases;
mod whole_games;

use bitdiag::cpu::Tier;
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
    /// It has so many, from the first on.
    First(usize),
    Not,
}

/// A program and the features that it is built with.
type Program = (&'static str, &'static str);

/// A heading, and a program that is built for this CPU, and for x86-64-v3 if that has less. The manual has its first table.
const WITH_AVX2: [(&str, Program); 3] = [
    ("The `perft` example, against cozy-chess with `pext`", ("perft", "pext")),
    ("The `xiangqi` example", ("xiangqi", "peers")),
    ("Move lists", ("lists", "peers")),
];

/// A heading, and a program with the one CPU that it is built for.
const RUNS: [(&str, Program, &str, Shown); 27] = [
    ("The `perft` example, default build", ("perft", "peers"), "x86-64", Shown::Not),
    ("Move lists, default build", ("lists", "peers"), "x86-64", Shown::Not),
    ("Wide boards and floods, default build", ("wide", "peers"), "x86-64", Shown::Not),
    ("Wide boards and floods, built for x86-64-v3", ("wide", "peers"), "x86-64-v3", Shown::Whole),
    ("Wide boards and floods", ("wide", "peers"), "native", Shown::Not),
    ("Line games, default build", ("games", "peers"), "x86-64", Shown::Not),
    ("Line games, built for x86-64-v3", ("games", "peers"), "x86-64-v3", Shown::Only(0)),
    ("Line games", ("games", "peers"), "native", Shown::Not),
    ("Sliders, default build", ("sliders", "peers"), "x86-64", Shown::Not),
    ("Sliders, built for x86-64-v3", ("sliders", "peers"), "x86-64-v3", Shown::Not),
    ("Sliders, against cozy-chess with `pext` and haitaka", ("sliders", "pext"), "native", Shown::First(2)),
    ("Dense indices", ("dense", "peers"), "native", Shown::Whole),
    ("Batches, default build", ("batches", "peers"), "x86-64", Shown::Only(1)),
    ("Batches, built for x86-64-v3", ("batches", "peers"), "x86-64-v3", Shown::Not),
    ("One board by each method, default build", ("methods", "peers"), "x86-64", Shown::Not),
    ("One board by each method, built for x86-64-v3", ("methods", "peers"), "x86-64-v3", Shown::Not),
    ("One board by each method", ("methods", "peers"), "native", Shown::Not),
    ("Permutations, default build", ("permutations", "peers"), "x86-64", Shown::Not),
    ("Permutations, built for x86-64-v3", ("permutations", "peers"), "x86-64-v3", Shown::Whole),
    ("Permutations", ("permutations", "peers"), "native", Shown::Not),
    ("Transposes, built for x86-64-v3", ("transposes", "peers"), "x86-64-v3", Shown::Whole),
    ("Lines chosen at run time, default build", ("lines", "peers"), "x86-64", Shown::Not),
    ("Lines chosen at run time", ("lines", "peers"), "native", Shown::Not),
    ("Indices of six pieces in `alt`, default build", ("indices", "peers"), "x86-64", Shown::Not),
    ("Indices of six pieces in `alt`", ("indices", "peers"), "native", Shown::Not),
    ("Scans, default build", ("scans", "peers"), "x86-64", Shown::Not),
    ("Scans", ("scans", "peers"), "native", Shown::Not),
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

fn run(program: Program, cpu: &str) -> Outcome<String> {
    output(&mut Command::new(build(program, cpu)?))
}

fn build((program, features): Program, cpu: &str) -> Outcome<PathBuf> {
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
    let version = compiler.split_whitespace().nth(1).unwrap_or_default();
    let cpu = format!("{}, family {}, model {}", field("model name"), field("cpu family"), field("model"));
    Ok(format!("*{cpu}; best tier `{}`; Rust {version}*", bitdiag::cpu::tier()))
}

type Measure = Box<dyn Fn() -> Outcome<String>>;

/// Every heading in order, with what makes its tables.
fn sections() -> Vec<(&'static str, Shown, Measure)> {
    let mut sections: Vec<(_, _, Measure)> = Vec::new();
    for (heading, program) in WITH_AVX2 {
        let measure = move || match (run(program, "native")?, bitdiag::cpu::tier()) {
            (native, Tier::Avx512) => Ok(page::with_avx2_column(&native, &run(program, "x86-64-v3")?)),
            (native, _) => Ok(native),
        };
        sections.push((heading, Shown::Only(0), Box::new(measure)));
    }
    sections.push(("Searches on `game!`", Shown::Whole, Box::new(whole_games::race_searches)));
    sections.push(("Whole games by `game!`", Shown::Whole, Box::new(whole_games::race)));
    sections.push(("The command", Shown::First(2), Box::new(command::race)));
    sections.push(("Inside published engines", Shown::Whole, Box::new(engines::race)));
    sections.push(("Tablebases", Shown::Whole, Box::new(tablebases::race)));
    for (heading, program, cpu, shown) in RUNS {
        sections.push((heading, shown, Box::new(move || run(program, cpu))));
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
    let mut page = Page::read()?;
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
            Shown::Whole => page.add(heading, &machine, tables),
            Shown::Only(index) => page.add(heading, &machine, tables.split("\n\n").nth(index).unwrap_or_default()),
            Shown::First(count) => {
                page.add(heading, &machine, &tables.split("\n\n").take(count).collect::<Vec<_>>().join("\n\n"))
            }
            Shown::Not => {}
        }
    }
    println!("\n## Goals\n\n{}\n## Cases that miss their goals\n\n{}", floors.table(), floors.misses());
    if writes {
        page.write()?;
    }
    // The bars of the chart are all of one machine.
    if writes && wanted.is_empty() {
        std::fs::write(root().join("docs/headline.svg"), chart::draw(&floors)).map_err(|error| error.to_string())?;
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
