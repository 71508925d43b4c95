//! The sink that looks for one move.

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
