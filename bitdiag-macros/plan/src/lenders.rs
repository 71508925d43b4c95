//! What a ready-made board would lend to some functions, for code that is to build without `bitdiag`.

use crate::check;
use crate::rule::RulePlanner;
use bitdiag_core::Result;
use bitdiag_core::ir::Op;
use bitdiag_core::layout::Layout;
use bitdiag_core::model::{Budget, Kind, Prefer, Rule, Slider, Task};
use bitdiag_core::module::{Function, Lender, Module, Role};

/// One board, and the sliders that are wanted of it.
struct Loans<'a> {
    board: &'static str,
    layout: &'a Layout,
    sliders: Vec<(Slider, Budget)>,
}

pub fn lenders(borrowers: &[&Function]) -> Result<Vec<Lender>> {
    let mut all: Vec<Loans> = Vec::new();
    for function in borrowers {
        let (Some(board), Task::Rule(rule)) = (function.lending_board(), &function.task) else { continue };
        let at = all.iter().position(|loans| loans.board == board).unwrap_or(all.len());
        if at == all.len() {
            all.push(Loans { board, layout: &rule.layout, sliders: Vec::new() });
        }
        for instruction in function.plans().flat_map(|plan| &plan.program.instructions) {
            if let Op::Borrow(slider, budget) = instruction.op
                && !all[at].sliders.contains(&(slider, budget))
            {
                all[at].sliders.push((slider, budget));
            }
        }
    }
    let mut lenders = Vec::new();
    for loans in &all {
        lenders.push(lender(loans)?);
    }
    Ok(lenders)
}

/// It plans as the ready-made boards do.
fn lender(loans: &Loans) -> Result<Lender> {
    let planner = RulePlanner::new(loans.layout, None, Budget::Large.bytes(), Prefer::Throughput);
    let mut functions = Vec::new();
    for &(slider, budget) in &loans.sliders {
        let rule = Rule::slider(Kind::Attacks, slider, loans.layout);
        let function = planner.board_function(&rule, Some(slider), Some(budget), false);
        functions
            .push(Function { role: Role::Lent(slider, budget), ..function.expect("only a wide rule is too long") });
    }
    Ok(Lender { board: loans.board, module: check::checked(Module { functions })? })
}
