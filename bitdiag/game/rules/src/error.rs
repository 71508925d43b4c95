//! Why a text is not a position.

use crate::Square;
use core::fmt;

/// The error for a text, or a list of pieces, that is not a position of the game. Its `Display` names the cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseFenError(Cause);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Empty,
    Ranks { found: usize, wanted: u8 },
    Files { rank: u8, found: usize, wanted: u8 },
    Letter(char),
    Promoted(char),
    Wall,
    Hands,
    Unclosed,
    FullHand,
    Kings,
    KingOutsideRegion,
    Side,
    Sfen,
    AmbiguousSide,
    Castling(char),
    EnPassant,
    Checks,
    Clock,
    CountingLimit,
    Surplus,
    NoSquare(Square),
    Taken(Square),
    NoPromotion(char, char),
    OpponentInCheck,
    AmbiguousDuck,
    AmbiguousEnPassant,
}

impl From<Cause> for ParseFenError {
    fn from(cause: Cause) -> Self {
        Self(cause)
    }
}

impl fmt::Display for ParseFenError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self.0 {
            Cause::Ranks { found, wanted } => return write!(f, "the board has {found} ranks, but must have {wanted}"),
            Cause::Files { rank, found, wanted } => {
                return write!(f, "rank {rank} has {found} squares, but must have {wanted}");
            }
            Cause::Letter(letter) => return write!(f, "{letter:?} is not a piece of this game"),
            Cause::Promoted(letter) => return write!(f, "{letter:?} has no promoted form to write with +"),
            Cause::Castling(letter) => return write!(f, "{letter:?} is not a castling right; use K, Q, a file or -"),
            Cause::NoSquare(square) => return write!(f, "the board has no square {square}"),
            Cause::Taken(square) => return write!(f, "there are two pieces on {square}"),
            Cause::NoPromotion(from, to) => return write!(f, "{from:?} does not promote to {to:?}"),
            Cause::CountingLimit => "the limit of a count must be a whole number of plies, up to 255",
            Cause::Empty => "the FEN is empty",
            Cause::Wall => "* is a wall, and this game has none",
            Cause::Hands => "there are pieces in hand, and this game has no hands",
            Cause::Unclosed => "the pieces in hand must end with ], and the board with them",
            Cause::FullHand => "a hand has more than 255 pieces of one kind",
            Cause::Kings => "a side has more than one king",
            Cause::KingOutsideRegion => "a king is outside his region",
            Cause::Side => "the side to move must be w or b",
            Cause::Sfen => "the fields are those of an SFEN, in which b moves first; write a FEN, as in `w - - 0 1`",
            Cause::EnPassant => "the en passant field must be squares of the board, or -",
            Cause::Checks => "the remaining checks must be like 3+3, and in a game that counts them",
            Cause::Clock => "a clock must be a whole number, up to 65,535",
            Cause::Surplus => "there is a field too many",
            Cause::OpponentInCheck => "the side that is not to move is in check",
            Cause::AmbiguousSide => {
                "the side to move is ambiguous, since b is the second side in a FEN and the first in an SFEN; \
                 end a FEN like `b - - 0 1`, or an SFEN like `b - 1`"
            }
            Cause::AmbiguousDuck => "there are several walls, and a FEN cannot tell the duck from the stones",
            Cause::AmbiguousEnPassant => {
                "several pieces may have passed the en passant square; add the square of the one that did, as in b3c4"
            }
        })
    }
}

impl core::error::Error for ParseFenError {}
