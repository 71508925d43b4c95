//! Runs a program on numbers, for many cases at once.

use super::numbers::{Numbers, parts};
use super::{Op, Program};
use crate::list::IntoList;
use crate::model::{Leap, Slider};
use crate::square_set::SquareSet;
use std::ops::Range;

/// No loop needs more than an iteration for each square.
const MOST_ITERATIONS: u32 = SquareSet::BITS + 1;

/// What the functions that a program calls give, for each case.
pub trait Callees {
    fn slider(&mut self, slider: Slider, squares: &[u128], occupied: &[u128]) -> Vec<u128>;
    fn leap(&mut self, leap: Leap, boards: &[u128]) -> Vec<u128>;
}

/// What one [`Op::Store`] wrote in some of the cases.
pub struct Store {
    pub bits: u32,
    pub cases: Vec<usize>,
    pub entries: Vec<u128>,
    pub places: Vec<u128>,
}

/// The column of the first output, from one for each input. A column has one `u128` for each case, or several for a
/// value of over 128 bits. `None` if a step's operand is out of its range, or leaves its table, or a loop never ends.
pub fn run(program: &Program, inputs: &[&[u128]], callees: &mut dyn Callees) -> Option<Vec<u128>> {
    Some(run_with_stores(program, inputs, callees)?.0)
}

/// Likewise, with the stores in their order.
pub fn run_with_stores(
    program: &Program,
    inputs: &[&[u128]],
    callees: &mut dyn Callees,
) -> Option<(Vec<u128>, Vec<Store>)> {
    let cases = (0..inputs[0].len() / parts(program.steps[0].ty)).list();
    let columns = vec![Vec::new(); program.steps.len()];
    let mut state = State { program, inputs: inputs.iter(), callees, cases, columns, stores: Vec::new() };
    let is_inside = program.in_loops();
    let mut at = 0;
    while at < program.steps.len() {
        if !is_inside[at] {
            state.evaluate(at)?;
            at += 1;
            continue;
        }
        let lasts = program.lasts(at);
        let mut body = Vec::new();
        for (index, &is_inside) in (at..).zip(&is_inside[at..lasts.start]) {
            if is_inside { body.push(index) } else { state.evaluate(index)? }
        }
        at = lasts.end;
        state.repeat(&body, lasts)?;
    }
    Some((state.columns.swap_remove(program.outputs[0].0), state.stores))
}

struct State<'a, 'callees> {
    program: &'a Program,
    inputs: std::slice::Iter<'a, &'a [u128]>,
    callees: &'callees mut dyn Callees,
    /// Those that the columns hold. In a loop, they are the cases that have not left it yet.
    cases: Vec<usize>,
    /// One for each step.
    columns: Vec<Vec<u128>>,
    stores: Vec<Store>,
}

impl State<'_, '_> {
    fn evaluate(&mut self, index: usize) -> Option<()> {
        let step = &self.program.steps[index];
        let (a, b) = (step.args[0], step.args[step.op.operands().max(1) - 1]);
        let mut numbers = Numbers {
            ty: step.ty,
            from: self.program.step(a).ty,
            cases: self.cases.len(),
            a: &self.columns[a.0],
            b: &self.columns[b.0],
            program: self.program,
            inputs: &mut self.inputs,
            callees: self.callees,
        };
        let results = step.op.results(&mut numbers)?;
        match step.op {
            Op::Assign => self.columns[b.0] = results,
            Op::Store => {
                let places = self.columns[b.0].clone();
                self.stores.push(Store { bits: step.ty.bits(), cases: self.cases.clone(), entries: results, places });
            }
            _ => self.columns[index] = results,
        }
        Some(())
    }

    /// Runs a loop until every case has left it.
    fn repeat(&mut self, body: &[usize], lasts: Range<usize>) -> Option<()> {
        let steps = &self.program.steps;
        let mut is_read = vec![false; steps.len()];
        for index in body.iter().copied().chain(lasts.clone()) {
            steps[index].operands().iter().for_each(|operand| is_read[operand.0] = true);
        }
        let read = (0..steps.len()).filter(|&index| is_read[index]).list();
        let cases = self.cases.clone();
        let before = read.iter().map(|&index| self.columns[index].clone()).list();
        for last in lasts.clone() {
            self.columns[last] = vec![0; cases.len() * parts(steps[last].ty)];
        }
        for iteration in 0..=MOST_ITERATIONS {
            for &index in body {
                match steps[index].op {
                    Op::Variable if iteration > 0 => {}
                    Op::While => self.leave(index, &read, lasts.clone()),
                    _ => self.evaluate(index)?,
                }
                if self.cases.is_empty() {
                    self.cases = cases;
                    read.iter().zip(before).for_each(|(&index, column)| self.columns[index] = column);
                    return Some(());
                }
            }
        }
        None
    }

    /// Takes the results of the cases that an [`Op::While`] ends, and drops those from the columns that are `read`.
    fn leave(&mut self, test: usize, read: &[usize], lasts: Range<usize>) {
        let steps = &self.program.steps;
        let conditions = &self.columns[steps[test].args[0].0];
        let mut staying: Vec<Range<usize>> = Vec::new();
        let mut leaving = Vec::new();
        for (at, &condition) in conditions.iter().enumerate() {
            match staying.last_mut() {
                _ if condition == 0 => leaving.push(at),
                Some(range) if range.end == at => range.end += 1,
                _ => staying.push(at..at + 1),
            }
        }
        for last in lasts {
            let (earlier, later) = self.columns.split_at_mut(last);
            let (values, results) = (&earlier[steps[last].args[0].0][..], &mut later[0][..]);
            let parts = parts(steps[last].ty);
            for &at in &leaving {
                results[self.cases[at] * parts..][..parts].copy_from_slice(&values[at * parts..][..parts]);
            }
        }
        if leaving.is_empty() {
            return;
        }
        for &index in read {
            let parts = parts(steps[index].ty);
            // A column of another length is left from an earlier iteration, and will be worked out anew.
            if self.columns[index].len() == self.cases.len() * parts {
                self.columns[index] = kept(&self.columns[index], &staying, parts);
            }
        }
        self.cases = kept(&self.cases, &staying, 1);
    }
}

/// The ranges of a column that has so many `parts` for each case.
fn kept<T: Copy>(column: &[T], ranges: &[Range<usize>], parts: usize) -> Vec<T> {
    let mut kept = Vec::with_capacity(column.len());
    for range in ranges {
        kept.extend_from_slice(&column[range.start * parts..range.end * parts]);
    }
    kept
}
