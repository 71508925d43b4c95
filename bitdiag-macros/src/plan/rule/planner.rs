//! Lets the methods compete for the parts of a rule, within a budget of table bytes.

use super::methods::RULE_METHODS;
use super::part::{Part, WorkingLayout, grouped};
use crate::describe::{Input, Kind, Reach, Regular, Rule, Slider};
use crate::ir::{Builder, Cost, Inliner, Op, Program, Table, Type, Value, cost, table_bytes};
use crate::list::{IntoList, sort_by_key};
use crate::parse::{Budget, Leap};
use crate::plan::Method;
use crate::target::Machine;
use bitdiag_tables::Layout;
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
    /// Each part that has tables, by itself, unless it is the whole.
    pub lookups: Vec<(Vec<Reach>, Program)>,
    /// How many calls one run stands for. If it takes vectors, it reads slices directly.
    pub lanes: u32,
}

impl RulePlan {
    pub fn is_block(&self) -> bool {
        self.program.steps[0].ty.is_vector()
    }

    pub fn table_bytes(&self) -> usize {
        table_bytes(self.program.tables.iter().chain(&self.borrowed))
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

struct Candidate {
    method: &'static Method,
    reaches: Vec<Reach>,
    program: Program,
}

/// A candidate for each part so far.
#[derive(Clone)]
struct Choice {
    candidates: Vec<Rc<Candidate>>,
    effort: u32,
    bytes: usize,
}

/// The programs that the methods have offered for some rays.
struct Offers {
    rule: (Kind, Vec<Input>),
    converted: bool,
    reaches: Vec<Reach>,
    candidates: Vec<Rc<Candidate>>,
}

type SliderKey = (Slider, Machine, Budget);

/// Plans the rules of one layout and one width. Rules that have rays in common share their tables.
pub struct RulePlanner {
    direct: WorkingLayout,
    converted: OnceCell<Option<(WorkingLayout, bool)>>,
    pinned: Option<&'static Method>,
    /// The largest that any plan will be given.
    room: usize,
    offers: RefCell<Vec<Offers>>,
    pub(super) sliders: RefCell<Vec<(SliderKey, RulePlan)>>,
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
            sliders: RefCell::default(),
        }
    }

    /// The best program for one call. `None` only if the pinned method or `allows` rules all out.
    pub fn plan(&self, rule: &Rule, limits: Limits) -> Option<RulePlan> {
        let direct = self.plan_in(rule, &self.direct, limits);
        let converted = self.converted.get_or_init(|| {
            let regular = Some(Regular::new(&rule.layout)).filter(|regular| regular.layout != rule.layout)?;
            let keeps_order = regular.keeps_order;
            Some((WorkingLayout::converted(&rule.layout, regular, rule.word), keeps_order))
        });
        // Where only gaps make a layout irregular, a method that copes with them gains nothing.
        let working = converted.as_ref().filter(|&(_, keeps_order)| !keeps_order || direct.is_none());
        let converted = working.and_then(|(working, _)| self.plan_in(rule, working, limits));
        direct.into_iter().chain(converted).min_by_key(|plan| merit(effort(plan.cost), plan.table_bytes()))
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
        let (blockable, leaps): (Vec<Reach>, Vec<Reach>) =
            rule.reaches.iter().partition(|reach| reach.is_blockable() || !rule.kind.is_piece());
        let families = grouped(blockable.iter().copied(), Reach::family);
        let mixed = (limits.mixes && families.len() > 1).then(|| vec![blockable]);
        let choose = |mut parts: Vec<Vec<Reach>>| {
            parts.extend(Some(leaps.clone()).filter(|leaps| !leaps.is_empty()));
            self.choose(rule, working, &parts, limits)
        };
        let best = [families]
            .into_iter()
            .chain(mixed)
            .filter_map(choose)
            .min_by_key(|choice| merit(choice.effort, choice.bytes))?;
        let program = join(rule, working, &best.candidates);
        let mut methods: Vec<&Method> = Vec::new();
        for candidate in &best.candidates {
            if methods.iter().all(|method| method.name != candidate.method.name) {
                methods.push(candidate.method);
            }
        }
        let lookups =
            best.candidates.iter().filter(|part| !part.program.tables.is_empty() && best.candidates.len() > 1);
        let alone = |part: &Rc<Candidate>| (part.reaches.clone(), join(rule, working, std::slice::from_ref(part)));
        Some(RulePlan {
            methods,
            lookups: lookups.map(alone).list(),
            cost: cost(&program, limits.machine, false)?,
            program,
            borrowed: Vec::new(),
            lanes: 1,
        })
    }

