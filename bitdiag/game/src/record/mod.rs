//! A game from its first position on, refereed by all its rules.

mod any;
mod chase;
mod claims;
mod history;

pub use any::AnyRecord;

use crate::notation::pgn::{self, ParsePgnError};
use crate::{End, Game, Outcome, Reason};
use core::fmt::{self, Display};
use history::History;

/// A game with its moves so far. It knows the ends that a position alone cannot, such as repetitions.
///
/// ```
/// # mod chess { bitdiag::game!(variant = "chess"); }
/// use bitdiag::game::{Game, Notation, Outcome, Reason, Record};
///
/// let mut record = Record::new(chess::Position::start());
/// for text in ["Nf3", "Nf6", "Ng1", "Ng8"].repeat(2) {
///     let mv = record.position().parse_move_in(Notation::San, text)?;
///     record.play(mv)?;
/// }
/// let end = record.end().unwrap();
/// assert_eq!((end.outcome, end.reason), (Outcome::Draw, Reason::Repetition));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Record<G: Game> {
    history: History<G>,
    declared_outcome: Option<Outcome>,
}

/// The error for a move that is not legal in the last position of a [`Record`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct IllegalMoveError;

impl Display for IllegalMoveError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("the move is not legal in this position")
    }
}

impl core::error::Error for IllegalMoveError {}

impl<G: Game> Record<G> {
    /// A game that begins with a position.
    pub fn new(first: G) -> Self {
        Self { history: History::new(first), declared_outcome: None }
    }

    /// The position after the last move.
    #[inline]
    pub fn position(&self) -> &G {
        self.history.position(self.history.last())
    }

    /// The first position, and then the position after each move.
    pub fn positions(&self) -> impl DoubleEndedIterator<Item = &G> + ExactSizeIterator {
        (0..self.history.last() + 1).map(|ply| self.history.position(ply))
    }

    /// The moves that have been played.
    #[inline]
    pub fn moves(&self) -> &[G::Move] {
        self.history.moves()
    }

    /// Plays a move, unless it is illegal. Then nothing changes.
    ///
    /// A legal move is played even after an end that a player has to claim, or when nobody can win any more.
    #[inline]
    pub fn play(&mut self, mv: G::Move) -> Result<(), IllegalMoveError> {
        if !self.position().is_legal(mv) {
            return Err(IllegalMoveError);
        }
        self.play_legal(mv);
        Ok(())
    }

    #[inline]
    pub(crate) fn play_legal(&mut self, mv: G::Move) {
        self.history.push(mv);
        self.declared_outcome = None;
    }

    /// Takes the last move back, and gives it.
    pub fn undo(&mut self) -> Option<G::Move> {
        let mv = self.history.pop()?;
        self.declared_outcome = None;
        Some(mv)
    }

    /// How the rules end the game in its last position, if they do.
    ///
    /// The position's own end comes first, such as a mate. Then come the ends that a player has to claim, and last a
    /// position that nobody can win. A claim that was not made at an earlier move has lapsed.
    #[inline]
    pub fn end(&self) -> Option<End> {
        let dead_position = End { outcome: Outcome::Draw, reason: Reason::InsufficientMaterial };
        let own_end = G::state_of(self.position()).own_end();
        own_end.or_else(|| self.history.claim()).or_else(|| self.history.is_dead().then_some(dead_position))
    }

    /// What the game's rule of repetition would say of the last position, if occurring so many `times` were enough.
    ///
    /// A search asks this with 2, and so does any lower number. Perpetual checks and chases count as usual.
    #[inline]
    pub fn repetition(&self, times: u32) -> Option<Outcome> {
        self.history.end_by_repetition(times).map(|end| end.outcome)
    }

    /// Notes a result that the moves do not show, such as a resignation. The next `play` or `undo` forgets it.
    pub fn declare(&mut self, outcome: Outcome) {
        self.declared_outcome = Some(outcome);
    }

    /// The result of the game: that of a position without moves, or else a declared one, or else that of [`end`](Self::end).
    pub fn result(&self) -> Option<Outcome> {
        let declared = self.declared_outcome.filter(|_| self.position().outcome().is_none());
        declared.or_else(|| self.end().map(|end| end.outcome))
    }

    /// The game as PGN, with the tags `Variant`, `SetUp`, `FEN` and `Result`. You may print more tags before it.
    ///
    /// ```
    /// # mod chess { bitdiag::game!(variant = "chess"); }
    /// # use bitdiag::game::Record;
    /// let record = Record::<chess::Position>::from_pgn("1. f3 e5 2. g4?? {A blunder.} Qh4")?;
    /// assert!(record.pgn().to_string().ends_with("1. f3 e5 2. g4 Qh4# 0-1\n"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn pgn(&self) -> impl Display + use<G> {
        pgn::write(self)
    }

    /// Reads the main line of one game from PGN, and [declares](Self::declare) its result if it has one.
    ///
    /// The text may have up to 2 MiB, and variations up to 1,000 deep. Its comments, its variations and all tags but
    /// `Variant`, `FEN` and `Result` are passed over.
    pub fn from_pgn(text: &str) -> Result<Self, ParsePgnError> {
        pgn::read(text)
    }
}

/// A game that begins with the first position of its rules.
impl<G: Game> Default for Record<G> {
    fn default() -> Self {
        Self::new(G::start())
    }
}

impl<G: Game> fmt::Debug for Record<G> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Record({:?})", pgn::write(self))
    }
}
