//! A folder for one test, and programs that run in it.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub struct Scratch(pub PathBuf);

/// What a program has said.
pub struct Said {
    pub succeeded: bool,
    pub code: Option<i32>,
    pub out: String,
    pub errors: String,
}

impl From<Output> for Said {
    fn from(Output { status, stdout, stderr }: Output) -> Self {
        let [out, errors] = [stdout, stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Self { succeeded: status.success(), code: status.code(), out, errors }
    }
}

impl Scratch {
    /// It is left behind, for a look at a failure.
    pub fn new(name: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("command").join(name);
        _ = std::fs::remove_dir_all(&folder);
        std::fs::create_dir_all(&folder).unwrap();
        Self(folder)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.0.join(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.join(name)).unwrap()
    }

    /// From words that spaces part. The first may be `bitdiag`, or `./` and a program in the folder.
    pub fn command(&self, line: &str) -> Command {
        let mut words = line.split_whitespace();
        let mut command = match words.next().unwrap() {
            "bitdiag" => Command::new(env!("CARGO_BIN_EXE_bitdiag")),
            program if program.starts_with("./") => Command::new(self.0.join(program)),
            program => Command::new(program),
        };
        command.args(words).current_dir(&self.0);
        command
    }

    pub fn attempt(&self, line: &str) -> Said {
        self.command(line).output().unwrap_or_else(|cause| panic!("`{line}` did not start: {cause}")).into()
    }

    /// The output of a program that must succeed without a warning.
    pub fn run(&self, line: &str) -> String {
        let Said { succeeded, out, errors, .. } = self.attempt(line);
        let first_errors: Vec<_> = errors.lines().take(60).collect();
        assert!(succeeded && errors.is_empty(), "`{line}` in {:?} said:\n{}", self.0, first_errors.join("\n"));
        out
    }
}
