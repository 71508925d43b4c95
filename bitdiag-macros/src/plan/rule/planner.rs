//! Lets the methods compete for the parts of a rule, within a budget of table bytes.

use super::cuts::{Cut, Joiner, cuts, join};
use super::methods::RULE_METHODS;
use super::part::{Part, WorkingLayout};
use super::wide::Lowerings;
use crate::bits::is_wide;
use crate::describe::{Input, Regular, Rule, Slider};
use crate::ir::{Cost, Op, Program, Table, cost, table_bytes};
use crate::layout::Layout;
use crate::list::{IntoList, sort_by_key};
use crate::parse::{Budget, Leap, Mode};
use crate::plan::Method;
use crate::target::Machine;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// A program for a rule, where it came from and what it costs.
#[derive(Clone)]
pub struct RulePlan {
    pub methods: Vec<&'static Method>,
    pub program: Program,
    pub cost: Cost,
    /// The tables of a ready-made board that it borrows.
    pub borrowed: Vec<Rc<Table>>,
    pub tabled_parts: Vec<TabledPart>,
    /// How many calls one run stands for. If it takes vectors, it reads slices directly.
    pub lanes: u32,
}

impl RulePlan {
    pub fn is_block(&self) -> bool {
        self.program.steps[0].ty.is_vector()
    }

    pub fn tables(&self) -> impl Iterator<Item = &Rc<Table>> {
        self.program.tables.iter().chain(&self.borrowed)
    }

    pub fn table_bytes(&self) -> usize {
        table_bytes(self.tables())
    }

    /// The least is the best.
    pub(super) fn merit(&self) -> (u32, usize) {
        merit(effort(self.cost), self.table_bytes())
    }
}

/// What a plan must keep to.
#[derive(Clone, Copy)]
pub struct Limits<'a> {
    pub machine: Machine,
    /// The most bytes of tables, those that are `kept` included.
    pub room: usize,
    /// Tables that the program has anyway.
    pub kept: &'a [Rc<Table>],
    /// Whether one method may take several families of rays at once.
    pub mixes: bool,
    pub allows: fn(&Program) -> bool,
}

impl Limits<'_> {
    pub fn new(machine: Machine, room: usize) -> Self {
        Self { machine, room, kept: &[], mixes: true, allows: |_| true }
    }
}

/// One method's program for one part.
struct Candidate {
    method: &'static Method,
    rule: Rule,
    program: Program,
}

/// A part of a plan that has tables.
#[derive(Clone)]
pub struct TabledPart {
    candidate: Rc<Candidate>,
    pub(super) alone: Option<Program>,
}

impl TabledPart {
    /// Its rule, and its program by itself, unless it is the whole.
    pub fn alone(&self) -> Option<(&Rule, &Program)> {
        Some((&self.candidate.rule, self.alone.as_ref()?))
    }
}

/// A candidate for each part so far.
#[derive(Clone)]
struct Choice {
    candidates: Vec<(Mode, Rc<Candidate>)>,
    effort: u32,
    bytes: usize,
}

/// The programs that the methods have offered for a part.
struct Offers {
    rule: Rule,
    converted: bool,
    candidates: Vec<Rc<Candidate>>,
}

/// A machine, and the room for tables on it.
type Circumstances = (Machine, usize);

type SliderKey = (Slider, Machine, Budget);

/// Plans the rules of one layout and one width. Rules that have rays in common share their tables.
pub struct RulePlanner {
    direct: WorkingLayout,
    converted: OnceCell<Option<(WorkingLayout, bool)>>,
    pinned: Option<&'static Method>,
    /// The largest that any plan will be given.
    room: usize,
    offers: RefCell<Vec<Offers>>,
    /// Whether its rules are to hold each family's table once between them.
    shares: bool,
    settled: RefCell<Vec<(Circumstances, Rc<Candidate>)>>,
    pub(super) sliders: RefCell<Vec<(SliderKey, RulePlan)>>,
    pub(super) lowerings: Lowerings,
}

/// Throughput counts most, and latency breaks near ties.
fn effort(cost: Cost) -> u32 {
    2 * cost.slots + cost.latency
}

/// A game touches few entries of a large table, so its size counts for little.
fn merit(effort: u32, bytes: usize) -> (u32, usize) {
    (effort + (bytes >> 16) as u32, bytes)
}

