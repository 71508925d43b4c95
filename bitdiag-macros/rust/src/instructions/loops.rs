//! The statements of a program, each in its loop.

use super::body::one_or_tuple;
use super::site::Expression;
use bitdiag_core::ir::{Op, Program, Value};
use bitdiag_core::list::IntoList;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

pub struct Blocks<'a> {
    program: &'a Program,
    depths: Vec<usize>,
    /// The statements outside all loops, and then those of each loop that is being spelled.
    open: Vec<TokenStream>,
}

impl<'a> Blocks<'a> {
    pub fn of(program: &'a Program) -> Self {
        Self { program, depths: program.depths(), open: vec![TokenStream::new()] }
    }

    pub fn is_in_loop(&self, instruction: usize) -> bool {
        self.depths[instruction] > 0
    }

    pub fn add(&mut self, instruction: usize, statement: TokenStream) {
        self.open[self.depths[instruction]].extend(statement);
    }

    /// One of the four instructions that make a loop. `values` has those before it.
    pub fn spell(&mut self, index: usize, values: &[Expression], names: &[Option<Ident>]) {
        let (instruction, depth) = (&self.program.instructions[index], self.depths[index]);
        let (a, name) = (&values[instruction.args[0].0], &names[index]);
        let lasts =
            |depth| self.program.lasts(index, depth, &self.depths).filter(|&last| self.program.is_used(Value(last)));
        let statement = match instruction.op {
            Op::Variable => {
                self.open.resize(depth + 1, TokenStream::new());
                return self.open[depth - 1].extend(quote!(let mut #name = #a;));
            }
            Op::While => {
                let results =
                    lasts(depth).map(|last| values[self.program.instructions[last].args[0].0].to_token_stream()).list();
                let results = (!results.is_empty()).then(|| one_or_tuple(results));
                let condition = a.operand();
                quote!(if #condition == 0 { break #results; })
            }
            Op::Assign => {
                let variable = &values[instruction.args[1].0];
                quote!(#variable = #a;)
            }
            _ if self.open.len() == depth + 1 => return,
            _ => {
                let results = lasts(depth + 1).map(|last| names[last].to_token_stream()).list();
                let statements = self.open.pop();
                if results.is_empty() {
                    quote!(loop { #statements })
                } else {
                    let results = one_or_tuple(results);
                    quote!(let #results = loop { #statements };)
                }
            }
        };
        self.add(index, statement);
    }

    pub fn finish(mut self) -> TokenStream {
        self.open.remove(0)
    }
}
