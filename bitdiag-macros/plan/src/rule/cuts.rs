//! Cuts a rule into parts, each a simpler rule, and joins the parts' programs into one.

use super::part::{WorkingLayout, grouped};
use bitdiag_core::bits::is_wide;
use bitdiag_core::ir::{Builder, Inliner, Op, Program, ShiftKind, Type, Value};
use bitdiag_core::list::{IntoList, sort_by_key};
use bitdiag_core::model::{Gait, Input, Kind, Mode, Ray, Reach, Rule};
use bitdiag_core::square_set::SquareSet;

/// Some of a rule's rays.
#[derive(Clone)]
pub struct Cut {
    pub mode: Mode,
    /// Each way to state them as a rule of their own. That has only the inputs that it needs, and no modes,
    /// so that other rules with these rays come to the same one.
    pub rules: Vec<Rule>,
}

/// The parts for each way to cut a rule: by families, and if it `mixes` also with those together.
pub fn cuts(rule: &Rule, mixes: bool) -> Vec<Vec<Cut>> {
    let mut by_family = Vec::new();
    let mut mixed = Vec::new();
    let is_blocked = |reach: &&Reach| !rule.kind.is_piece() || reach.is_blockable() && rule.sees_blockers();
    for mode in Mode::ALL {
        let reaches = || rule.reaches.iter().filter(|reach| reach.ray.mode == mode);
        let blocked = reaches().filter(is_blocked).copied().list();
        let free = reaches().filter(|reach| !is_blocked(reach)).copied().list();
        let cut =
            |reaches: &[Reach], is_blocked| (!reaches.is_empty()).then(|| Cut::new(rule, mode, reaches, is_blocked));
        by_family.extend(grouped(blocked.clone(), Reach::family).iter().filter_map(|family| cut(family, true)));
        by_family.extend(cut(&free, false));
        mixed.extend(cut(&blocked, true));
        mixed.extend(cut(&free, false));
    }
    let may_mix = mixes && mixed.len() < by_family.len() && !rule.kind.is_threat();
    if may_mix { vec![by_family, mixed] } else { vec![by_family] }
}

impl Cut {
    fn new(rule: &Rule, mode: Mode, reaches: &[Reach], is_blocked: bool) -> Self {
        if !rule.kind.is_piece() {
            return Self { mode, rules: vec![Rule { reaches: reaches.to_vec(), ..rule.clone() }] };
        }
        let has_side = reaches.iter().any(|reach| reach.side.is_some());
        let stated = |kind: Kind| {
            let reaches = if kind.is_attacks() { as_attacks(rule, reaches)? } else { reaches.to_vec() };
            Some(Rule::of_rays(kind, &rule.layout, rule.word, reaches, [has_side, is_blocked]))
        };
        Self { mode, rules: rule.kind.of_parts().into_iter().filter_map(stated).list() }
    }
}

/// The rays whose attacks a rule needs. A square's attackers stand where it would attack with their rays
/// reversed. But no gait is the reverse of a grasshopper's, whose hurdle is then the first square.
pub fn as_attacks(rule: &Rule, reaches: &[Reach]) -> Option<Vec<Reach>> {
    if !rule.kind.is_threat() {
        return Some(reaches.iter().map(|reach| Reach { ray: Ray { mode: Mode::Both, ..reach.ray }, ..*reach }).list());
    }
    let mut reversed = reaches.iter().map(Reach::reversed).list();
    sort_by_key(&mut reversed, |reach| std::cmp::Reverse(reach.ray));
    reaches.iter().all(|reach| reach.ray.gait != Gait::Grasshopper).then_some(reversed)
}

/// A program for a whole rule, under construction.
pub struct Joiner<'a> {
    rule: &'a Rule,
    pub builder: Builder,
    inliner: Inliner,
    /// One for each of the rule's inputs.
    pub inputs: Vec<Value>,
    occupied: Option<Value>,
}

impl<'a> Joiner<'a> {
    pub fn new(rule: &'a Rule, ty: impl Fn(Input) -> Type) -> Self {
        let mut builder = Builder::new();
        let mut named_input = |&input: &Input| {
            let value = builder.input(ty(input));
            builder.name(value, input.name())
        };
        let inputs = rule.inputs.iter().map(&mut named_input).list();
        Self { rule, builder, inliner: Inliner::default(), inputs, occupied: None }
    }

    pub fn on_integers(rule: &'a Rule) -> Self {
        Self::new(rule, |input| Type::Int(rule.width(input)))
    }

