//! The seconds that bitdiag adds to a user's build.

use crate::{Outcome, output, root};
use bitdiag_benches::Random;
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

/// A user's crate, with Cargo's default profile.
pub struct Scratch(PathBuf);

impl Scratch {
    pub fn new(dependency: &str) -> Outcome<Self> {
        let scratch = Self(root().join("target/report/scratch"));
        if scratch.0.exists() {
            std::fs::remove_dir_all(&scratch.0).map_err(|error| error.to_string())?;
        }
        std::fs::create_dir_all(scratch.0.join("src")).map_err(|error| error.to_string())?;
        scratch.write(
            "Cargo.toml",
            &format!("[package]\nname = \"scratch\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependency}\n"),
        )?;
        scratch.write("src/lib.rs", "")?;
        scratch.cargo("fetch")?;
        Ok(scratch)
    }

    pub fn write(&self, file: &str, text: &str) -> Outcome<()> {
        std::fs::write(self.0.join(file), text).map_err(|error| error.to_string())
    }

    pub fn cargo(&self, command: &str) -> Outcome<f64> {
        let start = Instant::now();
        let mut cargo = Command::new(env!("CARGO"));
        output(
            cargo
                .current_dir(&self.0)
                .env("CARGO_INCREMENTAL", "0")
                .env("CARGO_TARGET_DIR", self.0.join("target"))
                .args([command, "-q"]),
        )?;
        Ok(start.elapsed().as_secs_f64())
    }

    /// The best of three builds of this source.
    fn build(&self, source: &str) -> Outcome<f64> {
        (0..3).try_fold(f64::MAX, |best, _| {
            self.write("src/lib.rs", source).and_then(|()| Ok(best.min(self.cargo("build")?)))
        })
    }
}

fn shuffled(count: usize, random: &mut Random) -> Vec<usize> {
    let mut numbers: Vec<_> = (0..count).collect();
    numbers.sort_by_cached_key(|_| random.word::<u64>());
    numbers
}

pub fn times() -> Outcome<String> {
    let mut table = "| Debug build | Seconds |\n|---|---|\n".to_owned();
    let local = |name: &str| format!("{name} = {{ path = {:?} }}", root().join(name));
    for (name, dependency) in [
        ("cozy-chess", "cozy-chess = \"0.3.4\"".into()),
        ("haitaka", "haitaka = \"0.3.2\"".into()),
        ("bitdiag-tables", local("bitdiag-tables")),
    ] {
        table += &format!("| Cold, with {name} | {:.2} |\n", Scratch::new(&dependency)?.cargo("build")?);
    }
    let scratch = Scratch::new(&local("bitdiag"))?;
    scratch.write("src/lib.rs", "pub fn flip(board: u64) -> u64 { bitdiag::chess::flip_diagonal(board) }")?;
    table += &format!("| Cold, with bitdiag | {:.2} |\n", scratch.cargo("build")?);

    let kernel = |bits: usize, signature: &'static str| {
        move |random: &mut Random| {
            format!("#[bitdiag::kernel(permute({:?}))] pub fn f{signature};", shuffled(bits, random))
        }
    };
    let board = |layout: &'static str| move |_: &mut Random| format!("bitdiag::board!(layout = {layout});");
    let picture = |random: &mut Random| format!("numbering({:?})", shuffled(64, random).chunks(8).collect::<Vec<_>>());
    let rule = |request: &str, bits: &str| {
        format!("#[bitdiag::kernel(attacks({request})] pub fn f(square: u8, occupied: {bits}) -> {bits};")
    };
    type Call<'a> = &'a dyn Fn(&mut Random) -> String;
    let calls: [(&str, Call); 13] = [
        ("`attacks(\"Q\")` for `chess`, with shared tables", &|_| rule("\"Q\")", "u64")),
        ("`attacks(\"pR\")` for `chess`, with large tables", &|_| rule("\"pR\")", "u64")),
        ("`attacks(\"Q\")` for 9x10, with large tables", &|_| {
            rule("\"Q\"), layout = grid(files = 9, ranks = 10)", "u128")
        }),
        ("One random 64-bit `permute`", &kernel(64, "(x: u64) -> u64")),
        ("The same as a batch", &kernel(64, "(x: &mut [u64])")),
        ("One random 128-bit `permute`", &kernel(128, "(x: u128) -> u128")),
        ("The same as a batch", &kernel(128, "(x: &mut [u128])")),
        ("`board!` for `chess`", &board("chess")),
        ("`board!` for `shogi_split`", &board("shogi_split")),
        ("`board!` for 11x11", &board("grid(files = 11, ranks = 11)")),
        ("`board!` for a random 8x8 numbering", &|random| format!("bitdiag::board!(layout = {});", picture(random))),
        ("`flip_index!`, 6 pieces, `alt`", &|_| "bitdiag::flip_index!(pieces = 6, scheme = alt);".into()),
        ("`flip_index!`, 6 pieces, a random numbering", &|random| {
            format!("bitdiag::flip_index!(pieces = 6, scheme = {});", picture(random))
        }),
    ];
    let empty = scratch.build("")?;
    let random = &mut Random::default();
    for (name, call) in calls {
        let source: String = (0..4).map(|copy| format!("pub mod m{copy} {{ {} }}\n", call(random))).collect();
        table += &format!("| {name} | {:.3} |\n", (scratch.build(&source)? - empty) / 4.0);
    }
    Ok(table)
}
