//! A rule's plans for every machine and budget that a build may have.

use super::methods::RULE_METHODS;
use super::planner::{Limits, RulePlan, RulePlanner, begin};
use crate::describe::{Form, Input, Kind, Rule, Slider, ready_made};
use crate::ir::{Cost, Inliner, Op, Program, Type, cost, lift};
use crate::list::IntoList;
use crate::parse::{Budget, Leap};
use crate::plan::{Method, Pin};
use crate::target::Machine;
use std::rc::Rc;
use syn::Result;

/// The plans under one budget.
pub struct Tuning {
    /// Best first; only one if pinned.
    pub tuned: Vec<(Machine, RulePlan)>,
    /// For one call, wherever nothing tuned applies.
    pub portable: RulePlan,
}

pub struct RulePlans {
    /// One, or else that of ordinary targets and that of targets with little memory.
    pub tunings: Vec<Tuning>,
    pub pinned: bool,
    /// The functions that its programs call.
    pub leaps: Vec<(Leap, Rc<Program>)>,
}

pub fn rule_methods(kind: Kind) -> Vec<&'static Method> {
    RULE_METHODS.iter().filter(|row| (row.serves)(kind)).map(|row| &row.method).list()
}

impl Tuning {
    /// `plan` must have an answer for the portable machine.
    fn new(machines: &[Machine], plan: impl Fn(Machine) -> Option<RulePlan>) -> Self {
        let tuned = machines.iter().filter_map(|&machine| Some((machine, plan(machine)?))).list();
        Self {
            tuned,
            portable: plan(Machine::PORTABLE).expect("`shifts`, `bracket`, `rows` or `steps` does every rule"),
        }
    }

    pub fn plans(&self) -> impl Iterator<Item = &RulePlan> {
        self.tuned.iter().map(|(_, plan)| plan).chain([&self.portable])
    }
}

impl RulePlans {
    /// The plans of a `#[kernel]`. Without `tables`, the target decides.
    pub fn kernel(rule: &Rule, form: Form, tables: Option<Budget>, pin: &Pin) -> Result<Self> {
        let tables = if rule.has(Input::Square) { tables } else { Some(Budget::None) };
        let room = tables.unwrap_or(Budget::Large).bytes();
        let planner = RulePlanner::new(&rule.layout, pin.method, room);
        let best = |planner: &RulePlanner, machine, budget: Budget| match form {
            Form::Single if pin.method.is_none() && pin.machine.is_none_or(|pinned| pinned == Machine::PORTABLE) => {
                planner.borrowing(rule, machine, budget)
            }
            Form::Single => planner.plan(rule, Limits::new(machine, budget.bytes())),
            Form::Batch | Form::InPlace => planner.batch(rule, machine),
        };
        let Some(machine) = pin.machine else {
            let machines = if form == Form::Single { &Machine::FOR_RULES[..] } else { &Machine::TIERS };
            return Ok(Self::by_budget(&planner, rule, tables, false, |budget| {
                Tuning::new(machines, |machine| best(&planner, machine, budget))
            }));
        };
        // A pinned method is wanted on every target, whatever its tables take.
        let tables = tables.or(pin.method.map(|_| Budget::Large));
        let budget = tables.unwrap_or(Budget::Large);
        if best(&planner, machine, budget).is_none() {
            let serves =
                |method, machine| best(&RulePlanner::new(&rule.layout, Some(method), room), machine, budget).is_some();
            return Err(pin.refusal(serves));
        }
        let tuning = |budget| {
            let plan =
                best(&planner, machine, budget).expect("only a pinned method can decline, and it has one budget");
            let one_call = || RulePlanner::new(&rule.layout, None, 0).plan(rule, Limits::new(Machine::PORTABLE, 0));
            let portable = plan.is_block().then(one_call).flatten().unwrap_or_else(|| plan.clone());
            Tuning { tuned: vec![(machine, plan)], portable }
        };
        Ok(Self::by_budget(&planner, rule, tables, true, tuning))
    }

    /// The plans of a board's function. Its bishop, rook and queen keep to the budget together.
    pub fn of_board(
        planner: &RulePlanner,
        rule: &Rule,
        slider: Option<Slider>,
        tables: Option<Budget>,
        borrows: bool,
    ) -> Self {
        let tables = if rule.has(Input::Square) { tables } else { Some(Budget::None) };
        let plan = |machine, budget| match slider.filter(|_| rule.kind == Kind::Attacks) {
            Some(slider) if !borrows || ready_made(&rule.layout).is_none() => {
                planner.slider(slider, rule, machine, budget)
            }
            _ => planner.borrowing(rule, machine, budget),
        };
        Self::by_budget(planner, rule, tables, false, |budget| {
            Tuning::new(&Machine::FOR_RULES, |machine| plan(machine, budget))
        })
    }

