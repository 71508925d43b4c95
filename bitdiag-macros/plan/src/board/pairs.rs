//! The functions of two squares: `line` and `between`.

use super::draft::{Draft, Lines, MASK, Row};
use super::tables::{LineSets, folded};
use crate::policy;
use bitdiag_core::ir::{Builder, Column, Op, Table, Type, Value};
use bitdiag_core::layout::Layout;
use bitdiag_core::list::{IntoList, sort_by_key};
use bitdiag_core::model::{Budget, LineQuery, geometry};
use bitdiag_core::module::{Function, Tuning};
use bitdiag_core::square_set::SquareSet;
use bitdiag_core::target::Machine;
use std::sync::Arc;

/// A table of pairs has the row `a * span + b`.
enum Method {
    /// Each function has a board for every two squares.
    Boards { lines: Arc<Table>, between: Arc<Table> },
    /// A byte for every two squares tells their line.
    LineNumbers { numbers: Arc<Table>, masks: Arc<Table> },
    /// From the four lines of each square.
    Axes,
}

pub fn functions(lines: &Lines, slider_bytes: usize) -> [Function; 2] {
    let limits =
        Budget::by_memory(lines.board.tables).into_iter().map(|budget| policy::bytes_for_pairs(budget, slider_bytes));
    let mut methods = limits.map(|max_bytes| Method::within(max_bytes, lines)).list();
    methods.dedup_by_key(|method| std::mem::discriminant(method));
    let function = |query, write: fn(&Method, &mut Draft) -> Value| {
        let tuning = |method| Tuning::portable(lines.plan(query, Machine::PORTABLE, &|d| write(method, d)));
        lines.function(query, methods.iter().map(tuning).list())
    };
    [function(LineQuery::Line, Method::line), function(LineQuery::Between, Method::between)]
}

/// For every two squares, the number of their line and what lies between them.
fn all_pairs(layout: &Layout, sets: &LineSets) -> (Vec<usize>, Vec<SquareSet>) {
    let span = layout.span() as usize;
    let (mut numbers, mut between) = (vec![0; span * span], vec![SquareSet::EMPTY; span * span]);
    for (number, mask) in sets.masks.iter().enumerate() {
        let mut squares = mask.bits().map(|bit| bit as usize).list();
        sort_by_key(&mut squares, |&bit| layout.coordinates(bit as u32));
        for (at, &first) in squares.iter().enumerate() {
            let mut passed = SquareSet::EMPTY;
            for &second in &squares[at + 1..] {
                for pair in [span * first + second, span * second + first] {
                    numbers[pair] = number;
                    between[pair] = passed;
                }
                passed.insert(second as u32);
            }
        }
    }
    (numbers, between)
}

impl Method {
    fn within(max_bytes: usize, lines: &Lines) -> Self {
        let (layout, masks) = (&lines.board.layout, &lines.sets.masks);
        let word = layout.word();
        let (pairs, board_bytes) = (layout.span().pow(2) as usize, word as usize / 8);
        let fits_boards = 2 * pairs * board_bytes <= max_bytes;
        let fits_numbers = masks.len() <= 256 && pairs + masks.len() * board_bytes <= max_bytes;
        if layout.is_wide() || !(fits_boards || fits_numbers) {
            return Self::Axes;
        }
        let (numbers, between) = all_pairs(layout, &lines.sets);
        let table = |name, column| Arc::new(Table::new(name, vec![column]));
        if fits_boards {
            let lines = numbers.into_iter().map(|number| masks[number]).list();
            let lines = table("PAIR_LINES", Column::boards("line", word, &lines));
            return Self::Boards { lines, between: table("BETWEEN", Column::boards("between", word, &between)) };
        }
        let numbers = Column::integers("number", 8, numbers.into_iter().map(|number| number as u128).list());
        let masks = match lines.whole.numbers {
            Some(_) => Arc::clone(&lines.whole.facts),
            None => folded("LINES", vec![Column::boards("mask", word, masks)]),
        };
        Self::LineNumbers { numbers: table("PAIR_LINES", numbers), masks }
    }

    fn line(&self, d: &mut Draft) -> Value {
        match self {
            Self::Boards { lines, .. } => of_pair(d, lines),
            Self::LineNumbers { numbers, masks } => {
                let number = of_pair(d, numbers);
                d.load(masks, MASK, Row { number, is_proved: true })
            }
            Self::Axes => shared_line(d),
        }
    }

    fn between(&self, d: &mut Draft) -> Value {
        if let Self::Boards { between, .. } = self {
            return of_pair(d, between);
        }
        let line = self.line(d);
        d.name(line, "line");
        let layout = &d.lines.board.layout;
        let earlier = (!geometry::is_steady(layout)).then(|| earlier_squares(layout));
        let (mut ends, mut before) = (Vec::new(), Vec::new());
        for square in d.inputs.clone() {
            let end = d.bit_as_board(square);
            let one = d.like(end, 1);
            ends.push(end);
            before.push(match &earlier {
                Some(earlier) => d.load(earlier, 0, Row::given(square)),
                None => d.subtract(end, one),
            });
        }
        let from_first_up_to_last = d.xor(before[0], before[1]);
        let range = d.and(line, from_first_up_to_last);
        let ends = d.or(ends[0], ends[1]);
        d.without(range, ends)
    }
}

fn of_pair(d: &mut Draft, table: &Arc<Table>) -> Value {
    let row = d.row(d.inputs[0], d.inputs[1]);
    d.load(table, 0, row)
}

/// For each square, those that come before it rank by rank. That order is the order along every line.
fn earlier_squares(layout: &Layout) -> Arc<Table> {
    let mut earlier = vec![SquareSet::EMPTY; layout.span() as usize];
    let mut passed = SquareSet::EMPTY;
    for bit in layout.places().iter().filter(|&&bit| bit != u16::MAX) {
        earlier[usize::from(*bit)] = passed;
        passed.insert((*bit).into());
    }
    Arc::new(Table::new("EARLIER", vec![Column::boards("earlier", layout.word(), &earlier)]))
}

/// The line of the one axis on which two different squares have the same.
fn shared_line(d: &mut Draft) -> Value {
    let (a, b, tables) = (d.inputs[0], d.inputs[1], &d.lines.whole);
    let (mut matches, mut axes) = (Vec::new(), Vec::new());
    for number in 0..4 {
        let axis = d.constant(Type::Int(32), number);
        let [of_a, of_b] = [a, b].map(|square| line_number(d, axis, square));
        let is_shared = d.binary(Op::Equal, of_a, of_b);
        matches.push(d.name(is_shared, "is_shared"));
        axes.extend((number > 0).then(|| d.and(is_shared, axis)));
    }
    let axis = d.tree(&axes, Builder::or).expect("there are three");
    let any = d.tree(&matches, Builder::or).expect("there are four");
    let is_same = d.binary(Op::Equal, a, b);
    let is_line = d.without(any, is_same);
    let number = line_number(d, axis, a);
    // The first line is the empty one.
    let number = d.and(number, is_line);
    d.load(&tables.facts, MASK, Row { number, is_proved: true })
}

fn line_number(d: &mut Draft, axis: Value, square: Value) -> Value {
    let line = d.line(&d.lines.whole, axis, square);
    d.cast(line.number, Type::Int(32))
}
