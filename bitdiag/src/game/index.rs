//! A move's place in a range that is fixed for the game.
//!
//! The range has a block for each sort of move that the game has. A move with a wall or a gated piece is in a further
//! copy of all the blocks.

use super::bits::Bits;
use super::state::State;
use super::step::{Action, Move};
use super::variant::Variant;
use bitdiag_rules::{Gating, KindSet, Squares};

impl<V: Variant> State<V> {
    const SQUARES: usize = V::GEOMETRY.squares() as usize;
    const PAIRS: usize = Self::SQUARES * Self::SQUARES;
    const CHOICES: KindSet = V::RULES.promotion.choices[0] | V::RULES.promotion.choices[1];
    const ZONES: Squares = match V::RULES.promotion.is_sittuyin {
        true => V::GEOMETRY.all(),
        false => V::RULES.promotion.zone[0] | V::RULES.promotion.zone[1],
    };

    // Where each block begins. The first is that of all other moves.
    const PROMOTIONS: usize = Self::PAIRS;
    const TURNS: usize =
        Self::PROMOTIONS + (Self::CHOICES.count_ones() * Self::ZONES.count_ones()) as usize * Self::SQUARES;
    const DEMOTIONS: usize = Self::TURNS + Self::PAIRS * V::RULES.promotion.has_turning as usize;
    const DROPS: usize = Self::DEMOTIONS + Self::PAIRS * V::RULES.promotion.demotes as usize;
    const FORMS: usize = V::RULES.drops.are_allowed as usize * (1 + V::RULES.drops.may_be_turned as usize);
    const BLOCKS: usize = Self::DROPS + Self::FORMS * V::RULES.kind_count * Self::SQUARES;

    pub(super) const MOVE_INDICES: usize = Self::BLOCKS
        * match V::RULES.gating {
            _ if V::RULES.walls.walling.is_some() => 1 + Self::SQUARES,
            Some(Gating::Seirawan) => 1 + 2 * V::RULES.kind_count,
            _ => 1,
        };

    #[inline]
    pub(super) fn move_index(step: Move) -> usize {
        let (from, to, kind) = (usize::from(step.from()), usize::from(step.to()), step.man().written_kind());
        let pair = from * Self::SQUARES + to;
        let index = match step.action() {
            Action::Promotion => {
                let choice = (Self::CHOICES & !(KindSet::MAX << kind)).count_ones();
                let target = (Self::ZONES & !(Squares::MAX << to)).count();
                Self::PROMOTIONS + (choice * Self::ZONES.count() + target) as usize * Self::SQUARES + from
            }
            Action::Turn => Self::TURNS + pair,
            Action::Demotion => Self::DEMOTIONS + pair,
            Action::Drop => {
                Self::DROPS + (kind * Self::FORMS + usize::from(step.man().is_turned())) * Self::SQUARES + to
            }
            _ => pair,
        };
        let copy = match step.second() {
            None => 0,
            Some(gate) if V::RULES.gating.is_some() => 1 + 2 * kind + usize::from(gate != step.from()),
            Some(wall) => 1 + usize::from(wall),
        };
        copy * Self::BLOCKS + index
    }
}
