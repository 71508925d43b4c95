//! Which build gets which of a function's plans.

use super::{Function, Plan};
use crate::list::IntoList;
use crate::target::{Machine, Proof};

/// The plans for all machines under one budget.
#[derive(Clone)]
pub struct Tuning {
    /// Best first; only one if forced.
    pub tuned: Vec<(Machine, Plan)>,
    /// For one call, wherever nothing tuned applies.
    pub portable: Plan,
}

/// Tables are small by default where memory is scarce.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Memory {
    Ample,
    Scarce,
}

/// The builds that get a variant. The default is all.
#[derive(Default)]
pub struct Condition {
    pub memory: Option<Memory>,
    pub built_for: Option<Machine>,
    pub not_built_for: Vec<Machine>,
}

pub struct Variant<'a> {
    pub machine: Machine,
    pub plan: &'a Plan,
    pub condition: Condition,
}

impl Tuning {
    pub fn portable(portable: Plan) -> Self {
        Self { tuned: Vec::new(), portable }
    }

    pub fn plans(&self) -> impl Iterator<Item = &Plan> {
        self.tuned.iter().map(|(_, plan)| plan).chain([&self.portable])
    }

    /// The machines whose program differs from what their builds would get without them.
    fn distinct(&self) -> Vec<(Machine, &Plan)> {
        let mut kept: Vec<(Machine, &Plan)> = Vec::new();
        for (machine, plan) in self.tuned.iter().rev() {
            // A build for this machine may be one for any later, and is for the first that it includes.
            let later = kept.iter().filter(|(other, _)| other.architecture() == machine.architecture()).list();
            let certain = later.iter().position(|(other, _)| machine.includes(*other));
            let mut fallbacks = later[..certain.map_or(later.len(), |at| at + 1)]
                .iter()
                .map(|(_, fallback)| *fallback)
                .chain(certain.is_none().then_some(&self.portable));
            if fallbacks.any(|fallback| fallback.program != plan.program) {
                kept.insert(0, (*machine, plan));
            }
        }
        kept
    }
}

impl Function {
    pub fn forced_machine(&self) -> Option<Machine> {
        self.is_forced.then(|| self.tunings[0].tuned[0].0)
    }

    /// For a single call. Every build meets the condition of exactly one.
    pub fn variants(&self, only_portable: bool) -> Vec<Variant<'_>> {
        let mut variants = Vec::new();
        for (tuning, memory) in self.tunings.iter().zip([Memory::Ample, Memory::Scarce]) {
            let memory = (self.tunings.len() > 1).then_some(memory);
            if let Some(machine) = self.forced_machine() {
                let condition = Condition { memory, ..Condition::default() };
                variants.push(Variant { machine, plan: &tuning.tuned[0].1, condition });
                continue;
            }
            let mut better: Vec<Machine> = Vec::new();
            for (machine, plan) in if only_portable { Vec::new() } else { tuning.distinct() } {
                let rivals = better.iter().copied().filter(|other| other.architecture() == machine.architecture());
                let condition = Condition { memory, built_for: Some(machine), not_built_for: rivals.list() };
                variants.push(Variant { machine, plan, condition });
                better.push(machine);
            }
            let condition = Condition { memory, built_for: None, not_built_for: better };
            variants.push(Variant { machine: Machine::PORTABLE, plan: &tuning.portable, condition });
        }
        variants
    }

    /// The loops that a batch chooses from at run time, before its portable one. The portable program is among them
    /// where the compiler may then use wider vectors.
    pub fn tiers(&self) -> Vec<&(Machine, Plan)> {
        let Tuning { tuned, portable } = &self.tunings[0];
        let gains = |(machine, plan): &&(Machine, Plan)| {
            machine.target.row().proof == Proof::BuildOrCpu || plan.program != portable.program
        };
        tuned.iter().filter(gains).list()
    }
}
