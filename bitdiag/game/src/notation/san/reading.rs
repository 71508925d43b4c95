//! Finds the legal move that a text in SAN means.

use super::pattern::{Destination, Pattern, without_remarks};
use crate::moves::{Action, AllMoves, Move, MoveList};
use crate::notation::{Notation, ParseMoveError};
use crate::position::{State, Variant};
use crate::rules::wing;

/// How well a move fits a text that could mean it. A better fit wins, and two equal ones are ambiguous.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    /// Whether the text has the move's promotion, unless it has none.
    is_complete: bool,
    has_right_capture_mark: bool,
    /// Whether a dropped piece has a `+` in front exactly if it is promoted.
    has_right_face: bool,
    /// Of two promotions to the same kind, the text means the one as in chess.
    is_choice: bool,
}

impl<V: Variant> State<V> {
    #[inline]
    pub(crate) fn parse_san(&self, text: &str) -> Result<Move, ParseMoveError> {
        let Some(pattern) = Pattern::read(without_remarks(text), V::RULES) else { return self.parse_as_uci(text) };
        // After two squares, a `+` is a promotion as in shogi, and no check.
        let has_only_squares = pattern.letter.is_none() && pattern.file.is_some() && pattern.rank.is_some();
        if V::RULES.promotion.has_piece_promotion && has_only_squares && pattern.promotion.is_none() {
            return self.parse_as_uci(text);
        }
        let Destination::Square(to) = pattern.destination else {
            return self.choose(text, &pattern, &MoveList::of::<AllMoves>(self));
        };
        self.choose(text, &pattern, &MoveList::landing_on(self, to))
    }

    /// The one of some legal moves that a text means. They must all have the square of its pattern, if that has one.
    #[inline(always)]
    fn choose(&self, text: &str, pattern: &Pattern, moves: &[Move]) -> Result<Move, ParseMoveError> {
        let mut candidates = moves.iter().filter(|&&mv| self.could_mean(pattern, mv));
        match (candidates.next(), candidates.next()) {
            (None, _) => self.parse_as_uci(text),
            (Some(&mv), None) => Ok(mv),
            (Some(_), Some(_)) => self.best_fit(pattern, moves),
        }
    }

    /// People also give both squares and no letter, as in `g1f3` or `g1-f3`.
    #[cold]
    fn parse_as_uci(&self, text: &str) -> Result<Move, ParseMoveError> {
        let parse = |text| self.parse_coordinates(Notation::Uci, text);
        parse(text).or_else(|_| parse(without_remarks(text))).map_err(|_| self.no_such_move(Notation::San))
    }

    #[cold]
    fn best_fit(&self, pattern: &Pattern, moves: &[Move]) -> Result<Move, ParseMoveError> {
        let fit = |mv: Move| Fit {
            is_complete: pattern.promotion.is_some() == self.promotion(mv).is_some(),
            has_right_capture_mark: pattern.is_capture == self.is_capture(mv),
            has_right_face: !pattern.is_drop || pattern.is_promoted == mv.piece().is_promoted_piece(),
            is_choice: mv.action() == Action::PawnPromotion,
        };
        let candidates = moves.iter().copied().filter(|&mv| self.could_mean(pattern, mv));
        let best_fit = candidates.clone().map(fit).max();
        let best = candidates.filter(|&mv| Some(fit(mv)) == best_fit);
        match best.clone().next() {
            Some(mv) if best.clone().count() == 1 => Ok(mv),
            _ => Err(ParseMoveError::ambiguous(best.map(|mv| self.san(mv)))),
        }
    }

    /// Whether a move that has the pattern's target agrees with all else that the pattern says.
    #[inline(always)]
    fn could_mean(&self, pattern: &Pattern, mv: Move) -> bool {
        let has_action = match (pattern.destination, mv.action()) {
            (Destination::Castling(wanted), action) => action == Action::Castling && wing(mv.from(), mv.to()) == wanted,
            (Destination::Pass, action) => action == Action::Pass,
            (Destination::Square(_), Action::Castling) => false,
            (Destination::Square(_), action) => {
                (action == Action::Drop) == pattern.is_drop && self.has_piece(pattern, mv)
            }
        };
        has_action && Self::has_gate_or_wall(pattern, mv)
    }

    #[inline(always)]
    fn has_letter(kind: usize, letter: u8) -> bool {
        Self::san_letter(kind) == letter || (V::RULES.kinds[kind].letter as u8).to_ascii_uppercase() == letter
    }

    #[inline(always)]
    fn has_piece(&self, pattern: &Pattern, mv: Move) -> bool {
        let (kind, origin) = (self.moving_kind(mv), V::GEOMETRY.square(mv.from()));
        let has_kind = match pattern.letter {
            Some(letter) if pattern.is_promoted => {
                let piece = if pattern.is_drop { mv.piece() } else { self.piece_on(mv.from()) };
                piece.is_promoted_piece() && Self::has_letter(piece.written_kind(), letter)
            }
            Some(letter) => Self::has_letter(kind, letter),
            None => V::PAWN.map_or(V::RULES.kinds[kind].letter == 'p', |pawn| pawn == kind),
        };
        let promotes_to = |letter| self.promotion(mv).is_some_and(|kind| Self::has_letter(kind, letter));
        has_kind
            && pattern.file.is_none_or(|file| file == origin.file)
            && pattern.rank.is_none_or(|rank| rank == origin.rank)
            && pattern.promotion.is_none_or(promotes_to)
    }

    #[inline(always)]
    fn has_gate_or_wall(pattern: &Pattern, mv: Move) -> bool {
        if const { V::RULES.walls.walling.is_none() && V::RULES.gating.is_none() } {
            return true;
        }
        // A move that could have been a wall instead is written with a meaningless one on a1.
        let has_square = pattern.extra_square.is_none_or(|square| square == mv.extra_square().unwrap_or(0));
        let is_gating = V::RULES.gating.is_some() && mv.extra_square().is_some();
        let has_gated_piece = match pattern.gated {
            Some(letter) => is_gating && Self::has_letter(mv.piece().written_kind(), letter),
            None => !is_gating,
        };
        has_square && has_gated_piece
    }
}
