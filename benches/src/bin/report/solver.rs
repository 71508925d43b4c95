//! The `endgame` example as a whole process, on one thread and on two.

use crate::{Outcome, output, root};
use bitdiag_benches::Floor;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const ROUNDS: usize = 5;

/// A material, the position of its longest mate, and White's moves to it.
type Ending = (&'static str, &'static str, u32);

const ENDINGS: [Ending; 5] = [
    ("KQvKR", "8/8/8/8/2r5/8/2k5/K6Q w", 35),
    ("KBNvK", "8/8/N7/8/8/8/8/3B1k1K w", 33),
    ("KBBvKN", "8/8/8/8/8/K1B5/3n4/2k2B2 w", 78),
    ("KQRvKR", "8/8/8/8/3RQ3/2k5/8/K4r2 w", 34),
    ("KRPvKR", "8/8/8/8/2k5/8/1R2K1P1/6r1 w", 74),
];

/// The slowest of five pieces, which runs only once on each number of threads.
const SLOWEST: Ending = ("KPPvKP", "8/8/8/8/1p2P3/4P3/1k6/3K4 w", 127);

/// The most megabytes that Linux says a process has held, watched until it ends.
fn peak_megabytes(process: u32) -> f64 {
    let read = || {
        std::thread::sleep(Duration::from_millis(5));
        let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<f64>().ok())
    };
    std::iter::from_fn(read).last().map_or(f64::NAN, |kibibytes| kibibytes * 1024e-6)
}

/// The seconds and the megabytes of one run.
fn run(program: &Path, options: &[&str], (material, fen, moves): Ending) -> Outcome<[f64; 2]> {
    let start = Instant::now();
    let failed = |error| format!("the solver did not run: {error}");
    let child = Command::new(program).args(options).arg(fen).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
    let child = child.map_err(failed)?;
    let process = child.id();
    let watcher = std::thread::spawn(move || peak_megabytes(process));
    let printed = child.wait_with_output().map_err(failed)?.stdout;
    let seconds = start.elapsed().as_secs_f64();
    if !printed.ends_with(format!("White mates in {moves}\n").as_bytes()) {
        return Err(format!("{} did not solve {material}", program.display()));
    }
    Ok([seconds, watcher.join().unwrap_or(f64::NAN)])
}

fn median(mut runs: Vec<[f64; 2]>) -> [f64; 2] {
    runs.sort_by(|a, b| a[0].total_cmp(&b[0]));
    runs[runs.len() / 2]
}

fn build() -> Outcome<PathBuf> {
    let target = root().join("target/report/examples");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(root()).env("RUSTFLAGS", "-C target-cpu=native").env("CARGO_TARGET_DIR", &target);
    output(cargo.args(["build", "-q", "--release", "-p", "bitdiag", "--example", "endgame"]))?;
    Ok(target.join("release/examples/endgame"))
}

/// A table of medians, with the lines that record their goals.
pub fn race() -> Outcome<String> {
    let own = build()?;
    let mut runs = ENDINGS.map(|_| [Vec::new(), Vec::new()]);
    for _ in 0..ROUNDS {
        for (ending, runs) in ENDINGS.into_iter().zip(&mut runs) {
            for (threads, runs) in ["1", "2"].into_iter().zip(runs) {
                runs.push(run(&own, &["--threads", threads], ending)?);
            }
        }
    }
    let mut text = "\n| Seconds | One thread | Two threads | Speed-up | Peak MB |\n|---|---|---|---|---|\n".to_owned();
    let slowest = [vec![run(&own, &["--threads", "1"], SLOWEST)?], vec![run(&own, &["--threads", "2"], SLOWEST)?]];
    for ((material, ..), runs) in ENDINGS.into_iter().zip(runs).chain([(SLOWEST, slowest)]) {
        let [[one, megabytes], [two, more]] = runs.map(median);
        text += &format!("| {material} | {one:.3} | {two:.3} | {:.2}x | {:.0} |\n", one / two, megabytes.max(more));
        if ["KBBvKN", "KQRvKR"].contains(&material) {
            text += &Floor::SpeedUp(1.6).line("Five pieces on two threads against one", material, two, one);
        }
    }
    Ok(text)
}
