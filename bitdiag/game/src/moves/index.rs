//! The index of a move, in a range that is fixed for the game, as a policy network needs it.
//!
//! The range has a block for each sort of move that the game has. A move with a wall or a gated piece is in a further
//! copy of all the blocks.

use super::{Action, Move};
use crate::position::{Bits, State, Variant};
use bitdiag_rules::{Gating, KindSet, Squares};

impl<V: Variant> State<V> {
    const SQUARES: usize = V::GEOMETRY.squares() as usize;
    const PAIRS: usize = Self::SQUARES * Self::SQUARES;
    const CHOICES: KindSet = V::RULES.promotion.choices[0] | V::RULES.promotion.choices[1];
    const ZONES: Squares = match V::RULES.promotion.is_sittuyin {
        true => V::GEOMETRY.all(),
        false => V::RULES.promotion.zone[0] | V::RULES.promotion.zone[1],
    };

    // The first index of each block. The block at zero has all moves that only need their two squares.
    const PAWN_PROMOTIONS: usize = Self::PAIRS;
    const PIECE_PROMOTIONS: usize =
        Self::PAWN_PROMOTIONS + (Self::CHOICES.count_ones() * Self::ZONES.count_ones()) as usize * Self::SQUARES;
    const DEMOTIONS: usize = Self::PIECE_PROMOTIONS + Self::PAIRS * V::RULES.promotion.has_piece_promotion as usize;
    const DROPS: usize = Self::DEMOTIONS + Self::PAIRS * V::RULES.promotion.has_demotion as usize;
    const DROP_FORMS: usize = V::RULES.drops.are_allowed as usize * (1 + V::RULES.drops.may_be_promoted as usize);
    const ALL_BLOCKS: usize = Self::DROPS + Self::DROP_FORMS * V::RULES.kind_count * Self::SQUARES;

    pub(crate) const MOVE_INDICES: usize = Self::ALL_BLOCKS
        * match V::RULES.gating {
            _ if V::RULES.walls.walling.is_some() => 1 + Self::SQUARES,
            Some(Gating::Seirawan) => 1 + 2 * V::RULES.kind_count,
            _ => 1,
        };

    #[inline]
    pub(crate) fn move_index(mv: Move) -> usize {
        let (from, to, kind) = (usize::from(mv.from()), usize::from(mv.to()), mv.piece().written_kind());
        let pair = from * Self::SQUARES + to;
        let index = match mv.action() {
            Action::PawnPromotion => {
                let choice = (Self::CHOICES & !(KindSet::MAX << kind)).count_ones();
                let target = (Self::ZONES & !(Squares::MAX << to)).count();
                Self::PAWN_PROMOTIONS + (choice * Self::ZONES.count() + target) as usize * Self::SQUARES + from
            }
            Action::PiecePromotion => Self::PIECE_PROMOTIONS + pair,
            Action::Demotion => Self::DEMOTIONS + pair,
            Action::Drop => {
                Self::DROPS
                    + (kind * Self::DROP_FORMS + usize::from(mv.piece().is_promoted_piece())) * Self::SQUARES
                    + to
            }
            _ => pair,
        };
        let copy = match mv.extra_square() {
            None => 0,
            Some(gate) if V::RULES.gating.is_some() => 1 + 2 * kind + usize::from(gate != mv.from()),
            Some(wall) => 1 + usize::from(wall),
        };
        copy * Self::ALL_BLOCKS + index
    }
}
