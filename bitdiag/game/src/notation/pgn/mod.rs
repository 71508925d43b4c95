//! Whole games as PGN.

mod error;
mod game_names;
mod syntax;

pub use error::ParsePgnError;

use crate::position::State;
use crate::{Game, Notation, Outcome, ParseMoveError, Record};
use alloc::format;
use alloc::string::{String, ToString};
use bitdiag_tables::Side;
use error::Cause;
use syntax::MainLine;

/// The longest line of moves that is written.
const WIDTH: usize = 79;

pub fn write<G: Game>(record: &Record<G>) -> String {
    let result = match record.result() {
        None => "*",
        Some(Outcome::Win(Side::First)) => "1-0",
        Some(Outcome::Win(Side::Second)) => "0-1",
        Some(Outcome::Draw) => "1/2-1/2",
    };
    let name = G::NAME.replace('\\', "\\\\").replace('"', "\\\"");
    let first = record.positions().next().unwrap_or(record.position());
    let mut text = format!("[Variant \"{name}\"]\n[SetUp \"1\"]\n[FEN \"{first}\"]\n[Result \"{result}\"]\n\n");

    let mut line_start = text.len();
    let mut add = |words: &str| {
        if text.len() - line_start + 1 + words.len() > WIDTH {
            text.push('\n');
            line_start = text.len();
        } else if text.len() > line_start {
            text.push(' ');
        }
        text.push_str(words);
    };
    for (ply, (position, &mv)) in record.positions().zip(record.moves()).enumerate() {
        let (number, san) = (position.move_number(), position.move_text_in(Notation::San, mv));
        add(&match position.side_to_move() {
            Side::First => format!("{number}. {san}"),
            Side::Second if ply == 0 => format!("{number}... {san}"),
            Side::Second => san.to_string(),
        });
    }
    add(result);
    text + "\n"
}

pub fn read<G: Game>(text: &str) -> Result<Record<G>, ParsePgnError> {
    let line = MainLine::read(text)?;
    if let Some(name) = line.tag("Variant")?.filter(|name| game_names::is_another_game(name, G::NAME)) {
        return Err(Cause::OtherGame { found: name.into(), wanted: G::NAME }.into());
    }
    let first = match line.tag("FEN")?.or(line.tag("SFEN")?) {
        Some(fen) => fen.parse().map_err(Cause::Fen)?,
        None => G::start(),
    };
    let is_in_iccs = line.tag("Format")?.is_some_and(|format| format.eq_ignore_ascii_case("ICCS"));
    let mut record = match is_in_iccs {
        true => replay(first, &line.moves, Notation::Iccs).map_err(|failure| failure.into_error(&line.moves))?,
        false => replay_in_any_notation(first, &line.moves)?,
    };
    if let Some(outcome) = line.result()? {
        record.declare(outcome);
    }
    Ok(record)
}

/// A move that could not be read.
struct Failure<G> {
    ply: usize,
    position: G,
    cause: ParseMoveError,
}

impl<G: Game> Failure<G> {
    fn into_error(self, moves: &[&str]) -> ParsePgnError {
        let (number, side) = (self.position.move_number(), self.position.side_to_move());
        Cause::Move { number, side, text: error::excerpt(moves[self.ply]), cause: self.cause }.into()
    }
}

#[allow(clippy::result_large_err, reason = "a record is larger still")]
fn replay<G: Game>(first: G, moves: &[&str], notation: Notation) -> Result<Record<G>, Failure<G>> {
    let mut record = Record::new(first);
    for (ply, text) in moves.iter().enumerate() {
        let position = record.position();
        let mv = position.parse_move_in(notation, text).map_err(|cause| Failure { ply, position: *position, cause })?;
        record.play_legal(mv);
    }
    Ok(record)
}

/// Programs for shogi and xiangqi also write their own notations in PGN, and need not say so.
fn replay_in_any_notation<G: Game>(first: G, moves: &[&str]) -> Result<Record<G>, ParsePgnError> {
    let in_san = replay(first, moves, Notation::San);
    let native = [Notation::Usi, Notation::Iccs].into_iter().find(|&notation| State::<G::Variant>::can_spell(notation));
    let Some(native) = native else { return in_san.map_err(|failure| failure.into_error(moves)) };
    match (in_san, replay(first, moves, native)) {
        (Ok(one), Ok(other)) if one.moves() != other.moves() => Err(Cause::TwoReadings.into()),
        (Ok(record), _) | (_, Ok(record)) => Ok(record),
        // The notation that got further is the one that was meant.
        (Err(one), Err(other)) => Err(if other.ply > one.ply { other } else { one }.into_error(moves)),
    }
}
