//! Positions, moves and games as text.

mod coordinates;
mod error;
mod fen;
#[cfg(feature = "alloc")]
pub mod pgn;
mod picture;
mod san;
mod short_text;

pub use error::ParseMoveError;
pub use fen::Sfen;
pub use picture::Picture;

use crate::moves::Move;
use crate::position::{State, Variant};
use bitdiag_rules::Role;
use core::fmt;
use error::Cause;
use short_text::MoveText;

/// A way to write a move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Notation {
    /// The two squares, as engines write them: `e2e4`, `e7e8q`, `P@e4`. It serves every game.
    Uci,
    /// Standard algebraic notation, as people write it: `e4`, `Nxf3+`, `O-O`. It serves every game.
    San,
    /// That of shogi engines: `7g7f`, `8h2b+`, `P*5e`. It serves the games of shogi's family.
    Usi,
    /// That of xiangqi programs, whose ranks count from 0: `h2e2`. It serves xiangqi, janggi and their like.
    Iccs,
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Uci => "UCI",
            Self::San => "SAN",
            Self::Usi => "USI",
            Self::Iccs => "ICCS",
        })
    }
}

impl<V: Variant> State<V> {
    /// Whether a notation is one for this game, and can spell all its moves.
    pub(crate) const fn can_spell(notation: Notation) -> bool {
        let (rules, promotion) = (V::RULES, &V::RULES.promotion);
        let has_pawn_promotion =
            promotion.pawns[0] | promotion.pawns[1] != 0 && promotion.choices[0] | promotion.choices[1] != 0;
        let has_moves_of_neither =
            has_pawn_promotion || rules.castling.is_some() || rules.gating.is_some() || rules.walls.walling.is_some();
        match notation {
            Notation::Uci | Notation::San => true,
            Notation::Usi => {
                !has_moves_of_neither && (promotion.has_piece_promotion || rules.has_role(Role::ShogiPawn))
            }
            Notation::Iccs => {
                let has_moves_of_shogi = promotion.has_piece_promotion || rules.drops.are_allowed;
                !has_moves_of_neither
                    && !has_moves_of_shogi
                    && (rules.checks.flying_general || rules.has_role(Role::Soldier))
            }
        }
    }

    #[inline]
    pub(crate) fn move_text(&self, notation: Notation, mv: Move) -> MoveText {
        match notation {
            Notation::San => self.san(mv),
            _ if Self::can_spell(notation) => MoveText::of(self.coordinates(notation, mv)),
            _ => MoveText::of(self.coordinates(Notation::Uci, mv)),
        }
    }

    #[inline]
    pub(crate) fn parse_move(&self, notation: Notation, text: &str) -> Result<Move, ParseMoveError> {
        match notation {
            Notation::San => self.parse_san(text),
            _ if Self::can_spell(notation) => self.parse_coordinates(notation, text),
            _ => Err(ParseMoveError(Cause::ForeignNotation(notation))),
        }
    }

    /// The error for a text that names no legal move.
    fn no_such_move(&self, notation: Notation) -> ParseMoveError {
        ParseMoveError(if self.has_any_move() { Cause::Illegal(notation) } else { Cause::GameOver })
    }
}
