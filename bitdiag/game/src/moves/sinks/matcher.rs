//! The sinks that look for one move.

use super::{Move, Origin, Sink};
use crate::position::{Bits, Variant};

/// Tells whether it has been given a move, whose squares must all be on the board.
pub struct Matcher {
    wanted: Move,
    pub has_found: bool,
}

impl Matcher {
    #[inline(always)]
    pub fn new(wanted: Move) -> Self {
        Self { wanted, has_found: false }
    }
}

impl Default for Matcher {
    #[inline(always)]
    fn default() -> Self {
        Self::new(Move::from_bits(0))
    }
}

impl<V: Variant> Sink<V> for Matcher {
    #[inline(always)]
    fn len(&self) -> usize {
        self.has_found.into()
    }

    #[inline(always)]
    fn wanted_targets(&self) -> Option<V::Bits> {
        Some(Bits::at(self.wanted.to()))
    }

    #[inline(always)]
    fn add_set(&mut self, template: Move, origin: Origin, targets: V::Bits) {
        let to = self.wanted.to();
        self.has_found |= targets.has(to) & (template.between(origin.of_target(to), to) == self.wanted);
    }

    #[inline(always)]
    fn add(&mut self, mv: Move) {
        self.has_found |= mv == self.wanted;
    }

    #[inline(always)]
    fn add_with_walls(&mut self, mv: Move, walls: V::Bits) {
        if let Some(wall) = self.wanted.extra_square() {
            self.has_found |= walls.has(wall) && mv.with_extra_square(wall) == self.wanted;
        }
    }
}

/// Collects the targets of the moves that are like one but for their squares. It must be given those of a single origin.
pub struct TargetsLike<B> {
    template: Move,
    pub targets: B,
}

impl<B: Bits> TargetsLike<B> {
    #[inline(always)]
    pub fn new(mv: Move) -> Self {
        Self { template: mv.without_squares(), targets: B::NONE }
    }
}

impl<B: Bits> Default for TargetsLike<B> {
    #[inline(always)]
    fn default() -> Self {
        Self::new(Move::from_bits(0))
    }
}

impl<V: Variant> Sink<V> for TargetsLike<V::Bits> {
    const WANTS_PAWN_PROMOTIONS: bool = false;

    #[inline(always)]
    fn len(&self) -> usize {
        self.targets.count() as usize
    }

    #[inline(always)]
    fn add_set(&mut self, template: Move, _: Origin, targets: V::Bits) {
        self.targets |= targets.only_if(template == self.template);
    }

    #[inline(always)]
    fn add(&mut self, mv: Move) {
        self.targets |= V::Bits::at(mv.to()).only_if(mv.without_squares() == self.template);
    }

    #[inline(always)]
    fn add_with_walls(&mut self, mv: Move, walls: V::Bits) {
        walls.for_each(|wall| Sink::<V>::add(self, mv.with_extra_square(wall)));
    }
}
