//! Solving, saving and probing tablebases. Each run is a process of its own.

use crate::{Outcome, build, output};
use bitdiag_benches::Floor;
use std::path::Path;
use std::process::Command;

#[derive(Clone, Copy)]
struct Ending {
    game: &'static str,
    material: &'static str,
    /// The plies of White's longest win.
    plies: u32,
    rounds: usize,
    goal: Goal,
}

#[derive(Clone, Copy, PartialEq)]
enum Goal {
    None,
    NearChess,
    SecondThread,
}

const fn ending(game: &'static str, material: &'static str, plies: u32, rounds: usize, goal: Goal) -> Ending {
    Ending { game, material, plies, rounds, goal }
}

/// The others are measured against the first.
const ENDINGS: [Ending; 11] = [
    ending("chess", "KQvKR", 69, 9, Goal::None),
    ending("chess", "KRvKP", 51, 9, Goal::None),
    ending("chess", "KBBvKN", 155, 3, Goal::SecondThread),
    ending("chess", "KQRvKR", 67, 3, Goal::SecondThread),
    ending("chess", "KRPvKR", 147, 1, Goal::SecondThread),
    ending("atomic", "KQvKR", 25, 9, Goal::NearChess),
    ending("shatranj", "KRvKN", 54, 9, Goal::NearChess),
    ending("antichess", "KQvKR", 38, 9, Goal::NearChess),
    ending("capablanca", "KQvKR", 109, 5, Goal::None),
    ending("capablanca", "KQRvKR", 111, 1, Goal::SecondThread),
    ending("grand", "KQvKR", 107, 5, Goal::None),
];

/// The numbers that the program prints.
fn numbers<const N: usize>(program: &Path, arguments: &[&str]) -> Outcome<[f64; N]> {
    let printed = output(Command::new(program).args(arguments))?;
    let numbers: Vec<f64> = printed.split_whitespace().filter_map(|word| word.parse().ok()).collect();
    numbers.try_into().map_err(|_| format!("{arguments:?} printed {printed:?}"))
}

/// The seconds and the megabytes of the median run.
fn solve(program: &Path, ending: Ending, threads: &str) -> Outcome<[f64; 2]> {
    let mut runs = Vec::new();
    for _ in 0..ending.rounds {
        let [seconds, megabytes, plies] = numbers(program, &["solve", ending.game, ending.material, threads])?;
        if plies != f64::from(ending.plies) {
            return Err(format!("the longest win of {} in {} has {plies} plies", ending.material, ending.game));
        }
        runs.push([seconds, megabytes]);
    }
    runs.sort_by(|a, b| a[0].total_cmp(&b[0]));
    Ok(runs[runs.len() / 2])
}

/// Two tables, with the lines that record their goals.
pub fn race() -> Outcome<String> {
    let program = build(("tablebases", "endgame"), "native")?;
    let mut text = "\n| Seconds | One thread | Against chess's KQvKR | Two threads | Speed-up | Peak MB |\n|---|---|---|---|---|---|\n".to_owned();
    let mut first_seconds = None;
    for ending in ENDINGS {
        let name = format!("{}, {}", ending.material, ending.game);
        let ([one, megabytes], [two, more]) = (solve(&program, ending, "1")?, solve(&program, ending, "2")?);
        let first = *first_seconds.get_or_insert(one);
        let peak = megabytes.max(more);
        text += &format!(
            "| {name} | {one:.3} | {:.1}x as long | {two:.3} | {:.2}x | {peak:.0} |\n",
            one / first,
            one / two
        );
        text += &match ending.goal {
            Goal::None => String::new(),
            Goal::NearChess => Floor::SpeedUp(0.5).line("Four pieces against chess's KQvKR", &name, one, first),
            Goal::SecondThread => Floor::SpeedUp(1.4).line("Five pieces on two threads against one", &name, two, one),
        };
    }

    text += "\n| Chess | Seconds to save, on all threads | MB of its file | A probe in memory | A probe of a cached block |\n|---|---|---|---|---|\n";
    for material in ["KQvKR", "KQRvKR"] {
        let [seconds, megabytes, in_memory, cached] = numbers(&program, &["files", material])?;
        text += &format!("| {material} | {seconds:.2} | {megabytes:.1} | {in_memory:.0} ns | {cached:.0} ns |\n");
    }
    Ok(text)
}
