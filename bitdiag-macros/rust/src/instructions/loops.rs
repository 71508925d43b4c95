//! The loops of a program. Each holds the steps that depend on its variables, and the others come before it.

use super::site::Expression;
use bitdiag_core::ir::{Op, Program};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub struct Loops<'a> {
    program: &'a Program,
    /// For each step, whether it is in a loop.
    is_inside: Vec<bool>,
    /// Those of the loop that is being spelled.
    statements: TokenStream,
}

impl<'a> Loops<'a> {
    pub fn of(program: &'a Program) -> Self {
        Self { program, is_inside: program.in_loops(), statements: TokenStream::new() }
    }

    /// The statements of the loop, if a step belongs there.
    pub fn statements_of(&mut self, step: usize) -> Option<&mut TokenStream> {
        self.is_inside[step].then_some(&mut self.statements)
    }

    /// One of the four steps that make a loop. `values` has those before it.
    pub fn spell(&mut self, index: usize, values: &[Expression], names: &[Option<Ident>], outside: &mut TokenStream) {
        let step = &self.program.steps[index];
        let (a, name) = (&values[step.args[0].0], &names[index]);
        match step.op {
            Op::Variable => outside.extend(quote!(let mut #name = #a;)),
            Op::While => {
                let results = self.program.lasts(index).map(|last| &values[self.program.steps[last].args[0].0]);
                let condition = a.operand();
                self.statements.extend(quote!(if #condition == 0 { break (#(#results,)*); }));
            }
            Op::Assign => {
                let variable = &values[step.args[1].0];
                self.statements.extend(quote!(#variable = #a;));
            }
            _ if self.statements.is_empty() => {}
            _ => {
                let results = self.program.lasts(index).map(|last| &names[last]);
                let statements = std::mem::take(&mut self.statements);
                outside.extend(quote!(let (#(#results,)*) = loop { #statements };));
            }
        }
    }
}
