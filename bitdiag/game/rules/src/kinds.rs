//! What the rules say of one kind of piece. An array of two is indexed by the side.

use crate::{Mobility, Squares};

/// The most kinds of piece in a game: one for each letter.
pub const MAX_KINDS: usize = 26;

/// A set of kinds, with a bit for each.
pub type KindSet = u32;

#[inline(always)]
pub const fn contains(kinds: KindSet, kind: usize) -> bool {
    kinds >> kind & 1 == 1
}

/// Which predefined piece a kind is, if some rule treats that piece specially.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Ordinary,
    Pawn,
    ShogiPawn,
    Soldier,
    Fers,
    Knight,
    Bishop,
    Rook,
    Queen,
    Silver,
    Horse,
    Elephant,
    Cannon,
    JanggiCannon,
    King,
}

/// A leap that all the pieces of a kind take at once, by a shift of their bitboard, as pawns are usually pushed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shift {
    /// The number of bits by which White's pieces go up, and Black's down.
    pub by: i8,
    /// The squares from which the leap is possible.
    pub from: [Squares; 2],
    pub moves: bool,
    pub captures: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KindRules {
    /// The kind's letter in a FEN, in lower case.
    pub letter: char,
    /// A second letter that a FEN may use, such as `h` for xiangqi's horse.
    pub synonym: Option<char>,
    pub role: Role,
    pub mobility: Mobility,
    /// The squares on which the kind may land, such as a palace.
    pub region: [Squares; 2],
    /// The squares on which it may land without promoting. `immobilityIllegal` leaves out those from which it could
    /// never move again.
    pub can_move_from: [Squares; 2],
    pub drop_region: [Squares; 2],
    /// The kind that it moves as after a promotion as in shogi.
    pub promotes_to: Option<usize>,
    /// A side that has this many on the board gets no more by promotion.
    pub limit: Option<u32>,
    /// The kind's value in janggi's count of material.
    pub points: i32,
    /// The kinds whose moves are looked up with this kind's kernel. In chess the rook has the rook and the queen here,
    /// and the queen has nothing.
    pub looks_up_for: KindSet,
    /// All the kind's moves, if it has so few leaps that shifts are faster than a lookup for each piece.
    pub shifts: [Option<Shift>; 3],
    /// Whether it has moves with Betza's `i`, which it may make only from the region of double steps.
    pub has_initial_moves: bool,
    /// Whether it has extra moves along `diagonalLines`, as in janggi's palace.
    pub has_diagonal_moves: bool,
}

impl KindRules {
    /// The filler of the array of kinds, after the game's last.
    pub const UNUSED: Self = Self {
        letter: ' ',
        synonym: None,
        role: Role::Ordinary,
        mobility: Mobility::NONE,
        region: [0; 2],
        can_move_from: [0; 2],
        drop_region: [0; 2],
        promotes_to: None,
        limit: None,
        points: 0,
        looks_up_for: 0,
        shifts: [None; 3],
        has_initial_moves: false,
        has_diagonal_moves: false,
    };
}

/// Pieces of one kind that attack alike. Each group is one bitboard of the army that the kernels for checks take.
///
/// Most kinds are one group. A xiangqi soldier is two: all soldiers attack forward, and those across the river also
/// attack sideways.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AttackGroup {
    pub kind: usize,
    /// The squares on which a piece of the kind belongs to the group.
    pub from: [Squares; 2],
    /// The squares on which the group can capture.
    pub to: [Squares; 2],
}
