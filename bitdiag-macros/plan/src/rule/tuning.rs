//! A rule's plans for every machine and budget that a build may have.

use super::attacked::ATTACKED_METHODS;
use super::join::Joiner;
use super::methods::RULE_METHODS;
use super::planner::{Limits, RulePlanner};
use crate::choice::Choice;
use crate::policy;
use bitdiag_core::bits::is_wide;
use bitdiag_core::ir::{Op, Program, Type, cost, lift};
use bitdiag_core::layout::Layout;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Budget, Form, Input, Kind, Prefer, Regular, Request, Rule, Slider, Task};
use bitdiag_core::module::{Function, Guard, Method, Plan, RangeTest, Role, Tuning};
use bitdiag_core::target::Machine;
use bitdiag_core::{Blame, Error, Result};
use std::rc::Rc;

/// The planners of kernels that share their tables.
#[derive(Default)]
pub struct Planners(Vec<Rc<RulePlanner>>);

impl Planners {
    fn of(
        &mut self,
        layout: &Layout,
        forced: Option<&'static Method>,
        max_bytes: usize,
        prefer: Prefer,
    ) -> Rc<RulePlanner> {
        self.0.iter().find(|planner| planner.is_for(layout, forced, max_bytes, prefer)).cloned().unwrap_or_else(|| {
            let planner = Rc::new(RulePlanner::new(layout, forced, max_bytes, prefer).sharing());
            self.0.push(Rc::clone(&planner));
            planner
        })
    }
}

fn rule_methods(kind: Kind) -> Vec<&'static Method> {
    if kind == Kind::Attacked {
        return ATTACKED_METHODS.iter().map(|row| &row.method).list();
    }
    RULE_METHODS.iter().filter(|row| kind.of_parts().into_iter().any(row.serves)).map(|row| &row.method).list()
}

/// Any vector may pay on a wide board, and in a batch.
fn machines(rule: &Rule, form: Form) -> &'static [Machine] {
    if form == Form::Single && !is_wide(rule.word) { &Machine::FOR_RULES } else { &Machine::TIERS }
}

/// Advice of which every part can be followed. `fits_large` is whether large tables would do.
fn too_long(rule: &Rule, fits_large: bool) -> Error {
    let mut fixes = Vec::new();
    if rule.boards() > 1 {
        fixes.push("split the army into kernels with fewer kinds");
    } else if rule.kind.is_piece() && rule.kind != Kind::Flood && rule.reaches.len() > 1 {
        fixes.push("split the piece into kernels with fewer terms or directions, as `fhNN` and `bhNN` split `NN`");
    }
    if rule.kind.is_piece() && rule.reaches.iter().any(|reach| reach.ray.range > 1) {
        fixes.push("give its riders a shorter range");
    }
    fixes.push(simpler_layout(&rule.layout));
    let fix = if fits_large { "give it `tables = large`".into() } else { fixes.join(", or ") };
    Blame::Task.error(format!("on so wide a board, the code of this rule would be too long to compile; {fix}"))
}

/// What would shorten any rule on a layout.
pub fn simpler_layout(layout: &Layout) -> &'static str {
    let is_grid = !layout.has_holes() && Regular::new(layout).layout == *layout;
    if is_grid { "use a smaller board" } else { "use a `grid`" }
}

/// Some portable method does every rule, so `None` means that its program is too long.
fn tuning(machines: &[Machine], plan: &dyn Fn(Machine) -> Option<Plan>) -> Option<Tuning> {
    let portable = plan(Machine::PORTABLE)?;
    Some(Tuning { tuned: machines.iter().filter_map(|&machine| Some((machine, plan(machine)?))).list(), portable })
}

/// That of a `#[kernel]`.
pub fn function(rule: &Rule, request: &Request, shared: Option<&mut Planners>) -> Result<Function> {
    let choice = Choice::resolve(request, rule_methods(rule.kind))?;
    let mut guards = Vec::new();
    let place = |wanted| rule.inputs.iter().position(|&input| input == wanted);
    guards.extend(place(Input::Square).map(|input| Guard::OnBoard { input, test: RangeTest::of(rule.layout.all()) }));
    guards.extend(place(Input::Side).map(|input| Guard::Side { input }));
    let function = unguarded(rule, request, &choice, shared)?;
    Ok(Function { form: request.form, guards, is_forced: choice.machine.is_some(), ..function })
}

