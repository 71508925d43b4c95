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
mod mate;
mod playouts;
mod reading;
mod walk;

use command::Command;
use std::io::{self, Write};
use std::process::ExitCode;

macro_rules! games {
    ($($module:ident = $name:literal),*) => {
        $(mod $module {
            bitdiag::game!(variant = $name);
        })*

        const GAMES: &[(&str, fn(&Command) -> Result<String, String>)] = &[$(($name, Command::run::<$module::Position>)),*];
    };
}

games!(
    chess = "chess",
    crazyhouse = "crazyhouse",
    three_check = "3check",
    antichess = "antichess",
    horde = "horde",
    atomic = "atomic",
    capablanca = "capablanca",
    makruk = "makruk",
    shogi = "shogi",
    xiangqi = "xiangqi"
);

fn report() -> Result<String, String> {
    let command = Command::of_arguments()?;
    let names: Vec<_> = GAMES.iter().map(|(name, _)| *name).collect();
    let game = GAMES.iter().find(|(name, _)| *name == command.name);
    let (_, run) = game.ok_or(format!("there is no game {:?}; the games are {}", command.name, names.join(", ")))?;
    run(&command)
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
