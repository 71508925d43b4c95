//! Programs: what methods produce, the check proves and a printer spells out. They have no branch but the
//! [`Op::While`] of a loop.

use super::{Op, Table, table_bytes};
use crate::list::mapped;
use std::ops::Range;
use std::sync::Arc;

/// The kind and width in bits of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    /// Over 128 bits it is *wide*, and an array of words.
    Int(u32),
    Vector(u32),
}

impl Type {
    pub fn bits(self) -> u32 {
        let (Self::Int(bits) | Self::Vector(bits)) = self;
        bits
    }

    pub fn is_wide(self) -> bool {
        matches!(self, Self::Int(129..))
    }

    pub fn is_vector(self) -> bool {
        matches!(self, Self::Vector(_))
    }
}

/// The result of the step at this index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub op: Op,
    pub ty: Type,
    /// Only the first [`Op::operands`] mean anything.
    pub args: [Value; 2],
    /// What the emitted `let` is called.
    pub name: Option<&'static str>,
}

impl Step {
    pub fn operands(&self) -> &[Value] {
        &self.args[..self.op.operands()]
    }
}

/// Steps in order, none of them dead. The inputs of a bit map, end to end, hold a whole number of
/// boards, and so do the outputs. Those of a rule are the rule's, each for as many calls as it has lanes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    pub steps: Vec<Step>,
    pub outputs: Vec<Value>,
    pub tables: Vec<Arc<Table>>,
}

impl Program {
    pub fn step(&self, value: Value) -> &Step {
        &self.steps[value.0]
    }

    /// That of a step's `a`, or its own if it has no operand.
    pub fn operand_type(&self, step: &Step) -> Type {
        step.operands().first().map_or(step.ty, |&value| self.step(value).ty)
    }

    /// What each word is at the end of a chain of [`Op::WithWord`]s, which begins with zeros.
    pub fn words_of(&self, mut last: Value) -> Vec<Option<Value>> {
        let mut words = vec![None; self.step(last).ty.bits() as usize / 64];
        while let Step { op: Op::WithWord(index), args: [before, word], .. } = *self.step(last) {
            words[index as usize] = Some(word);
            last = before;
        }
        words
    }

    /// Whether any step or output needs a value.
    pub fn is_used(&self, value: Value) -> bool {
        self.outputs.contains(&value) || self.steps.iter().any(|step| step.operands().contains(&value))
    }

    /// Likewise for the input at this place.
    pub fn uses_input(&self, place: usize) -> bool {
        let input = (0..self.steps.len()).filter(|&at| self.steps[at].op == Op::Input).nth(place);
        input.is_some_and(|input| self.is_used(Value(input)))
    }

    pub fn inputs(&self) -> impl Iterator<Item = &Step> {
        self.steps.iter().filter(|step| matches!(step.op, Op::Input))
    }

    pub fn input_bits(&self) -> u32 {
        self.inputs().map(|step| step.ty.bits()).sum()
    }

    /// The bytes of a constant, lowest first.
    pub fn constant(&self, value: Value) -> Option<Vec<u8>> {
        let step = self.step(value);
        let Op::Constant(parts) = step.op else { return None };
        let bytes = mapped(parts, u128::to_le_bytes);
        Some(bytes.as_flattened()[..step.ty.bits() as usize / 8].to_vec())
    }

    /// For each step, how many loops it is in. A loop holds the steps that depend on its variables, and the others run
    /// before it. A variable that follows a loop's [`Op::While`] begins a loop inside that.
    pub fn depths(&self) -> Vec<usize> {
        let mut depths: Vec<usize> = Vec::with_capacity(self.steps.len());
        let (mut open, mut is_beginning, mut is_ending) = (0, false, false);
        for step in &self.steps {
            match step.op {
                Op::Variable if !is_beginning => open += 1,
                Op::Last if !is_ending => open -= 1,
                _ => {}
            }
            is_beginning = matches!(step.op, Op::Variable) || is_beginning && !matches!(step.op, Op::While);
            is_ending = matches!(step.op, Op::Last);
            depths.push(match step.operands() {
                _ if matches!(step.op, Op::Variable | Op::Last) => open,
                [] => 0,
                [a] => depths[a.0],
                [a, .., b] => depths[a.0].max(depths[b.0]),
            });
        }
        depths
    }

    /// The steps that take the results of the loop at this `depth` which ends next.
    pub fn lasts(&self, from: usize, depth: usize, depths: &[usize]) -> Range<usize> {
        let is_last = |index: usize| self.steps.get(index).is_some_and(|step| step.op == Op::Last);
        let ends_it = |&index: &usize| is_last(index) && depths[index] < depth;
        let start = (from..self.steps.len()).find(ends_it).unwrap_or(self.steps.len());
        start..start + (start..).take_while(|&index| is_last(index)).count()
    }

    pub fn table_bytes(&self) -> usize {
        table_bytes(&self.tables)
    }

    pub fn uses(&self, wanted: impl Fn(&Op) -> bool) -> bool {
        self.steps.iter().any(|step| wanted(&step.op))
    }
}
