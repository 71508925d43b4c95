//! The sliders that kernels borrow from a ready-made board, as functions of the file's own.

use super::Printer;
use super::format::block;
use super::variants::Frame;
use bitdiag_core::ir::{Op, Program};
use bitdiag_core::model::{Budget, Slider};
use bitdiag_core::module::Lender;

#[derive(Clone, Copy, PartialEq)]
struct Loan {
    board: &'static str,
    budget: Budget,
    slider: Slider,
    is_const: bool,
}

pub struct Sliders<'a> {
    lenders: &'a [Lender],
    loans: Vec<Loan>,
}

impl<'a> Sliders<'a> {
    pub fn new(lenders: &'a [Lender]) -> Self {
        Self { lenders, loans: Vec::new() }
    }

    /// Adds those that a program borrows from the `board`.
    pub fn note(&mut self, board: Option<&'static str>, program: &Program, is_const: bool) {
        for step in &program.steps {
            if let (Op::Borrow(slider, budget), Some(board)) = (step.op, board) {
                self.loans.push(Loan { board, budget, slider, is_const });
            }
        }
    }
}

/// A module around the `items`, unless there are none.
fn module(name: &str, items: &str) -> String {
    if items.is_empty() {
        String::new()
    } else {
        format!("\n{}\n", block(&format!("pub mod {name}"), items.trim_start()))
    }
}

impl Printer<'_> {
    /// A module for each board, with one for each budget, with one for the `const` forms.
    pub(super) fn lent_sliders(&mut self) -> String {
        let mut text = String::new();
        for lender in self.sliders.lenders {
            let mut budgets = String::new();
            for (name, budget) in Budget::NAMES {
                let [tuned, portable] = [false, true].map(|is_const| self.lent_within(lender, budget, is_const));
                budgets += &module(name, &(tuned + &module("portable", &portable)));
            }
            text += &module(lender.board, &budgets).replacen("pub mod", "pub(super) mod", 1);
        }
        text
    }

    fn lent_within(&mut self, lender: &Lender, budget: Budget, is_const: bool) -> String {
        let mut text = String::new();
        for slider in Slider::ALL {
            let is_borrowed = self.sliders.loans.contains(&Loan { board: lender.board, budget, slider, is_const });
            let Some(function) = lender.function(slider, budget).filter(|_| is_borrowed) else { continue };
            let inputs = vec!["square".to_owned(), "occupied".to_owned()];
            let modules = 3 + usize::from(is_const);
            let frame = Frame { function, is_const, modules, taken: inputs.clone(), inputs, list: None };
            let program = &function.tunings[0].portable.program;
            let word = program.step(program.outputs[0]).ty.bits();
            let constness = if is_const { "const " } else { "" };
            let head = format!("pub {constness}fn {}(square: u32, occupied: u{word}) -> u{word}", slider.name());
            text += &format!("\n#[inline(always)]\n{}\n", block(&head, &self.variants(&frame, &|_, code| code)));
        }
        text
    }
}
