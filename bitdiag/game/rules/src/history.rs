//! The rules that end a game by how it got to a position. A player has to claim each of them.

use crate::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct History {
    /// The game is drawn after so many moves of each side without a reset of the halfmove clock. 0 is no limit.
    pub move_limit: u32,
    /// The game ends when a position occurs so many times. 0 is no limit.
    pub repetitions: u32,
    /// The result of a repetition for the side to move.
    pub repetition_value: Value,
    /// If so, that result is White's, whoever is to move.
    pub is_value_absolute: bool,
    /// Whether a side loses by giving check throughout a repetition.
    pub forbids_perpetual_check: bool,
    /// Whether a side loses by moving one piece to and fro, as in modern janggi.
    pub forbids_move_repetition: bool,
    /// Whether a side loses by chasing a piece throughout a repetition, as in xiangqi.
    pub forbids_chase: bool,
    pub counting: Option<Counting>,
}

/// How makruk and its relatives limit the length of an ending.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counting {
    Thai,
    Khmer,
    Asean,
}
