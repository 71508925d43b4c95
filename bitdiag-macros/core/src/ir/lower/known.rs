//! Which bits of each wide value can be set, and which anyone looks at.
//!
//! A lowering may drop a bit that nobody looks at, but never sets one that could not be set. So both stay true of
//! the lowered program.

use crate::ir::{Instruction, Op, Program};
use crate::square_set::SquareSet;

pub struct Known {
    pub possible: Vec<SquareSet>,
    pub demanded: Vec<SquareSet>,
}

impl Known {
    pub fn of(program: &Program) -> Self {
        let mut possible = possible(program, &[]);
        if program.uses(|op| *op == Op::Variable) {
            possible = self::possible(program, &possible);
        }
        Self { demanded: demanded(program, &possible), possible }
    }
}

/// What a variable is assigned comes from an `earlier` pass, in which it could be anything.
fn possible(program: &Program, earlier: &[SquareSet]) -> Vec<SquareSet> {
    let mut possible: Vec<SquareSet> = Vec::with_capacity(program.instructions.len());
    for (index, instruction) in program.instructions.iter().enumerate() {
        let operand = |which: usize| possible[instruction.args[which].0];
        let bits = match instruction.op {
            Op::Constant(parts) => SquareSet(parts),
            _ if !instruction.ty.is_wide() => SquareSet::FULL,
            Op::And => operand(0) & operand(1),
            Op::Or | Op::Xor => operand(0) | operand(1),
            Op::Shift { by, .. } => operand(0).shifted(by),
            Op::Cast | Op::Last => operand(0),
            Op::WithWord(word) => operand(0) | SquareSet::below(64).shifted(64 * word as i32),
            Op::Variable if !earlier.is_empty() => {
                let assigns_it =
                    |instruction: &&Instruction| instruction.op == Op::Assign && instruction.args[1].0 == index;
                let next = program.instructions[index..].iter().find(assigns_it);
                next.map_or(SquareSet::FULL, |assignment| operand(0) | earlier[assignment.args[0].0])
            }
            _ => SquareSet::FULL,
        };
        possible.push(bits & SquareSet::below(instruction.ty.bits()));
    }
    possible
}

fn demanded(program: &Program, possible: &[SquareSet]) -> Vec<SquareSet> {
    let mut demanded = vec![SquareSet::EMPTY; program.instructions.len()];
    for output in &program.outputs {
        demanded[output.0] = SquareSet::FULL;
    }
    for (index, instruction) in program.instructions.iter().enumerate().rev() {
        let wanted = demanded[index] & SquareSet::below(instruction.ty.bits());
        for (which, operand) in instruction.operands().iter().enumerate() {
            demanded[operand.0] |= match instruction.op {
                Op::Cast if !instruction.ty.is_wide() => SquareSet::below(instruction.ty.bits()),
                _ if !instruction.ty.is_wide() => SquareSet::FULL,
                Op::And => wanted & possible[instruction.args[1 - which].0],
                Op::Or | Op::Xor | Op::Not | Op::Cast => wanted,
                Op::Shift { by, .. } => wanted.shifted(-by),
                _ => SquareSet::FULL,
            };
        }
    }
    demanded
}
