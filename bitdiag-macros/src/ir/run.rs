//! Runs a program on numbers, for many cases at once.

use super::numbers::{Numbers, parts};
use super::{Op, Program};
use crate::describe::Slider;
use crate::parse::Leap;

/// What the functions that a program calls give, for each case.
pub trait Callees {
    fn slider(&mut self, slider: Slider, squares: &[u128], occupied: &[u128]) -> Vec<u128>;
    fn leap(&mut self, leap: Leap, boards: &[u128]) -> Vec<u128>;
}

/// The column of the first output.
pub fn run(program: &Program, inputs: &[&[u128]], callees: &mut dyn Callees) -> Option<Vec<u128>> {
    Some(trace(program, inputs, callees)?.swap_remove(program.outputs[0].0))
}

/// A column for each step, from one for each input. A column has one `u128` for each case, or several for a
/// vector of over 128 bits. `None` if a step's operand is out of its range, or leaves its table.
pub fn trace(program: &Program, inputs: &[&[u128]], callees: &mut dyn Callees) -> Option<Vec<Vec<u128>>> {
    let cases = inputs[0].len() / parts(program.steps[0].ty);
    let mut inputs = inputs.iter();
    let mut values: Vec<Vec<u128>> = Vec::with_capacity(program.steps.len());
    // What the earlier turns of a loop have given.
    let mut folded: Option<Vec<u128>> = None;
    while let Some(step) = program.steps.get(values.len()) {
        let operands = step.operands();
        let mut numbers = Numbers {
            ty: step.ty,
            from: operands.first().map_or(step.ty, |&a| program.step(a).ty),
            cases,
            a: operands.first().map_or(&[], |a| &values[a.0]),
            b: operands.last().map_or(&[], |b| &values[b.0]),
            program,
            inputs: &mut inputs,
            callees,
        };
        let mut results = step.op.results(&mut numbers)?;
        if let Op::Fold(join) = step.op {
            for (result, earlier) in results.iter_mut().zip(folded.take().unwrap_or_default()) {
                *result = join.of(*result, earlier);
            }
            let start = step.args[1].0;
            if next_turn(&mut values[start]) {
                values.truncate(start + 1);
                folded = Some(results);
                continue;
            }
        }
        values.push(results);
    }
    Some(values)
}

/// Clears the lowest bit of each, and tells whether any has more.
fn next_turn(remaining: &mut [u128]) -> bool {
    let mut union = 0;
    for bits in remaining {
        *bits &= bits.wrapping_sub(1);
        union |= *bits;
    }
    union != 0
}
