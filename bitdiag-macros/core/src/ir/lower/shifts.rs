//! Shifts of a wide board. Each word of the result has some bits of one word, and the rest of the word below that.

use super::{Lowered, Lowering, Register};
use crate::ir::{Builder, Instruction, Op, ShiftKind, Type, Value, moved_lane};
use crate::list::IntoList;
use crate::square_set::SquareSet;

/// One of the two shares of a result: the words moved up by `words`, and each then shifted by `bits`.
#[derive(Clone, Copy)]
struct Share {
    words: i32,
    bits: i32,
}

impl Share {
    fn of(self, word: u64) -> u64 {
        if self.bits >= 0 { word << self.bits } else { word.unbounded_shr(self.bits.unsigned_abs()) }
    }
}

impl Lowering<'_> {
    pub(super) fn shift(&mut self, x: Value, by: i32) -> Lowered {
        let (ty, index) = (self.ty(x), self.values.len());
        let wanted = self.known.possible[index] & self.known.demanded[index];
        let (words, bits) = (by.div_euclid(64), by.rem_euclid(64));
        let shares = [Share { words, bits }, Share { words: words + 1, bits: bits - 64 }];
        let sources = self.clean(x);
        let mut registers = Vec::new();
        for at in 0..self.registers(ty) {
            let wanted = self.in_register(&wanted, ty, at);
            let mut terms = Vec::new();
            for share in shares.into_iter().filter(|share| wanted.iter().any(|word| word & share.of(!0) != 0)) {
                let source = self.in_place(x, &sources, at, share);
                terms.extend(source.map(|source| self.b.shift(source, share.bits)));
            }
            registers.push(self.b.tree(&terms, Builder::or));
        }
        let overflows = self.known.possible[x.0].span() as i32 + by > ty.bits() as i32;
        Lowered::of(registers, overflows && self.has_spare_lanes(ty))
    }

    /// The words of `x` that a share brings to the register `at`.
    fn in_place(&mut self, x: Value, sources: &[Register], at: u32, share: Share) -> Register {
        let count = sources.len() as i32;
        let from = (at as i32 - share.words).rem_euclid(count);
        let by = -(at as i32 - share.words).div_euclid(count);
        let source = sources[from as usize]?;
        if by == 0 {
            return Some(source);
        }
        // A rotation of the lanes is cheaper, and will do if those that come round bring no bit.
        let possible = self.in_register(&self.known.possible[x.0], self.ty(x), from as u32);
        let brings_none = |lane| {
            let source = |wraps| moved_lane(lane, self.lanes, by, wraps);
            source(false).is_some() || source(true).is_some_and(|from| share.of(possible[from as usize]) == 0)
        };
        let op = Op::MoveLanes { by, wraps: self.lanes > 2 && (0..self.lanes).all(brings_none) };
        let known = self.moved.iter().rfind(|&&(known, moved, _)| moved == source && known == op);
        Some(known.map(|&(.., result)| result).unwrap_or_else(|| {
            let result = self.b.unary(op, source);
            self.moved.push((op, source, result));
            result
        }))
    }

    /// `1 << b`, which is the only shift by a variable that a method takes of a board.
    pub(super) fn single_bit(&mut self, instruction: &Instruction) -> Option<Lowered> {
        let [one, count] = instruction.args;
        if instruction.op != Op::ShiftBy(ShiftKind::Up)
            || self.program.instruction(one).op != Op::Constant(SquareSet::of(0).0)
        {
            return None;
        }
        let count = self.whole(count);
        let count = self.b.cast(count, Type::Int(64));
        let registers = self.registers(instruction.ty);
        if self.lanes == 1 {
            let (one, within) = (self.b.like(count, 1), self.b.keep(count, 63));
            let bit = self.b.binary(instruction.op, one, within);
            let word = self.b.shift(count, -6);
            let in_word = |index: u32| {
                let is_there = self.b.with_constant(Op::Equal, word, index.into());
                Some(self.b.and(bit, is_there))
            };
            return Some(Lowered::of((0..registers).map(in_word).list(), false));
        }
        // A lane that is shifted by 64 or more becomes zero.
        let counts = self.b.splat(count, 64 * self.lanes);
        let in_register = |at: u32| {
            let firsts = self.b.lanes(&(0..self.lanes).map(|lane| u64::from(64 * (at + lane * registers))).list());
            let (ones, within) = (self.b.like(counts, 1), self.b.subtract(counts, firsts));
            Some(self.b.binary(instruction.op, ones, within))
        };
        Some(Lowered::of((0..registers).map(in_register).list(), false))
    }
}
