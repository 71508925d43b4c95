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
        ("playouts", _) => 1.2,
        ("chess", _) => 1.3,
        ("xiangqi", _) => 0.7,
        ("flipello", _) => 0.5,
        _ => 2.0,
    }
}

/// What the racing crate prints. In several units, shakmaty crashes the LLVM of Rust 1.95 on Zen 5.
fn run() -> Outcome<String> {
    let folder = root().join("target/report/games");
    let cozy_features = if bitdiag::cpu::features().fast_pext { "\"pext\"" } else { "" };
    let manifest = format!(
        "[package]\nname = \"games\"\nedition = \"2024\"\n[[bin]]\nname = \"games\"\npath = {:?}\n[workspace]\n\
         [profile.release.build-override]\nopt-level = 1\n[profile.release.package.shakmaty]\ncodegen-units = 1\n\
         [dependencies]\nbitdiag = {{ path = {:?}, features = [\"game\"] }}\n\
         bitdiag-benches = {{ path = {:?} }}\nbitdiag-kit = {{ path = {:?} }}\n\
         cozy-chess = {{ version = \"=0.3.4\", features = [{cozy_features}] }}\nhaitaka = \"=0.3.2\"\n\
         shakmaty = {{ version = \"=0.30.1\", features = [\"variant\"] }}\n",
        root().join("benches/engines/games.rs"),
        root().join("bitdiag"),
        root().join("benches"),
        root().join("tests/kit"),
    );
    let written = std::fs::create_dir_all(&folder).and_then(|()| std::fs::write(folder.join("Cargo.toml"), manifest));
    written.map_err(|error| error.to_string())?;
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(&folder).env("RUSTFLAGS", "-C target-cpu=native --cap-lints allow");
    output(cargo.args(["run", "-q", "--release", "--"]).args(std::env::var_os("FAIRY_STOCKFISH")))
}

/// A row for each game and peer, with the lines that record their goals.
pub fn race() -> Outcome<String> {
    let printed = run()?;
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
