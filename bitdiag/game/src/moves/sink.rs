//! Where the generator puts its moves. It finds them as bitboards of targets, which can be counted without a loop.

use super::Move;
use crate::position::{Bits, Variant};
use core::mem::MaybeUninit;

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
    fn len(&self) -> usize;

    /// Adds a move like the `template` to each of the `targets`.
    fn add_set(&mut self, template: Move, origin: Origin, targets: V::Bits);

    fn add(&mut self, mv: Move);

    /// Adds a move once with each of the `walls`.
    #[inline(always)]
    fn add_with_walls(&mut self, mv: Move, walls: V::Bits) {
        walls.for_each(|wall| self.add(mv.with_extra_square(wall)));
    }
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

/// The sink that writes moves to a buffer. The first `len` entries are always written.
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
            Origin::Square(from) => V::list(targets, template.between(from, 0).0, rest),
            Origin::Shifted(by) => V::list_shifted(targets, template.shifted_base(by), rest),
        };
    }

    #[inline(always)]
    fn add(&mut self, mv: Move) {
        self.buffer[self.len].write(mv.0);
        self.len += 1;
    }
}

/// The sink that lists only the moves to one square. It still counts all, since rules such as forced captures ask.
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

    /// The move is written in any case, since a branch on this could not be predicted.
    #[inline(always)]
    fn add_if(&mut self, mv: Move, is_wanted: bool) {
        self.lister.buffer[self.lister.len].write(mv.0);
        self.lister.len += usize::from(is_wanted);
    }
}

impl<V: Variant> Sink<V> for Selector<'_> {
    #[inline(always)]
    fn len(&self) -> usize {
        self.count
    }

    #[inline(always)]
    fn add_set(&mut self, template: Move, origin: Origin, targets: V::Bits) {
        if const { V::RULES.captures.are_forced || V::RULES.has_passing() } {
            self.count += targets.count() as usize;
        }
        self.add_if(template.between(origin.of_target(self.target), self.target), targets.has(self.target));
    }

    #[inline(always)]
    fn add(&mut self, mv: Move) {
        self.count += 1;
        self.add_if(mv, mv.to() == self.target);
    }
}
