//! `game!` against the libraries written for one game, and against the Fairy-Stockfish that `FAIRY_STOCKFISH` names.

use crate::{Outcome, output, root};
use bitdiag_benches::Floor;
use std::process::Command;

fn floor(game: &str, peer: &str) -> f64 {
    match (game, peer) {
        (_, "Fairy-Stockfish") => 10.0,
        (_, "bare positions") => 0.5,
        (_, "500 plies") => 0.7,
        _ if game.contains("SAN") => 1.0,
        ("chess", _) => 1.3,
        ("xiangqi", _) => 0.8,
        ("flipello", _) => 0.5,
        _ => 2.0,
    }
}

/// What a program of the racing crate prints. In several units, shakmaty crashes the LLVM of Rust 1.95 on Zen 5.
fn run(program: &str, cpu: &str) -> Outcome<String> {
    let folder = root().join("target/report/games");
    let pext = if bitdiag::cpu::features().fast_pext { "\"pext\"" } else { "" };
    let manifest = format!(
        "[package]\nname = \"games\"\nedition = \"2024\"\n[workspace]\n\
         [[bin]]\nname = \"games\"\npath = {:?}\n[[bin]]\nname = \"search\"\npath = {:?}\n\
         [profile.release.build-override]\nopt-level = 1\n[profile.release.package.shakmaty]\ncodegen-units = 1\n\
         [profile.linked]\ninherits = \"release\"\nlto = \"thin\"\ncodegen-units = 1\n\
         [dependencies]\nbitdiag = {{ path = {:?}, features = [\"game\", {pext}] }}\n\
         bitdiag-benches = {{ path = {:?} }}\nbitdiag-kit = {{ path = {:?} }}\n\
         cozy-chess = {{ version = \"=0.3.4\", features = [{pext}] }}\nhaitaka = \"=0.3.2\"\n\
         shakmaty = {{ version = \"=0.30.1\", features = [\"variant\"] }}\n",
        root().join("benches/engines/games.rs"),
        root().join("benches/engines/search/main.rs"),
        root().join("bitdiag"),
        root().join("benches"),
        root().join("tests/kit"),
    );
    let written = std::fs::create_dir_all(&folder).and_then(|()| std::fs::write(folder.join("Cargo.toml"), manifest));
    written.map_err(|error| error.to_string())?;
    // The peers' accessors are only inlined into a search with link-time optimization.
    let profile = if program == "search" { "linked" } else { "release" };
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(&folder).env("RUSTFLAGS", format!("-C target-cpu={cpu} --cap-lints allow"));
    cargo.args(["run", "-q", "--bin", program, "--profile", profile, "--target-dir", &format!("target/{cpu}"), "--"]);
    output(cargo.args(std::env::var_os("FAIRY_STOCKFISH")))
}

/// The goals of some work in a search, native and with AVX2.
fn floors_of_search(work: &str) -> [f64; 2] {
    match work {
        "Chess search" => [1.3, 1.2],
        "Chess search with exchanges" => [1.2, 1.1],
        "Crazyhouse search" => [1.6, 1.4],
        "Atomic search" => [2.5, 1.9],
        "Chess playouts" => [2.2, 1.5],
        _ if work.contains("is_legal") => [0.8; 2],
        _ => [0.75; 2],
    }
}

/// A row for each work in a search, with the lines that record its goals.
pub fn race_searches() -> Outcome<String> {
    let builds = ["native", "x86-64-v3"];
    let printed = [run("search", builds[0])?, run("search", builds[1])?];
    let mut text = "\n| Work | Peer | bitdiag | Speed-up | With AVX2 |\n|---|---|---|---|---|\n".to_owned();
    for lines in printed[0].lines().zip(printed[1].lines()) {
        let mut cells = Vec::new();
        for (build, line) in [lines.0, lines.1].into_iter().enumerate() {
            let [work, peer, own, theirs] = line.split('\t').collect::<Vec<_>>()[..] else {
                return Err("the race printed no times".into());
            };
            let [own, theirs] = [own, theirs].map(|time| time.parse().unwrap_or(f64::NAN));
            let floor = Floor::SpeedUp(floors_of_search(work)[build]);
            text += &floor.line(&format!("{work} against {peer}, {}", builds[build]), "", own, theirs);
            if build == 0 {
                cells.extend([work.into(), peer.into(), format!("{own:.1}")]);
            }
            cells.push(format!("{:.2}x", theirs / own));
        }
        text += &format!("| {} |\n", cells.join(" | "));
    }
    Ok(text)
}

/// A row for each game and peer, with the lines that record their goals.
pub fn race() -> Outcome<String> {
    let printed = run("games", "native")?;
    let cases: Vec<Vec<&str>> = printed.lines().map(|line| line.split('\t').collect()).collect();
    let mut text = "\n| One node | Peer | bitdiag | Speed-up in each position |\n|---|---|---|---|\n".to_owned();
    let mut logarithms = Vec::new();
    for group in cases.chunk_by(|a, b| a[..2] == b[..2]) {
        let (mut times, mut ratios) = (Vec::new(), Vec::new());
        for case in group {
            let [game, peer, position, own, theirs] = case[..] else { return Err("the race printed no times".into()) };
            let [own, theirs] = [own, theirs].map(|time| time.parse().unwrap_or(f64::NAN));
            let work = format!("`game!` against {peer}, native, with a goal of {}x", floor(game, peer));
            text += &Floor::SpeedUp(floor(game, peer)).line(&work, &format!("{game}, {position}"), own, theirs);
            times.push(format!("{own:.2}"));
            ratios.push(format!("{:.1}x", theirs / own));
            logarithms.extend((peer == "Fairy-Stockfish").then(|| (theirs / own).ln()));
        }
        text += &format!("| {} | {} | {} | {} |\n", group[0][0], group[0][1], times.join(", "), ratios.join(", "));
    }
    if !logarithms.is_empty() {
        let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
        text += &Floor::SpeedUp(20.0).line("`game!` against Fairy-Stockfish, in the geometric mean", "", 1.0, mean);
        text += &format!("| The geometric mean | Fairy-Stockfish | | {mean:.1}x |\n");
    }
    Ok(text)
}
