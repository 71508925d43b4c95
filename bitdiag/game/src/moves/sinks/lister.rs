//! The sinks that write moves to a list.

use super::{Move, Origin, Sink};
use crate::position::{Bits, Variant};
use core::mem::MaybeUninit;

/// The sink that writes all moves to a buffer.
///
/// The first `len` entries are always written, and none of them is 0: each is a move's bits, whose top bit is set, plus
/// or minus a number that is too small to make it wrap.
#[derive(Default)]
pub struct Lister<'a> {
    buffer: &'a mut [MaybeUninit<u32>],
    len: usize,
}

impl<'a> Lister<'a> {
    #[inline(always)]
    pub fn new(buffer: &'a mut [MaybeUninit<u32>]) -> Self {
        Self { buffer, len: 0 }
    }

    /// The move is written in any case, since a branch on this could not be predicted.
    #[inline(always)]
    fn add_if(&mut self, mv: Move, is_wanted: bool) {
        self.buffer[self.len].write(mv.bits());
        self.len += usize::from(is_wanted);
    }
}

impl<V: Variant> Sink<V> for Lister<'_> {
    #[inline(always)]
    fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    fn add_set(&mut self, template: Move, origin: Origin, targets: V::Bits) {
        let rest = &mut self.buffer[self.len..];
        self.len += match origin {
            Origin::Square(from) => V::list(targets, template.between(from, 0).bits(), rest),
            Origin::Shifted(by) => V::list_shifted(targets, template.shifted_base(by), rest),
        };
    }

    #[inline(always)]
    fn add_sparse_set(&mut self, template: Move, origin: Origin, mut targets: V::Bits) {
        let move_to = |to: u8| template.between(origin.of_target(to), to);
        if !V::Bits::HAS_TWO_WORDS {
            self.add_if(move_to(targets.lowest_or_end()), targets.any());
            targets = targets.without_lowest();
        }
        targets.for_each(|to| self.add_if(move_to(to), true));
    }

    #[inline(always)]
    fn add(&mut self, mv: Move) {
        self.add_if(mv, true);
    }

    #[inline(always)]
    fn add_with_walls(&mut self, mv: Move, walls: V::Bits) {
        self.len += V::list_walls(walls, mv.with_extra_square(0).bits(), &mut self.buffer[self.len..]);
    }
}

/// The sink that lists only the moves to one square. It still counts all in a game whose rules ask for that.
#[derive(Default)]
pub struct Selector<'a> {
    pub lister: Lister<'a>,
    target: u8,
    count: usize,
}

impl<'a> Selector<'a> {
    #[inline(always)]
    pub fn new(lister: Lister<'a>, target: u8) -> Self {
        Self { lister, target, count: 0 }
    }
}

impl<V: Variant> Sink<V> for Selector<'_> {
    #[inline(always)]
    fn len(&self) -> usize {
        self.count
    }

    #[inline(always)]
    fn wanted_targets(&self) -> Option<V::Bits> {
        let must_count = const { V::RULES.captures.are_forced || V::RULES.has_passing() };
        (!must_count).then_some(Bits::at(self.target))
    }

    #[inline(always)]
    fn add_set(&mut self, template: Move, origin: Origin, targets: V::Bits) {
        if Sink::<V>::wanted_targets(self).is_none() {
            self.count += targets.count() as usize;
        }
        self.lister.add_if(template.between(origin.of_target(self.target), self.target), targets.has(self.target));
    }

    #[inline(always)]
    fn add(&mut self, mv: Move) {
        self.count += 1;
        self.lister.add_if(mv, mv.to() == self.target);
    }

    #[inline(always)]
    fn add_with_walls(&mut self, mv: Move, walls: V::Bits) {
        self.count += walls.count() as usize;
        if mv.to() == self.target {
            Sink::<V>::add_with_walls(&mut self.lister, mv, walls);
        }
    }
}
