//! Where the generator puts its moves. It finds them as bitboards of targets, which can be counted without a loop.

mod lister;
mod matcher;
mod picker;

pub use lister::{Lister, Selector};
pub use matcher::{Matcher, TargetsLike};
pub use picker::Picker;

use super::Move;
use crate::position::{Bits, Variant};

/// Where the moves to a bitboard of targets come from.
#[derive(Clone, Copy)]
pub enum Origin {
    /// All come from this square.
    Square(u8),
    /// Each comes from this many bits below its target.
    Shifted(i8),
}

impl Origin {
    pub const HAND: Self = Self::Square(0);

    #[inline(always)]
    pub fn of_target(self, to: u8) -> u8 {
        match self {
            Self::Square(from) => from,
            Self::Shifted(by) => to.wrapping_sub(by as u8),
        }
    }

    /// A mask for the targets, which keeps the moves that begin on one of the `squares`.
    #[inline(always)]
    pub fn targets_from<B: Bits>(self, squares: B) -> B {
        match self {
            Self::Square(from) => B::FULL.only_if(squares.has(from)),
            Self::Shifted(by) => squares.shifted(by),
        }
    }
}

/// A receiver of legal moves.
pub trait Sink<V: Variant>: Default {
    /// If not, the generator leaves out the promotions of pawns, and the call that finds them.
    const WANTS_PAWN_PROMOTIONS: bool = true;

    /// The number of moves so far. Rules such as forced captures ask for it.
    fn len(&self) -> usize;

    /// The only targets that matter to this sink, if it wants just one or two. It may still be given moves to others.
    #[inline(always)]
    fn wanted_targets(&self) -> Option<V::Bits> {
        None
    }

    /// Adds a move like the `template` to each of the `targets`.
    fn add_set(&mut self, template: Move, origin: Origin, targets: V::Bits);

    /// The same for a set that seldom has more than one target.
    #[inline(always)]
    fn add_sparse_set(&mut self, template: Move, origin: Origin, targets: V::Bits) {
        self.add_set(template, origin, targets);
    }

    fn add(&mut self, mv: Move);

    /// Adds a move once with each of the `walls`.
    fn add_with_walls(&mut self, mv: Move, walls: V::Bits);
}

/// The sink that only counts.
#[derive(Default)]
pub struct Counter(pub usize);

impl<V: Variant> Sink<V> for Counter {
    #[inline(always)]
    fn len(&self) -> usize {
        self.0
    }

    #[inline(always)]
    fn add_set(&mut self, _: Move, _: Origin, targets: V::Bits) {
        self.0 += targets.count() as usize;
    }

    #[inline(always)]
    fn add(&mut self, _: Move) {
        self.0 += 1;
    }

    #[inline(always)]
    fn add_with_walls(&mut self, _: Move, walls: V::Bits) {
        self.0 += walls.count() as usize;
    }
}
