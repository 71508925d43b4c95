//! Lets the methods compete for the parts of a rule, within a budget of table bytes.

use super::cuts::{Cut, cuts};
use super::join::{Joiner, join};
use super::methods::RULE_METHODS;
use super::part::{Part, WorkingLayout};
use super::wide::Lowerings;
use crate::policy;
use bitdiag_core::ir::{Cost, Op, Program, Table, cost, table_bytes};
use bitdiag_core::layout::Layout;
use bitdiag_core::list::{IntoList, sort_by_key};
use bitdiag_core::model::{Budget, Input, Leap, Prefer, Regular, Rule, Slider};
use bitdiag_core::module::{Method, Outcome, Plan, Stake, Verdicts};
use bitdiag_core::target::Machine;
use std::cell::{OnceCell, RefCell};
use std::sync::Arc;

/// What a plan must keep to.
#[derive(Clone, Copy)]
pub struct Limits<'a> {
    pub machine: Machine,
    /// The most bytes of tables, those that are `kept` included.
    pub max_bytes: usize,
    /// Tables that the program has anyway.
    pub kept: &'a [Arc<Table>],
    /// Whether one method may take several families of rays at once.
    pub mixes: bool,
    pub allows: fn(&Program) -> bool,
}

impl Limits<'_> {
    pub fn new(machine: Machine, max_bytes: usize) -> Self {
        Self { machine, max_bytes, kept: &[], mixes: true, allows: |_| true }
    }
}

/// One method's program for one part.
struct Candidate {
    method: &'static Method,
    rule: Rule,
    program: Program,
}

/// A candidate for each part so far.
#[derive(Clone)]
struct Choice {
    candidates: Vec<Arc<Candidate>>,
    cost: Cost,
    effort: u32,
    bytes: usize,
}

impl Choice {
    fn rank(&self) -> (u32, usize) {
        policy::rank_of_rule(self.effort, self.bytes)
    }
}

/// The programs that the methods have offered for a part.
struct Offers {
    rule: Rule,
    converted: bool,
    candidates: Vec<Arc<Candidate>>,
}

/// A machine, and the most bytes of tables on it.
type Circumstances = (Machine, usize);

type SliderKey = (Slider, Machine, Budget);

/// Plans the rules of one layout and one width. Rules that have rays in common share their tables.
pub struct RulePlanner {
    direct: WorkingLayout,
    converted: OnceCell<Option<(WorkingLayout, bool)>>,
    forced: Option<&'static Method>,
    /// The largest that any plan will be given.
    max_bytes: usize,
    pub(super) prefer: Prefer,
    /// One that plans as the ready-made boards do, unless this does.
    lender: OnceCell<Box<Self>>,
    offers: RefCell<Vec<Offers>>,
    /// Whether its rules are to hold each family's table once between them.
    shares: bool,
    settled: RefCell<Vec<(Circumstances, Arc<Table>)>>,
    pub(super) sliders: RefCell<Vec<(SliderKey, Plan)>>,
    pub(super) lowerings: Lowerings,
}

impl RulePlanner {
    pub fn new(layout: &Layout, forced: Option<&'static Method>, max_bytes: usize, prefer: Prefer) -> Self {
        Self {
            direct: WorkingLayout::new(layout.clone(), None),
            converted: OnceCell::new(),
            forced,
            max_bytes,
            prefer,
            lender: OnceCell::new(),
            offers: RefCell::default(),
            shares: false,
            settled: RefCell::default(),
            sliders: RefCell::default(),
            lowerings: Lowerings::default(),
        }
    }

    pub fn sharing(self) -> Self {
        Self { shares: true, ..self }
    }

    /// Whether it is the planner that these arguments would make.
    pub fn is_for(&self, layout: &Layout, forced: Option<&Method>, max_bytes: usize, prefer: Prefer) -> bool {
        let name = |method: &Method| method.name;
        self.direct.layout == *layout
            && self.forced.map(name) == forced.map(name)
            && (self.max_bytes, self.prefer) == (max_bytes, prefer)
    }

    pub(super) fn lender(&self) -> &Self {
        let new = || Box::new(Self::new(&self.direct.layout, None, self.max_bytes, Prefer::Throughput));
        if self.prefer == Prefer::Throughput { self } else { self.lender.get_or_init(new) }
    }

    /// The least is the best.
    pub(super) fn rank(&self, plan: &Plan) -> (u32, usize) {
        policy::rank_of_rule(policy::effort(plan.cost, self.prefer), plan.table_bytes())
    }

    /// The best program for one call. `None` if the forced method or `allows` rules all out, or if that of a wide
    /// board would be too long.
    pub fn plan(&self, rule: &Rule, limits: Limits) -> Option<Plan> {
        self.lowered(rule, limits, &|limits| self.on_whole_boards(rule, limits))
    }

