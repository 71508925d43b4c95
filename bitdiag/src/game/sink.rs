//! Where the generator puts its moves. It finds them in sets, which can be counted without being taken apart.

use super::bits::Bits;
use super::step::Move;
use super::variant::Variant;
use core::mem::MaybeUninit;

/// Where the moves of a set begin.
#[derive(Clone, Copy)]
pub enum Origin {
    Square(u8),
    /// Each piece stands this many bits below its target.
    Behind(i8),
}

impl Origin {
    pub const HAND: Self = Self::Square(0);

    #[inline(always)]
    pub fn of(self, to: u8) -> u8 {
        match self {
            Self::Square(from) => from,
            Self::Behind(by) => to.wrapping_sub(by as u8),
        }
    }

    /// At least the targets of those moves that begin on one of the `squares`, and of no others.
    #[inline(always)]
    pub fn leaving<B: Bits>(self, squares: B) -> B {
        match self {
            Self::Square(from) => B::FULL.only_if(squares.has(from)),
            Self::Behind(by) => squares.shifted(by),
        }
    }
}

pub trait Sink<V: Variant>: Default {
    fn len(&self) -> usize;

    /// Moves `like` one that has no squares yet.
    fn add_set(&mut self, like: Move, origin: Origin, targets: V::Bits);

    fn add(&mut self, step: Move);

    #[inline(always)]
    fn add_with_walls(&mut self, step: Move, walls: V::Bits) {
        walls.for_each(|wall| self.add(step.with_second(wall)));
    }
}

#[derive(Default)]
pub struct Counter(usize);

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

/// It has written the first `len` entries of its room.
#[derive(Default)]
pub struct Lister<'a> {
    room: &'a mut [MaybeUninit<u32>],
    len: usize,
}

impl<'a> Lister<'a> {
    #[inline(always)]
    pub fn new(room: &'a mut [MaybeUninit<u32>]) -> Self {
        Self { room, len: 0 }
    }
}

impl<V: Variant> Sink<V> for Lister<'_> {
    #[inline(always)]
    fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    fn add_set(&mut self, like: Move, origin: Origin, targets: V::Bits) {
        let rest = &mut self.room[self.len..];
        self.len += match origin {
            Origin::Square(from) => V::list(targets, like.between(from, 0).0, rest),
            Origin::Behind(by) => V::list_strides(targets, like.stride_base(by), rest),
        };
    }

    #[inline(always)]
    fn add(&mut self, step: Move) {
        self.room[self.len].write(step.0);
        self.len += 1;
    }
}
