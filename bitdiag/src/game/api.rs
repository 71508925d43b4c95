//! The trait of all games.

use super::variant::Wrapper;
use super::{ParseFenError, ParseMoveError, Square};
use crate::Side;
use core::fmt::{Debug, Display};
use core::hash::Hash;
use core::ops::DerefMut;
use core::str::FromStr;

pub trait Sealed {}

impl<V: Wrapper> Sealed for V {}

/// How a game has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// This side has won.
    Win(Side),
    /// Neither has.
    Draw,
}

/// One of a game's kinds of piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Kind {
    pub(super) index: u8,
    pub(super) letter: u8,
}

impl Kind {
    /// Its place among [`Game::kinds`], for a table of your own.
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.index as usize
    }

    /// Its letter in a FEN, in lower case.
    #[inline(always)]
    pub const fn letter(self) -> char {
        self.letter as char
    }
}

/// A piece on the board.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Piece {
    /// Whose it is.
    pub side: Side,
    /// What it moves as. For shogi's `+P` that is a gold.
    pub kind: Kind,
    /// What it was before a promotion that the FEN shows, as in `+P` or `Q~`, and otherwise its `kind`.
    pub unpromoted: Kind,
}

/// A position of a game that [`game!`](crate::game!) has compiled. Nothing else can implement this.
///
/// Its `Display` and its `FromStr` are FEN.
///
/// A *board* here has the bit `rank * FILES + file` for each square. A method that is given a move that is not legal in
/// the position, or a kind of another game, has an unspecified result or panics, and is safe.
pub trait Game:
    Sealed + Copy + Eq + Hash + Debug + Display + FromStr<Err = ParseFenError> + Send + Sync + 'static
{
    /// It has four bytes.
    type Move: Copy + Eq + Hash + Debug + Send + Sync + 'static;

    /// A slice of moves on the stack, with room for those of any position.
    type MoveList: DerefMut<Target = [Self::Move]> + IntoIterator<Item = Self::Move> + Clone + Debug + Send + Sync;

    /// The width of the board.
    const FILES: u8;
    /// Its height.
    const RANKS: u8;
    /// Every [`move_index`](Self::move_index) is less than this.
    const MOVE_INDICES: usize;

    /// The position of `startFen`.
    fn start() -> Self;

    /// Empty once the game is over. Their order is unspecified.
    fn legal_moves(&self) -> Self::MoveList;

    /// The length of [`legal_moves`](Self::legal_moves), found faster.
    fn count_moves(&self) -> usize;

    /// The legal moves that have a [`victim`](Self::victim).
    fn captures(&self) -> Self::MoveList;

    /// Makes a legal move.
    fn play(&mut self, step: Self::Move);

    /// The position after a legal move.
    #[must_use]
    fn after(&self, step: Self::Move) -> Self;

    /// The position with the other side to move, unless this one is in check or the game has ended by another rule
    /// than the lack of a move. It is no pass of the rules.
    fn after_null_move(&self) -> Option<Self>;

    /// A legal move from its text in UCI. Castling is the king's step, or the king taking his rook.
    fn parse_move(&self, text: &str) -> Result<Self::Move, ParseMoveError>;

    /// A move in UCI, such as `e7e8q`, `P@e4`, `b2h8+` or `d1d7,d7g7`.
    fn move_text(&self, step: Self::Move) -> impl Display + use<Self>;

    /// White is the first side.
    fn side_to_move(&self) -> Side;

    /// Whether the side to move has its king or a pseudo-royal piece in check.
    fn in_check(&self) -> bool;

    /// There is one exactly when there is no legal move.
    fn outcome(&self) -> Option<Outcome>;

    /// A hash of all but the clocks. It may change between releases, so store the FEN.
    fn key(&self) -> u64;

    /// The plies since a capture or another move that cannot be undone: the FEN's halfmove clock.
    fn reversible_plies(&self) -> u32;

    /// The board in rows of letters, and the hands.
    fn picture(&self) -> impl Display + use<Self>;

    /// All that the game has.
    fn kinds() -> impl ExactSizeIterator<Item = Kind>;

    /// The kind that has a letter, in either case.
    fn kind(letter: char) -> Option<Kind>;

    /// The squares of a board, from a1 up.
    fn squares(board: u128) -> impl Iterator<Item = Square>;

    /// `None` also for a wall, and off the board.
    fn piece_on(&self, square: Square) -> Option<Piece>;

    /// The board of a side's pieces.
    fn side_board(&self, side: Side) -> u128;

    /// The board of both sides' pieces that move as a kind.
    fn kind_board(&self, kind: Kind) -> u128;

    /// The board of the walls and holes.
    fn wall_board(&self) -> u128;

    /// How many of a kind a side holds.
    fn in_hand(&self, side: Side, kind: Kind) -> u32;

    /// The board of a side's pieces that could capture on a square, whether or not they are pinned.
    fn attackers(&self, square: Square, side: Side) -> u128;

    /// Where the moving piece stands. A drop and a pass have no origin.
    fn origin(&self, step: Self::Move) -> Option<Square>;

    /// Where it lands, which in castling is the king. A pass has no target.
    fn target(&self, step: Self::Move) -> Option<Square>;

    /// The piece that moves or is dropped, before any promotion. A pass has none.
    fn mover(&self, step: Self::Move) -> Option<Piece>;

    /// The piece that a move captures, also en passant. Those of a blast or a flip do not count.
    fn victim(&self, step: Self::Move) -> Option<Piece>;

    /// What the piece moves as afterwards, if the move promotes or demotes it.
    fn promotion(&self, step: Self::Move) -> Option<Kind>;

    /// Whether the other side is then in check.
    fn gives_check(&self, step: Self::Move) -> bool;

    /// A number that no other legal move of the position has, as for a network's policy. It follows from the move's
    /// squares and choices alone. It may change between releases, so it is no form to store.
    fn move_index(step: Self::Move) -> usize;

    /// The legal move that has an index.
    fn move_at(&self, index: usize) -> Option<Self::Move>;
}