    /// The best program that treats a board as one integer, however wide.
    pub(super) fn on_whole_boards(&self, rule: &Rule, limits: Limits) -> Option<Plan> {
        let direct = self.plan_in(rule, &self.direct, limits);
        let converted = self.converted.get_or_init(|| {
            let regular = Some(Regular::new(&rule.layout)).filter(|regular| regular.layout != rule.layout)?;
            let keeps_order = regular.keeps_order;
            Some((WorkingLayout::converted(&rule.layout, regular, rule.word), keeps_order))
        });
        // Where only gaps make a layout irregular, a method that copes with them gains nothing.
        let working = converted.as_ref().filter(|&(_, keeps_order)| !keeps_order || direct.is_none());
        let converted = working.and_then(|(working, _)| self.plan_in(rule, working, limits));
        direct.into_iter().chain(converted).min_by_key(|plan| self.rank(plan))
    }

    /// The best program of one method for a rule with several results.
    pub(super) fn undivided(&self, rule: &Rule, limits: Limits) -> Option<Plan> {
        let mut verdicts = Verdicts::default();
        let best = self.choose(rule, &self.direct, &[Cut::whole(rule)], limits, &mut verdicts)?;
        let candidate = &best.candidates[0];
        let program = Joiner::on_integers(rule).side_by_side(&[&candidate.program]);
        let cost = cost(&program, limits.machine, false)?;
        Some(Plan { verdicts, ..Plan::new(vec![candidate.method], program, cost) })
    }

