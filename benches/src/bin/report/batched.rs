//! The `perft` example as a whole process, beside the one that counts a position at a time.

use crate::{Outcome, examples, output};
use bitdiag_benches::{Floor, PERFT_POSITIONS};
use std::path::Path;
use std::process::Command;

const WITHOUT_BATCHES: &str = "63e362e";
const ROUNDS: usize = 9;

/// The count, and the nanoseconds for each node by the program's own clock.
fn run(program: &Path, depth: u32, fen: &str) -> Outcome<(String, f64)> {
    let printed = output(Command::new(program).args([&depth.to_string(), fen]))?;
    let words: Vec<_> = printed.split_whitespace().collect();
    let [.., speed, "nodes", "per", "second", count] = words[..] else {
        return Err(format!("{} printed no speed", program.display()));
    };
    Ok((count.into(), 1e9 / speed.parse::<f64>().map_err(|error| error.to_string())?))
}

/// The best time of each, one ply deeper than the other benchmarks go.
fn best_times([own, plain]: [&Path; 2], depth: u32, fen: &str) -> Outcome<[f64; 2]> {
    let mut best = [f64::MAX; 2];
    for _ in 0..ROUNDS {
        let ((count, time), (plain_count, plain_time)) = (run(own, depth + 1, fen)?, run(plain, depth + 1, fen)?);
        if count != plain_count {
            return Err(format!("the counts differ for {fen}"));
        }
        best = [best[0].min(time), best[1].min(plain_time)];
    }
    Ok(best)
}

/// A table of speed-ups, with the lines that record their goals.
pub fn race() -> Outcome<String> {
    let names = PERFT_POSITIONS.map(|(name, ..)| name).join(" | ");
    let mut table =
        format!("\n| Speed-up over `{WITHOUT_BATCHES}` | {names} | Geometric mean |\n|{}\n", "---|".repeat(6));
    let mut goals = String::new();
    for (build, cpu, mean_floor) in [("native", "native", 1.8), ("default build", "x86-64", 2.2)] {
        let own = examples::today("perft", cpu)?;
        let plain = examples::released(WITHOUT_BATCHES, "perft", cpu)?;
        let mut mean = 1.0;
        table += &format!("| {build} ");
        for (name, depth, fen) in PERFT_POSITIONS {
            let [time, plain_time] = best_times([&own, &plain], depth, fen)?;
            table += &format!("| {:.2}x ", plain_time / time);
            mean *= (plain_time / time).powf(0.25);
            if cpu == "native" {
                goals +=
                    &Floor::SpeedUp(1.5).line("Perft in batches against one at a time, native", name, time, plain_time);
            }
        }
        table += &format!("| {mean:.2}x |\n");
        goals += &Floor::SpeedUp(mean_floor).line(&format!("Perft in batches, geometric mean, {build}"), "", 1.0, mean);
    }
    Ok(table + &goals)
}
