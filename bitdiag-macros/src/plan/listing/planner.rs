//! Lets the methods compete for a listing, on every machine that a build may have.

use super::methods::{LIST_METHODS, ListMethod};
use crate::describe::Listing;
use crate::ir::{Cost, Op, Program, cost, table_bytes};
use crate::list::IntoList;
use crate::parse::Budget;
use crate::plan::{Method, Pin};
use crate::target::Machine;
use syn::Result;

/// What lists one word.
#[derive(Clone, PartialEq)]
pub struct Run {
    /// Its result is the number of entries, or in a loop the bits that are left.
    pub program: Program,
    /// The entries of each turn, if it runs in a loop until no bit is left.
    pub turn: Option<u32>,
    /// The most that it writes past the last entry.
    pub slack: u32,
}

#[derive(Clone)]
pub struct ListPlan {
    pub method: &'static Method,
    /// One for each word.
    pub runs: Vec<Run>,
    /// With one square in eight set.
    pub cost: Cost,
}

pub struct ListPlans {
    /// Best first; only one if `pinned`.
    pub tuned: Vec<(Machine, ListPlan)>,
    pub portable: ListPlan,
    pub pinned: bool,
}

/// What a loop of a few turns loses at its end, in twelfths of a cycle: a wrong guess every other time.
const MISPREDICTION: u32 = 9 * 12;

pub fn list_methods() -> Vec<&'static Method> {
    LIST_METHODS.iter().map(|row| &row.method).list()
}

impl PartialEq for ListPlan {
    fn eq(&self, other: &Self) -> bool {
        self.runs == other.runs
    }
}

impl ListPlan {
    pub fn slack(&self) -> u32 {
        self.runs.iter().map(|run| run.slack).max().unwrap_or(0)
    }

    /// Whether it takes the number of a board's bits from one instruction, or from as many as any other would.
    pub fn counts_ones(&self) -> bool {
        self.runs.iter().all(|run| run.turn.is_some() || run.program.uses(|op| *op == Op::CountOnes))
    }

    pub fn table_bytes(&self) -> usize {
        table_bytes(self.runs.iter().flat_map(|run| &run.program.tables))
    }

    fn priced(method: &'static Method, runs: &[Run], listing: &Listing, machine: Machine) -> Option<Self> {
        let mut total = Cost::default();
        for (run, squares) in runs.iter().zip(&listing.words) {
            let mut cost = cost(&run.program, machine, false)?;
            if let Some(turn) = run.turn {
                let expected = (squares.count_ones() + 4) / 8;
                let turns = 1 + expected / turn;
                cost.slots = cost.slots * turns + MISPREDICTION;
            }
            total = total.beside(cost);
        }
        Some(Self { method, runs: runs.to_vec(), cost: total })
    }
}

impl ListPlans {
    pub fn new(listing: &Listing, tables: Option<Budget>, pin: &Pin) -> Result<Self> {
        let offers = |row: &&'static ListMethod| {
            let method = &row.method;
            (row.runs)(listing).into_iter().map(move |runs| (method, runs))
        };
        let offers = LIST_METHODS.iter().flat_map(offers).list();
        let room = tables.unwrap_or(Budget::Small).bytes();
        let best = |pinned: Option<&Method>, machine| {
            let allowed = offers.iter().filter(|(method, _)| pinned.is_none_or(|pinned| pinned.name == method.name));
            let plans = allowed.filter_map(|(method, runs)| ListPlan::priced(method, runs, listing, machine));
            plans.filter(|plan| plan.table_bytes() <= room).min_by_key(|plan| plan.cost.slots)
        };
        let portable = best(None, Machine::PORTABLE).expect("`scans` does every listing");
        let Some(machine) = pin.machine else {
            let tuned = Machine::TIERS.into_iter().filter_map(|machine| Some((machine, best(None, machine)?))).list();
            return Ok(Self { tuned, portable, pinned: false });
        };
        let refusal = || pin.refusal(|method, machine| best(Some(method), machine).is_some());
        Ok(Self { tuned: vec![(machine, best(pin.method, machine).ok_or_else(refusal)?)], portable, pinned: true })
    }

    pub fn plans(&self) -> impl Iterator<Item = &ListPlan> {
        self.tuned.iter().map(|(_, plan)| plan).chain([&self.portable])
    }
}