    fn by_budget(
        planner: &RulePlanner,
        rule: &Rule,
        tables: Option<Budget>,
        pinned: bool,
        tuning: impl Fn(Budget) -> Tuning,
    ) -> Self {
        let budgets = tables.map_or(vec![Budget::Large, Budget::Small], |budget| vec![budget]);
        let mut tunings = budgets.into_iter().map(tuning).list();
        tunings.dedup_by(|a, b| a.plans().map(|plan| &plan.program).eq(b.plans().map(|plan| &plan.program)));
        let leaps = planner.leaps(rule.word, tunings.iter().flat_map(Tuning::plans));
        Self { tunings, pinned, leaps }
    }
}

impl RulePlanner {
    /// The bishop and the rook are chosen together, and the queen gets what they leave.
    fn slider(&self, slider: Slider, like: &Rule, machine: Machine, budget: Budget) -> Option<RulePlan> {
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

    /// The best plan that takes the rays of a bishop or a rook from a ready-made board.
    fn borrowing(&self, rule: &Rule, machine: Machine, budget: Budget) -> Option<RulePlan> {
        let limits = Limits::new(machine, budget.bytes());
        let can_borrow = rule.kind == Kind::Attacks && budget != Budget::None && ready_made(&rule.layout).is_some();
        let is_lent = |slider: &Slider| {
            can_borrow && slider.reaches(&rule.layout).iter().all(|reach| rule.reaches.contains(reach))
        };
        let Some(slider) = Slider::ALL.into_iter().rfind(is_lent) else { return self.plan(rule, limits) };
        let lent = self.slider(slider, rule, machine, budget)?;
        let taken = slider.reaches(&rule.layout);
        let rest = Rule {
            reaches: rule.reaches.iter().copied().filter(|reach| !taken.contains(reach)).list(),
            ..rule.clone()
        };
        let unshared = self.plan(&rest, Limits { kept: &lent.program.tables, ..limits })?;

        let (mut b, inputs) = begin(rule, |input| Type::Int(rule.width(input)));
        let mut inliner = Inliner::default();
        let operands = [inputs[inputs.len() - 2], inputs[inputs.len() - 1]];
        let mut parts = vec![b.push(Op::Borrow(slider, budget), Type::Int(rule.word), operands)];
        parts.extend((!rest.reaches.is_empty()).then(|| inliner.inline(&mut b, &unshared.program, &inputs)));
        let union = b.merge(&parts)?;
        let program = Program { tables: inliner.tables, ..b.finish(&[union]) };
        let around = cost(&program, machine, false)?;
        let cost = Cost {
            operations: around.operations + lent.cost.operations,
            slots: around.slots + lent.cost.slots,
            latency: around.latency.max(lent.cost.latency + parts.len() as u32 - 1),
        };
        Some(RulePlan {
            methods: [lent.methods, unshared.methods].concat(),
            program,
            cost,
            borrowed: lent.program.tables,
            lookups: unshared.lookups,
            lanes: 1,
        })
    }

    /// The best program for slices: an integer program in every lane, or else one call at a time.
    fn batch(&self, rule: &Rule, machine: Machine) -> Option<RulePlan> {
        if rule.kind.gives_truth() && rule.word <= 64 {
            // The compiler vectorizes the integer program, and narrows its results to `bool`s the best.
            return self
                .plan(rule, Limits::new(Machine::PORTABLE, 0))
                .or_else(|| self.plan(rule, Limits::new(machine, 0)));
        }
        let single = self.plan(rule, Limits::new(machine, 0));
        let block = machine.target.row().vector_bits.and_then(|vector| self.block(rule, machine, vector));
        // Throughput with the loads and the store.
        let slots = |plan: &RulePlan| (plan.cost.slots + 2 * rule.inputs.len() as u32 + 4) * 64 / plan.lanes;
        single.into_iter().chain(block).min_by_key(slots)
    }

    fn block(&self, rule: &Rule, machine: Machine, vector: u32) -> Option<RulePlan> {
        // No vector carries across 128 bits.
        let allows = |program: &Program| program.steps.iter().all(|step| !matches!(step.op, Op::Add { lane: 128 }));
        let plan = self.plan(rule, Limits { allows, ..Limits::new(Machine::PORTABLE, 0) })?;
        let (mut b, inputs) = begin(rule, |_| Type::Vector(vector));
        let outputs = lift(&mut b, &inputs, &plan.program, machine.target, None)?;
        let program = b.finish(&outputs);
        let cost = cost(&program, machine, true).filter(|_| rule.word >= 32)?;
        Some(RulePlan { program, cost, lanes: vector / rule.word, ..plan })
    }
}
