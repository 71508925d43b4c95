//! Compares a rule's programs with a plain walk.
//!
//! Every lookup runs on every subset of the squares that it reads, from every square, which covers
//! every entry that a call can reach. The rest of a program runs on samples from every square.

use super::run::run;
use super::walk::{Case, Walker};
use crate::bits::{ones, positions};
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

/// Seeded, so that an expansion never changes.
struct Noise(u128);

impl Noise {
    fn bits(&mut self) -> u128 {
        self.0 = self.0.wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645).wrapping_add(1);
        self.0 ^ self.0 >> 64
    }

    /// One bit in two to the power of `thinning` is set.
    fn board(&mut self, thinning: u32) -> u128 {
        (0..thinning).fold(u128::MAX, |board, _| board & self.bits())
    }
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
                    Input::Pieces => cases[at].boards[0],
                    Input::Occupied => cases[at].boards[1],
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
        let passes = if program.steps[0].ty.is_vector() {
            let pack =
                |lanes: &[u128]| lanes.iter().rev().fold(0_u128, |all, lane| all.unbounded_shl(rule.word) | lane);
            let packed = |column: &Vec<u128>| column.chunks(128 / rule.word as usize).map(pack).list();
            run(program, &self.inputs.iter().map(packed).list(), &borrowed) == Some(packed(&self.results))
        } else {
            run(program, &self.inputs, &borrowed).is_some_and(|results| results == self.results)
        };
        let message = "bitdiag's check refused its own code; please report this, and pin another `method` meanwhile";
        if passes { Ok(()) } else { Err(Error::new(Span::call_site(), message)) }
    }
}

fn sides(rule: &Rule) -> u32 {
    1 + u32::from(rule.has(Input::Side))
}

/// Each square alone on boards from empty to full, and then crowds. They fill whole vectors.
fn samples(rule: &Rule) -> Vec<Case> {
    let (mut noise, mut cases, word) = (Noise(1), Vec::new(), ones(rule.word));
    for (square, side) in
        positions(rule.layout.all()).flat_map(|square| (0..sides(rule)).map(move |side| (square, side)))
    {
        let thinnings = if rule.has(Input::Occupied) { &[0, 1, 2, 3][..] } else { &[] };
        let boards = thinnings.iter().map(|&thinning| noise.board(thinning) & word).chain([0]);
        cases.extend(boards.map(|occupied| Case { side, square, boards: [1 << square, occupied] }));
    }
    if !rule.has(Input::Square) {
        let crowd = |n: usize| {
            let boards = [noise.board(n as u32 % 3 + 2) & word, noise.board(n as u32 % 4 + 1) & word];
            Case { side: n as u32 / 4 % sides(rule), square: 0, boards }
        };
        cases.extend((cases.len()..cases.len().next_multiple_of(16) + 32).map(crowd));
    }
    cases
}

/// Every subset of what one lookup reads, with noise on the rest of the board.
fn subsets(rule: &Rule, reads: &[u128]) -> Vec<Case> {
    let (mut noise, mut cases, word) = (Noise(2), Vec::new(), ones(rule.word));
    let rows = reads.len() as u32 / rule.layout.span();
    for (row, &mask) in (0..).zip(reads).filter(|(row, _)| rule.layout.all() >> (row / rows) & 1 == 1) {
        let (side, square, mut subset, mut rest) = (row % rows, row / rows, 0, noise.bits());
        loop {
            cases.push(Case { side, square, boards: [0, subset | rest & word & !mask] });
            (subset, rest) = (subset.wrapping_sub(mask) & mask, rest << 1 ^ rest >> 3 ^ subset);
            if subset == 0 {
                break;
            }
        }
    }
    cases
}

impl RuleCheck {
    pub fn plans(&mut self, rule: &Rule, plans: &RulePlans) -> Result<()> {
        self.programs(rule, plans.tunings.iter().flat_map(Tuning::plans).map(|plan| &plan.program))
    }

    pub fn programs<'a>(&mut self, rule: &Rule, programs: impl IntoIterator<Item = &'a Program>) -> Result<()> {
        let walker = Walker::new(&rule.layout, &rule.reaches);
        let samples = Trial::new(rule, &walker, &samples(rule));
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
