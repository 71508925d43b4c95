//! Compares a rule's programs with a plain walk.
//!
//! Every lookup runs on every subset of the squares that it reads, from every square, which covers
//! every entry that a call can reach. The tables of a threat run on every two squares that are lined up.
//! The rest of a program runs on samples from every square.

use super::callees::WalkedCallees;
use super::cases::{pairs, samples, subsets};
use super::walk::{Case, Walker};
use super::{Test, distinct, holds};
use bitdiag_core::Result;
use bitdiag_core::bits::ones;
use bitdiag_core::ir::{Program, Table, run};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Input, Kind, Rule, Slider};
use bitdiag_core::module::Function;
use bitdiag_core::square_set::{SquareSet, parts};
use std::sync::Arc;

/// Those that some test tries entry by entry. One is enough for each.
#[derive(Default)]
pub struct TriedTables(Vec<Arc<Table>>);

/// A program, and the tables that it is to try.
type Subject = (Program, Vec<Arc<Table>>);

/// Some calls, as a column for each input and one for the results. A wide board has several parts in its column.
struct Trial {
    cases: usize,
    inputs: Vec<Vec<u128>>,
    results: Vec<u128>,
}

/// The lowest `parts` of a set for each case.
fn column(cases: &[Case], parts: usize, set: &dyn Fn(&Case) -> SquareSet) -> Vec<u128> {
    let mut column = vec![0; cases.len() * parts];
    let slots = &mut column[..];
    let mut at = 0;
    while at < cases.len() {
        let set = set(&cases[at]);
        let mut part = 0;
        while part < parts {
            slots[at * parts + part] = set.0[part];
            part += 1;
        }
        at += 1;
    }
    column
}

impl Trial {
    fn new(rule: &Rule, walker: &Walker, cases: &[Case]) -> Self {
        let kinds = rule.boards();
        let input = |(at, &input): (usize, &Input)| {
            let kind = rule.inputs[..at].iter().filter(|&&earlier| earlier == input).count() as u8;
            column(cases, parts(rule.width(input)), &|case| match input {
                Input::Side => SquareSet([case.side as u128, 0, 0, 0]),
                Input::Square => SquareSet([case.square as u128, 0, 0, 0]),
                Input::Own if rule.kind.is_moves() => case.own(),
                Input::Other if rule.kind.is_moves() => case.boards[1] ^ case.own(),
                Input::Pieces => case.pieces(kind, kinds),
                Input::Squares => case.squares(rule.word),
                Input::Own | Input::Stones | Input::Seeds => case.boards[0],
                Input::Occupied | Input::Other | Input::Within => case.boards[1],
            })
        };
        let result_parts = if rule.kind.gives_truth() { 1 } else { parts(rule.word) };
        let results = column(cases, result_parts, &|case| walker.result(rule, case));
        Self { cases: cases.len(), inputs: rule.inputs.iter().enumerate().map(input).list(), results }
    }

    /// It takes every `stride`th chunk of its cases.
    fn judge(&self, rule: &Rule, program: &Program, callees: &mut WalkedCallees, stride: usize) -> Result<()> {
        // A run holds a value of every instruction for each of its cases, and loops as long as any of them does.
        // So many fill whole vectors.
        let at_once = if rule.kind == Kind::Flood || stride > 1 { 16 } else { 192 };
        for first in (0..self.cases).step_by(at_once * stride) {
            let range = |column: &[u128]| {
                let parts = column.len() / self.cases;
                first * parts..(first + at_once).min(self.cases) * parts
            };
            let inputs = self.inputs.iter().map(|column| &column[range(column)]).list();
            let found = results(rule, program, &inputs, callees);
            holds(found.is_some_and(|found| found == self.results[range(&self.results)]))?;
        }
        Ok(())
    }
}

/// What the program gives for each call.
fn results(rule: &Rule, program: &Program, inputs: &[&[u128]], callees: &mut WalkedCallees) -> Option<Vec<u128>> {
    let lanes = if program.instructions[0].ty.is_vector() { 128 / rule.word } else { 1 };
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

impl TriedTables {
    pub fn add_tests(&mut self, rule: &Rule, function: &Function, tests: &mut Vec<Test>) {
        // A table is tried in its own part alone, since the whole may be a hundred times as long.
        let parts = function.plans().flat_map(|plan| &plan.tabled_parts).list();
        while let Some((part, _)) = parts.iter().find(|(_, program)| !self.untried(program).is_empty()) {
            let programs = parts.iter().filter(|(other, _)| other == part).map(|(_, program)| program);
            let subjects = programs.map(|program| self.subject(program.clone())).filter(|(_, new)| !new.is_empty());
            add_comparisons(part, &subjects.list(), tests);
        }
        let programs = distinct(function.plans().map(|plan| &plan.program).list());
        let subjects = programs.into_iter().map(|program| self.subject(program.clone())).list();
        add_comparisons(rule, &subjects, tests);
    }

    fn untried(&self, program: &Program) -> Vec<Arc<Table>> {
        program.tables.iter().filter(|table| !self.0.contains(table)).cloned().list()
    }

    fn subject(&mut self, program: Program) -> Subject {
        let tables = self.untried(&program);
        self.0.extend_from_slice(&tables);
        (program, tables)
    }
}

/// One for each result, since any may read any new table.
fn add_comparisons(rule: &Rule, subjects: &[Subject], tests: &mut Vec<Test>) {
    for (result, kind) in rule.kind.results().into_iter().enumerate() {
        let rule = match rule.kind {
            Kind::BishopAndRook => Rule::slider(kind, Slider::PAIR[result], &rule.layout),
            _ => Rule { kind, ..rule.clone() },
        };
        let alone = |(program, tables): &Subject| {
            (Program { outputs: vec![program.outputs[result]], ..program.clone() }, tables.clone())
        };
        let subjects = subjects.iter().map(alone).list();
        tests.push(Box::new(move || compare(&rule, &subjects)));
    }
}

fn compare(rule: &Rule, subjects: &[Subject]) -> Result<()> {
    let walker = Walker::of(rule);
    let samples = Trial::new(rule, &walker, &samples(rule, &walker));
    let mut callees = WalkedCallees::new(&rule.layout);
    let mut all_pairs = None;
    let mut trials = Vec::<(&Vec<SquareSet>, Trial)>::new();
    for (program, tables) in subjects {
        samples.judge(rule, program, &mut callees, super::stride(program, samples.cases))?;
        if rule.kind.is_threat() && !tables.is_empty() {
            let pairs = all_pairs.get_or_insert_with(|| Trial::new(rule, &walker, &pairs(rule, &walker)));
            pairs.judge(rule, program, &mut callees, 1)?;
        }
        for reads in tables.iter().flat_map(|table| &table.reads) {
            let known = trials.iter().position(|(tried, _)| *tried == reads).unwrap_or_else(|| {
                trials.push((reads, Trial::new(rule, &walker, &subsets(rule, reads))));
                trials.len() - 1
            });
            trials[known].1.judge(rule, program, &mut callees, 1)?;
        }
    }
    Ok(())
}
