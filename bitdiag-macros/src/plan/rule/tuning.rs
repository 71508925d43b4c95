//! A rule's plans for every machine and budget that a build may have.

use super::cuts::Joiner;
use super::methods::RULE_METHODS;
use super::planner::{Limits, RulePlan, RulePlanner};
use crate::bits::is_wide;
use crate::describe::{Form, Input, Kind, Regular, Rule, Slider};
use crate::ir::{Op, Program, Type, cost, lift};
use crate::layout::Layout;
use crate::list::IntoList;
use crate::parse::{Budget, Leap};
use crate::plan::{Method, Pin};
use crate::target::Machine;
use proc_macro2::Span;
use std::rc::Rc;
use syn::{Error, Result};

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

/// The planners of kernels that share their tables.
#[derive(Default)]
pub struct Planners(Vec<Rc<RulePlanner>>);

impl Planners {
    fn of(&mut self, layout: &Layout, pinned: Option<&'static Method>, room: usize) -> Rc<RulePlanner> {
        self.0.iter().find(|planner| planner.is_for(layout, pinned, room)).cloned().unwrap_or_else(|| {
            let planner = Rc::new(RulePlanner::new(layout, pinned, room).sharing());
            self.0.push(Rc::clone(&planner));
            planner
        })
    }
}

pub fn rule_methods(kind: Kind) -> Vec<&'static Method> {
    RULE_METHODS.iter().filter(|row| kind.of_parts().into_iter().any(row.serves)).map(|row| &row.method).list()
}

/// Any vector may pay on a wide board, and in a batch.
fn machines(rule: &Rule, form: Form) -> &'static [Machine] {
    if form == Form::Single && !is_wide(rule.word) { &Machine::FOR_RULES } else { &Machine::TIERS }
}

/// Advice of which every part can be followed. `fits_large` is whether large tables would do.
fn too_long(rule: &Rule, fits_large: bool, span: Span) -> Error {
    let mut fixes = Vec::new();
    if rule.kind.is_piece() && rule.kind != Kind::Flood && rule.reaches.len() > 1 {
        fixes.push("split the piece into kernels with fewer terms or directions, as `fhNN` and `bhNN` split `NN`");
    }
    if rule.kind.is_piece() && rule.reaches.iter().any(|reach| reach.ray.range > 1) {
        fixes.push("give its riders a shorter range");
    }
    fixes.push(simpler_layout(&rule.layout));
    let fix = if fits_large { "give it `tables = large`".into() } else { fixes.join(", or ") };
    Error::new(span, format!("on so wide a board, the code of this rule would be too long to compile; {fix}"))
}

/// What would shorten any rule on a layout.
pub fn simpler_layout(layout: &Layout) -> &'static str {
    let is_grid = !layout.has_holes() && Regular::new(layout).layout == *layout;
    if is_grid { "use a smaller board" } else { "use a `grid`" }
}

impl Tuning {
    /// Some portable method does every rule, so `None` means that its program is too long.
    fn new(machines: &[Machine], plan: impl Fn(Machine) -> Option<RulePlan>) -> Option<Self> {
        let portable = plan(Machine::PORTABLE)?;
        Some(Self { tuned: machines.iter().filter_map(|&machine| Some((machine, plan(machine)?))).list(), portable })
    }

    pub fn plans(&self) -> impl Iterator<Item = &RulePlan> {
        self.tuned.iter().map(|(_, plan)| plan).chain([&self.portable])
    }
}

