//! Runs the examples, from the build that `cargo test` has made.

use std::process::{Command, Output};

pub fn cargo_run(example: &str, options: &[&str], arguments: &[&str]) -> Output {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/..")).args(["run", "-q"]).args(options);
    cargo.args(["--example", example, "--"]).args(arguments).output().unwrap()
}

pub fn printed(example: &str, arguments: &[&str]) -> String {
    let output = cargo_run(example, &[], arguments);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[allow(dead_code, reason = "not every test of an example needs it")]
pub fn assert_refused(example: &str, argument: &str, cause: &str) {
    assert_all_refused(example, &[argument], cause);
}

pub fn assert_all_refused(example: &str, arguments: &[&str], cause: &str) {
    let output = cargo_run(example, &[], arguments);
    let argument = arguments.join(" ");
    let error = String::from_utf8(output.stderr).unwrap();
    assert_eq!(
        (output.status.code(), output.stdout.len(), error.lines().count()),
        (Some(1), 0, 1),
        "{argument}: {error}"
    );
    assert!(error.contains(cause), "{argument}: {error}");
}
