//! Shuffles of the bytes of a wide board. A vector shuffles within each 128 bits, so those are brought into place first.

use super::{Lowered, Lowering};
use crate::ir::{Builder, Op, Value, ZERO_BYTE};

impl Lowering<'_> {
    /// `None` in integers.
    pub(super) fn shuffle(&mut self, x: Value, sources: &[u8; 64]) -> Option<Lowered> {
        if self.lanes == 1 {
            return None;
        }
        let given = self.values[x.0].registers.clone();
        let count = given.len() as u32;
        let mut registers = Vec::new();
        for target in 0..count {
            let mut terms = Vec::new();
            for (source, register) in (0..).zip(&given) {
                for by in (0..self.lanes).step_by(2) {
                    let indices = self.indices(sources, count, source, by, target);
                    let Some(mut bytes) = register.filter(|_| indices != [ZERO_BYTE; 64]) else { continue };
                    if by > 0 {
                        bytes = self.b.unary(Op::MoveLanes { by: by as i32, wraps: true }, bytes);
                    }
                    terms.push(self.b.unary(Op::Shuffle(indices), bytes));
                }
            }
            registers.push(self.b.tree(&terms, Builder::or));
        }
        Some(Lowered::of(registers, false))
    }

    /// What the register `target` of `count` can take from the register `source`, once that is rotated `by` lanes.
    fn indices(&self, sources: &[u8; 64], count: u32, source: u32, by: u32, target: u32) -> [u8; 64] {
        let mut indices = [ZERO_BYTE; 64];
        for place in 0..8 * self.lanes {
            let word = target + place / 8 * count;
            let from = sources[(8 * word + place % 8) as usize];
            let from_word = u32::from(from / 8);
            let from_place = (from_word / count + by) % self.lanes * 8 + u32::from(from % 8);
            if from != ZERO_BYTE && from_word % count == source && from_place / 16 == place / 16 {
                indices[place as usize] = from_place as u8;
            }
        }
        indices
    }
}
