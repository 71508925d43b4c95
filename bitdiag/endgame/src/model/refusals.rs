//! The rules under which a game has no tablebases.

use super::{Advance, Model};
use crate::material::{Piece, SIDES};
use crate::{Error, MAX_PIECES};
use bitdiag_rules::{Enclosing, Passing, Value};

/// An option, whether the game is refused for it, and the rest of the message.
type Refusal = (&'static str, bool, &'static str);

const GROWS: &str = "lets the material grow";
const CHANGES_BOARD: &str = "changes the board during the game";
const NEEDS_HISTORY: &str = "decides some endless games, which a table takes for draws";
const LACKED: &str = "is a rule that the solver lacks";

impl Model {
    pub fn check_rules(&self) -> Result<(), Error> {
        let refusals = [self.against_material(), self.against_history(), self.lacked()].concat();
        match refusals.into_iter().find(|(_, is_refused, _)| *is_refused) {
            Some((option, _, reason)) => Err(Error::UnsupportedRule { option, reason }),
            None => Ok(()),
        }
    }

    /// The rules by which a game does not go from one table to a smaller one.
    fn against_material(&self) -> Vec<Refusal> {
        let (rules, captures) = (self.rules, &self.rules.captures);
        let has_cycle = |piece: Piece| piece.is_in(self.future_kinds(piece));
        let free_drops = if rules.drops.enclosing == Some(Enclosing::Ataxx) { "enclosingDrop" } else { "pieceDrops" };
        vec![
            ("capturesToHand", rules.drops.captures_go_to_hand && rules.has_hands(), GROWS),
            ("flipEnclosedPieces", captures.flips.is_some(), GROWS),
            (free_drops, rules.drops.are_allowed && rules.drops.are_free, GROWS),
            ("wallingRule", rules.walls.walling.is_some(), CHANGES_BOARD),
            ("petrifyOnCaptureTypes", captures.petrified != 0, CHANGES_BOARD),
            ("petrifyBlastPieces", captures.blast && captures.blast_petrifies, CHANGES_BOARD),
            ("pieceDemotion", rules.promotion.has_demotion, "lets a material come back"),
            (
                "promotedPieceType",
                rules.promotion.has_piece_promotion && self.all_pieces().any(has_cycle),
                "lets a material come back",
            ),
            ("promotionPieceTypes", self.all_pieces().any(has_cycle), "lets a material come back"),
        ]
    }

    fn against_history(&self) -> Vec<Refusal> {
        let history = &self.rules.history;
        let has_repetitions = history.repetitions > 0;
        vec![
            ("chasingRule", has_repetitions && history.forbids_chase, NEEDS_HISTORY),
            ("perpetualCheckIllegal", has_repetitions && history.forbids_perpetual_check, NEEDS_HISTORY),
            ("moveRepetitionIllegal", history.forbids_move_repetition, NEEDS_HISTORY),
            ("nFoldValue", has_repetitions && history.repetition_value != Value::Draw, NEEDS_HISTORY),
            ("materialCounting", self.rules.ends.material.is_some(), NEEDS_HISTORY),
        ]
    }

    fn lacked(&self) -> Vec<Refusal> {
        let rules = self.rules;
        let connect = match rules.ends.connect {
            Some(connect) if connect.row > 0 => "connectN",
            Some(connect) if connect.block > 0 => "connectNxN",
            Some(connect) if connect.collinear > 0 => "collinearN",
            _ => "connectRegion1",
        };
        let has_tiny_board = (self.geometry.all() & !self.holes).count_ones() as usize <= MAX_PIECES;
        vec![
            ("checkCounting", rules.checks.to_win.is_some(), LACKED),
            (connect, rules.ends.connect.is_some(), LACKED),
            ("pass", rules.passing.contains(&Passing::Always), LACKED),
            ("passOnStalemate", rules.has_passing(), LACKED),
            ("wallOrMove", rules.walls.replace_move, "allows a pass, which is a rule that the solver lacks"),
            ("bikjangRule", rules.janggi.bikjang, LACKED),
            ("makpongRule", rules.checks.forbid_king_flight, LACKED),
            ("sittuyinPromotion", rules.promotion.is_sittuyin, LACKED),
            ("castlingWins", rules.has_winning_castling(), "needs castling rights, which no table has"),
            ("adjudicateFullBoard", rules.ends.on_full_board && has_tiny_board, LACKED),
            ("immobilityIllegal", rules.walls.can_immobilize, "on a board with holes is a rule that the solver lacks"),
            (
                "extinctionPseudoRoyal",
                !self.has_steady_royals(),
                "with blasts or with royal pieces that promote is only solved as in atomic chess",
            ),
            (
                "enPassantRegion",
                !self.slices_en_passant(),
                "for a piece that can move back is a rule that the solver lacks",
            ),
        ]
    }

    /// Whether a move is legal exactly if the pseudo-royal pieces of the next position are safe there.
    fn has_steady_royals(&self) -> bool {
        let Some(royal) = self.rules.checks.pseudo_royal else { return true };
        let changes_count = |piece: Piece| {
            let promotes = self.choices(piece) | self.promoted_form(piece) != 0;
            piece.is_in(royal.kinds) && promotes || self.promoted_form(piece) & royal.kinds != 0
        };
        if self.rules.captures.blast { self.is_atomic } else { !self.all_pieces().any(changes_count) }
    }

    /// Whether each move that could allow a capture en passant leaves its slice. Only such a move can have another value
    /// than the position that it leads to.
    fn slices_en_passant(&self) -> bool {
        let leaves_slice = |piece: Piece| {
            let model = self.piece(piece);
            let mut initial_rays = model.quiet_rays.iter().filter(|ray| ray.is_initial);
            initial_rays.all(|ray| model.advance != Advance::Reversible && ray.forward > 0)
        };
        let kinds = (0..self.rules.kind_count).filter(|&kind| self.rules.kinds[kind].has_initial_moves);
        !self.rules.has_en_passant()
            || kinds.flat_map(|kind| SIDES.map(|side| Piece::new(side, kind))).all(leaves_slice)
    }
}
