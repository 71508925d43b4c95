//! The instructions in which any word of a wide board may depend on any other. Only integers do those.

use super::{Lowered, Lowering};
use crate::ir::{Builder, Instruction, Op, Type, Value};
use crate::list::IntoList;

impl Lowering<'_> {
    pub(super) fn across_words(&mut self, instruction: &Instruction) -> Option<Lowered> {
        let [a, b] = instruction.args;
        let words = self.words(a);
        let results = match instruction.op {
            Op::Add { .. } | Op::Subtract { .. } => {
                let others = self.words(b);
                self.carried(&words, &others, matches!(instruction.op, Op::Add { .. }))
            }
            Op::HighestBit => self.highest_bit(&words),
            Op::LowestBit => return Some(Lowered::narrow(self.lowest_bit(&words))),
            // These two are in a program that has been lowered before, and then inlined.
            Op::Words { first, .. } => return Some(Lowered::narrow(words[first as usize])),
            Op::WithWord(index) => {
                let mut registers = self.values[a.0].registers.clone();
                registers[index as usize] = Some(self.whole(b));
                return Some(Lowered::of(registers, false));
            }
            _ => return None,
        };
        Some(Lowered::of(results.into_iter().map(Some).list(), false))
    }

    fn words(&mut self, x: Value) -> Vec<Value> {
        self.values[x.0].registers.clone().into_iter().map(|word| self.or_zero(word)).list()
    }

    /// The sum or the difference, two words at a time. The compiler makes one chain of carries of that.
    fn carried(&mut self, words: &[Value], others: &[Value], adds: bool) -> Vec<Value> {
        let b = &mut self.b;
        let mut carry = None;
        let mut results = Vec::new();
        for (pair, other_pair) in words.chunks(2).zip(others.chunks(2)) {
            let x = joined(b, pair);
            let y = joined(b, other_pair);
            let (mut result, mut overflow) = overflowing(b, x, y, adds);
            if let Some(carry) = carry {
                let carry = b.cast(carry, b.ty(x));
                let (with_carry, second_overflow) = overflowing(b, result, carry, adds);
                result = with_carry;
                overflow = b.or(overflow, second_overflow);
            }
            carry = Some(overflow);
            for index in 0..pair.len() as i32 {
                let word = b.shift(result, -64 * index);
                results.push(b.cast(word, Type::Int(64)));
            }
        }
        results
    }

    fn highest_bit(&mut self, words: &[Value]) -> Vec<Value> {
        let b = &mut self.b;
        let are_zero = words.iter().map(|&word| b.is_zero(word)).list();
        let mut top = words[0];
        for at in 1..words.len() {
            let lower = b.and(top, are_zero[at]);
            top = b.or(words[at], lower);
        }
        let mut bit = b.unary(Op::HighestBit, top);
        let mut results = words.to_vec();
        for at in (1..words.len()).rev() {
            results[at] = b.without(bit, are_zero[at]);
            bit = b.and(bit, are_zero[at]);
        }
        results[0] = bit;
        results
    }

    fn lowest_bit(&mut self, words: &[Value]) -> Value {
        let b = &mut self.b;
        let mut lowest = words[words.len() - 1];
        let mut skipped = b.like(lowest, 0);
        for &word in words.iter().rev().skip(1) {
            let is_zero = b.is_zero(word);
            let higher = b.and(lowest, is_zero);
            lowest = b.or(word, higher);
            let more = b.with_constant(Op::Add { lane: 64 }, skipped, 64);
            skipped = b.and(more, is_zero);
        }
        let within = b.push(Op::LowestBit, Type::Int(32), [lowest; 2]);
        let skipped = b.cast(skipped, Type::Int(32));
        b.add(skipped, within)
    }
}

/// One word, or two as one integer.
fn joined(b: &mut Builder, words: &[Value]) -> Value {
    let &[low, high] = words else { return words[0] };
    let low = b.cast(low, Type::Int(128));
    let high = b.cast(high, Type::Int(128));
    let high = b.shift(high, 64);
    b.or(high, low)
}

/// The sum or the difference, and 1 if it wrapped.
fn overflowing(b: &mut Builder, x: Value, y: Value, adds: bool) -> (Value, Value) {
    if adds {
        let sum = b.add(x, y);
        (sum, b.binary(Op::Less, sum, x))
    } else {
        (b.subtract(x, y), b.binary(Op::Less, x, y))
    }
}
