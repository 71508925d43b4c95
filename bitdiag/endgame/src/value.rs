//! The value of a position.

use bitdiag_game::Outcome;
use bitdiag_tables::Side;
use std::cmp::Ordering;

/// The result of best play for the side to move, with the plies until `Game::outcome` has one.
///
/// A greater value is a better one: the quickest win is the greatest, and the quickest loss the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// The side to move wins in so many plies, against the longest defence.
    Win(u32),
    /// Neither side can force a win.
    Draw,
    /// The side to move loses, but can hold out for so many plies.
    Loss(u32),
}

impl Value {
    /// The value of a position that has ended.
    pub(crate) fn of_outcome(outcome: Outcome, side_to_move: Side) -> Self {
        match outcome {
            Outcome::Win(winner) if winner == side_to_move => Self::Win(0),
            Outcome::Win(_) => Self::Loss(0),
            Outcome::Draw => Self::Draw,
        }
    }

    /// What a move to a position of this value is worth to the side that plays it.
    #[must_use]
    pub fn backed_up(self) -> Self {
        match self {
            Self::Win(plies) => Self::Loss(plies.saturating_add(1)),
            Self::Draw => Self::Draw,
            Self::Loss(plies) => Self::Win(plies.saturating_add(1)),
        }
    }

    pub(crate) fn plies(self) -> u32 {
        match self {
            Self::Win(plies) | Self::Loss(plies) => plies,
            Self::Draw => 0,
        }
    }

    fn rank(self) -> i64 {
        match self {
            Self::Win(plies) => i64::MAX - i64::from(plies),
            Self::Draw => 0,
            Self::Loss(plies) => i64::MIN + i64::from(plies),
        }
    }
}

impl Ord for Value {
    fn cmp(&self, other: &Self) -> Ordering {
        self.rank().cmp(&other.rank())
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
