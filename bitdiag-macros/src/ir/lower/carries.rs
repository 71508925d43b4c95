//! The steps in which any word of a wide board may depend on any other. Only integers do those.

use super::{Lowered, Lowering};
use crate::ir::{Op, Step, Type, Value};
use crate::list::IntoList;

impl Lowering<'_> {
    pub(super) fn across_words(&mut self, step: &Step) -> Option<Lowered> {
        let [a, b] = step.args;
        let words = self.words(a);
        let results = match step.op {
            Op::Add { .. } | Op::Subtract { .. } => {
                let others = self.words(b);
                self.carried(&words, &others, matches!(step.op, Op::Add { .. }))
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

    /// The sum or the difference. Each word is worked out in 128 bits, whose upper half tells the carry.
    fn carried(&mut self, words: &[Value], others: &[Value], adds: bool) -> Vec<Value> {
        let b = &mut self.b;
        let op = if adds { Op::Add { lane: 128 } } else { Op::Subtract { lane: 128 } };
        let mut carry = None;
        let mut results = Vec::new();
        for (&word, &other) in words.iter().zip(others) {
            let (word, other) = (b.cast(word, Type::Int(128)), b.cast(other, Type::Int(128)));
            let mut result = b.binary(op, word, other);
            if let Some(carry) = carry {
                result = b.binary(op, result, carry);
            }
            carry = Some(b.shift(result, if adds { -64 } else { -127 }));
            results.push(b.cast(result, Type::Int(64)));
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
