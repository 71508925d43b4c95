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

    /// For each step, whether it is in a loop: whether it depends on a variable. The others run before their loop.
    pub fn in_loops(&self) -> Vec<bool> {
        let mut is_inside: Vec<bool> = Vec::new();
        for step in &self.steps {
            let follows = step.operands().iter().any(|operand| is_inside[operand.0]);
            is_inside.push(step.op == Op::Variable || follows && step.op != Op::Last);
        }
        is_inside
    }

    /// The steps that take the results of the next loop to end.
    pub fn lasts(&self, from: usize) -> Range<usize> {
        let is_last = |index: usize| self.steps.get(index).is_some_and(|step| step.op == Op::Last);
        let start = (from..self.steps.len()).find(|&index| is_last(index)).unwrap_or(self.steps.len());
        start..start + (start..).take_while(|&index| is_last(index)).count()
    }

    pub fn table_bytes(&self) -> usize {
        table_bytes(&self.tables)
    }

    pub fn uses(&self, wanted: impl Fn(&Op) -> bool) -> bool {
        self.steps.iter().any(|step| wanted(&step.op))
    }
}
