//! Compares a rule's programs with a plain walk.
//!
//! Every lookup runs on every subset of the squares that it reads, from every square, which covers
//! every entry that a call can reach. The tables of a threat run on every two squares that are lined up.
//! The rest of a program runs on samples from every square.

use super::callees::WalkedCallees;
use super::cases::{pairs, samples, subsets};
use super::walk::{Case, Walker};
use crate::bits::ones;
use crate::describe::{self, BitMap, Input, Kind, Rule, Slider};
use crate::ir::{Program, Table, run};
use crate::list::IntoList;
use crate::plan::rule::{RulePlans, TabledPart, Tuning};
use std::rc::Rc;
use syn::Result;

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
            let column = &mut column[..];
            let mut at = 0;
            while at < cases.len() {
                column[at] = match input {
                    Input::Side => cases[at].side as u128,
                    Input::Square => cases[at].square as u128,
                    Input::Own if rule.kind.is_moves() => cases[at].own(),
                    Input::Other if rule.kind.is_moves() => cases[at].boards[1] ^ cases[at].own(),
                    Input::Pieces | Input::Own | Input::Stones => cases[at].boards[0],
                    Input::Occupied | Input::Other => cases[at].boards[1],
                };
                at += 1;
            }
        }
        let results = &mut trial.results[..];
        let mut at = 0;
        while at < cases.len() {
            results[at] = walker.result(rule, &cases[at]);
            at += 1;
        }
        trial
    }

    fn judge(&self, rule: &Rule, program: &Program, callees: &mut WalkedCallees) -> Result<()> {
        // A run holds a value of every step for each of its cases. So many fill whole vectors.
        const CASES_AT_ONCE: usize = 512;
        for (chunk, expected) in self.results.chunks(CASES_AT_ONCE).enumerate() {
            let inputs = self.inputs.iter().map(|column| &column[chunk * CASES_AT_ONCE..][..expected.len()]).list();
            if results(rule, program, &inputs, callees).is_none_or(|found| found != expected) {
                return Err(super::refusal());
            }
        }
        Ok(())
    }
}

/// What the program gives for each call.
fn results(rule: &Rule, program: &Program, inputs: &[&[u128]], callees: &mut WalkedCallees) -> Option<Vec<u128>> {
    let lanes = if program.steps[0].ty.is_vector() { 128 / rule.word } else { 1 };
    let results = if lanes == 1 {
        run(program, inputs, callees)?
    } else {
        let pack = |lanes: &[u128]| lanes.iter().rev().fold(0, |all, lane| all << rule.word | lane);
        let unpack = |all: u128| (0..lanes).map(move |lane| all >> (lane * rule.word) & ones(rule.word));
        let packed = inputs.iter().map(|column| column.chunks(lanes as usize).map(pack).list()).list();
        run(program, &packed.iter().map(Vec::as_slice).list(), callees)?.into_iter().flat_map(unpack).list()
    };
    Some(if rule.kind.gives_truth() { results.into_iter().map(|bits| (bits != 0).into()).list() } else { results })
}

impl RuleCheck {
    pub fn plans(&mut self, rule: &Rule, plans: &RulePlans) -> Result<()> {
        for (leap, program) in &plans.leaps {
            super::bit_map(program, &BitMap::new(rule.word, rule.word, describe::leap(&rule.layout, *leap)))?;
        }
        // A table is tried in its own part alone, since the whole may be a hundred times as long.
        let all = plans.tunings.iter().flat_map(Tuning::plans).list();
        let mut parts = all.iter().flat_map(|plan| &plan.tabled_parts).filter_map(TabledPart::alone).list();
        while let Some(&(part, _)) = parts.iter().find(|(_, program)| self.has_new_table(program)) {
            self.programs(part, parts.iter().filter(|(other, _)| *other == part).map(|&(_, program)| program).list())?;
            parts.retain(|(other, _)| *other != part);
        }
        let programs = all.iter().map(|plan| &plan.program).list();
        if rule.kind == Kind::BishopAndRook { self.pairs(rule, &programs) } else { self.programs(rule, programs) }
    }

    /// Each result is a slider's, and either may read any new table.
    fn pairs(&mut self, rule: &Rule, programs: &[&Program]) -> Result<()> {
        let known = self.tables.len();
        for (result, slider) in Slider::PAIR.into_iter().enumerate() {
            self.tables.truncate(known);
            let alone = |&program: &&Program| Program { outputs: vec![program.outputs[result]], ..program.clone() };
            let programs = programs.iter().map(alone).list();
            self.programs(&Rule::slider(Kind::Attacks, slider, &rule.layout), programs.iter().list())?;
        }
        Ok(())
    }

    fn has_new_table(&self, program: &Program) -> bool {
        program.tables.iter().any(|table| !self.tables.contains(table))
    }

    pub fn programs<'a>(&mut self, rule: &Rule, programs: impl IntoIterator<Item = &'a Program>) -> Result<()> {
        let walker = Walker::of(rule);
        let samples = Trial::new(rule, &walker, &samples(rule, &walker));
        let mut callees = WalkedCallees::new(&rule.layout);
        let mut passed = Vec::new();
        let mut all_pairs = None;
        let mut trials = Vec::<(&Vec<u128>, Trial)>::new();
        for program in programs {
            if passed.contains(&program) {
                continue;
            }
            samples.judge(rule, program, &mut callees)?;
            if rule.kind.is_threat() && self.has_new_table(program) {
                let pairs = all_pairs.get_or_insert_with(|| Trial::new(rule, &walker, &pairs(rule, &walker)));
                pairs.judge(rule, program, &mut callees)?;
            }
            for reads in
                program.tables.iter().filter(|table| !self.tables.contains(table)).flat_map(|table| &table.reads)
            {
                let known = trials.iter().position(|(tried, _)| *tried == reads).unwrap_or_else(|| {
                    trials.push((reads, Trial::new(rule, &walker, &subsets(rule, reads))));
                    trials.len() - 1
                });
                trials[known].1.judge(rule, program, &mut callees)?;
            }
            self.tables.extend(program.tables.iter().cloned());
            passed.push(program);
        }
        Ok(())
    }
}
