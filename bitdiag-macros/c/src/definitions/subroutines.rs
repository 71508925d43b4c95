//! The functions that programs call.

use super::{Definitions, Section, digest};
use crate::function::function;
use crate::reserved::unreserved;
use crate::signature::{Declaration, Parameter, Passing, Type};
use bitdiag_core::ir::{Cost, Program};
use bitdiag_core::model::{Budget, Slider};
use bitdiag_core::module::{Function, Plan, Role, Tuning};

impl Definitions<'_> {
    /// The name of the function that the `borrower` calls for a slider.
    pub fn lent(&mut self, borrower: &Function, slider: Slider, budget: Budget) -> Option<String> {
        let lender = self.lenders.iter().find(|lender| Some(lender.board) == borrower.lending_board())?;
        let name = format!("bitdiag_{}_{}_{}", lender.board, slider.name(), budget.name());
        if !self.knows(&name) {
            let text = self.inner_function(&name, lender.function(slider, budget)?)?;
            self.add(Section::Subroutines, &name, text);
        }
        Some(name)
    }

    /// The name of a function for a portable program of the `caller`'s.
    pub fn subroutine(&mut self, stem: &str, program: &Program, caller: &Function) -> Option<String> {
        let plan = Plan::new(Vec::new(), program.clone(), Cost::default());
        let function = Function::new(Role::Plain, caller.task.clone(), vec![Tuning::portable(plan)]);
        let name = format!("bitdiag_{stem}_{}", digest(&self.inner_function(stem, &function)?));
        let text = self.inner_function(&name, &function)?;
        self.add(Section::Subroutines, &name, text);
        Some(name)
    }

    /// Adds a function that takes and gives the types of its programs.
    fn inner_function(&mut self, name: &str, inner: &Function) -> Option<String> {
        let program = &inner.tunings[0].portable.program;
        let parameters = program.inputs().map(|input| Parameter {
            name: unreserved(input.name.unwrap_or("board")),
            ty: Type::Unsigned(input.ty.bits()),
            passing: Passing::Value,
        });
        let declaration = Declaration {
            name: name.into(),
            documentation: String::new(),
            parameters: parameters.collect(),
            result: Type::Unsigned(program.instruction(program.outputs[0]).ty.bits()),
            function: inner,
        };
        function(&declaration, self)
    }
}
