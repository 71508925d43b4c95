//! The sink that picks one move at random, by reservoir sampling of whole sets.
//!
//! Each new set replaces the chosen one with a chance of its share of the moves so far. So every move is equally likely
//! in the end, and no set is stored or searched.

use super::{Move, Origin, Sink};
use crate::position::{Bits, Variant};
use core::hint::select_unpredictable;

/// A multiplier for a congruential generator on 64 bits, from the tables of Steele and Vigna.
const MULTIPLIER: u64 = 0xf135_7aea_2e62_a9c5;

pub struct Picker<V: Variant> {
    /// The state of the generator, which is odd.
    random: u64,
    count: u64,
    /// The chosen set. Its moves are `base + stride * square`.
    squares: V::Bits,
    /// The base in the low half and the stride in the high half, so that one selection serves both.
    base_and_stride: u64,
}

impl<V: Variant> Picker<V> {
    #[inline(always)]
    pub fn new(random: u64) -> Self {
        // The product spreads the lowest bit before it is lost.
        Self { random: random.wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1, ..Self::default() }
    }

    /// A random number under a `limit`, or 0 if that is 0.
    #[inline(always)]
    fn below(&mut self, limit: u64) -> u64 {
        self.random = self.random.wrapping_mul(MULTIPLIER);
        ((u128::from(self.random) * u128::from(limit)) >> 64) as u64
    }

    #[inline(always)]
    fn offer(&mut self, base: u32, stride: u32, squares: V::Bits) {
        let size = u64::from(squares.count());
        self.count += size;
        let is_chosen = self.below(self.count) < size;
        let base_and_stride = u64::from(base) | u64::from(stride) << 32;
        self.squares = select_unpredictable(is_chosen, squares, self.squares);
        self.base_and_stride = select_unpredictable(is_chosen, base_and_stride, self.base_and_stride);
    }

    /// A random move of the chosen set, unless there has been no move.
    #[inline(always)]
    pub fn pick(mut self) -> Option<Move> {
        let n = self.below(self.squares.count().into());
        let square = V::nth_square(self.squares, n as u32)?;
        let (base, stride) = (self.base_and_stride as u32, (self.base_and_stride >> 32) as u32);
        Some(Move::from_bits(base.wrapping_add(stride * u32::from(square))))
    }
}

impl<V: Variant> Default for Picker<V> {
    #[inline(always)]
    fn default() -> Self {
        Self { random: 1, count: 0, squares: Bits::NONE, base_and_stride: 0 }
    }
}

impl<V: Variant> Sink<V> for Picker<V> {
    #[inline(always)]
    fn len(&self) -> usize {
        self.count as usize
    }

    #[inline(always)]
    fn add_set(&mut self, template: Move, origin: Origin, targets: V::Bits) {
        match origin {
            Origin::Square(from) => self.offer(template.between(from, 0).bits(), 1, targets),
            Origin::Shifted(by) => self.offer(template.shifted_base(by), Move::SHIFTED_STRIDE, targets),
        }
    }

    #[inline(always)]
    fn add(&mut self, mv: Move) {
        self.offer(mv.bits(), 0, Bits::at(0));
    }

    #[inline(always)]
    fn add_with_walls(&mut self, mv: Move, walls: V::Bits) {
        self.offer(mv.with_extra_square(0).bits(), Move::WALL_STRIDE, walls);
    }
}
