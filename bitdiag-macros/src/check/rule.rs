//! Compares a rule's programs with a plain walk.
//!
//! Every lookup runs on every subset of the squares that it reads, from every square, which covers
//! every entry that a call can reach. The rest of a program runs on samples from every square.

use super::cases::{samples, subsets};
use super::run::run;
use super::walk::{Case, Walker};
use crate::bits::ones;
use crate::describe::{Input, Rule, Slider};
use crate::list::IntoList;
use crate::plan::{Program, RulePlans, Table, Tuning};
use proc_macro2::Span;
use std::cell::LazyCell;
use std::rc::Rc;
use syn::{Error, Result};

/// Checks any number of rules, and each table only once.
#[derive(Default)]
pub struct RuleCheck {
    tables: Vec<Rc<Table>>,
}

/// Some calls, as a column for each input and one for the results.
struct Trial {
    inputs: Vec<Vec<u128>>,
    results: Vec<u128>,
}

impl Trial {
    fn new(rule: &Rule, walker: &Walker, cases: &[Case]) -> Self {
        let mut trial = Self { inputs: vec![vec![0; cases.len()]; rule.inputs.len()], results: vec![0; cases.len()] };
        for (column, input) in trial.inputs.iter_mut().zip(&rule.inputs) {
            let (column, mut at) = (&mut column[..], 0);
            while at < cases.len() {
                column[at] = match input {
                    Input::Side => cases[at].side as u128,
                    Input::Square => cases[at].square as u128,
                    Input::Pieces | Input::Own | Input::Stones => cases[at].boards[0],
                    Input::Occupied | Input::Other => cases[at].boards[1],
                };
                at += 1;
            }
        }
        let (results, mut at) = (&mut trial.results[..], 0);
        while at < cases.len() {
            results[at] = walker.result(rule, &cases[at]);
            at += 1;
        }
        trial
    }

    fn judge(&self, rule: &Rule, program: &Program) -> Result<()> {
        let sliders =
            Slider::ALL.map(|slider| LazyCell::new(move || Walker::new(&rule.layout, &slider.reaches(&rule.layout))));
        let borrowed =
            |slider: Slider, square: u128, occupied: u128| sliders[slider as usize].attacks(0, square as u32, occupied);
        let lanes = if program.steps[0].ty.is_vector() { 128 / rule.word } else { 1 };
        let results = if lanes == 1 {
            run(program, &self.inputs, &borrowed)
        } else {
            let pack = |lanes: &[u128]| lanes.iter().rev().fold(0, |all, lane| all << rule.word | lane);
            let unpack = |all: u128| (0..lanes).map(move |lane| all >> (lane * rule.word) & ones(rule.word));
            let inputs = self.inputs.iter().map(|column| column.chunks(lanes as usize).map(pack).list()).list();
            run(program, &inputs, &borrowed).map(|results| results.into_iter().flat_map(unpack).list())
        };
        let as_truths = |results: Vec<u128>| results.into_iter().map(|bits| (bits != 0).into()).list();
        let passes = if rule.kind.gives_truth() { results.map(as_truths) } else { results }
            .is_some_and(|own| own == self.results);
        let message = "bitdiag's check refused its own code; please report this, and pin another `method` meanwhile";
        if passes { Ok(()) } else { Err(Error::new(Span::call_site(), message)) }
    }
}

impl RuleCheck {
    pub fn plans(&mut self, rule: &Rule, plans: &RulePlans) -> Result<()> {
        self.programs(rule, plans.tunings.iter().flat_map(Tuning::plans).map(|plan| &plan.program))
    }

    pub fn programs<'a>(&mut self, rule: &Rule, programs: impl IntoIterator<Item = &'a Program>) -> Result<()> {
        let walker = Walker::new(&rule.layout, &rule.reaches);
        let samples = Trial::new(rule, &walker, &samples(rule, &walker));
        let (mut passed, mut trials) = (Vec::new(), Vec::<(&Vec<u128>, Trial)>::new());
        for program in programs {
            if passed.contains(&program) {
                continue;
            }
            samples.judge(rule, program)?;
            for reads in
                program.tables.iter().filter(|table| !self.tables.contains(table)).flat_map(|table| &table.reads)
            {
                let known = trials.iter().position(|(own, _)| *own == reads).unwrap_or_else(|| {
                    trials.push((reads, Trial::new(rule, &walker, &subsets(rule, reads))));
                    trials.len() - 1
                });
                trials[known].1.judge(rule, program)?;
            }
            self.tables.extend(program.tables.iter().cloned());
            passed.push(program);
        }
        Ok(())
    }
}
