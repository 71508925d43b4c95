//! The command line.

use clap::{Args, Parser, Subcommand, ValueEnum};
use std::path::PathBuf;

/// Writes bitboard kernels as source code, from the declarations that bitdiag's macros take.
#[derive(Parser)]
#[command(name = "bitdiag", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub job: Job,
}

#[derive(Subcommand)]
pub enum Job {
    /// Fills in the kernels of a file, as Rust that needs no crate or as a header for C and C++
    Generate(Generate),
    /// Tells for each kernel and machine what every method costs, or why it did not compete
    Explain {
        /// Rust, with `#[kernel]`, `#[kernels]` and `flip_index!`
        file: PathBuf,
        /// Only the kernels with this name or in this module, such as `rook` or `pieces::rook`
        name: Option<String>,
    },
}

#[derive(Args)]
pub struct Generate {
    /// Rust, with `#[kernel]`, `#[kernels]` and `flip_index!`
    pub file: PathBuf,
    /// The language to write
    #[arg(long)]
    pub lang: Language,
    /// The file to write, or `-` for standard output, which is the default. A failure leaves a file as it was
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Writes nothing, and fails if OUT is not what would be written
    #[arg(long, requires = "output")]
    pub check: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Language {
    /// The file with its declarations filled in
    Rust,
    /// One header for C11 and C++17
    C,
}

impl Generate {
    /// The first line of the output. It names no folder, so that it is the same wherever the command runs.
    pub fn first_line(&self) -> String {
        let name = self.file.file_name().unwrap_or_default().to_string_lossy();
        let is_plain = name.chars().all(|letter| letter.is_alphanumeric() || "._-+".contains(letter));
        let name = if is_plain { name.into_owned() } else { format!("{name:?}") };
        let language = self.lang.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default();
        let command = format!("bitdiag generate {name} --lang {language} -o THIS_FILE");
        bitdiag_c::comment(&format!("@generated. Do not edit it, but renew it with `{command}`."))
    }
}
