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
/// value of over 128 bits. `None` if an instruction's operand is out of its range, or leaves its table, or a loop never ends.
pub fn run(program: &Program, inputs: &[&[u128]], callees: &mut dyn Callees) -> Option<Vec<u128>> {
    Some(run_with_stores(program, inputs, callees)?.0)
}

/// Likewise, with the stores in their order.
pub fn run_with_stores(
    program: &Program,
    inputs: &[&[u128]],
    callees: &mut dyn Callees,
) -> Option<(Vec<u128>, Vec<Store>)> {
    let cases = (0..inputs[0].len() / parts(program.instructions[0].ty)).list();
    let columns = vec![Vec::new(); program.instructions.len()];
    let mut state = State { program, inputs: inputs.iter(), callees, cases, columns, stores: Vec::new() };
    for statement in &statements(program) {
        state.execute(statement)?;
    }
    Some((state.columns.swap_remove(program.outputs[0].0), state.stores))
}

enum Statement {
    Instruction(usize),
    Loop { body: Vec<Statement>, lasts: Range<usize> },
}

/// The instructions in the order in which they run. A variable gets its first value before its loop.
fn statements(program: &Program) -> Vec<Statement> {
    let depths = program.depths();
    let mut blocks = vec![Vec::new()];
    for (index, (instruction, &depth)) in program.instructions.iter().zip(&depths).enumerate() {
        match instruction.op {
            Op::Variable => {
                blocks.resize_with(depth + 1, Vec::new);
                blocks[depth - 1].push(Statement::Instruction(index));
            }
            Op::Last if blocks.len() > depth + 1 => {
                let body = blocks.remove(depth + 1);
                blocks[depth].push(Statement::Loop { body, lasts: program.lasts(index, depth + 1, &depths) });
            }
            Op::Last => {}
            _ => blocks[depth].push(Statement::Instruction(index)),
        }
    }
    blocks.remove(0)
}

/// Marks the operands of all that runs in a block.
fn mark_operands(program: &Program, block: &[Statement], is_read: &mut [bool]) {
    for statement in block {
        let indices = match statement {
            Statement::Instruction(index) => *index..index + 1,
            Statement::Loop { body, lasts } => {
                mark_operands(program, body, is_read);
                lasts.clone()
            }
        };
        for instruction in &program.instructions[indices] {
            instruction.operands().iter().for_each(|operand| is_read[operand.0] = true);
        }
    }
}

struct State<'a, 'callees> {
    program: &'a Program,
    inputs: std::slice::Iter<'a, &'a [u128]>,
    callees: &'callees mut dyn Callees,
    /// Those that the columns hold. In a loop, they are the cases that have not left it yet.
    cases: Vec<usize>,
    /// One for each instruction.
    columns: Vec<Vec<u128>>,
    stores: Vec<Store>,
}

impl State<'_, '_> {
    fn execute(&mut self, statement: &Statement) -> Option<()> {
        match statement {
            Statement::Instruction(index) => self.evaluate(*index),
            Statement::Loop { body, lasts } => {
                let mut is_read = vec![false; self.program.instructions.len()];
                mark_operands(self.program, std::slice::from_ref(statement), &mut is_read);
                self.repeat(body, lasts, &(0..is_read.len()).filter(|&index| is_read[index]).list())
            }
        }
    }

    fn evaluate(&mut self, index: usize) -> Option<()> {
        let instruction = &self.program.instructions[index];
        let (a, b) = (instruction.args[0], instruction.args[instruction.op.operands().max(1) - 1]);
        let mut numbers = Numbers {
            ty: instruction.ty,
            from: self.program.instruction(a).ty,
            cases: self.cases.len(),
            a: &self.columns[a.0],
            b: &self.columns[b.0],
            program: self.program,
            inputs: &mut self.inputs,
            callees: self.callees,
        };
        let results = instruction.op.results(&mut numbers)?;
        match instruction.op {
            Op::Assign => self.columns[b.0] = results,
            Op::Store => {
                let places = self.columns[b.0].clone();
                self.stores.push(Store {
                    bits: instruction.ty.bits(),
                    cases: self.cases.clone(),
                    entries: results,
                    places,
                });
            }
            _ => self.columns[index] = results,
        }
        Some(())
    }

    /// Runs a loop until every case has left it. It reads only the columns of the instructions that are `read`.
    fn repeat(&mut self, body: &[Statement], lasts: &Range<usize>, read: &[usize]) -> Option<()> {
        let instructions = &self.program.instructions;
        let cases = self.cases.clone();
        let before = read.iter().map(|&index| self.columns[index].clone()).list();
        for last in lasts.clone() {
            self.columns[last] = vec![0; cases.len() * parts(instructions[last].ty)];
        }
        let mut places = (0..cases.len()).list();
        for _ in 0..=MOST_ITERATIONS {
            for statement in body {
                match *statement {
                    Statement::Instruction(test) if matches!(instructions[test].op, Op::While) => {
                        self.leave(test, read, lasts, &mut places)
                    }
                    _ => self.execute(statement)?,
                }
                if places.is_empty() {
                    self.cases = cases;
                    read.iter().zip(before).for_each(|(&index, column)| self.columns[index] = column);
                    return Some(());
                }
            }
        }
        None
    }

    /// Takes the results of the cases that an [`Op::While`] ends, and drops those from the columns that are `read`.
    /// `places` tells where each case was when the loop began.
    fn leave(&mut self, test: usize, read: &[usize], lasts: &Range<usize>, places: &mut Vec<usize>) {
        let instructions = &self.program.instructions;
        let conditions = &self.columns[instructions[test].args[0].0];
        let mut staying: Vec<Range<usize>> = Vec::new();
        let mut leaving = Vec::new();
        for (at, &condition) in conditions.iter().enumerate() {
            match staying.last_mut() {
                _ if condition == 0 => leaving.push(at),
                Some(range) if range.end == at => range.end += 1,
                _ => staying.push(at..at + 1),
            }
        }
        for last in lasts.clone() {
            let (earlier, later) = self.columns.split_at_mut(last);
            let (values, results) = (&earlier[instructions[last].args[0].0][..], &mut later[0][..]);
            let parts = parts(instructions[last].ty);
            for &at in &leaving {
                results[places[at] * parts..][..parts].copy_from_slice(&values[at * parts..][..parts]);
            }
        }
        if leaving.is_empty() {
            return;
        }
        for &index in read {
            let parts = parts(instructions[index].ty);
            // A column of another length is left from an earlier iteration, and will be worked out anew.
            if self.columns[index].len() == self.cases.len() * parts {
                self.columns[index] = kept(&self.columns[index], &staying, parts);
            }
        }
        self.cases = kept(&self.cases, &staying, 1);
        *places = kept(places, &staying, 1);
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