    /// The program of each leap that the `plans` call.
    pub fn leaps<'a>(&self, word: u32, plans: impl Iterator<Item = &'a Plan>) -> Vec<(Leap, Arc<Program>)> {
        let mut leaps: Vec<(Leap, Arc<Program>)> = Vec::new();
        for plan in plans {
            for instruction in &plan.program.instructions {
                if let Op::Leap(leap) = instruction.op
                    && leaps.iter().all(|(known, _)| *known != leap)
                {
                    leaps.push((leap, self.direct.uneven_leap(leap, word)));
                }
            }
        }
        leaps
    }

    fn plan_in(&self, rule: &Rule, working: &WorkingLayout, limits: Limits) -> Option<Plan> {
        // A method for several families would have a table that no other kernel could share.
        let mixes = limits.mixes && !(self.shares && rule.has(Input::Square));
        let mut verdicts = Verdicts::default();
        let choose = |cuts: Vec<Cut>| Some((self.choose(rule, working, &cuts, limits, &mut verdicts)?, cuts));
        let (best, cuts) = cuts(rule, mixes).into_iter().filter_map(choose).min_by_key(|(choice, _)| choice.rank())?;
        let parts = cuts.iter().zip(&best.candidates).map(|(cut, part)| (cut, &part.rule, &part.program)).list();
        let program = join(rule, working, &parts);
        let mut methods: Vec<&Method> = Vec::new();
        let mut tabled_parts = Vec::new();
        for candidate in &best.candidates {
            if methods.iter().all(|method| method.name != candidate.method.name) {
                methods.push(candidate.method);
            }
            if !candidate.program.tables.is_empty() && candidate.rule != *rule {
                let alone = join(
                    &candidate.rule,
                    working,
                    &[(&Cut::whole(&candidate.rule), &candidate.rule, &candidate.program)],
                );
                tabled_parts.push((candidate.rule.clone(), alone));
            }
        }
        let cost = cost(&program, limits.machine, false)?;
        Some(Plan { verdicts, tabled_parts, ..Plan::new(methods, program, cost) })
    }

    /// The best candidates that fit the budget together. A forced method takes every part that it can.
    fn choose(
        &self,
        rule: &Rule,
        working: &WorkingLayout,
        cuts: &[Cut],
        limits: Limits,
        verdicts: &mut Verdicts,
    ) -> Option<Choice> {
        let kept = table_bytes(limits.kept);
        let mut choices = vec![Choice { candidates: Vec::new(), cost: Cost::default(), effort: 0, bytes: 0 }];
        for cut in cuts {
            let extended = |choice: &Choice, (candidate, cost): &(Arc<Candidate>, Cost)| {
                let mut candidates = choice.candidates.clone();
                candidates.push(Arc::clone(candidate));
                let tables = candidates.iter().flat_map(|candidate| &candidate.program.tables);
                let bytes = table_bytes(tables.chain(limits.kept)) - kept;
                let fits = bytes == 0 || kept + bytes <= limits.max_bytes;
                let cost = policy::of_parts(choice.cost, *cost, self.prefer);
                fits.then_some(Choice { candidates, cost, effort: policy::effort(cost, self.prefer), bytes })
            };
            let offers = self.usable(rule, working, cut, limits, verdicts);
            choices =
                choices.iter().flat_map(|choice| offers.iter().filter_map(|offer| extended(choice, offer))).list();
            prune(&mut choices);
        }
        let has_forced = |choice: &Choice| choice.candidates.iter().any(|candidate| self.is_forced(candidate));
        choices.retain(|choice| self.forced.is_none() || cuts.is_empty() || has_forced(choice));
        choices.into_iter().min_by_key(Choice::rank)
    }

    fn is_forced(&self, candidate: &Candidate) -> bool {
        self.forced.is_some_and(|forced| forced.name == candidate.method.name)
    }

    /// The candidates for a part that the limits allow, each with its cost.
    fn usable(
        &self,
        whole: &Rule,
        working: &WorkingLayout,
        cut: &Cut,
        limits: Limits,
        verdicts: &mut Verdicts,
    ) -> Vec<(Arc<Candidate>, Cost)> {
        let contest = verdicts.contest(cut.rules.first().map(Stake::of));
        let mut priced = Vec::new();
        for part in &cut.rules {
            for row in RULE_METHODS.into_iter().filter(|row| (row.serves)(part.kind)) {
                contest.note(&row.method, Outcome::Declined);
            }
            let candidates = self.candidates(whole, working, part);
            let shared = candidates.iter().find(|candidate| self.is_settled(candidate, limits));
            for candidate in &candidates {
                let Candidate { method, program, .. } = &**candidate;
                let is_rival = |shared: &Arc<Candidate>| {
                    !Arc::ptr_eq(shared, candidate)
                        && !policy::may_forgo_shared(program.table_bytes(), shared.program.table_bytes())
                };
                match (limits.allows)(program).then(|| cost(program, limits.machine, false)).flatten() {
                    None => contest.note(method, Outcome::LacksInstructions),
                    Some(_) if shared.is_some_and(is_rival) => contest.note(method, Outcome::NotShared),
                    Some(cost) => priced.push((Arc::clone(candidate), cost)),
                }
            }
        }
        let has_forced = priced.iter().any(|(candidate, _)| self.is_forced(candidate));
        let mut usable = Vec::new();
        for (candidate, cost) in priced {
            let method = candidate.method;
            if has_forced && !self.is_forced(&candidate) {
                contest.note(method, Outcome::NotForced);
                continue;
            }
            let fits = candidate.program.table_bytes() <= limits.max_bytes;
            contest.note(method, if fits { Outcome::priced(cost, &candidate.program) } else { Outcome::OverBudget });
            usable.push((candidate, cost));
        }
        usable
    }

    fn is_settled(&self, candidate: &Candidate, limits: Limits) -> bool {
        let is_its = |(circumstances, table): &(Circumstances, Arc<Table>)| {
            *circumstances == (limits.machine, limits.max_bytes) && candidate.program.tables.contains(table)
        };
        self.settled.borrow().iter().any(is_its)
    }

    fn candidates(&self, whole: &Rule, working: &WorkingLayout, rule: &Rule) -> Vec<Arc<Candidate>> {
        let converted = working.conversions.is_some();
        let mut offers = self.offers.borrow_mut();
        let is_same = |offered: &&Offers| {
            offered.converted == converted && offered.rule.reaches == rule.reaches && offered.rule == *rule
        };
        if let Some(known) = offers.iter().find(is_same) {
            return known.candidates.clone();
        }
        let part = Part::new(rule, whole, working, self.max_bytes);
        let mut candidates = Vec::new();
        for row in RULE_METHODS.into_iter().filter(|row| (row.serves)(rule.kind)) {
            for program in (row.programs)(&part) {
                candidates.push(Arc::new(Candidate { method: &row.method, rule: rule.clone(), program }));
            }
        }
        offers.push(Offers { rule: rule.clone(), converted, candidates: candidates.clone() });
        candidates
    }

    /// Makes the later rules that have a part of this plan use the same table for it.
    pub(super) fn settle(&self, plan: &Plan, limits: Limits) {
        for table in plan.program.tables.iter().filter(|_| self.shares) {
            self.settled.borrow_mut().push(((limits.machine, limits.max_bytes), Arc::clone(table)));
        }
    }
}

/// Keeps a long list short, by dropping the choices that are both larger and slower than another.
fn prune(choices: &mut Vec<Choice>) {
    if choices.len() > policy::UNPRUNED_CHOICES {
        sort_by_key(choices, |choice| (choice.bytes, choice.effort));
        choices.dedup_by(|larger, smaller| larger.effort >= smaller.effort);
    }
}