impl RulePlans {
    /// The plans of a `#[kernel]`. Without `tables`, the target decides.
    pub fn kernel(
        rule: &Rule,
        operation: Span,
        form: Form,
        tables: Option<Budget>,
        pin: &Pin,
        shared: Option<&mut Planners>,
    ) -> Result<Self> {
        let tables = if rule.has(Input::Square) { tables } else { Some(Budget::None) };
        let room = tables.unwrap_or(Budget::Large).bytes();
        let planner = match shared.filter(|_| rule.has(Input::Square)) {
            Some(planners) => planners.of(&rule.layout, pin.method, room),
            None => Rc::new(RulePlanner::new(&rule.layout, pin.method, room)),
        };
        let borrows = pin.method.is_none() && pin.machine.is_none_or(|pinned| pinned == Machine::PORTABLE);
        let best = |planner: &RulePlanner, machine, budget: Budget| match form {
            _ if rule.kind == Kind::BishopAndRook => planner.bishop_and_rook(rule, machine, budget, borrows),
            Form::Single if borrows => planner.borrowing(rule, machine, budget),
            Form::Single => {
                let limits = Limits::new(machine, budget.bytes());
                planner.plan(rule, limits).inspect(|plan| planner.settle(plan, limits))
            }
            Form::Batch | Form::InPlace => planner.batch(rule, machine),
        };
        let too_long = |machine| {
            let large = RulePlanner::new(&rule.layout, pin.method, Budget::Large.bytes());
            let may_grow = rule.has(Input::Square) && tables != Some(Budget::Large);
            too_long(rule, may_grow && best(&large, machine, Budget::Large).is_some(), operation)
        };
        let Some(machine) = pin.machine else {
            let tuning = |budget| Tuning::new(machines(rule, form), |machine| best(&planner, machine, budget));
            return Self::by_budget(&planner, rule, tables, false, tuning).ok_or_else(|| too_long(Machine::PORTABLE));
        };
        // A pinned method is wanted on every target, whatever its tables take.
        let tables = tables.or(pin.method.map(|_| Budget::Large));
        let budget = tables.unwrap_or(Budget::Large);
        if pin.method.is_some() && best(&planner, machine, budget).is_none() {
            let serves =
                |method, machine| best(&RulePlanner::new(&rule.layout, Some(method), room), machine, budget).is_some();
            return Err(pin.refusal(serves));
        }
        let tuning = |budget| {
            let plan = best(&planner, machine, budget)?;
            let one_call = || RulePlanner::new(&rule.layout, None, 0).plan(rule, Limits::new(Machine::PORTABLE, 0));
            let portable = plan.is_block().then(one_call).flatten().unwrap_or_else(|| plan.clone());
            Some(Tuning { tuned: vec![(machine, plan)], portable })
        };
        Self::by_budget(&planner, rule, tables, true, tuning).ok_or_else(|| too_long(machine))
    }

    /// The plans of a board's function. Its bishop, rook and queen keep to the budget together.
    /// `None` if its code would be too long.
    pub fn of_board(
        planner: &RulePlanner,
        rule: &Rule,
        slider: Option<Slider>,
        tables: Option<Budget>,
        borrows: bool,
    ) -> Option<Self> {
        let tables = if rule.has(Input::Square) { tables } else { Some(Budget::None) };
        let plan = |machine, budget| match (rule.kind, slider) {
            (Kind::BishopAndRook, _) => planner.bishop_and_rook(rule, machine, budget, borrows),
            (Kind::Attacks, Some(slider)) => planner.lone(slider, rule, machine, budget, borrows),
            _ => planner.borrowing(rule, machine, budget),
        };
        Self::by_budget(planner, rule, tables, false, |budget| {
            Tuning::new(machines(rule, Form::Single), |machine| plan(machine, budget))
        })
    }

    fn by_budget(
        planner: &RulePlanner,
        rule: &Rule,
        tables: Option<Budget>,
        pinned: bool,
        tuning: impl Fn(Budget) -> Option<Tuning>,
    ) -> Option<Self> {
        let budgets = tables.map_or(vec![Budget::Large, Budget::Small], |budget| vec![budget]);
        let mut tunings = budgets.into_iter().map(tuning).list_all()?;
        tunings.dedup_by(|a, b| a.plans().map(|plan| &plan.program).eq(b.plans().map(|plan| &plan.program)));
        let leaps = planner.leaps(rule.word, tunings.iter().flat_map(Tuning::plans));
        Some(Self { tunings, pinned, leaps })
    }
}

impl RulePlanner {
    /// The best program for slices: an integer program in every lane, or else one call at a time.
    fn batch(&self, rule: &Rule, machine: Machine) -> Option<RulePlan> {
        if rule.kind.gives_truth() && rule.word <= 64 {
            // The compiler vectorizes the integer program, and narrows its results to `bool`s the best.
            return self
                .plan(rule, Limits::new(Machine::PORTABLE, 0))
                .or_else(|| self.plan(rule, Limits::new(machine, 0)));
        }
        let single = self.plan(rule, Limits::new(machine, 0));
        let vector = machine.target.row().vector_bits.filter(|_| !is_wide(rule.word));
        let block = vector.and_then(|vector| self.block(rule, machine, vector));
        // Throughput with the loads and the store.
        let slots = |plan: &RulePlan| (plan.cost.slots + 2 * rule.inputs.len() as u32 + 4) * 64 / plan.lanes;
        single.into_iter().chain(block).min_by_key(slots)
    }

    fn block(&self, rule: &Rule, machine: Machine, vector: u32) -> Option<RulePlan> {
        // No vector carries across 128 bits.
        let allows = |program: &Program| program.steps.iter().all(|step| !matches!(step.op, Op::Add { lane: 128 }));
        let plan = self.plan(rule, Limits { allows, ..Limits::new(Machine::PORTABLE, 0) })?;
        let mut joiner = Joiner::new(rule, |_| Type::Vector(vector));
        let outputs = lift(&mut joiner.builder, &joiner.inputs, &plan.program, machine.target, None)?;
        let program = joiner.finish(outputs[0]);
        let cost = cost(&program, machine, true).filter(|_| rule.word >= 32)?;
        Some(RulePlan { program, cost, lanes: vector / rule.word, ..plan })
    }
}
