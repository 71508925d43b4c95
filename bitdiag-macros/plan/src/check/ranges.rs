//! Proves that the loads which nothing will test stay in their tables, whatever the inputs are.

use bitdiag_core::bits::ones;
use bitdiag_core::ir::{Cells, Instruction, Op, Place, Program, Value};

pub fn are_proved(program: &Program) -> bool {
    let is_in_range = |instruction: &Instruction| {
        let (Op::Load(place) | Op::Fetch(place)) = instruction.op else { return true };
        let (index, limit) = match cells(program, place) {
            Cells::Arrays { length, .. } => (instruction.args[1], *length),
            cells => (instruction.args[0], cells.rows()),
        };
        !place.is_proved || most(program, index) < limit as u128
    };
    program.instructions.iter().all(is_in_range)
}

fn cells(program: &Program, place: Place) -> &Cells {
    &program.tables[place.table].columns[place.column].cells
}

/// The numbers of the column that a value is loaded from, if it is.
fn loaded(program: &Program, value: Value) -> Option<&[u128]> {
    let Op::Load(place) = program.instruction(value).op else { return None };
    if let Cells::Integers { bits: ..=128, numbers } = cells(program, place) { Some(numbers) } else { None }
}

/// A bound on an integer.
fn most(program: &Program, value: Value) -> u128 {
    let Instruction { op, ty, args: [a, b], .. } = *program.instruction(value);
    let bound = match op {
        Op::Load(_) => loaded(program, value).and_then(|numbers| numbers.iter().copied().max()),
        Op::Pext => loaded(program, b).and_then(|masks| masks.iter().map(|mask| ones(mask.count_ones())).max()),
        Op::Cast => Some(most(program, a)),
        Op::And => Some(most(program, a).min(most(program, b))),
        _ => None,
    };
    bound.unwrap_or(u128::MAX).min(ones(ty.bits()))
}
