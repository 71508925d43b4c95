//! Which of some squares an army attacks. Each method builds on the plans of simpler rules: it moves all the pieces at
//! once, or asks each square for its attackers, or looks up the attacks of each piece that aims at one.

use super::army::{self, Group};
use super::army_lanes;
use super::cuts::stated;
use super::join::Joiner;
use super::planner::{Limits, RulePlanner};
use crate::policy::{self, Repeats};
use bitdiag_core::bits::is_wide;
use bitdiag_core::ir::{Builder, Cost, Op, Type, Value, cost};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Budget, Gait, Input, Kind, Ray, Reach, Rule};
use bitdiag_core::module::{Method, Outcome, Plan, Verdicts};
use bitdiag_core::target::{Machine, Target};

pub struct AttackedMethod {
    pub method: Method,
    /// From the squares to a superset of those among them that are attacked, unless it declines.
    write: fn(&mut Draft, Value) -> Option<Value>,
}

const fn portable(name: &'static str, write: fn(&mut Draft, Value) -> Option<Value>) -> AttackedMethod {
    AttackedMethod { method: Method { name, home: Machine::PORTABLE, also: &[] }, write }
}

pub static ATTACKED_METHODS: [AttackedMethod; 4] = [
    portable("setwise", setwise),
    AttackedMethod {
        method: Method { name: "army_lanes", home: Machine::new(Target::Avx2), also: &[Target::Avx512] },
        write: in_lanes,
    },
    portable("each_piece", each_piece),
    portable("each_square", each_square),
];

impl RulePlanner {
    /// With a `lender`'s budget, its parts may borrow from a ready-made board.
    pub(super) fn attacked(
        &self,
        rule: &Rule,
        forced: Option<&Method>,
        limits: Limits,
        lender: Option<Budget>,
    ) -> Option<Plan> {
        self.lowered(rule, limits, &|limits| {
            let mut verdicts = Verdicts::default();
            let mut plans = Vec::new();
            for row in &ATTACKED_METHODS {
                let is_allowed = forced.is_none_or(|forced| forced.name == row.method.name);
                let plan = is_allowed.then(|| Draft::plan(row, self, rule, limits, lender)).flatten();
                let outcome = match &plan {
                    _ if !is_allowed => Outcome::NotForced,
                    None => Outcome::Declined,
                    Some(plan) if plan.table_bytes() > limits.max_bytes => Outcome::OverBudget,
                    Some(plan) => Outcome::Priced { cost: plan.cost, table_bytes: plan.table_bytes() },
                };
                verdicts.note(&row.method, outcome);
                plans.extend(plan.filter(|_| matches!(outcome, Outcome::Priced { .. })));
            }
            Some(Plan { verdicts, ..plans.into_iter().min_by_key(|plan| self.rank(plan))? })
        })
    }
}

/// From the number of a square and the board of that alone, to some results.
type Iteration<'a, D> = dyn FnMut(&mut D, Value, Value) -> Option<Vec<Value>> + 'a;

/// A plan under construction.
struct Draft<'a> {
    planner: &'a RulePlanner,
    rule: &'a Rule,
    limits: Limits<'a>,
    lender: Option<Budget>,
    joiner: Joiner<'a>,
    parts: Vec<Plan>,
    cost: Cost,
}

impl<'a> Draft<'a> {
    fn plan(
        row: &'static AttackedMethod,
        planner: &'a RulePlanner,
        rule: &'a Rule,
        limits: Limits<'a>,
        lender: Option<Budget>,
    ) -> Option<Plan> {
        let joiner = Joiner::on_integers(rule);
        let mut draft = Self { planner, rule, limits, lender, joiner, parts: Vec::new(), cost: Cost::default() };
        let given = draft.joiner.input(Input::Squares);
        let squares = draft.b().within(given, rule.layout.all());
        let attacks = (row.write)(&mut draft, squares)?;
        let attacked = draft.b().and(attacks, given);
        let mut plan = Plan::new(vec![&row.method], draft.joiner.finish(attacked), draft.cost);
        draft.parts.into_iter().for_each(|part| plan.absorb(part));
        (limits.allows)(&plan.program).then_some(plan)
    }

    fn b(&mut self) -> &mut Builder {
        &mut self.joiner.builder
    }

    fn nothing(&mut self) -> Value {
        let ty = Type::Int(self.rule.word);
        self.b().constant(ty, 0)
    }

