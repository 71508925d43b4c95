//! How a game has ended.

use bitdiag_tables::Side;
use core::fmt;

/// The result of a game that has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// This side has won.
    Win(Side),
    /// The game is drawn.
    Draw,
}

/// The end of a game: its result, and the rule that gave it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct End {
    /// The winner, or a draw.
    pub outcome: Outcome,
    /// The rule that has ended the game.
    pub reason: Reason,
}

/// The rule that ends a game. Its outcome depends on the game: a stalemate is a draw in chess, and a loss in xiangqi.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// The side to move is in check, and has no move.
    Checkmate,
    /// The side to move is not in check, and has no move.
    Stalemate,
    /// A side has run out of some pieces, as when a king explodes in atomic chess.
    Extinction,
    /// Pieces have reached their goal, as in king of the hill.
    Flag,
    /// A side has given enough checks, as in three-check.
    Checks,
    /// A side has castled, or can castle no more, in a game that is won by castling.
    Castling,
    /// Pieces form a row, a block or a chain.
    Connection,
    /// Both sides have passed.
    Passes,
    /// A side has passed while the kings of janggi face each other.
    Bikjang,
    /// The board has no empty square.
    FullBoard,
    /// Neither side can win by any sequence of moves.
    InsufficientMaterial,
    /// The position has occurred too often.
    Repetition,
    /// A side has given check with each move of a repetition.
    PerpetualCheck,
    /// A side has chased a piece with each move of a repetition, as xiangqi forbids.
    Chase,
    /// A side has moved one piece to and fro too often, as modern janggi forbids.
    MoveRepetition,
    /// Too many moves have passed without a capture or another irreversible move, as under the fifty-move rule.
    MoveLimit,
    /// The count of makruk or a relative has passed its limit.
    Counting,
    /// In sittuyin, the side to move has only a king and a pawn, and no move but to promote that.
    ForcedPromotion,
}

impl Reason {
    /// Whether a player has to claim this end. If nobody does, the game may go on.
    pub const fn is_claim(self) -> bool {
        use Reason::*;
        matches!(self, Repetition | PerpetualCheck | Chase | MoveRepetition | MoveLimit | Counting | ForcedPromotion)
    }
}

/// A few words in lower case, such as `perpetual check`.
impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Checkmate => "checkmate",
            Self::Stalemate => "stalemate",
            Self::Extinction => "extinction",
            Self::Flag => "reaching the goal",
            Self::Checks => "the number of checks",
            Self::Castling => "castling",
            Self::Connection => "connection",
            Self::Passes => "two passes",
            Self::Bikjang => "bikjang",
            Self::FullBoard => "a full board",
            Self::InsufficientMaterial => "insufficient material",
            Self::Repetition => "repetition",
            Self::PerpetualCheck => "perpetual check",
            Self::Chase => "perpetual chase",
            Self::MoveRepetition => "repeated moves",
            Self::MoveLimit => "the move limit",
            Self::Counting => "counting",
            Self::ForcedPromotion => "forced promotion",
        })
    }
}
