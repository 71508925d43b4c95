//! The command `bitdiag`: a file of declarations in, source text out.

#![forbid(unsafe_code)]

mod arguments;
mod c;
mod diagnostics;
mod explain;
mod input;
mod outline;
mod output;
mod planned;
mod rust;

use arguments::{Arguments, Generate, Job, Language};
use clap::Parser;
use diagnostics::Diagnostics;
use input::Input;
use outline::Outline;
use planned::Purpose;
use std::path::Path;
use std::process::ExitCode;

/// Why a run ends early.
enum Failure {
    Message(String),
    /// The errors are printed already.
    Reported,
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

/// Formatting recurses into the longest expression of a program.
const STACK_BYTES: usize = 256 << 20;

fn main() -> ExitCode {
    let job = Arguments::parse().job;
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || match job {
        Job::Generate(options) => generate(&options),
        Job::Explain { file, name } => explain(&file, name.as_deref()),
    });
    let outcome = match worker {
        Ok(worker) => worker.join().unwrap_or(Err(Failure::Reported)),
        Err(cause) => Err(format!("cannot start a thread: {cause}").into()),
    };
    if let Err(Failure::Message(message)) = &outcome {
        diagnostics::print_plain(message);
    }
    if outcome.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// What a `printer` makes of a file, unless that has an error.
fn compile(
    path: &Path,
    purpose: Purpose,
    printer: impl FnOnce(&Input, &Outline, &planned::Planned, &mut Diagnostics) -> String,
) -> Result<String, Failure> {
    let input = Input::read(path)?;
    let mut diagnostics = Diagnostics::default();
    let tokens = input.tokens().map_err(|error| diagnostics.error(&error, None));
    let text = tokens.ok().map(|tokens| {
        let outline = Outline::of(&tokens, &mut diagnostics);
        let parsed = planned::parse(&outline, &mut diagnostics);
        let planned = planned::plan(&outline, &parsed, purpose, &mut diagnostics);
        printer(&input, &outline, &planned, &mut diagnostics)
    });
    diagnostics.print(&input);
    text.filter(|_| !diagnostics.has_errors()).ok_or(Failure::Reported)
}

fn generate(options: &Generate) -> Result<(), Failure> {
    let Generate { file, lang, output, check } = options;
    let output = output.as_ref().filter(|path| path.as_os_str() != "-");
    if *check && output.is_none() {
        return Err(Failure::Message("`--check` compares with a file; name one after `-o`".into()));
    }
    if let Some(output) = output {
        output::refuse_input(output, file)?;
    }
    let code = match lang {
        Language::C => compile(file, Purpose::C, c::header)?,
        Language::Rust => compile(file, Purpose::Rust, rust::file)?,
    };
    let text = options.first_line() + &code;
    Ok(match output {
        Some(output) if *check => output::check(output, &text),
        Some(output) => output::write(output, &text),
        None => output::print(&text),
    }?)
}

fn explain(file: &Path, name: Option<&str>) -> Result<(), Failure> {
    let text = compile(file, Purpose::Explain, |_, _, planned, diagnostics| explain::text(planned, name, diagnostics))?;
    Ok(output::print(&text)?)
}