    /// The plan of a simpler rule, beside the tables of those so far.
    fn part(&mut self, rule: &Rule, repeats: Repeats) -> Option<Plan> {
        let kept = self.parts.iter().flat_map(Plan::tables).cloned().list();
        let mut plan = match self.lender.filter(|_| !is_wide(rule.word)) {
            Some(budget) => self.planner.borrowing(rule, self.limits.machine, budget, &kept)?,
            None => self.planner.on_whole_boards(rule, Limits { kept: &kept, ..self.limits })?,
        };
        if !plan.program.tables.is_empty() {
            plan.tabled_parts.push((rule.clone(), plan.program.clone()));
        }
        self.cost = self.cost.beside(policy::repeated(plan.cost, repeats));
        self.parts.push(plan.clone());
        Some(plan)
    }

    /// The result of a part, for a square or for some boards of pieces.
    fn call(&mut self, rule: &Rule, plan: &Plan, square: Option<Value>, pieces: &[Value]) -> Option<Value> {
        let mut pieces = pieces.iter().copied();
        let mut inputs = Vec::new();
        for &input in &rule.inputs {
            let value = match input {
                Input::Square => square?,
                Input::Pieces => pieces.next()?,
                _ => self.joiner.input(input),
            };
            inputs.push(self.b().cast(value, Type::Int(rule.width(input))));
        }
        Some(self.joiner.inline(&plan.program, &inputs))
    }

    /// A loop over the squares of a board, and for each of `count` results its union over them.
    fn unions(
        &mut self,
        board: Value,
        count: usize,
        repeats: Repeats,
        results: &mut Iteration<Self>,
    ) -> Option<Vec<Value>> {
        let (nothing, last_square) = (self.nothing(), self.rule.layout.span() - 1);
        self.cost = self.cost.beside(policy::of_loop_over_bits(self.rule.word, repeats));
        let b = self.b();
        let rest = b.variable(board, "rest");
        let unions = (0..count).map(|_| b.variable(nothing, "union")).list();
        b.unary(Op::While, rest);
        let later = b.without_lowest(rest);
        let alone = b.xor(rest, later);
        let bit = b.push(Op::LowestBit, Type::Int(32), [rest; 2]);
        // This changes no square, but spares every table its bounds check.
        let square = b.with_constant(Op::Min { lane: 32 }, bit, last_square.into());
        b.name(square, "bit");
        let results = results(self, square, alone)?;
        let b = self.b();
        let larger = unions.iter().zip(results).map(|(&union, result)| b.or(union, result)).list();
        for (next, variable) in larger.into_iter().zip(unions.iter().copied()).chain([(later, rest)]) {
            b.binary(Op::Assign, next, variable);
        }
        Some(unions.into_iter().map(|union| b.unary(Op::Last, union)).list())
    }

    /// What some rays attack, from all their pieces at once, or from those that are `near`.
    fn all_at_once(&mut self, reaches: &[Reach], near: Option<Value>, repeats: Repeats) -> Option<Value> {
        let mut attacks = Vec::new();
        for Group { kinds, reaches, is_blocked } in army::by_ray(reaches) {
            let rule = stated(self.rule, Kind::Setwise, &reaches, is_blocked)?;
            let plan = self.part(&rule, repeats)?;
            let pieces = self.joiner.pieces(kinds);
            let pieces = near.map_or(pieces, |near| self.b().and(pieces, near));
            attacks.push(self.call(&rule, &plan, None, &[pieces])?);
        }
        Some(self.b().merge(&attacks).unwrap_or_else(|| self.nothing()))
    }
}

fn setwise(d: &mut Draft, _: Value) -> Option<Value> {
    d.all_at_once(&d.rule.reaches, None, Repeats::Once)
}

/// The rays that fit a lane share some vectors, and the others are done as in `setwise`.
fn in_lanes(d: &mut Draft, _: Value) -> Option<Value> {
    let (fitting, others): (Vec<_>, Vec<_>) =
        d.rule.reaches.iter().partition(|reach| army_lanes::fits_a_lane(d.rule, reach));
    let program = army_lanes::program(d.rule, &fitting)?;
    d.cost = d.cost.beside(cost(&program, d.limits.machine, false)?);
    let inputs = d.joiner.inputs.clone();
    let in_lanes = d.joiner.inline(&program, &inputs);
    let rest = d.all_at_once(&others, None, Repeats::Once)?;
    Some(d.b().or(in_lanes, rest))
}

