//! Writes a move in SAN.

use crate::Notation;
use crate::moves::{Action, Move, MoveList};
use crate::notation::short_text::MoveText;
use crate::position::{Bits, State, Variant};
use crate::rules::wing;
use bitdiag_rules::contains;

/// The parts of a square's name.
#[derive(Clone, Copy)]
struct Parts {
    file: bool,
    rank: bool,
}

const NEITHER: Parts = Parts { file: false, rank: false };
const BOTH: Parts = Parts { file: true, rank: true };

impl<V: Variant> State<V> {
    #[inline]
    pub(crate) fn san(&self, mv: Move) -> MoveText {
        if self.is_promotion_in_disguise(mv) {
            return self.move_text(Notation::Uci, mv);
        }
        let mut text = MoveText::EMPTY;
        if mv.action() == Action::Castling {
            text.push_str(["O-O-O", "O-O"][wing(mv.from(), mv.to())]);
        } else {
            self.write_piece_move(&mut text, mv);
        }
        Self::write_gate_or_wall(&mut text, mv);

        if const { V::RULES.has_royals() } {
            let next = self.after(mv);
            if next.is_in_check(next.side) {
                text.push(if next.has_any_move() { b'+' } else { b'#' });
            }
        }
        text
    }

    /// Whether a pawn takes its promoted form as in shogi, and could also choose that kind as in chess. SAN has only one
    /// text for both.
    #[inline(always)]
    fn is_promotion_in_disguise(&self, mv: Move) -> bool {
        let (rules, us) = (&V::RULES.promotion, self.side as usize);
        rules.has_piece_promotion
            && mv.action() == Action::PiecePromotion
            && contains(rules.pawns[us], self.kind_on(mv.from()))
            && self.promotion(mv).is_some_and(|kind| contains(rules.choices[us], kind))
    }

    #[inline(always)]
    fn write_square(text: &mut MoveText, square: u8, parts: Parts) {
        let square = V::GEOMETRY.square(square);
        if parts.file {
            text.push(b'a' + square.file);
        }
        match square.rank + 1 {
            10 if parts.rank => text.push_str("10"),
            rank if parts.rank => text.push(b'0' + rank),
            _ => {}
        }
    }

    #[inline(always)]
    fn write_piece_move(&self, text: &mut MoveText, mv: Move) {
        let (kind, is_capture) = (self.moving_kind(mv), self.is_capture(mv));
        if mv.action() == Action::Drop {
            // In Kyoto shogi a gold is two different pieces from the hand, which `+N@d2` tells apart.
            if V::RULES.drops.may_be_promoted && mv.piece().is_promoted_piece() && self.has_other_drop_as(kind, mv) {
                text.push(b'+');
                text.push(Self::san_letter(mv.piece().written_kind()));
            } else {
                text.push(Self::san_letter(kind));
            }
            text.push(b'@');
        } else if V::PAWN == Some(kind) {
            let leaves_to_promote =
                V::RULES.promotion.is_sittuyin && mv.action() == Action::PawnPromotion && mv.from() != mv.to();
            Self::write_square(
                text,
                mv.from(),
                if leaves_to_promote { BOTH } else { Parts { file: is_capture, rank: false } },
            );
        } else {
            text.push(Self::san_letter(kind));
            Self::write_square(text, mv.from(), self.needed_parts_of_origin(mv, kind));
        }
        if is_capture {
            text.push(b'x');
        }
        Self::write_square(text, mv.to(), BOTH);
        if let Some(kind) = self.promotion(mv) {
            text.push(b'=');
            text.push((V::RULES.kinds[kind].letter as u8).to_ascii_uppercase());
        }
    }

    /// Whether another piece from the hand could be dropped on the same square, and would move as the same kind.
    fn has_other_drop_as(&self, kind: usize, mv: Move) -> bool {
        let is_rival = |&other: &Move| other != mv && other.action() == Action::Drop && self.moving_kind(other) == kind;
        MoveList::landing_on(self, mv.to()).iter().any(is_rival)
    }

    /// What tells a move from the same one by other pieces of its kind: the file, or else the rank, or else both.
    #[inline(always)]
    fn needed_parts_of_origin(&self, mv: Move, kind: usize) -> Parts {
        let mut others = self.pieces(self.side, kind) & !V::Bits::at(mv.from());
        // A piece that moves as it captures can only go where it attacks.
        if V::RULES.kinds[kind].mobility.moves_as_it_captures && V::RULES.gating.is_none() && others.any() {
            others &= self.attackers(self.side, mv.to(), self.occupied());
        }
        if !others.any() {
            return NEITHER;
        }

        let origin = V::GEOMETRY.square(mv.from());
        let (mut has_rival, mut shares_file, mut shares_rank) = (false, false, false);
        for rival in &MoveList::landing_on(self, mv.to()) {
            if others.has(rival.from()) && rival.is_same_but_for_origin(mv) {
                let square = V::GEOMETRY.square(rival.from());
                has_rival = true;
                shares_file |= square.file == origin.file;
                shares_rank |= square.rank == origin.rank;
            }
        }
        Parts { file: has_rival && (!shares_file || shares_rank), rank: shares_file }
    }

    #[inline(always)]
    fn write_gate_or_wall(text: &mut MoveText, mv: Move) {
        if const { V::RULES.walls.walling.is_some() } {
            // As in UCI, a move that could have been a wall instead has a meaningless one on a1.
            text.push(b',');
            Self::write_square(text, mv.extra_square().unwrap_or(0), BOTH);
        } else if let Some(gate) = mv.extra_square().filter(|_| V::RULES.gating.is_some()) {
            text.push(b'/');
            text.push(Self::san_letter(mv.piece().written_kind()));
            Self::write_square(text, gate, if mv.action() == Action::Castling { BOTH } else { NEITHER });
        }
    }
}
