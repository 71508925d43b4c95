//! Runs a program on numbers, for many cases at once.

use super::numbers::{Numbers, parts};
use super::{Op, Program};
use crate::describe::Slider;
use crate::parse::Leap;
use crate::square_set::SquareSet;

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
    let mut looping = Loop::default();
    while let Some(step) = program.steps.get(values.len()) {
        if step.op == Op::Last && looping.repeats(program, &mut values)? {
            continue;
        }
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
        let results = step.op.results(&mut numbers)?;
        values.push(if step.op == Op::Variable { looping.variable(values.len(), results) } else { results });
    }
    Some(values)
}

/// The loop that is running. A case that has ended keeps its variables, and so repeats its last turn.
#[derive(Default)]
struct Loop {
    /// Each variable's step, and its column in this turn.
    variables: Vec<(usize, Vec<u128>)>,
    turns: u32,
}

impl Loop {
    /// No loop needs more than a turn for each square.
    const MOST_TURNS: u32 = SquareSet::BITS + 1;

    fn variable(&mut self, step: usize, first: Vec<u128>) -> Vec<u128> {
        if self.turns == 0 {
            self.variables.push((step, first.clone()));
        }
        self.variables.iter().find(|(known, _)| *known == step).map_or(first, |(_, column)| column.clone())
    }

    /// Goes back to the start of the loop, unless every case has ended. `None` if it never ends.
    fn repeats(&mut self, program: &Program, values: &mut Vec<Vec<u128>>) -> Option<bool> {
        let Some(&(start, _)) = self.variables.first() else { return Some(false) };
        let steps = &program.steps[start..values.len()];
        let goes_on = &values[start + steps.iter().position(|step| step.op == Op::While)?];
        if goes_on.iter().all(|&condition| condition == 0) {
            *self = Self::default();
            return Some(false);
        }
        for assignment in steps.iter().filter(|step| step.op == Op::Assign) {
            let [next, variable] = assignment.args;
            let (_, column) = self.variables.iter_mut().find(|(step, _)| *step == variable.0)?;
            let parts = parts(assignment.ty);
            for at in (0..column.len()).filter(|at| goes_on[at / parts] != 0) {
                column[at] = values[next.0][at];
            }
        }
        values.truncate(start);
        self.turns += 1;
        (self.turns <= Self::MOST_TURNS).then_some(true)
    }
}
