//! Checks a module before it is printed.
//!
//! A bit map is proved right for every input: its program runs on symbols instead of bits. A symbol
//! says exactly how a bit depends on the inputs or is *unknown*, as one that a carry may reach is; no
//! output may be unknown. A rule and a board's lines are compared with a plain walk, and a list with its definition.
//! Each load that nothing will test is proved to stay in its table.

#[cfg(test)]
mod agreement;
mod callees;
mod cases;
mod interpret;
mod lines;
mod listing;
mod maps;
mod parallel;
mod parity;
mod ranges;
mod rule;
mod threats;
mod truth_table;
mod walk;

pub use maps::bit_map;

use bitdiag_core::ir::Program;
use bitdiag_core::layout::Layout;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{BitMap, Task, leap};
use bitdiag_core::module::{Function, Guard, Module};
use bitdiag_core::{Blame, Error, Result};
use rule::TriedTables;

/// A part of the check that depends on no other.
type Test<'a> = Box<dyn Fn() -> Result<()> + Sync + 'a>;

pub fn checked(module: Module) -> Result<Module> {
    all_checked(vec![Ok(module)]).remove(0)
}

/// A table that several modules share is tried once.
pub fn all_checked(mut modules: Vec<Result<Module>>) -> Vec<Result<Module>> {
    let (mut owners, mut tests) = (Vec::new(), Vec::new());
    let mut tried = TriedTables::default();
    for (owner, module) in modules.iter().enumerate() {
        for function in module.iter().flat_map(|module| &module.functions) {
            add_tests(function, &mut tried, &mut tests);
        }
        owners.resize(tests.len(), owner);
    }
    for (test, error) in parallel::failures(tests) {
        modules[owners[test]] = Err(error);
    }
    modules
}

fn add_tests<'a>(function: &'a Function, tried: &mut TriedTables, tests: &mut Vec<Test<'a>>) {
    let programs = distinct(function.plans().map(|plan| &plan.program).list());
    if let Task::Rule(rule) = &function.task {
        for (by, program) in &function.leaps {
            tests.push(Box::new(|| bit_map(program, &BitMap::new(rule.word, rule.word, leap(&rule.layout, *by)))));
        }
        tried.add_tests(rule, function, tests);
    }
    tests.push(Box::new(move || {
        holds(programs.iter().all(|program| ranges::are_proved(program)))?;
        match &function.task {
            Task::Map(description) => programs.iter().try_for_each(|program| bit_map(program, &description.map)),
            Task::Index(index, maps) => {
                programs.iter().try_for_each(|program| maps::smallest_image(program, index, maps))
            }
            Task::Line(query, layout) => holds(lines::are_right(&programs, *query, layout)),
            Task::List(listing) => holds(listing::is_right(function, listing)),
            Task::Rule(rule) => holds(function.guards.iter().all(|guard| admits_only_squares(guard, &rule.layout))),
        }
    }));
}

/// Whether the test of a square passes exactly the board's squares. Every board is shorter than this range.
fn admits_only_squares(guard: &Guard, layout: &Layout) -> bool {
    let Guard::OnBoard { test, .. } = guard else { return true };
    (0..=512).filter(|&number| test.passes(number)).eq(layout.all().bits())
}

fn distinct(programs: Vec<&Program>) -> Vec<&Program> {
    programs
        .iter()
        .enumerate()
        .filter(|&(at, program)| !programs[..at].contains(program))
        .map(|(_, program)| *program)
        .list()
}

/// How many cases are skipped for each that is run, plus one. Only a program for a wide board is long enough to skip
/// any: it runs at most two million instructions in all.
fn stride(program: &Program, cases: usize) -> usize {
    let is_wide = program.instructions.iter().any(|instruction| instruction.ty.is_wide());
    if is_wide { 1 + cases * program.instructions.len() / 2_000_000 } else { 1 }
}

fn holds(is_right: bool) -> Result<()> {
    if is_right { Ok(()) } else { Err(refusal("")) }
}

/// The error for a program that gives a wrong result.
fn refusal(place: &str) -> Error {
    let advice = "please report this, and choose another `method` meanwhile";
    Blame::Compiler.error(format!("bitdiag's check refused its own code{place}; {advice}"))
}
