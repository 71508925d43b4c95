//! Why a text is not the PGN of a game.

use super::syntax::{DEEPEST, LONGEST};
use crate::{ParseFenError, ParseMoveError};
use alloc::boxed::Box;
use alloc::string::String;
use bitdiag_tables::Side;
use core::fmt;

/// The error for a text that is not the PGN of one game. Its `Display` names the cause, and the move if it is about one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParsePgnError(Box<Cause>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    Empty,
    TooLong,
    TooDeep,
    /// A tag, a comment or a variation that begins in this line has no end.
    Unclosed {
        what: &'static str,
        line: usize,
    },
    /// A bracket in this line ends nothing.
    Unopened {
        bracket: char,
        line: usize,
    },
    SecondGame {
        line: usize,
    },
    TwoTags(&'static str),
    TwoResults,
    OtherGame {
        found: String,
        wanted: &'static str,
    },
    Fen(ParseFenError),
    Move {
        number: u32,
        side: Side,
        text: String,
        cause: ParseMoveError,
    },
    TwoReadings,
}

/// As much of a user's text as an error shows.
pub(super) fn excerpt(text: &str) -> String {
    text.chars().take(40).collect()
}

impl From<Cause> for ParsePgnError {
    fn from(cause: Cause) -> Self {
        Self(Box::new(cause))
    }
}

impl fmt::Display for ParsePgnError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &*self.0 {
            Cause::Empty => f.write_str("the PGN has no tag, no move and no result"),
            Cause::TooLong => write!(f, "the PGN is longer than {} MiB; give one game", LONGEST >> 20),
            Cause::TooDeep => write!(f, "the variations are nested more than {DEEPEST} deep"),
            Cause::Unclosed { what, line } => write!(f, "the {what} that begins in line {line} does not end"),
            Cause::Unopened { bracket, line } => write!(f, "the {bracket} in line {line} closes nothing"),
            Cause::SecondGame { line } => write!(f, "a second game begins in line {line}; give one game"),
            Cause::TwoTags(name) => write!(f, "there are two different {name} tags; give one game"),
            Cause::TwoResults => f.write_str("the Result tag differs from the result after the moves"),
            Cause::OtherGame { found, wanted } => {
                write!(f, "the Variant tag names {:?}, but this game is {wanted:?}", excerpt(found))
            }
            Cause::Fen(cause) => write!(f, "in the FEN tag, {cause}"),
            Cause::Move { number, side, text, cause } => {
                let dots = if *side == Side::First { "." } else { "..." };
                write!(f, "move {number}{dots} {}: {cause}", text.escape_debug())
            }
            Cause::TwoReadings => f.write_str(
                "the moves are legal both in UCI and in ICCS; write them in SAN, or add the tag [Format \"ICCS\"]",
            ),
        }
    }
}

impl core::error::Error for ParsePgnError {}
