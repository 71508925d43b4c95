//! Why a text is not a move.

use super::Notation;
use super::short_text::{MoveText, ShortText};
use core::fmt;

/// An error lists at most so many of the moves that an ambiguous text could mean.
const MOST_CANDIDATES: usize = 4;

/// The error for a text that does not name one legal move of the position. Its `Display` gives the cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseMoveError(pub(super) Cause);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    Illegal(Notation),
    GameOver,
    /// The text is a list of the candidates.
    Ambiguous(ShortText<80>),
    /// The game has moves that the notation cannot spell.
    ForeignNotation(Notation),
}

impl ParseMoveError {
    pub(super) fn ambiguous(mut candidates: impl Iterator<Item = MoveText>) -> Self {
        let mut list = ShortText::EMPTY;
        for (index, candidate) in candidates.by_ref().take(MOST_CANDIDATES).enumerate() {
            list.push_str(if index > 0 { " or " } else { "" });
            list.push_str(candidate.as_str());
        }
        list.push_str(if candidates.next().is_some() { " or more" } else { "" });
        Self(Cause::Ambiguous(list))
    }

    /// Whether the text could mean several legal moves.
    pub fn is_ambiguous(&self) -> bool {
        matches!(self.0, Cause::Ambiguous(_))
    }
}

impl fmt::Display for ParseMoveError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.0 {
            Cause::Illegal(notation) => {
                let examples = match notation {
                    Notation::Uci => "e2e4, e7e8q, b2h8+ or P@e4",
                    Notation::San => "e4, Nxf3, e8=Q, O-O or P@e4",
                    Notation::Usi => "7g7f, 8h2b+ or P*5e",
                    Notation::Iccs => "h2e2 or H2-E2",
                };
                write!(f, "this is no legal move here; moves are written like {examples}")
            }
            Cause::GameOver => f.write_str("the game is over, so no move is legal"),
            Cause::Ambiguous(candidates) => write!(f, "the move is ambiguous, and could be {candidates}"),
            Cause::ForeignNotation(notation) => {
                write!(f, "{notation} cannot spell the moves of this game; write them in UCI or in SAN")
            }
        }
    }
}

impl core::error::Error for ParseMoveError {}
