//! The statements of a program, each in its loop.

use super::Expression;
use crate::text::indented;
use bitdiag_core::ir::{Op, Program, Value};

pub struct Blocks<'a> {
    program: &'a Program,
    depths: Vec<usize>,
    /// The statements outside all loops, and then those of each loop that is being spelled.
    open: Vec<String>,
    /// A loop that has ended, and how deep it stands. It follows the declarations of its results.
    ended: Option<(usize, String)>,
}

impl<'a> Blocks<'a> {
    pub fn of(program: &'a Program) -> Self {
        Self { program, depths: program.depths(), open: vec![String::new()], ended: None }
    }

    pub fn add(&mut self, instruction: usize, statement: &str) {
        self.close();
        self.open[self.depths[instruction]] += statement;
    }

    fn close(&mut self) {
        if let Some((depth, statements)) = self.ended.take() {
            self.open[depth] += &format!("for (;;) {{\n{}}}\n", indented(&statements));
        }
    }

    /// One of the four instructions that make a loop, whose type is `ty`. `values` has those before it.
    pub fn spell(&mut self, index: usize, ty: &str, values: &[Expression], names: &[Option<String>]) {
        let (instruction, depth) = (&self.program.instructions[index], self.depths[index]);
        let name = |index: usize| names[index].as_deref().unwrap_or_default();
        let a = &values[instruction.args[0].0];
        match instruction.op {
            Op::Variable => {
                self.close();
                self.open.resize(depth + 1, String::new());
                self.open[depth - 1] += &format!("{ty} {} = {a};\n", name(index));
            }
            Op::While => {
                let result =
                    |last: usize| format!("{} = {};\n", name(last), values[self.program.instructions[last].args[0].0]);
                let lasts = self.program.lasts(index, depth, &self.depths);
                let results: String = lasts.filter(|&last| self.program.is_used(Value(last))).map(result).collect();
                self.add(index, &format!("if ({} == 0) {{\n{}    break;\n}}\n", a.operand(), indented(&results)));
            }
            Op::Assign => self.add(index, &format!("{} = {a};\n", values[instruction.args[1].0])),
            _ => {
                if self.open.len() > depth + 1 {
                    self.close();
                    self.ended = self.open.pop().map(|statements| (depth, statements));
                }
                if self.program.is_used(Value(index)) {
                    self.open[depth] += &format!("{ty} {};\n", name(index));
                }
            }
        }
    }

    pub fn finish(mut self) -> String {
        self.close();
        self.open.remove(0)
    }
}
