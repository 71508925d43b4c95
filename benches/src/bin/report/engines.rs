//! bitdiag's sliders inside published move generators.
//!
//! Cargo fetches the peers, and copies of them in the build folder get other bodies for two
//! functions. They are no dependencies of the workspace, since shakmaty is under the GPL.

use crate::{Outcome, output, root};
use bitdiag_benches::Floor;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

struct Peer {
    name: &'static str,
    version: &'static str,
    /// Where its sliders are.
    file: &'static str,
    patch: fn(String) -> Option<String>,
    /// The goal in a native build.
    native_floor: f64,
}

const PEERS: [Peer; 3] = [
    Peer {
        name: "cozy-chess",
        version: "0.3.4",
        file: "src/moves.rs",
        patch: |text| new_bodies(text, "chess", "blockers"),
        native_floor: 1.0,
    },
    Peer { name: "shakmaty", version: "0.30.1", file: "src/attacks.rs", patch: new_functions, native_floor: 1.03 },
    Peer {
        name: "haitaka",
        version: "0.3.2",
        file: "src/slider_moves.rs",
        patch: |text| new_bodies(text, "shogi", "occ"),
        native_floor: 1.0,
    },
];

/// Each build's name, CPU and features. cozy-chess has PEXT wherever bitdiag has it.
const BUILDS: [(&str, &str, &str); 3] = [
    ("default build", "x86-64", ""),
    ("x86-64-v3 with `pext`", "x86-64-v3", "cozy-chess/pext,bitdiag/pext"),
    ("native", "native", "cozy-chess/pext"),
];

fn call(board: &str, piece: &str, occupied: &str) -> String {
    format!("bitdiag::{board}::{piece}_attacks(bitdiag::{board}::Square::new(square as u8).unwrap(), {occupied}.0)")
}

/// For a peer with `get_rook_moves` and `get_bishop_moves`, whose tables a build script writes.
fn new_bodies(mut text: String, board: &str, occupied: &str) -> Option<String> {
    for piece in ["rook", "bishop"] {
        let name = format!("fn get_{piece}_moves(");
        text = text.replace(&format!("const {name}"), &name);
        let start = text.find(&name)?;
        let body = start + text[start..].find('\n')?..start + text[start..].find("\n}")?;
        text.replace_range(body, &format!("\nBitBoard({})", call(board, piece, occupied)));
    }
    Some(text.replace("include!(concat!", "#[cfg(false)] include!(concat!"))
}

/// For shakmaty, which picks its sliders in a `cfg_select!` and calls them from two `const fn`s.
fn new_functions(text: String) -> Option<String> {
    let (before, after) = text.split_once("\ncfg_select!")?;
    let after =
        after.replace("const fn queen_attacks(", "fn queen_attacks(").replace("const fn attacks(", "fn attacks(");
    let function = |piece| {
        let call = call("chess", piece, "occupied");
        format!(
            "#[inline] pub fn {piece}_attacks(square: Square, occupied: Bitboard) -> Bitboard {{ Bitboard({call}) }}\n"
        )
    };
    Some(format!("{before}\n{}{}#[cfg(false)] cfg_select!{after}", function("rook"), function("bishop")))
}

fn io<T>(result: std::io::Result<T>) -> Outcome<T> {
    result.map_err(|error| format!("cannot set up the engines' race: {error}"))
}

fn copy_folder(from: &Path, to: &Path) -> std::io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let mut copy = to.to_owned();
        copy.push(entry.file_name());
        if entry.file_type()?.is_dir() {
            copy_folder(&entry.path(), &copy)?
        } else {
            fs::copy(entry.path(), copy).map(drop)?
        }
    }
    Ok(())
}

/// Writes the racing crate, and returns its folder.
fn prepare() -> Outcome<PathBuf> {
    let (folder, bitdiag) = (root().join("target/report/engines"), root().join("bitdiag"));
    let mut manifest = format!(
        "[package]\nname = \"race\"\nedition = \"2024\"\n[[bin]]\nname = \"race\"\npath = {:?}\n[workspace]\n\
         [profile.release]\nlto = \"fat\"\ncodegen-units = 1\n[dependencies]\nbitdiag = {{ path = {bitdiag:?} }}\n",
        root().join("benches/engines/race.rs")
    );
    manifest.extend(PEERS.iter().map(|peer| format!("{} = \"={}\"\n", peer.name, peer.version)));
    io(fs::create_dir_all(&folder).and_then(|()| fs::write(folder.join("Cargo.toml"), &manifest)))?;
    let metadata =
        output(Command::new(env!("CARGO")).current_dir(&folder).args(["metadata", "-q", "--format-version=1"]))?;
    for Peer { name, version, file, patch, .. } in PEERS {
        let is_its_manifest = |path: &&Path| path.ends_with(format!("{name}-{version}/Cargo.toml"));
        let source = metadata.split('"').map(Path::new).find(is_its_manifest).and_then(Path::parent);
        let source = source.ok_or(format!("Cargo did not fetch {name}"))?;
        let copy = folder.join(name);
        io(copy_folder(source, &copy))?;
        let patched =
            patch(io(fs::read_to_string(source.join(file)))?).ok_or(format!("{name} has changed its {file}"))?;
        // Another version makes it a second crate beside the published one.
        let own = io(fs::read_to_string(source.join("Cargo.toml")))?.replacen(
            &format!("\nversion = \"{version}\""),
            "\nversion = \"100.0.0\"",
            1,
        );
        // Without its build script it makes no tables.
        let own = own.replace("build = \"build.rs\"", "build = false");
        fs::remove_file(copy.join("build.rs")).ok();
        io(fs::write(copy.join(file), patched))?;
        io(fs::write(copy.join("Cargo.toml"), format!("{own}\n[dependencies.bitdiag]\npath = {bitdiag:?}\n")))?;
        manifest += &format!("patched-{name} = {{ package = {name:?}, path = {name:?} }}\n");
    }
    io(fs::write(folder.join("Cargo.toml"), manifest)).map(|()| folder)
}

/// A table of speed-ups, each the median of three runs, with the lines that record their goals.
pub fn race() -> Outcome<String> {
    let folder = prepare()?;
    let mut text = format!(
        "\n| Perft with bitdiag's sliders | {} |\n|---|---|---|---|\n",
        PEERS.map(|peer| peer.name).join(" | ")
    );
    for (build, cpu, features) in BUILDS {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(&folder).env("RUSTFLAGS", format!("-C target-cpu={cpu} --cap-lints allow"));
        cargo.args(["run", "-q", "--release", "--features", features, "--target-dir", &format!("target/{cpu}")]);
        let runs = [output(&mut cargo)?, output(&mut cargo)?, output(&mut cargo)?];
        let mut cells = Vec::new();
        for (line, peer) in PEERS.iter().enumerate() {
            let mut ratios: Vec<f64> = runs.iter().filter_map(|run| run.lines().nth(line)?.parse().ok()).collect();
            ratios.sort_by(f64::total_cmp);
            let ratio = ratios.get(1).ok_or("the race printed no ratio")?;
            let floor = if cpu == "native" { peer.native_floor } else { 0.99 };
            text += &Floor::SpeedUp(floor).line(
                &format!("Perft of {} with our sliders, {build}", peer.name),
                "",
                1.0,
                *ratio,
            );
            cells.push(format!("{ratio:.3}x"));
        }
        text += &format!("| {build} | {} |\n", cells.join(" | "));
    }
    Ok(text)
}
