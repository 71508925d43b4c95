//! A program, with where it came from, what it costs and what it beat.

use super::Verdicts;
use crate::ir::{Cost, Program, Table, cost, table_bytes};
use crate::model::Rule;
use crate::target::{Machine, Target};
use std::sync::Arc;

/// What `method = ..` names, whatever it does.
pub struct Method {
    pub name: &'static str,
    /// The least that it needs, and what `method = ..` without a `target` means.
    pub home: Machine,
    /// Where else it runs, if its home is not portable.
    pub also: &'static [Target],
}

impl Method {
    pub fn suits(&self, target: Target) -> bool {
        self.home == Machine::PORTABLE || self.home.target == target || self.also.contains(&target)
    }

    pub fn runs_on(&self, machine: Machine) -> bool {
        match self.home.extension {
            Some(extension) => machine.has(extension),
            None => self.suits(machine.target),
        }
    }
}

#[derive(Clone)]
pub struct Plan {
    /// The winners. A board's lines and an index have no methods to choose from.
    pub methods: Vec<&'static Method>,
    pub verdicts: Verdicts,
    pub program: Program,
    pub cost: Cost,
    /// If the program reads slices directly, instead of taking the integers of one call.
    pub block: Option<Block>,
    /// The most entries that it writes past the last of a list.
    pub slack: u32,
    /// The length of a list that is long enough for any board, if the plan should test that before it counts.
    pub ample_length: Option<u32>,
    /// The tables of a ready-made board that it borrows.
    pub borrowed: Vec<Arc<Table>>,
    pub tabled_parts: Vec<TabledPart>,
}

#[derive(Clone, Copy)]
pub struct Block {
    /// How many calls one run stands for.
    pub calls: u32,
    pub is_unrolled: bool,
}

/// A part of a rule that has tables, as a rule and a program of its own. The check tries the tables there.
pub type TabledPart = (Rule, Program);

impl Plan {
    pub fn new(methods: Vec<&'static Method>, program: Program, cost: Cost) -> Self {
        let verdicts = Verdicts::default();
        Self {
            methods,
            verdicts,
            program,
            cost,
            block: None,
            slack: 0,
            ample_length: None,
            borrowed: Vec::new(),
            tabled_parts: Vec::new(),
        }
    }

    /// The only program for its task, which the machine can run.
    pub fn unopposed(program: Program, machine: Machine) -> Self {
        let cost = cost(&program, machine, false).expect("it was written for this machine");
        Self::new(Vec::new(), program, cost)
    }

    /// Adds what is known of a plan whose program is now part of this one.
    pub fn absorb(&mut self, mut part: Self) {
        self.methods.append(&mut part.methods);
        self.borrowed.append(&mut part.borrowed);
        self.tabled_parts.append(&mut part.tabled_parts);
        self.verdicts.add(&part.verdicts);
    }

    pub fn calls(&self) -> u32 {
        self.block.map_or(1, |block| block.calls)
    }

    pub fn tables(&self) -> impl Iterator<Item = &Arc<Table>> {
        self.program.tables.iter().chain(&self.borrowed)
    }

    pub fn table_bytes(&self) -> usize {
        table_bytes(self.tables())
    }
}
