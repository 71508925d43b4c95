//! The plans of a board's bishop, rook and queen, and of rules that borrow those of a ready-made board.

use super::army::Kinds;
use super::cuts::as_attacks;
use super::join::Joiner;
use super::planner::{Limits, RulePlanner};
use crate::policy;
use bitdiag_core::ir::{Cost, Op, Table, Type, cost};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Budget, Input, Kind, Mode, Reach, Rule, Slider, ready_made};
use bitdiag_core::module::Plan;
use bitdiag_core::target::Machine;
use std::sync::Arc;

impl RulePlanner {
    /// The bishop and the rook are chosen together, and the queen gets what they leave.
    pub(super) fn slider(&self, slider: Slider, like: &Rule, machine: Machine, budget: Budget) -> Option<Plan> {
        let key = (slider, machine, budget);
        if let Some((_, known)) = self.sliders.borrow().iter().find(|(planned, _)| *planned == key) {
            return Some(known.clone());
        }
        let max_bytes = policy::bytes_for_sliders(budget, like.word);
        let limits = Limits::new(machine, max_bytes);
        let rule = |slider| Rule::slider(Kind::Attacks, slider, &like.layout);
        let both = self.plan(&rule(Slider::Queen), Limits { mixes: false, ..limits })?;
        let kept = &both.program.tables;
        let max_bytes = if slider == Slider::Queen { max_bytes } else { both.table_bytes() };
        self.plan(&rule(slider), Limits { kept, max_bytes, ..limits })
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
    ) -> Option<Plan> {
        if borrows && policy::may_borrow(budget, self.prefer) && ready_made(&like.layout).is_some() {
            self.borrowing(&Rule::slider(Kind::Attacks, slider, &like.layout), machine, budget, &[])
        } else {
            self.slider(slider, like, machine, budget)
        }
    }

    /// The plans of the bishop and of the rook side by side, unless a method for both is better and fits beside them.
    pub(super) fn bishop_and_rook(&self, rule: &Rule, machine: Machine, budget: Budget, borrows: bool) -> Option<Plan> {
        let bishop = self.lone(Slider::Bishop, rule, machine, budget, borrows)?;
        let rook = self.lone(Slider::Rook, rule, machine, budget, borrows)?;
        let program = Joiner::on_integers(rule).side_by_side(&[&bishop.program, &rook.program]);
        let mut apart = Plan { program, cost: bishop.cost.beside(rook.cost), ..bishop };
        apart.absorb(rook);
        let kept = apart.tables().cloned().list();
        let together = self.undivided(rule, Limits { kept: &kept, ..Limits::new(machine, budget.bytes()) });
        let mut verdicts = apart.verdicts.clone();
        together.iter().for_each(|together| verdicts.add(&together.verdicts));
        let together =
            together.filter(|plan| policy::prefers_together(plan.cost, apart.cost, machine.target, self.prefer));
        Some(Plan { verdicts, ..together.unwrap_or(apart) })
    }

    /// The best plan that takes the rays of a bishop or a rook from a ready-made board. It has the `kept` tables anyway.
    pub(super) fn borrowing(&self, rule: &Rule, machine: Machine, budget: Budget, kept: &[Arc<Table>]) -> Option<Plan> {
        let (loans, rest) =
            if policy::may_borrow(budget, self.prefer) { loans(rule) } else { (Vec::new(), rule.clone()) };
        let lent =
            loans.iter().map(|&(_, slider, _)| self.lender().slider(slider, rule, machine, budget)).list_all()?;
        let borrowed: Vec<Arc<Table>> = lent.iter().flat_map(|plan| plan.program.tables.clone()).list();
        let kept = borrowed.iter().chain(kept).cloned().list();
        let limits = Limits { kept: &kept, ..Limits::new(machine, budget.bytes()) };
        let mut unshared = self.plan(&rest, limits)?;
        if loans.is_empty() {
            return Some(unshared);
        }

        let mut joiner = Joiner::on_integers(rule);
        let mut parts = Vec::new();
        for (mode, slider, kinds) in loans {
            let operands = [joiner.input(Input::Square), joiner.input(Input::Occupied)];
            let attacks = joiner.builder.push(Op::Borrow(slider, budget), Type::Int(rule.word), operands);
            parts.push(joiner.landed(mode, kinds, attacks));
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
            unshared.verdicts.add(&plan.verdicts);
        }
        methods.extend(&unshared.methods);
        Some(Plan { methods, program, cost, borrowed, ..unshared })
    }
}

/// The largest slider that each kind can borrow in each mode, and the rule without those.
fn loans(rule: &Rule) -> (Vec<(Mode, Slider, Kinds)>, Rule) {
    let mut loans: Vec<(Mode, Slider, Kinds)> = Vec::new();
    let mut rest = rule.clone();
    let can_borrow =
        rule.kind.of_parts().contains(&Kind::Attacks) && rule.sees_blockers() && ready_made(&rule.layout).is_some();
    // An army's queen is a bishop and a rook, since other kinds may need each of those.
    let sliders = if rule.boards() > 1 { &Slider::PAIR[..] } else { &[Slider::Queen, Slider::Rook, Slider::Bishop] };
    for (mode, &slider) in
        Mode::ALL.into_iter().flat_map(|mode| sliders.iter().map(move |slider| (mode, slider))).filter(|_| can_borrow)
    {
        let wanted = slider.reaches(&rule.layout);
        let is_lent = |reach: &Reach| {
            let attack = as_attacks(rule, &[Reach { board: 0, ..*reach }]).and_then(|mut attacks| attacks.pop());
            reach.ray.mode == mode && attack.is_some_and(|attack| wanted.contains(&attack))
        };
        let lent = rest.reaches.iter().filter(|reach| is_lent(reach)).map(|reach| reach.board).list();
        let has_all = |&&board: &&u8| lent.iter().filter(|&&other| other == board).count() == wanted.len();
        let kinds = lent.iter().filter(has_all).fold(0, |kinds, board| kinds | 1 << board);
        if kinds != 0 {
            rest.reaches.retain(|reach| kinds >> reach.board & 1 == 0 || !is_lent(reach));
            loans.push((mode, slider, kinds));
        }
    }
    (loans, rest)
}
