//! A record of a game that is chosen at run time.

use super::Record;
use crate::{End, Game, InvalidPosition, Notation, Outcome, ParseFenError, ParseMoveError, ParsePgnError};
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use bitdiag_tables::Side;
use core::fmt::Debug;

/// A [`Record`] of any game, with its positions and moves as text. A server can keep a `Box<dyn AnyRecord>`.
///
/// ```
/// # mod chess { bitdiag::game!(variant = "chess"); }
/// use bitdiag::game::{AnyRecord, Notation, Record};
///
/// let mut record: Box<dyn AnyRecord> = Box::new(Record::<chess::Position>::default());
/// record.play_text(Notation::Uci, "g1f3")?;
/// assert_eq!(record.move_texts(Notation::San), ["Nf3"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait AnyRecord: Debug + Send + Sync {
    /// The [name](Game::NAME) of the game.
    fn game_name(&self) -> &'static str;

    /// Begins anew with the position of a FEN. After an error nothing has changed.
    fn load_fen(&mut self, fen: &str) -> Result<(), ParseFenError>;

    /// Replaces the game by that of [`Record::from_pgn`]. After an error nothing has changed.
    fn load_pgn(&mut self, pgn: &str) -> Result<(), ParsePgnError>;

    /// An error if no game can reach the last position, as in [`Game::validate`].
    fn validate(&self) -> Result<(), InvalidPosition>;

    /// The FEN of the last position.
    fn fen(&self) -> String;

    /// The game as [PGN](Record::pgn).
    fn pgn_text(&self) -> String;

    /// The side whose turn it is.
    fn side_to_move(&self) -> Side;

    /// Whether the side to move is in check.
    fn in_check(&self) -> bool;

    /// The legal moves of the last position.
    fn legal_move_texts(&self, notation: Notation) -> Vec<String>;

    /// The moves that have been played.
    fn move_texts(&self, notation: Notation) -> Vec<String>;

    /// Plays the legal move that a text names. After an error nothing has changed.
    fn play_text(&mut self, notation: Notation, text: &str) -> Result<(), ParseMoveError>;

    /// Takes the last move back, and tells whether there was one.
    fn take_back(&mut self) -> bool;

    /// How the rules end the game, as in [`Record::end`].
    fn end(&self) -> Option<End>;

    /// What the rule of repetition would say, as in [`Record::repetition`].
    fn repetition(&self, times: u32) -> Option<Outcome>;

    /// Notes a result that the moves do not show, as in [`Record::declare`].
    fn declare(&mut self, outcome: Outcome);

    /// The result of the game, as in [`Record::result`].
    fn result(&self) -> Option<Outcome>;
}

impl<G: Game> AnyRecord for Record<G> {
    fn game_name(&self) -> &'static str {
        G::NAME
    }

    fn load_fen(&mut self, fen: &str) -> Result<(), ParseFenError> {
        *self = Self::new(fen.parse()?);
        Ok(())
    }

    fn load_pgn(&mut self, pgn: &str) -> Result<(), ParsePgnError> {
        *self = Self::from_pgn(pgn)?;
        Ok(())
    }

    fn validate(&self) -> Result<(), InvalidPosition> {
        self.position().validate()
    }

    fn fen(&self) -> String {
        self.position().to_string()
    }

    fn pgn_text(&self) -> String {
        self.pgn().to_string()
    }

    fn side_to_move(&self) -> Side {
        self.position().side_to_move()
    }

    fn in_check(&self) -> bool {
        self.position().in_check()
    }

    fn legal_move_texts(&self, notation: Notation) -> Vec<String> {
        self.position().legal_moves().iter().map(|&mv| self.position().move_text_in(notation, mv).to_string()).collect()
    }

    fn move_texts(&self, notation: Notation) -> Vec<String> {
        self.positions()
            .zip(self.moves())
            .map(|(position, &mv)| position.move_text_in(notation, mv).to_string())
            .collect()
    }

    fn play_text(&mut self, notation: Notation, text: &str) -> Result<(), ParseMoveError> {
        let mv = self.position().parse_move_in(notation, text)?;
        self.play_legal(mv);
        Ok(())
    }

    fn take_back(&mut self) -> bool {
        self.undo().is_some()
    }

    fn end(&self) -> Option<End> {
        Record::end(self)
    }

    fn repetition(&self, times: u32) -> Option<Outcome> {
        Record::repetition(self, times)
    }

    fn declare(&mut self, outcome: Outcome) {
        Record::declare(self, outcome);
    }

    fn result(&self) -> Option<Outcome> {
        Record::result(self)
    }
}
