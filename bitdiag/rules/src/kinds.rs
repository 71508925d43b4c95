//! What the rules say of one kind of piece. An array of two is indexed by the side.

use crate::Squares;

/// Each has a letter.
pub const MOST_KINDS: usize = 26;

/// A bit for each kind.
pub type KindSet = u32;

/// The predefined pieces that some rule singles out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Ordinary,
    Pawn,
    ShogiPawn,
    Soldier,
    Fers,
    Bishop,
    Rook,
    JanggiCannon,
    King,
}

/// A leap that all the pieces of a kind take at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stride {
    /// What it adds to the bit of White's piece, and takes from Black's.
    pub by: i8,
    pub from: [Squares; 2],
    pub moves: bool,
    pub captures: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KindRules {
    /// In lower case.
    pub letter: char,
    /// Another that a FEN may have for it.
    pub synonym: Option<char>,
    pub role: Role,
    /// Where it may land.
    pub region: [Squares; 2],
    /// Where it may land without a promotion.
    pub lively: [Squares; 2],
    pub drop_region: [Squares; 2],
    /// What it moves as once it is turned over.
    pub turns_into: Option<usize>,
    /// With so many on its board, a side gets no more by promotion.
    pub limit: Option<u32>,
    /// For a count of material.
    pub weight: i32,
    /// The kinds whose moves are looked up with its own. A queen is among the rook's and the bishop's, and has none.
    pub movers: KindSet,
    /// If it has these, nothing is looked up.
    pub strides: [Option<Stride>; 3],
    pub has_first_moves: bool,
    pub has_diagonal_moves: bool,
}

impl KindRules {
    pub const UNUSED: Self = Self {
        letter: ' ',
        synonym: None,
        role: Role::Ordinary,
        region: [0; 2],
        lively: [0; 2],
        drop_region: [0; 2],
        turns_into: None,
        limit: None,
        weight: 0,
        movers: 0,
        strides: [None; 3],
        has_first_moves: false,
        has_diagonal_moves: false,
    };
}

/// One board of the army that checks and pins: a kind's pieces, with some of its rays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Threat {
    pub kind: usize,
    /// Where a piece has these rays.
    pub from: [Squares; 2],
    /// Where they can capture.
    pub to: [Squares; 2],
}