    /// The best candidates that fit the budget together. A pinned method takes every part that it can.
    fn choose(&self, rule: &Rule, working: &WorkingLayout, parts: &[Vec<Reach>], limits: Limits) -> Option<Choice> {
        let is_pinned = |candidate: &Candidate| self.pinned.is_some_and(|pinned| pinned.name == candidate.method.name);
        let kept = table_bytes(limits.kept);
        let mut choices = vec![Choice { candidates: Vec::new(), effort: 0, bytes: 0 }];
        for reaches in parts {
            let priced = |candidate: Rc<Candidate>| {
                let cost =
                    cost(&candidate.program, limits.machine, false).filter(|_| (limits.allows)(&candidate.program))?;
                Some((candidate, effort(cost)))
            };
            let mut offers = self.candidates(rule, working, reaches).into_iter().filter_map(priced).list();
            if offers.iter().any(|(candidate, _)| is_pinned(candidate)) {
                offers.retain(|(candidate, _)| is_pinned(candidate));
            }
            let extended = |choice: &Choice, (candidate, effort): &(Rc<Candidate>, u32)| {
                let candidates = [&choice.candidates[..], std::slice::from_ref(candidate)].concat();
                let bytes =
                    table_bytes(candidates.iter().flat_map(|candidate| &candidate.program.tables).chain(limits.kept))
                        - kept;
                (bytes == 0 || kept + bytes <= limits.room).then_some(Choice {
                    candidates,
                    effort: choice.effort + effort,
                    bytes,
                })
            };
            choices =
                choices.iter().flat_map(|choice| offers.iter().filter_map(|offer| extended(choice, offer))).list();
            prune(&mut choices);
        }
        choices.retain(|choice| {
            self.pinned.is_none() || parts.is_empty() || choice.candidates.iter().any(|candidate| is_pinned(candidate))
        });
        choices.into_iter().min_by_key(|choice| merit(choice.effort, choice.bytes))
    }

    fn candidates(&self, rule: &Rule, working: &WorkingLayout, reaches: &[Reach]) -> Vec<Rc<Candidate>> {
        let key = (rule.kind, rule.inputs.clone());
        let converted = working.conversions.is_some();
        let mut offers = self.offers.borrow_mut();
        if let Some(known) = offers
            .iter()
            .find(|offered| offered.rule == key && offered.converted == converted && offered.reaches == reaches)
        {
            return known.candidates.clone();
        }
        let part = Part::new(rule, working, reaches, self.room);
        let mut candidates = Vec::new();
        for row in RULE_METHODS.into_iter().filter(|row| (row.serves)(rule.kind)) {
            candidates.extend(
                (row.programs)(&part)
                    .into_iter()
                    .map(|program| Rc::new(Candidate { method: &row.method, reaches: reaches.to_vec(), program })),
            );
        }
        offers.push(Offers { rule: key, converted, reaches: reaches.to_vec(), candidates: candidates.clone() });
        candidates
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

/// A builder with the rule's inputs under their names.
pub fn begin(rule: &Rule, ty: impl Fn(Input) -> Type) -> (Builder, Vec<Value>) {
    let mut b = Builder::new();
    let mut input = |&input: &Input| {
        let value = b.input(ty(input));
        b.name(value, input.name())
    };
    let inputs = rule.inputs.iter().map(&mut input).list();
    (b, inputs)
}

/// The union of the parts, between the conversions to the working layout and back.
fn join(rule: &Rule, working: &WorkingLayout, candidates: &[Rc<Candidate>]) -> Program {
    let (mut b, mut inputs) = begin(rule, |input| Type::Int(rule.width(input)));
    let mut inliner = Inliner::default();
    let given = inputs.clone();
    for (value, _) in inputs.iter_mut().zip(&rule.inputs).filter(|(_, input)| input.is_board()) {
        if let Some([enter, _]) = &working.conversions {
            *value = inliner.inline(&mut b, enter, &[*value]);
            b.name(*value, "regular");
        }
    }
    let parts = candidates.iter().map(|candidate| inliner.inline(&mut b, &candidate.program, &inputs)).list();
    let Some(mut result) = b.merge(&parts) else {
        let nothing = b.constant(Type::Int(rule.word), 0);
        return b.finish(&[nothing]);
    };
    if let (Some([_, leave]), false) = (&working.conversions, rule.kind.gives_truth()) {
        result = inliner.inline(&mut b, leave, &[result]);
    }
    if rule.kind.gives_empty_squares() {
        result = b.tree(&given, Builder::or).map_or(result, |taken| b.without(result, taken));
    }
    Program { tables: inliner.tables, ..b.finish(&[result]) }
}
