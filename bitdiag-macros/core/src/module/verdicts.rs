//! For `bitdiag explain`: what each method would cost, or why it did not compete.

use super::Method;
use crate::ir::{Cost, Program};
use crate::model::{Gait, Kind, Leap, Rule};
use std::cmp::Reverse;

/// How far a method came, in rising order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It offered no program: it cannot do the task within its bounds, or gave up far behind the leader.
    Declined,
    /// The user forced another.
    NotForced,
    /// The machine lacks an instruction that it needs.
    LacksInstructions,
    /// Its tables do not fit the budget.
    OverBudget,
    /// Another kernel of the scope has settled on another table for these rays.
    NotShared,
    /// It competed at this cost, and lost unless it is among the plan's methods.
    Priced { cost: Cost, table_bytes: usize },
}

impl Outcome {
    pub fn priced(cost: Cost, program: &Program) -> Self {
        Self::Priced { cost, table_bytes: program.table_bytes() }
    }

    fn progress(self) -> (u8, Reverse<u32>) {
        match self {
            Self::Declined => (0, Reverse(0)),
            Self::NotForced => (1, Reverse(0)),
            Self::LacksInstructions => (2, Reverse(0)),
            Self::OverBudget => (3, Reverse(0)),
            Self::NotShared => (4, Reverse(0)),
            Self::Priced { cost, .. } => (5, Reverse(cost.slots)),
        }
    }
}

/// Some rays of a rule that the methods competed for.
#[derive(Clone, PartialEq)]
pub struct Stake {
    pub kind: Kind,
    /// The family of each, once, and whether any of that has more than one leap.
    pub families: Vec<(Leap, Gait, bool)>,
}

impl Stake {
    pub fn of(part: &Rule) -> Self {
        let mut families: Vec<(Leap, Gait, bool)> = Vec::new();
        for reach in &part.reaches {
            let ((leap, gait), rides) = (reach.family(), reach.ray.range > 1);
            match families.iter_mut().find(|known| (known.0, known.1) == (leap, gait)) {
                Some(known) => known.2 |= rides,
                None => families.push((leap, gait, rides)),
            }
        }
        Self { kind: part.kind, families }
    }
}

/// For each method, the furthest that any of its programs came.
#[derive(Clone)]
pub struct Contest {
    /// `None` is the whole task.
    pub stake: Option<Stake>,
    pub outcomes: Vec<(&'static Method, Outcome)>,
}

impl Contest {
    pub fn note(&mut self, method: &'static Method, outcome: Outcome) {
        match self.outcomes.iter_mut().find(|(known, _)| std::ptr::eq(*known, method)) {
            Some((_, known)) if known.progress() < outcome.progress() => *known = outcome,
            Some(_) => {}
            None => self.outcomes.push((method, outcome)),
        }
    }
}

/// A rule has a contest for each of its parts, in each way that it can be cut.
#[derive(Clone, Default)]
pub struct Verdicts(pub Vec<Contest>);

impl Verdicts {
    pub fn contest(&mut self, stake: Option<Stake>) -> &mut Contest {
        let at = self.0.iter().position(|contest| contest.stake == stake).unwrap_or(self.0.len());
        if at == self.0.len() {
            self.0.push(Contest { stake, outcomes: Vec::new() });
        }
        &mut self.0[at]
    }

    /// For the whole task.
    pub fn note(&mut self, method: &'static Method, outcome: Outcome) {
        self.contest(None).note(method, outcome);
    }

    pub fn add(&mut self, others: &Self) {
        for other in &others.0 {
            let contest = self.contest(other.stake.clone());
            for &(method, outcome) in &other.outcomes {
                contest.note(method, outcome);
            }
        }
    }
}
