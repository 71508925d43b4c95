//! Builds an example as it is today, or as it was in a release.

use crate::{Outcome, output, root};
use std::path::{Path, PathBuf};
use std::process::Command;

fn build(checkout: &Path, target: &Path, example: &str, cpu: &str) -> Outcome<PathBuf> {
    let target = target.join(cpu);
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(checkout).env("RUSTFLAGS", format!("-C target-cpu={cpu}")).env("CARGO_TARGET_DIR", &target);
    output(cargo.args(["build", "-q", "--release", "-p", "bitdiag", "--example", example]))?;
    Ok(target.join("release/examples").join(example))
}

pub fn today(example: &str, cpu: &str) -> Outcome<PathBuf> {
    build(root(), &root().join("target/report/examples"), example, cpu)
}

/// The files of a commit, in a folder of their own.
pub fn checkout(commit: &str) -> Outcome<PathBuf> {
    let checkout = root().join("target/report").join(commit);
    let archive = "release.tar";
    std::fs::create_dir_all(&checkout).map_err(|error| error.to_string())?;
    output(Command::new("git").current_dir(root()).args(["archive", commit, "-o"]).arg(checkout.join(archive)))?;
    output(Command::new("tar").current_dir(&checkout).args(["-xf", archive]))?;
    Ok(checkout)
}

pub fn released(commit: &str, example: &str, cpu: &str) -> Outcome<PathBuf> {
    let checkout = checkout(commit)?;
    build(&checkout, &checkout.join("target"), example, cpu)
}
