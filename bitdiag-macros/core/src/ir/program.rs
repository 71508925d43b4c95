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

/// The result of the instruction at this index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    pub op: Op,
    pub ty: Type,
    /// Only the first [`Op::operands`] mean anything.
    pub args: [Value; 2],
    /// What the emitted `let` is called.
    pub name: Option<&'static str>,
}

impl Instruction {
    pub fn operands(&self) -> &[Value] {
        &self.args[..self.op.operands()]
    }
}

/// Instructions in order, none of them dead. The inputs of a bit map, end to end, hold a whole number of
/// boards, and so do the outputs. Those of a rule are the rule's, each for as many calls as it has lanes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    pub instructions: Vec<Instruction>,
    pub outputs: Vec<Value>,
    pub tables: Vec<Arc<Table>>,
}

impl Program {
    pub fn instruction(&self, value: Value) -> &Instruction {
        &self.instructions[value.0]
    }

    /// That of an instruction's `a`, or its own if it has no operand.
    pub fn operand_type(&self, instruction: &Instruction) -> Type {
        instruction.operands().first().map_or(instruction.ty, |&value| self.instruction(value).ty)
    }

    /// What each word is at the end of a chain of [`Op::WithWord`]s, which begins with zeros.
    pub fn words_of(&self, mut last: Value) -> Vec<Option<Value>> {
        let mut words = vec![None; self.instruction(last).ty.bits() as usize / 64];
        while let Instruction { op: Op::WithWord(index), args: [before, word], .. } = *self.instruction(last) {
            words[index as usize] = Some(word);
            last = before;
        }
        words
    }

    /// Whether any instruction or output needs a value.
    pub fn is_used(&self, value: Value) -> bool {
        self.outputs.contains(&value)
            || self.instructions.iter().any(|instruction| instruction.operands().contains(&value))
    }

    /// Likewise for the input at this place.
    pub fn uses_input(&self, place: usize) -> bool {
        let input = (0..self.instructions.len()).filter(|&at| self.instructions[at].op == Op::Input).nth(place);
        input.is_some_and(|input| self.is_used(Value(input)))
    }

    pub fn inputs(&self) -> impl Iterator<Item = &Instruction> {
        self.instructions.iter().filter(|instruction| matches!(instruction.op, Op::Input))
    }

    pub fn input_bits(&self) -> u32 {
        self.inputs().map(|instruction| instruction.ty.bits()).sum()
    }

    /// The bytes of a constant, lowest first.
    pub fn constant(&self, value: Value) -> Option<Vec<u8>> {
        let instruction = self.instruction(value);
        let Op::Constant(parts) = instruction.op else { return None };
        let bytes = mapped(parts, u128::to_le_bytes);
        Some(bytes.as_flattened()[..instruction.ty.bits() as usize / 8].to_vec())
    }

    /// For each instruction, how many loops it is in. A loop holds the instructions that depend on its variables, and the others run
    /// before it. A variable that follows a loop's [`Op::While`] begins a loop inside that.
    pub fn depths(&self) -> Vec<usize> {
        let mut depths: Vec<usize> = Vec::with_capacity(self.instructions.len());
        let (mut open, mut is_beginning, mut is_ending) = (0, false, false);
        for instruction in &self.instructions {
            match instruction.op {
                Op::Variable if !is_beginning => open += 1,
                Op::Last if !is_ending => open -= 1,
                _ => {}
            }
            is_beginning =
                matches!(instruction.op, Op::Variable) || is_beginning && !matches!(instruction.op, Op::While);
            is_ending = matches!(instruction.op, Op::Last);
            depths.push(match instruction.operands() {
                _ if matches!(instruction.op, Op::Variable | Op::Last) => open,
                [] => 0,
                [a] => depths[a.0],
                [a, .., b] => depths[a.0].max(depths[b.0]),
            });
        }
        depths
    }

    /// The instructions that take the results of the loop at this `depth` which ends next.
    pub fn lasts(&self, from: usize, depth: usize, depths: &[usize]) -> Range<usize> {
        let is_last = |index: usize| self.instructions.get(index).is_some_and(|instruction| instruction.op == Op::Last);
        let ends_it = |&index: &usize| is_last(index) && depths[index] < depth;
        let start = (from..self.instructions.len()).find(ends_it).unwrap_or(self.instructions.len());
        start..start + (start..).take_while(|&index| is_last(index)).count()
    }

    pub fn table_bytes(&self) -> usize {
        table_bytes(&self.tables)
    }

    pub fn uses(&self, wanted: impl Fn(&Op) -> bool) -> bool {
        self.instructions.iter().any(|instruction| wanted(&instruction.op))
    }
}