impl RulePlanner {
    pub fn new(layout: &Layout, pinned: Option<&'static Method>, room: usize) -> Self {
        Self {
            direct: WorkingLayout::new(layout.clone(), None),
            converted: OnceCell::new(),
            pinned,
            room,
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
    pub fn is_for(&self, layout: &Layout, pinned: Option<&Method>, room: usize) -> bool {
        let name = |method: &Method| method.name;
        self.direct.layout == *layout && self.pinned.map(name) == pinned.map(name) && self.room == room
    }

    /// The best program for one call. `None` if the pinned method or `allows` rules all out, or if that of a wide
    /// board would be too long.
    pub fn plan(&self, rule: &Rule, limits: Limits) -> Option<RulePlan> {
        if is_wide(rule.word) { self.lowered(rule, limits) } else { self.on_whole_boards(rule, limits) }
    }

    /// The best program that treats a board as one integer, however wide.
    pub(super) fn on_whole_boards(&self, rule: &Rule, limits: Limits) -> Option<RulePlan> {
        let direct = self.plan_in(rule, &self.direct, limits);
        let converted = self.converted.get_or_init(|| {
            let regular = Some(Regular::new(&rule.layout)).filter(|regular| regular.layout != rule.layout)?;
            let keeps_order = regular.keeps_order;
            Some((WorkingLayout::converted(&rule.layout, regular, rule.word), keeps_order))
        });
        // Where only gaps make a layout irregular, a method that copes with them gains nothing.
        let working = converted.as_ref().filter(|&(_, keeps_order)| !keeps_order || direct.is_none());
        let converted = working.and_then(|(working, _)| self.plan_in(rule, working, limits));
        direct.into_iter().chain(converted).min_by_key(RulePlan::merit)
    }

    /// The best program of one method for a rule with several results.
    pub(super) fn undivided(&self, rule: &Rule, limits: Limits) -> Option<RulePlan> {
        let plan = |candidate: &Rc<Candidate>| {
            let program = Joiner::on_integers(rule).side_by_side(&[&candidate.program]);
            let fits = table_bytes(program.tables.iter().chain(limits.kept)) <= limits.room;
            let cost = cost(&program, limits.machine, false).filter(|_| fits)?;
            let methods = vec![candidate.method];
            Some(RulePlan { methods, program, cost, borrowed: Vec::new(), tabled_parts: Vec::new(), lanes: 1 })
        };
        let mut candidates = self.candidates(rule, &self.direct, rule);
        candidates.retain(|candidate| self.pinned.is_none() || self.is_pinned(candidate));
        candidates.iter().filter_map(plan).min_by_key(RulePlan::merit)
    }

    /// The program of each leap that the `plans` call.
    pub fn leaps<'a>(&self, word: u32, plans: impl Iterator<Item = &'a RulePlan>) -> Vec<(Leap, Rc<Program>)> {
        let mut leaps: Vec<(Leap, Rc<Program>)> = Vec::new();
        for plan in plans {
            for step in &plan.program.steps {
                if let Op::Leap(leap) = step.op
                    && leaps.iter().all(|(known, _)| *known != leap)
                {
                    leaps.push((leap, self.direct.uneven_leap(leap, word)));
                }
            }
        }
        leaps
    }

    fn plan_in(&self, rule: &Rule, working: &WorkingLayout, limits: Limits) -> Option<RulePlan> {
        // A method for several families would have a table that no other kernel could share.
        let mixes = limits.mixes && !(self.shares && rule.has(Input::Square));
        let choices = cuts(rule, mixes).into_iter().filter_map(|cuts| self.choose(rule, working, &cuts, limits));
        let best = choices.min_by_key(|choice| merit(choice.effort, choice.bytes))?;
        let parts = best.candidates.iter().map(|(mode, part)| (*mode, &part.rule, &part.program)).list();
        let program = join(rule, working, &parts);
        let mut methods: Vec<&Method> = Vec::new();
        let mut tabled_parts = Vec::new();
        for (_, candidate) in &best.candidates {
            if methods.iter().all(|method| method.name != candidate.method.name) {
                methods.push(candidate.method);
            }
            if !candidate.program.tables.is_empty() {
                let alone = || join(&candidate.rule, working, &[(Mode::Both, &candidate.rule, &candidate.program)]);
                tabled_parts
                    .push(TabledPart { candidate: Rc::clone(candidate), alone: (candidate.rule != *rule).then(alone) });
            }
        }
        let cost = cost(&program, limits.machine, false)?;
        Some(RulePlan { methods, tabled_parts, cost, program, borrowed: Vec::new(), lanes: 1 })
    }

    /// The best candidates that fit the budget together. A pinned method takes every part that it can.
    fn choose(&self, rule: &Rule, working: &WorkingLayout, cuts: &[Cut], limits: Limits) -> Option<Choice> {
        let kept = table_bytes(limits.kept);
        let mut choices = vec![Choice { candidates: Vec::new(), effort: 0, bytes: 0 }];
        for cut in cuts {
            let extended = |choice: &Choice, (candidate, effort): &(Rc<Candidate>, u32)| {
                let mut candidates = choice.candidates.clone();
                candidates.push((cut.mode, Rc::clone(candidate)));
                let tables = candidates.iter().flat_map(|(_, candidate)| &candidate.program.tables);
                let bytes = table_bytes(tables.chain(limits.kept)) - kept;
                let fits = bytes == 0 || kept + bytes <= limits.room;
                fits.then_some(Choice { candidates, effort: choice.effort + effort, bytes })
            };
            let offers = self.usable(rule, working, cut, limits);
            choices =
                choices.iter().flat_map(|choice| offers.iter().filter_map(|offer| extended(choice, offer))).list();
            prune(&mut choices);
        }
        let has_pinned = |choice: &Choice| choice.candidates.iter().any(|(_, candidate)| self.is_pinned(candidate));
        choices.retain(|choice| self.pinned.is_none() || cuts.is_empty() || has_pinned(choice));
        choices.into_iter().min_by_key(|choice| merit(choice.effort, choice.bytes))
    }

    fn is_pinned(&self, candidate: &Candidate) -> bool {
        self.pinned.is_some_and(|pinned| pinned.name == candidate.method.name)
    }

    /// The candidates for a part that the limits allow, each with its effort.
    fn usable(&self, whole: &Rule, working: &WorkingLayout, cut: &Cut, limits: Limits) -> Vec<(Rc<Candidate>, u32)> {
        let mut usable = Vec::new();
        for part in &cut.rules {
            let mut candidates = self.candidates(whole, working, part);
            let settled = self.settled.borrow();
            let is_settled = |candidate: &&Rc<Candidate>| {
                settled
                    .iter()
                    .any(|(key, chosen)| *key == (limits.machine, limits.room) && Rc::ptr_eq(chosen, candidate))
            };
            if let Some(chosen) = candidates.iter().find(is_settled).cloned() {
                // Where the budget has no room for the shared table, the kernel may have a far smaller one.
                let bytes = |candidate: &Candidate| table_bytes(&candidate.program.tables);
                candidates.retain(|other| Rc::ptr_eq(other, &chosen) || 16 * bytes(other) <= bytes(&chosen));
            }
            for candidate in candidates.into_iter().filter(|candidate| (limits.allows)(&candidate.program)) {
                usable.extend(cost(&candidate.program, limits.machine, false).map(|cost| (candidate, effort(cost))));
            }
        }
        if usable.iter().any(|(candidate, _)| self.is_pinned(candidate)) {
            usable.retain(|(candidate, _)| self.is_pinned(candidate));
        }
        usable
    }

    fn candidates(&self, whole: &Rule, working: &WorkingLayout, rule: &Rule) -> Vec<Rc<Candidate>> {
        let converted = working.conversions.is_some();
        let mut offers = self.offers.borrow_mut();
        let is_same = |offered: &&Offers| {
            offered.converted == converted && offered.rule.reaches == rule.reaches && offered.rule == *rule
        };
        if let Some(known) = offers.iter().find(is_same) {
            return known.candidates.clone();
        }
        let part = Part::new(rule, whole, working, self.room);
        let mut candidates = Vec::new();
        for row in RULE_METHODS.into_iter().filter(|row| (row.serves)(rule.kind)) {
            for program in (row.programs)(&part) {
                candidates.push(Rc::new(Candidate { method: &row.method, rule: rule.clone(), program }));
            }
        }
        offers.push(Offers { rule: rule.clone(), converted, candidates: candidates.clone() });
        candidates
    }

    /// Makes the later rules that have a part of this plan use the same table for it.
    pub(super) fn settle(&self, plan: &RulePlan, limits: Limits) {
        let tabled_parts = plan.tabled_parts.iter().filter(|_| self.shares);
        self.settled
            .borrow_mut()
            .extend(tabled_parts.map(|part| ((limits.machine, limits.room), Rc::clone(&part.candidate))));
    }
}

/// Keeps a long list short, by dropping the choices that are both larger and slower than another.
/// A short one stays whole, since a later part may share a table with any of them.
fn prune(choices: &mut Vec<Choice>) {
    const SHORT: usize = 16;
    if choices.len() > SHORT {
        sort_by_key(choices, |choice| (choice.bytes, choice.effort));
        choices.dedup_by(|larger, smaller| larger.effort >= smaller.effort);
    }
}
