//! Joins the programs of a rule's parts into one.

use super::army::Kinds;
use super::cuts::Cut;
use super::part::{WorkingLayout, grouped};
use bitdiag_core::bits::{is_wide, positions};
use bitdiag_core::ir::{Builder, Inliner, Op, Program, ShiftKind, Type, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Input, Kind, Mode, Rule};
use bitdiag_core::square_set::SquareSet;

/// A cut, the one of its rules that won, and the program for that.
pub type Done<'a> = (&'a Cut, &'a Rule, &'a Program);

/// A program for a whole rule, under construction.
pub struct Joiner<'a> {
    rule: &'a Rule,
    pub builder: Builder,
    inliner: Inliner,
    /// One for each of the rule's inputs.
    pub inputs: Vec<Value>,
    occupied: Option<Value>,
    unions: Vec<(Kinds, Value)>,
}

impl<'a> Joiner<'a> {
    pub fn new(rule: &'a Rule, ty: impl Fn(Input) -> Type) -> Self {
        let mut builder = Builder::new();
        let mut named_input = |&input: &Input| {
            let value = builder.input(ty(input));
            builder.name(value, input.name())
        };
        let inputs = rule.inputs.iter().map(&mut named_input).list();
        Self { rule, builder, inliner: Inliner::default(), inputs, occupied: None, unions: Vec::new() }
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

    /// The pieces of some kinds together.
    pub fn pieces(&mut self, kinds: Kinds) -> Value {
        if let Some(&(_, known)) = self.unions.iter().find(|(known, _)| *known == kinds) {
            return known;
        }
        let first = self.rule.inputs.iter().take_while(|&&input| input != Input::Pieces).count();
        let boards = positions(kinds.into()).map(|kind| self.inputs[first + kind as usize]).list();
        let union = self.builder.tree(&boards, Builder::or).expect("some kind has each ray");
        self.unions.push((kinds, union));
        union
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

    /// Of what some rays of some kinds attack, the squares that the rule is about.
    pub fn landed(&mut self, mode: Mode, kinds: Kinds, attacks: Value) -> Value {
        if self.rule.kind == Kind::Attackers {
            let pieces = self.pieces(kinds);
            return self.builder.and(attacks, pieces);
        }
        let (input, is_wanted) = match mode {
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

    /// The results of one part.
    fn part(&mut self, (cut, part, program): Done) -> Vec<Value> {
        let mut boards = cut.boards.iter();
        let mut inputs = Vec::new();
        for &input in &part.inputs {
            let kinds = if input == Input::Pieces { boards.next() } else { None };
            inputs.push(if let Some(&kinds) = kinds { self.pieces(kinds) } else { self.input(input) });
        }
        self.inliner.inline_all(&mut self.builder, program, &inputs)
    }

    /// The parts' results of this kind together, unless there is none.
    fn together(&mut self, kind: Kind, parts: &[(Done, Vec<Value>)]) -> Option<Value> {
        // Attacks become the rule's results only once they have landed.
        let landing =
            |((cut, part, _), _): &&(Done, Vec<Value>)| part.kind.is_attacks().then(|| (cut.mode, cut.boards[0]));
        let combine = if kind == Kind::Parries {
            |b: &mut Builder, terms: &[Value]| b.tree(terms, Builder::and)
        } else {
            Builder::merge
        };
        let mut terms = Vec::new();
        for alike in grouped(parts, landing) {
            let mut results = Vec::new();
            for ((_, part, _), values) in &alike {
                let at = part.kind.results().iter().position(|&own| own == kind || !self.rule.kind.gives_pair());
                results.extend(at.map(|at| values[at]));
            }
            let Some(results) = combine(&mut self.builder, &results) else { continue };
            terms.push(landing(&alike[0]).map_or(results, |(mode, kinds)| self.landed(mode, kinds, results)));
        }
        combine(&mut self.builder, &terms)
    }

    /// One of the rule's results in its own layout, from that of its parts. The inputs as they were `given` are in that.
    fn result(&mut self, kind: Kind, of_parts: Option<Value>, working: &WorkingLayout, given: &[Value]) -> Value {
        let rule = self.rule;
        let mut result = match (of_parts, &working.conversions) {
            (Some(result), Some([_, leave])) if !kind.gives_truth() => self.inline(leave, &[result]),
            (Some(result), _) => result,
            (None, _) if kind == Kind::Parries => self.builder.board(given[given.len() - 1], SquareSet::FULL),
            (None, _) if kind == Kind::Flood => {
                let seeds = self.builder.and(given[given.len() - 2], given[given.len() - 1]);
                self.builder.within(seeds, rule.layout.all())
            }
            (None, _) => return self.builder.constant(Type::Int(rule.word), 0),
        };
        if kind == Kind::Parries {
            result = self.elsewhere(result);
        }
        if kind.gives_empty_squares() {
            let taken = self.builder.tree(given, Builder::or);
            result = taken.map_or(result, |taken| self.builder.without(result, taken));
        }
        if kind.gives_truth() && is_wide(rule.word) {
            result = self.builder.push(Op::AnyBit, Type::Int(64), [result; 2]);
        }
        result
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

/// The parts, between the conversions to the working layout and back.
pub fn join(rule: &Rule, working: &WorkingLayout, parts: &[Done]) -> Program {
    let mut joiner = Joiner::on_integers(rule);
    let given = joiner.inputs.clone();
    if let Some([enter, _]) = &working.conversions {
        for at in (0..given.len()).filter(|&at| rule.inputs[at].is_board()) {
            let regular = joiner.inline(enter, &[given[at]]);
            joiner.inputs[at] = joiner.builder.name(regular, "regular");
        }
    }
    let parts = parts.iter().map(|&part| (part, joiner.part(part))).list();
    let mut results = Vec::new();
    for kind in rule.kind.results() {
        let of_parts = joiner.together(kind, &parts);
        results.push(joiner.result(kind, of_parts, working, &given));
    }
    Program { tables: joiner.inliner.tables, ..joiner.builder.finish(&results) }
}
