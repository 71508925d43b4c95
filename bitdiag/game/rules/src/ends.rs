//! The rules that end a game. An array of two is indexed by the side.

use crate::{KindSet, Squares};

/// The result of a game for one side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    Win,
    Draw,
    Loss,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ends {
    /// The result for the side that is mated.
    pub mate: Value,
    /// The result for the side that is stalemated.
    pub stalemate: Value,
    /// If so, the side with fewer pieces gets the result of a stalemate.
    pub stalemate_counts_pieces: bool,
    pub extinction: Option<Extinction>,
    pub flag: Option<Flag>,
    pub connect: Option<Connect>,
    /// The count that decides a game which passes, a full board or a stalemate would draw.
    pub material: Option<Material>,
    pub on_full_board: bool,
}

/// The game ends when a side runs out of some pieces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extinction {
    /// The result for the side that ran out.
    pub value: Value,
    /// The kinds that are each counted by themselves.
    pub kinds: KindSet,
    /// Whether all of a side's pieces are also counted together.
    pub counts_all: bool,
    /// A side has run out when it has this many or fewer.
    pub count: u32,
    /// The other side must still have this many.
    pub opponent_count: u32,
    /// Whether the side to move may first try to bare the opponent too, as in shatranj.
    pub allows_reply: bool,
}

/// The game ends when pieces reach a region, as in king of the hill.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flag {
    pub kinds: [KindSet; 2],
    pub region: [Squares; 2],
    /// How many pieces must be in the region.
    pub count: u32,
    /// Whether one piece is enough when the region is full.
    pub wins_if_blocked: bool,
    /// Whether the opponent gets one more move.
    pub allows_reply: bool,
    pub must_be_safe: bool,
}

/// The game ends when pieces form a shape, as in Connect Four.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Connect {
    /// The result for the side that formed it.
    pub value: Value,
    pub kinds: KindSet,
    /// Whether pieces connect along ranks, along files, and along diagonals.
    pub axes: [bool; 3],
    /// The length of an unbroken row, or 0 if that does not end the game.
    pub row: u8,
    /// The side of a filled square, or 0.
    pub block: u8,
    /// The number of pieces on one line with any gaps, or 0.
    pub collinear: u8,
    /// For each side, two regions that a chain of its pieces must join.
    pub regions: [[Squares; 2]; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Material {
    /// Each kind has its points, and Black gets 1.5 more.
    JanggiPoints,
    Unweighted,
    WhiteDrawOdds,
    BlackDrawOdds,
}
