//! Whole games from their descriptions: the count of a game tree, a search for a forced win, and random playouts.
//!
//! `cargo run --release --example variant -- NAME DEPTH [--divide | --mate | --playouts] [POSITION] [MOVES]`
//!
//! With `--mate` the depth is the most plies to search, and with `--playouts` the number of games.
//!
//! The position may be a FEN, an SFEN, a URL that has one, or a PGN. The moves may be in UCI, SAN, USI or ICCS. If they are
//! legal in two of those, add `--uci` or `--iccs`.

#![forbid(unsafe_code)]

mod command;
#[path = "../fen/mod.rs"]
mod fen;
#[path = "../games/mod.rs"]
mod games;
mod mate;
mod perft;
mod playouts;

use command::Command;
use std::io::{self, Write};
use std::process::ExitCode;

fn report() -> Result<String, String> {
    let command = Command::of_arguments()?;
    games::run(&command.name, &command)?
}

fn main() -> ExitCode {
    match report().map(|text| writeln!(io::stdout(), "{text}")) {
        Ok(Ok(())) => ExitCode::SUCCESS,
        Ok(Err(_)) => ExitCode::FAILURE,
        Err(cause) => {
            eprintln!("error: {cause}");
            ExitCode::FAILURE
        }
    }
}
