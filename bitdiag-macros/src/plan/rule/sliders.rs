//! The plans of a board's bishop, rook and queen, and of rules that borrow those of a ready-made board.

use super::cuts::{Joiner, as_attacks};
use super::planner::{Limits, RulePlan, RulePlanner};
use crate::describe::{Input, Kind, Rule, Slider, ready_made};
use crate::ir::{Cost, Op, Table, Type, cost};
use crate::list::IntoList;
use crate::parse::{Budget, Mode};
use crate::target::{Machine, Target};
use std::rc::Rc;

impl RulePlanner {
    /// The bishop and the rook are chosen together, and the queen gets what they leave.
    pub(super) fn slider(&self, slider: Slider, like: &Rule, machine: Machine, budget: Budget) -> Option<RulePlan> {
        let key = (slider, machine, budget);
        if let Some((_, known)) = self.sliders.borrow().iter().find(|(planned, _)| *planned == key) {
            return Some(known.clone());
        }
        // On a board of up to 64 bits, small tables leave half of the first cache to the engine.
        let room = if budget == Budget::Small && like.word <= 64 { budget.bytes() / 2 } else { budget.bytes() };
        let limits = Limits::new(machine, room);
        let rule = |slider| Rule::slider(Kind::Attacks, slider, &like.layout);
        let both = self.plan(&rule(Slider::Queen), Limits { mixes: false, ..limits })?;
        let kept = &both.program.tables;
        let room = if slider == Slider::Queen { room } else { both.table_bytes() };
        self.plan(&rule(slider), Limits { kept, room, ..limits })
            .inspect(|plan| self.sliders.borrow_mut().push((key, plan.clone())))
    }

    /// One slider's plan: its own, or if it `borrows` that of a ready-made board where there is one.
    pub(super) fn lone(
        &self,
        slider: Slider,
        like: &Rule,
        machine: Machine,
        budget: Budget,
        borrows: bool,
    ) -> Option<RulePlan> {
        if borrows && ready_made(&like.layout).is_some() {
            self.borrowing(&Rule::slider(Kind::Attacks, slider, &like.layout), machine, budget)
        } else {
            self.slider(slider, like, machine, budget)
        }
    }

    /// The plans of the bishop and of the rook side by side, unless a method for both is better and fits beside them.
    pub(super) fn bishop_and_rook(
        &self,
        rule: &Rule,
        machine: Machine,
        budget: Budget,
        borrows: bool,
    ) -> Option<RulePlan> {
        let bishop = self.lone(Slider::Bishop, rule, machine, budget, borrows)?;
        let rook = self.lone(Slider::Rook, rule, machine, budget, borrows)?;
        let apart = RulePlan {
            program: Joiner::on_integers(rule).side_by_side(&[&bishop.program, &rook.program]),
            cost: bishop.cost.beside(rook.cost),
            methods: [bishop.methods, rook.methods].concat(),
            borrowed: [bishop.borrowed, rook.borrowed].concat(),
            tabled_parts: [bishop.tabled_parts, rook.tabled_parts].concat(),
            lanes: 1,
        };
        let kept = apart.tables().cloned().list();
        let together = self.undivided(rule, Limits { kept: &kept, ..Limits::new(machine, budget.bytes()) });
        // Only throughput counts, since the two are there apart for latency. The tables wait for the load ports, where
        // AVX lanes and their integer steps overlap. On Zen 3 that makes up for more than a fifth of their slots.
        let has_avx = matches!(machine.target, Target::Avx2 | Target::Avx512);
        let fifths = if has_avx { 4 } else { 5 };
        Some(together.filter(|plan| plan.cost.slots * fifths < apart.cost.slots * 5).unwrap_or(apart))
    }

    /// The best plan that takes the rays of a bishop or a rook from a ready-made board.
    pub(super) fn borrowing(&self, rule: &Rule, machine: Machine, budget: Budget) -> Option<RulePlan> {
        let (loans, rest) = if budget == Budget::None { (Vec::new(), rule.clone()) } else { loans(rule) };
        let lent = loans.iter().map(|&(_, slider)| self.slider(slider, rule, machine, budget)).list_all()?;
        let borrowed: Vec<Rc<Table>> = lent.iter().flat_map(|plan| plan.program.tables.clone()).list();
        let limits = Limits { kept: &borrowed, ..Limits::new(machine, budget.bytes()) };
        let unshared = self.plan(&rest, limits)?;
        self.settle(&unshared, limits);
        if loans.is_empty() {
            return Some(unshared);
        }

        let mut joiner = Joiner::on_integers(rule);
        let mut parts = Vec::new();
        for (mode, slider) in loans {
            let operands = [joiner.input(Input::Square), joiner.input(Input::Occupied)];
            let attacks = joiner.builder.push(Op::Borrow(slider, budget), Type::Int(rule.word), operands);
            parts.push(joiner.landed(mode, attacks));
        }
        if !rest.reaches.is_empty() {
            let inputs = joiner.inputs.clone();
            parts.push(joiner.inline(&unshared.program, &inputs));
        }
        let union = joiner.builder.merge(&parts)?;
        let program = joiner.finish(union);

        let mut cost = cost(&program, machine, false)?;
        let mut methods = Vec::new();
        for plan in lent {
            cost = cost.beside(Cost { latency: plan.cost.latency + parts.len() as u32 - 1, ..plan.cost });
            methods.extend(plan.methods);
        }
        methods.extend(&unshared.methods);
        Some(RulePlan { methods, program, cost, borrowed, ..unshared })
    }
}

/// The largest slider that a rule can borrow in each mode, and the rule without those.
fn loans(rule: &Rule) -> (Vec<(Mode, Slider)>, Rule) {
    let mut loans = Vec::new();
    let mut rest = rule.clone();
    let can_borrow =
        rule.kind.of_parts().contains(&Kind::Attacks) && rule.sees_blockers() && ready_made(&rule.layout).is_some();
    for mode in Mode::ALL.into_iter().filter(|_| can_borrow) {
        let as_attack = |reach| as_attacks(rule, &[reach]).filter(|_| reach.ray.mode == mode)?.pop();
        let attacks = rule.reaches.iter().filter_map(|&reach| as_attack(reach)).list();
        let is_among = |slider: &Slider| slider.reaches(&rule.layout).iter().all(|reach| attacks.contains(reach));
        if let Some(slider) = Slider::ALL.into_iter().rfind(is_among) {
            let taken = slider.reaches(&rule.layout);
            rest.reaches.retain(|&reach| as_attack(reach).is_none_or(|attack| !taken.contains(&attack)));
            loans.push((mode, slider));
        }
    }
    (loans, rest)
}
