//! The line through a square to bits that are side by side, and back.

use super::draft::{Draft, Lines, MASK, Row, START};
use super::line_products::{LineProducts, Products};
use super::tables::folded;
use crate::map::MapPlanner;
use bitdiag_core::ir::{Builder, Column, Op, ShiftKind, Type, Value};
use bitdiag_core::layout::Layout;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{BitMap, LineQuery, geometry};
use bitdiag_core::module::{Function, Tuning};
use bitdiag_core::square_set::SquareSet;
use bitdiag_core::target::{Extension, Machine, Target};
use bitdiag_tables::Axis;

const FAST_PEXT: Machine = Machine::with(Target::Bmi2, Extension::Pext);

/// Does one word of a mask, given the bits to move and how many squares the lower words have.
type OfWord = fn(&mut Draft, Value, Value, Option<Value>) -> Value;

pub fn functions(lines: &Lines) -> [Function; 2] {
    let like_lines = lines.regular.as_ref().map(LikeLines::new);
    let function = |query, [by_pext, by_loop]: [OfWord; 2], by_shifts: fn(&LikeLines, &mut Draft) -> Value| {
        let tuned = vec![(FAST_PEXT, lines.plan(query, FAST_PEXT, &|d| by_words(d, query, by_pext)))];
        let portable = lines.plan(query, Machine::PORTABLE, &|d| match &like_lines {
            Some(like_lines) => by_shifts(like_lines, d),
            None => by_words(d, query, by_loop),
        });
        lines.function(query, vec![Tuning { tuned, portable }])
    };
    [
        function(LineQuery::Extract, [pext, extract_in_loop], |lines, d| lines.extract(d)),
        function(LineQuery::Deposit, [pdep, deposit_in_loop], |lines, d| lines.deposit(d)),
    ]
}

/// The type in which a line's bits are side by side.
fn packed_type(d: &Draft) -> Type {
    Type::Int(d.lines.board.layout.line_word().max(64))
}

fn by_words(d: &mut Draft, query: LineQuery, of_word: OfWord) -> Value {
    let (mask, given) = (d.line_mask(d.inputs[0], d.inputs[1]), d.inputs[2]);
    let (board, packed) = (d.ty(mask), packed_type(d));
    let mut before = None;
    let mut parts = Vec::new();
    for index in 0..board.bits().div_ceil(64) {
        let squares = d.word(mask, index);
        // A count as high as the width leaves no square for this word, so any shift will do then.
        let by = before.map(|count| d.keep(count, (packed.bits() - 1).into()));
        parts.push(if query == LineQuery::Extract {
            let word = d.word(given, index);
            of_word(d, word, squares, by)
        } else {
            let line = d.cast(given, packed);
            let word = of_word(d, line, squares, by);
            let word = d.cast(word, board);
            d.shift(word, 64 * index as i32)
        });
        let count = d.push(Op::CountOnes, Type::Int(32), [squares; 2]);
        before = Some(before.map_or(count, |before| d.add(before, count)));
    }
    d.merge(&parts).expect("a board has a word")
}

fn shifted(d: &mut Draft, x: Value, kind: ShiftKind, by: Option<Value>) -> Value {
    by.map_or(x, |by| d.binary(Op::ShiftBy(kind), x, by))
}

/// The bits of one word, in their place in the line.
fn placed(d: &mut Draft, bits: Value, before: Option<Value>) -> Value {
    let ty = packed_type(d);
    let bits = d.cast(bits, ty);
    shifted(d, bits, ShiftKind::Up, before)
}

/// The bits of the line for one word.
fn taken(d: &mut Draft, line: Value, before: Option<Value>) -> Value {
    let bits = shifted(d, line, ShiftKind::Down, before);
    d.cast(bits, Type::Int(64))
}

fn pext(d: &mut Draft, word: Value, squares: Value, before: Option<Value>) -> Value {
    let bits = d.binary(Op::Pext, word, squares);
    placed(d, bits, before)
}

fn pdep(d: &mut Draft, line: Value, squares: Value, before: Option<Value>) -> Value {
    let bits = taken(d, line, before);
    d.binary(Op::Pdep, bits, squares)
}

fn extract_in_loop(d: &mut Draft, word: Value, squares: Value, before: Option<Value>) -> Value {
    let bits = each_square(d, word, squares, true);
    placed(d, bits, before)
}

fn deposit_in_loop(d: &mut Draft, line: Value, squares: Value, before: Option<Value>) -> Value {
    let bits = taken(d, line, before);
    each_square(d, bits, squares, false)
}