fn unguarded(rule: &Rule, request: &Request, choice: &Choice, shared: Option<&mut Planners>) -> Result<Function> {
    let Request { form, tables, .. } = *request;
    let prefer = if form == Form::Single { request.prefer } else { Prefer::Throughput };
    let tables = if rule.may_use_tables() { tables } else { Some(Budget::None) };
    let max_bytes = tables.unwrap_or(Budget::Large).bytes();
    // The methods of `attacked` leave those of its parts open.
    let for_parts = |method: Option<&'static Method>| method.filter(|_| rule.kind != Kind::Attacked);
    let new_planner = |method, max_bytes| RulePlanner::new(&rule.layout, for_parts(method), max_bytes, prefer);
    let planner = match shared.filter(|_| rule.may_use_tables()) {
        Some(planners) => planners.of(&rule.layout, for_parts(choice.method), max_bytes, prefer),
        None => Rc::new(new_planner(choice.method, max_bytes)),
    };
    let borrows = for_parts(choice.method).is_none() && choice.machine.is_none_or(|forced| forced == Machine::PORTABLE);
    let best_by = |planner: &RulePlanner, method, machine, budget: Budget| {
        let limits = Limits::new(machine, budget.bytes());
        let plan = match form {
            _ if rule.kind == Kind::BishopAndRook => return planner.bishop_and_rook(rule, machine, budget, borrows),
            _ if rule.kind == Kind::Attacked => planner.attacked(rule, method, limits, borrows.then_some(budget)),
            Form::Single if borrows => planner.borrowing(rule, machine, budget, &[]),
            Form::Single => planner.plan(rule, limits),
            Form::Batch | Form::InPlace => planner.batch(rule, machine),
        };
        plan.inspect(|plan| planner.settle(plan, limits))
    };
    let best = |machine, budget| best_by(&planner, choice.method, machine, budget);
    let too_long = |machine| {
        let large = new_planner(choice.method, Budget::Large.bytes());
        let may_grow = rule.may_use_tables() && tables != Some(Budget::Large);
        too_long(rule, may_grow && best_by(&large, choice.method, machine, Budget::Large).is_some())
    };
    let Some(machine) = choice.machine else {
        let tuning = |budget| tuning(machines(rule, form), &|machine| best(machine, budget));
        return planner.by_budget(rule, tables, &tuning).ok_or_else(|| too_long(Machine::PORTABLE));
    };
    // A forced method is wanted on every target, whatever its tables take.
    let tables = tables.or(choice.method.map(|_| Budget::Large));
    let budget = tables.unwrap_or(Budget::Large);
    if choice.method.is_some() && best(machine, budget).is_none() {
        let serves =
            |method, machine| best_by(&new_planner(Some(method), max_bytes), Some(method), machine, budget).is_some();
        return Err(choice.refusal(&serves));
    }
    let tuning = |budget| {
        let plan = best(machine, budget)?;
        let one_call = || new_planner(None, 0).plan(rule, Limits::new(Machine::PORTABLE, 0));
        let portable = plan.block.is_some().then(one_call).flatten().unwrap_or_else(|| plan.clone());
        Some(Tuning { tuned: vec![(machine, plan)], portable })
    };
    planner.by_budget(rule, tables, &tuning).ok_or_else(|| too_long(machine))
}

impl RulePlanner {
    /// That of a board. Its bishop, rook and queen keep to the budget together. `None` if its code would be too long.
    pub fn board_function(
        &self,
        rule: &Rule,
        slider: Option<Slider>,
        tables: Option<Budget>,
        borrows: bool,
    ) -> Option<Function> {
        let tables = if rule.has(Input::Square) { tables } else { Some(Budget::None) };
        let plan = |machine, budget| match (rule.kind, slider) {
            (Kind::BishopAndRook, _) => self.bishop_and_rook(rule, machine, budget, borrows),
            (Kind::Attacks, Some(slider)) => self.lone(slider, rule, machine, budget, borrows),
            _ => self.borrowing(rule, machine, budget, &[]),
        };
        self.by_budget(rule, tables, &|budget| tuning(machines(rule, Form::Single), &|machine| plan(machine, budget)))
    }

    /// Without `tables`, the target decides.
    fn by_budget(
        &self,
        rule: &Rule,
        tables: Option<Budget>,
        tuning: &dyn Fn(Budget) -> Option<Tuning>,
    ) -> Option<Function> {
        let mut tunings = Budget::by_memory(tables).into_iter().map(tuning).list_all()?;
        tunings.dedup_by(|a, b| a.plans().map(|plan| &plan.program).eq(b.plans().map(|plan| &plan.program)));
        let leaps = self.leaps(rule.word, tunings.iter().flat_map(Tuning::plans));
        Some(Function { leaps, ..Function::new(Role::Plain, Task::Rule(rule.clone()), tunings) })
    }

    /// The best program for slices: an integer program in every lane, or else one call at a time.
    fn batch(&self, rule: &Rule, machine: Machine) -> Option<Plan> {
        if rule.kind.gives_truth() && rule.word <= 64 {
            // The compiler vectorizes the integer program, and narrows its results to `bool`s the best.
            return self
                .plan(rule, Limits::new(Machine::PORTABLE, 0))
                .or_else(|| self.plan(rule, Limits::new(machine, 0)));
        }
        let single = self.plan(rule, Limits::new(machine, 0));
        let vector = machine.target.row().vector_bits.filter(|_| !is_wide(rule.word));
        let block = vector.and_then(|vector| self.block(rule, machine, vector));
        single.into_iter().chain(block).min_by_key(policy::rank_in_batch)
    }

    fn block(&self, rule: &Rule, machine: Machine, vector: u32) -> Option<Plan> {
        // No vector carries across 128 bits.
        let allows = |program: &Program| {
            program.instructions.iter().all(|instruction| !matches!(instruction.op, Op::Add { lane: 128 }))
        };
        let plan = self.plan(rule, Limits { allows, ..Limits::new(Machine::PORTABLE, 0) })?;
        let mut joiner = Joiner::new(rule, |_| Type::Vector(vector));
        let outputs = lift(&mut joiner.builder, &joiner.inputs, &plan.program, machine.target, None)?;
        let program = joiner.finish(outputs[0]);
        let cost = cost(&program, machine, true).filter(|_| rule.word >= 32)?;
        let block = Some(policy::block(&program, vector / rule.word));
        Some(Plan { program, cost, block, ..plan })
    }
}
