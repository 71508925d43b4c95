//! Solves an ending of up to five pieces to the distance to mate, in chess or in another game.
//!
//! `cargo run --release --example endgame -- [OPTIONS] "8/8/N7/8/8/8/8/3B1k1K w" [MOVES]`
//!
//! `cargo run --release --example endgame -- [OPTIONS] --stats KRPvKR`
//!
//! The options are `--game NAME`, `--tables FOLDER` and `--threads N`. `docs/endgame.md` describes them.

mod arguments;
#[path = "../fen/mod.rs"]
mod fen;
#[path = "../games/mod.rs"]
mod games;
mod line;
mod memory;
mod progress;
mod solver;

use arguments::{Arguments, Question};
use bitdiag::Side;
use bitdiag::endgame::{Summary, Tablebase};
use bitdiag::game::Game;
use fen::record::NOTATIONS;
use solver::Solver;
use std::error::Error;
use std::io::Write;
use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: memory::Allocator = memory::Allocator;

type Answer = Result<String, Box<dyn Error + Send + Sync>>;

impl games::Job for &Arguments {
    type Output = Answer;

    fn run<G: Game>(self) -> Answer {
        Tablebase::<G>::check_rules()?;
        let mut solver = Solver::<G>::new(self.tables.clone());
        match &self.question {
            Question::Stats(material) => Ok(stats(&solver.solve(material)?)),
            Question::Position(text) if solver.tables.memory_needed(text).is_ok() => {
                Err(format!("{0} is a material, and no FEN; count its results with --stats {0}", text.trim()).into())
            }
            Question::Position(text) => {
                let record = fen::record::read::<G>(text, &NOTATIONS)?;
                let position = record.position();
                position.validate()?;
                if position.outcome().is_none() {
                    solver.solve(&solver.tables.material_of(position)?)?;
                }
                Ok(format!("{}\n\n{}", position.picture(), line::report(&solver.tables, position)?))
            }
        }
    }
}

fn stats<G: Game>(summary: &Summary<G>) -> String {
    let mut text = String::new();
    for side in [Side::First, Side::Second] {
        let (wins, draws, losses) = (summary.wins(side), summary.draws(side), summary.losses(side));
        text += &format!("{} to move: {wins} wins, {draws} draws, {losses} losses\n", line::name(side));
    }
    for side in [Side::First, Side::Second] {
        if let Some((plies, position)) = summary.longest_win(side) {
            let moves = plies.div_ceil(2);
            text += &format!("{}'s longest win takes {moves} moves, or {plies} plies: {position}\n", line::name(side));
        }
    }
    text
}

fn run() -> Result<(), Box<dyn Error + Send + Sync>> {
    let arguments = Arguments::read()?;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(arguments.threads).use_current_thread().build();
    let pool = pool.map_err(|error| format!("the threads did not start: {error}"))?;
    let text = pool.install(|| games::run(&arguments.game, &arguments))??;
    Ok(std::io::stdout().write_all(text.as_bytes()).map_err(|error| format!("the result was not written: {error}"))?)
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(cause) => {
            eprintln!("error: {cause}");
            ExitCode::FAILURE
        }
    }
}