/// PEXT or PDEP in software.
fn each_square(b: &mut Builder, bits: Value, squares: Value, extracts: bool) -> Value {
    let (zero, one) = (b.like(bits, 0), b.like(bits, 1));
    let rest = b.variable(squares, "rest");
    let place = b.variable(one, "place");
    let result = b.variable(zero, "moved");
    b.unary(Op::While, rest);
    let later = b.without_lowest(rest);
    let square = b.xor(rest, later);
    let (from, to) = if extracts { (square, place) } else { (place, square) };
    let read = b.and(bits, from);
    let written = b.if_any(read, to);
    let more = b.or(result, written);
    let next_place = b.shift(place, 1);
    for (next, variable) in [(more, result), (next_place, place), (later, rest)] {
        b.binary(Op::Assign, next, variable);
    }
    b.unary(Op::Last, result)
}

/// Once a line starts at bit 0 of the regular layout, it is part of the longest line of its axis.
struct LikeLines<'a> {
    regular: &'a Layout,
    /// For each axis.
    longest: Vec<SquareSet>,
    products: Option<Vec<LineProducts>>,
}

impl<'a> LikeLines<'a> {
    fn new(regular: &'a Layout) -> Self {
        let longest = |&axis: &Axis| {
            let is_straight = matches!(axis, Axis::File | Axis::Rank);
            let line = regular.mask(axis, if is_straight { 0 } else { regular.files() - 1 });
            line.shifted(-(line.bits().next().unwrap_or(0) as i32))
        };
        let longest = Axis::ALL.iter().map(longest).list();
        let products = longest.iter().map(|line| LineProducts::new(line.low())).list_all();
        Self { regular, longest, products }
    }

    fn extract(&self, d: &mut Draft) -> Value {
        let (layout, line) = (&d.lines.board.layout, d.line(&d.lines.whole, d.inputs[0], d.inputs[1]));
        let (mask, start, board) = (d.fact(MASK, line), d.fact(START, line), d.inputs[2]);
        let bits = d.and(board, mask);
        let bits = d.converted(bits, layout, self.regular);
        let bits = d.binary(Op::ShiftBy(ShiftKind::Down), bits, start);
        d.name(bits, "lowered");
        let Some(products) = &self.products else {
            return self.by_maps(d, bits, &|line| {
                BitMap::new(layout.word(), layout.line_word(), geometry::extract(line, false))
            });
        };
        let top = multiplied(d, bits, "PACKS", &products.iter().map(|axis| axis.pack).list());
        let below = Column::integers("below", 8, products.iter().map(|axis| axis.below.into()).list());
        let below = d.load(&folded("BELOW", vec![below]), 0, Row::given(d.inputs[0]));
        d.binary(Op::ShiftBy(ShiftKind::Down), top, below)
    }

    fn deposit(&self, d: &mut Draft) -> Value {
        let (layout, line) = (&d.lines.board.layout, d.line(&d.lines.whole, d.inputs[0], d.inputs[1]));
        let (mask, start, packed) = (d.fact(MASK, line), d.fact(START, line), d.inputs[2]);
        let spread = match &self.products {
            Some(products) => multiplied(d, packed, "SPREADS", &products.iter().map(|axis| axis.spread).list()),
            None => self.by_maps(d, packed, &|line| {
                BitMap::new(layout.line_word(), layout.word(), geometry::deposit(line, false))
            }),
        };
        let spread = d.cast(spread, Type::Int(layout.word()));
        d.name(spread, "spread");
        let bits = d.binary(Op::ShiftBy(ShiftKind::Up), spread, start);
        let bits = d.converted(bits, self.regular, layout);
        d.and(bits, mask)
    }

    /// Does the map of every axis, and keeps the answer of the one that is asked for.
    fn by_maps(&self, d: &mut Draft, x: Value, map: &dyn Fn(SquareSet) -> BitMap) -> Value {
        let mut answers = Vec::new();
        for (number, &line) in (0..).zip(&self.longest) {
            let answer = d.inline(&MapPlanner::portable(&map(line)).program, x);
            let (axis, ty) = (d.inputs[0], d.ty(answer));
            let axis = d.cast(axis, ty);
            let is_asked = d.with_constant(Op::Equal, axis, number);
            answers.push(d.and(answer, is_asked));
        }
        d.merge(&answers).expect("there are four")
    }
}

/// The products of the axis that is asked for.
fn multiplied(d: &mut Draft, x: Value, name: &'static str, by_axis: &[Products]) -> Value {
    let column = |(at, name): (usize, &str)| {
        Column::integers(name, 64, by_axis.iter().map(|Products(terms)| terms.as_flattened()[at].into()).list())
    };
    let table = folded(name, ["mask", "by", "rest", "rest_by"].into_iter().enumerate().map(column).list());
    let axis = Row::given(d.inputs[0]);
    let x = d.cast(x, Type::Int(64));
    let [first, second] = [0, 2].map(|first| {
        let (mask, by) = (d.load(&table, first, axis), d.load(&table, first + 1, axis));
        let bits = d.and(x, mask);
        d.binary(Op::Multiply { lane: 64 }, bits, by)
    });
    d.or(first, second)
}
