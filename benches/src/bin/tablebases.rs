//! One piece of work on tablebases, in a process of its own, so that its peak of memory is its own.
//!
//! - `tablebases solve GAME MATERIAL THREADS` prints the seconds, the peak in megabytes, and the plies of White's longest win.
//! - `tablebases files MATERIAL` prints the seconds to save chess's tables, the megabytes of the material's own file, and
//!   the nanoseconds of a probe in memory and of one in a cached block.

use bitdiag::Side;
use bitdiag::endgame::Tablebase;
use bitdiag::game::Game;
use bitdiag_benches::{Random, race};
use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

type Outcome = Result<(), Box<dyn Error + Send + Sync>>;

mod chess {
    bitdiag::game!(variant = "chess");
}
mod atomic {
    bitdiag::game!(variant = "atomic");
}
mod shatranj {
    bitdiag::game!(variant = "shatranj");
}
mod antichess {
    bitdiag::game!(variant = "antichess");
}
mod capablanca {
    bitdiag::game!(variant = "capablanca");
}
mod grand {
    bitdiag::game!(variant = "grand");
}

/// The most that Linux says this process has held.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes: f64 =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024e-6)
}

fn solve<G: Game>(material: &str, threads: usize) -> Outcome {
    let start = Instant::now();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build()?;
    let summary = pool.install(|| Tablebase::<G>::new().solve(material))?;
    let plies = summary.longest_win(Side::First).map_or(0, |(plies, _)| plies);
    println!("{} {} {plies}", start.elapsed().as_secs_f64(), peak_megabytes().unwrap_or(f64::NAN));
    Ok(())
}

/// The positions of random games that still have all the pieces of the first.
fn positions_near(first: chess::Position, count: usize) -> Vec<chess::Position> {
    let (mut random, mut position, mut positions) = (Random::default(), first, Vec::new());
    while positions.len() < count {
        positions.push(position);
        let quiet_move = position.pick_move(random.word()).filter(|&mv| position.victim(mv).is_none());
        position = quiet_move.map_or(position, |mv| position.after(mv));
        if position.outcome().is_some() {
            position = first;
        }
    }
    positions
}

fn files(material: &str) -> Outcome {
    const POSITIONS: usize = 50_000;
    let (folder, mut solved) = (tempfile::tempdir()?, Tablebase::<chess::Position>::new());
    let summary = solved.solve(material)?;
    let start = Instant::now();
    solved.save(folder.path())?;
    let seconds = start.elapsed().as_secs_f64();
    let bytes = std::fs::metadata(folder.path().join(format!("{}.bdtb", summary.material())))?.len();

    let (_, first) = summary.longest_win(Side::First).ok_or("White never wins")?;
    let mut positions = positions_near(first, POSITIONS);
    // Each position then needs another part of the table than the one before it.
    positions.sort_by_key(Game::key);
    let opened = Tablebase::<chess::Position>::open(folder.path())?;
    for position in &positions {
        assert_eq!(opened.probe(position)?, solved.probe(position)?);
    }
    let probe_all = |tables: &Tablebase<_>| positions.iter().for_each(|position| _ = black_box(tables.probe(position)));
    let times = race(POSITIONS, &mut [Box::new(|| probe_all(&solved)), Box::new(|| probe_all(&opened))]);

    println!("{seconds} {} {} {}", bytes as f64 / 1e6, times[0], times[1]);
    Ok(())
}

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["solve", "chess", material, threads] => solve::<chess::Position>(material, threads.parse()?),
        ["solve", "atomic", material, threads] => solve::<atomic::Position>(material, threads.parse()?),
        ["solve", "shatranj", material, threads] => solve::<shatranj::Position>(material, threads.parse()?),
        ["solve", "antichess", material, threads] => solve::<antichess::Position>(material, threads.parse()?),
        ["solve", "capablanca", material, threads] => solve::<capablanca::Position>(material, threads.parse()?),
        ["solve", "grand", material, threads] => solve::<grand::Position>(material, threads.parse()?),
        ["files", material] => files(material),
        _ => Err("the arguments are `solve GAME MATERIAL THREADS` or `files MATERIAL`".into()),
    }
}