    /// An input of the rule, or else the occupied squares of one that has the pieces of both sides.
    pub fn input(&mut self, input: Input) -> Value {
        if let Some(at) = self.rule.inputs.iter().position(|&given| given == input) {
            return self.inputs[at];
        }
        self.occupied.unwrap_or_else(|| {
            let (own, other) = (self.input(Input::Own), self.input(Input::Other));
            let occupied = self.builder.or(own, other);
            self.occupied = Some(occupied);
            self.builder.name(occupied, "occupied")
        })
    }

    pub fn inline(&mut self, program: &Program, inputs: &[Value]) -> Value {
        self.inliner.inline(&mut self.builder, program, inputs)
    }

    /// The programs' results side by side. Each takes all the inputs.
    pub fn side_by_side(mut self, programs: &[&Program]) -> Program {
        let mut results = Vec::new();
        for program in programs {
            results.extend(self.inliner.inline_all(&mut self.builder, program, &self.inputs));
        }
        Program { tables: self.inliner.tables, ..self.builder.finish(&results) }
    }

    /// Of what some rays attack, the squares that the rule is about.
    pub fn landed(&mut self, mode: Mode, attacks: Value) -> Value {
        let (input, is_wanted) = match mode {
            _ if self.rule.kind == Kind::Attackers => (Input::Pieces, true),
            _ if !self.rule.kind.is_moves() => return attacks,
            Mode::Both => (Input::Own, false),
            Mode::Move => (Input::Occupied, false),
            Mode::Capture => (Input::Other, true),
        };
        let squares = self.input(input);
        if is_wanted { self.builder.and(attacks, squares) } else { self.builder.without(attacks, squares) }
    }

    pub fn finish(self, result: Value) -> Program {
        Program { tables: self.inliner.tables, ..self.builder.finish(&[result]) }
    }

    /// The parts' results together, unless there is no part.
    fn parts(&mut self, parts: &[(Mode, &Rule, &Program)]) -> Option<Value> {
        let mut by_mode = Vec::new();
        for mode in Mode::ALL {
            let mut results = Vec::new();
            for (_, part, program) in parts.iter().filter(|part| part.0 == mode) {
                let inputs = part.inputs.iter().map(|&input| self.input(input)).list();
                results.push(self.inline(program, &inputs));
            }
            let together = match self.rule.kind {
                Kind::Parries => self.builder.tree(&results, Builder::and),
                _ => self.builder.merge(&results),
            };
            by_mode.extend(together.map(|together| self.landed(mode, together)));
        }
        self.builder.merge(&by_mode)
    }

    /// All the squares of `x` but the rule's `square`.
    fn elsewhere(&mut self, x: Value) -> Value {
        let square = self.input(Input::Square);
        let b = &mut self.builder;
        let one = b.like(x, 1);
        let bit = b.binary(Op::ShiftBy(ShiftKind::Up), one, square);
        let all = b.board(x, self.rule.layout.all());
        let others = b.xor(all, bit);
        b.and(x, others)
    }
}

/// The parts, each with its mode and its rule, between the conversions to the working layout and back.
pub fn join(rule: &Rule, working: &WorkingLayout, parts: &[(Mode, &Rule, &Program)]) -> Program {
    let mut joiner = Joiner::on_integers(rule);
    let given = joiner.inputs.clone();
    if let Some([enter, _]) = &working.conversions {
        for at in (0..given.len()).filter(|&at| rule.inputs[at].is_board()) {
            let regular = joiner.inline(enter, &[given[at]]);
            joiner.inputs[at] = joiner.builder.name(regular, "regular");
        }
    }
    let mut result = match (joiner.parts(parts), &working.conversions) {
        (Some(result), Some([_, leave])) if !rule.kind.gives_truth() => joiner.inline(leave, &[result]),
        (Some(result), _) => result,
        (None, _) if rule.kind == Kind::Parries => joiner.builder.board(given[given.len() - 1], SquareSet::FULL),
        (None, _) if rule.kind == Kind::Flood => {
            let seeds = joiner.builder.and(given[given.len() - 2], given[given.len() - 1]);
            joiner.builder.within(seeds, rule.layout.all())
        }
        (None, _) => {
            let nothing = joiner.builder.constant(Type::Int(rule.word), 0);
            return joiner.finish(nothing);
        }
    };
    if rule.kind == Kind::Parries {
        result = joiner.elsewhere(result);
    }
    if rule.kind.gives_empty_squares() {
        let taken = joiner.builder.tree(&given, Builder::or);
        result = taken.map_or(result, |taken| joiner.builder.without(result, taken));
    }
    if rule.kind.gives_truth() && is_wide(rule.word) {
        result = joiner.builder.push(Op::AnyBit, Type::Int(64), [result; 2]);
    }
    joiner.finish(result)
}