fn each_square(d: &mut Draft, squares: Value) -> Option<Value> {
    let mut rule = Rule { kind: Kind::Attackers, ..d.rule.clone() };
    rule.inputs = rule.inputs.iter().map(|&input| if input == Input::Squares { Input::Square } else { input }).list();
    // Without tables, no kernel loops.
    let plan = d.part(&rule, Repeats::ForEachSquare).filter(|_| d.limits.max_bytes > 0)?;
    let pieces = (0..rule.boards()).map(|kind| d.joiner.pieces(1 << kind)).list();
    let mut attacked = |d: &mut Draft, square, alone| {
        let attackers = d.call(&rule, &plan, Some(square), &pieces)?;
        Some(vec![d.b().if_any(attackers, alone)])
    };
    d.unions(squares, 1, Repeats::ForEachSquare, &mut attacked)?.pop()
}

/// The squares from which these rays may end on a square, whatever is in their way.
fn aiming(rule: &Rule, reaches: &[Reach]) -> Option<Rule> {
    let mut unblocked = Vec::new();
    for reach in reaches {
        let reversed = Reach::new(Ray { gait: Gait::Ride, ..reach.reversed().ray }, reach.side);
        if !unblocked.contains(&reversed) {
            unblocked.push(reversed);
        }
    }
    stated(rule, Kind::Attacks, &unblocked, false)
}

/// One loop over the squares finds the pieces that aim at any. Few riders do, and often no leaper.
fn each_piece(d: &mut Draft, squares: Value) -> Option<Value> {
    let riders = army::by_family(d.rule).into_iter().filter(|group| group.is_blocked).list();
    let leaps = d.rule.reaches.iter().filter(|reach| !reach.is_blockable()).copied().list();
    if d.limits.max_bytes == 0 || d.rule.reaches.is_empty() {
        return None;
    }
    // The riders come first, since their tables matter most.
    let mut lookups = Vec::new();
    for group in &riders {
        let rule = stated(d.rule, Kind::Attacks, &group.reaches, true)?;
        lookups.push((d.part(&rule, Repeats::ForEachAimingRider)?, rule));
    }
    let aims = riders.iter().map(|group| &group.reaches).chain((!leaps.is_empty()).then_some(&leaps));
    let aims = aims.map(|reaches| aiming(d.rule, reaches)).list_all()?;
    let near = near(d, squares, &aims)?;

    let mut attacks = Vec::new();
    for ((group, (plan, rule)), &near) in riders.iter().zip(&lookups).zip(&near) {
        let pieces = d.joiner.pieces(group.kinds);
        let pieces = d.b().and(pieces, near);
        let mut look_up = |d: &mut Draft, square, _| Some(vec![d.call(rule, plan, Some(square), &[])?]);
        attacks.extend(d.unions(pieces, 1, Repeats::ForEachAimingRider, &mut look_up)?);
    }
    if !leaps.is_empty() {
        attacks.push(leaps_if_near(d, &leaps, near[riders.len()])?);
    }
    d.b().merge(&attacks)
}

/// The union of each rule's attacks over the squares.
fn near(d: &mut Draft, squares: Value, rules: &[Rule]) -> Option<Vec<Value>> {
    let first_like = |rule: &Rule| rules.iter().position(|other| other == rule);
    let distinct = (0..rules.len()).filter(|&at| first_like(&rules[at]) == Some(at)).map(|at| &rules[at]).list();
    let plans = distinct.iter().map(|rule| d.part(rule, Repeats::ForEachSquare)).list_all()?;
    let mut look_up = |d: &mut Draft, square, _| {
        distinct.iter().zip(&plans).map(|(rule, plan)| d.call(rule, plan, Some(square), &[])).list_all()
    };
    let unions = d.unions(squares, distinct.len(), Repeats::ForEachSquare, &mut look_up)?;
    rules.iter().map(|rule| Some(unions[distinct.iter().position(|other| *other == rule)?])).list_all()
}

/// A loop that runs once if a leaper is near, and otherwise not at all.
fn leaps_if_near(d: &mut Draft, leaps: &[Reach], near: Value) -> Option<Value> {
    let (leapers, nothing) =
        (d.joiner.pieces(leaps.iter().fold(0, |kinds, reach| kinds | 1 << reach.board)), d.nothing());
    let leapers = d.b().and(leapers, near);
    let near = d.b().variable(leapers, "near");
    let attacks = d.b().variable(nothing, "union");
    d.b().unary(Op::While, near);
    let reached = d.all_at_once(leaps, Some(near), Repeats::IfLeaperIsNear)?;
    let b = d.b();
    b.binary(Op::Assign, reached, attacks);
    b.binary(Op::Assign, nothing, near);
    Some(b.unary(Op::Last, attacks))
}
