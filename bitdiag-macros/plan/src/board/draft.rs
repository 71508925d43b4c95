//! A program for a question about lines, under construction. An axis or a direction is only ever the row of a table:
//! a test of it would become a jump, and a constant row folds away.

use super::tables::{LineSets, LineTables};
use crate::map::MapPlanner;
use crate::policy;
use bitdiag_core::ir::{Builder, Cells, Column, Inliner, Op, Place, Program, ShiftKind, Table, Type, Value, lower};
use bitdiag_core::layout::Layout;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{BitMap, Board, LineQuery, Regular, Task, convert};
use bitdiag_core::module::{Function, Plan, Role, Tuning};
use bitdiag_core::square_set::SquareSet;
use bitdiag_core::target::Machine;
use std::cell::RefCell;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

/// The columns of [`Lines::whole`].
pub const MASK: usize = 0;
pub const START: usize = 1;

/// What the programs of one board share.
pub struct Lines<'a> {
    pub board: &'a Board,
    pub sets: LineSets,
    pub whole: LineTables,
    /// If all lines of an axis are one line that is shifted and cut short, the layout in which they are. Then each line
    /// has a [`START`], which is its lowest bit there.
    pub regular: Option<Layout>,
    conversions: RefCell<Vec<(Layout, Layout, Program)>>,
}

impl<'a> Lines<'a> {
    pub fn new(board: &'a Board) -> Self {
        let layout = &board.layout;
        let Regular { layout: regular, keeps_order } = Regular::new(layout);
        let regular = (keeps_order && !layout.has_holes() && !layout.is_wide()).then_some(regular);
        let columns = |masks: &[SquareSet]| {
            let starts = regular.iter().map(|regular| {
                let start = |mask: &SquareSet| moved(*mask, layout, regular).bits().next().unwrap_or(0).into();
                Column::integers("start", 8, masks.iter().map(start).list())
            });
            [Column::boards("mask", layout.word(), masks)].into_iter().chain(starts).list()
        };
        let sets = LineSets::lines(layout);
        let whole = LineTables::new(&sets, policy::has_masks_by_square(board.tables, layout.word()), &columns);
        Self { board, sets, whole, regular, conversions: RefCell::default() }
    }

    pub fn plan(&self, query: LineQuery, machine: Machine, write: &dyn Fn(&mut Draft) -> Value) -> Plan {
        let layout = &self.board.layout;
        let mut draft = Draft { lines: self, builder: Builder::new(), inliner: Inliner::default(), inputs: Vec::new() };
        for &(name, value) in query.inputs() {
            let input = draft.input(Type::Int(value.width(layout)));
            draft.name(input, name);
            draft.inputs.push(input);
        }
        let result = write(&mut draft);
        let result = draft.cast(result, Type::Int(query.output().width(layout)));
        let program = Program { tables: draft.inliner.tables, ..draft.builder.finish(&[result]) };
        let program =
            if layout.is_wide() { lower(&program, 1).expect("words can do every instruction") } else { program };
        Plan::unopposed(program, machine)
    }

    pub fn function(&self, query: LineQuery, tunings: Vec<Tuning>) -> Function {
        Function::new(Role::Plain, Task::Line(query, self.board.layout.clone()), tunings)
    }

    /// A function with one program for all builds.
    pub fn portable(&self, query: LineQuery, write: &dyn Fn(&mut Draft) -> Value) -> Function {
        self.function(query, vec![Tuning::portable(self.plan(query, Machine::PORTABLE, write))])
    }
}

/// The same squares in another layout.
pub fn moved(squares: SquareSet, from: &Layout, to: &Layout) -> SquareSet {
    let bit = |bit| from.coordinates(bit).and_then(|(file, rank)| to.bit(file, rank));
    SquareSet::of_bits(&mut squares.bits().filter_map(bit))
}

pub struct Draft<'a> {
    pub lines: &'a Lines<'a>,
    builder: Builder,
    inliner: Inliner,
    /// Those of the query.
    pub inputs: Vec<Value>,
}

impl Deref for Draft<'_> {
    type Target = Builder;

    fn deref(&self) -> &Builder {
        &self.builder
    }
}

impl DerefMut for Draft<'_> {
    fn deref_mut(&mut self) -> &mut Builder {
        &mut self.builder
    }
}

/// A row of a table, and whether it is known to be one.
#[derive(Clone, Copy)]
pub struct Row {
    pub number: Value,
    pub is_proved: bool,
}

impl Row {
    /// One from the inputs, whose ranges only the caller's types tell.
    pub fn given(number: Value) -> Self {
        Self { number, is_proved: false }
    }
}

impl Draft<'_> {
    pub fn load(&mut self, table: &Arc<Table>, column: usize, row: Row) -> Value {
        let Cells::Integers { bits, .. } = table.columns[column].cells else { unreachable!("lines are integers") };
        self.inliner.tables.push(Arc::clone(table));
        let place = Place { table: self.inliner.tables.len() - 1, column, is_proved: row.is_proved };
        self.push(Op::Load(place), Type::Int(bits), [row.number; 2])
    }

    /// `major * span + minor`.
    pub fn row(&mut self, major: Value, minor: Value) -> Row {
        let span = self.lines.whole.span;
        let first = self.with_constant(Op::Multiply { lane: 32 }, major, span.into());
        let row = self.add(first, minor);
        Row::given(self.name(row, "row"))
    }

    /// The row of the facts about the line through a square.
    pub fn line(&mut self, tables: &LineTables, axis: Value, square: Value) -> Row {
        let row = self.row(axis, square);
        let Some(numbers) = &tables.numbers else { return row };
        let number = self.load(numbers, 0, row);
        Row { number: self.name(number, "number"), is_proved: true }
    }

    pub fn line_mask(&mut self, axis: Value, square: Value) -> Value {
        let line = self.line(&self.lines.whole, axis, square);
        self.fact(MASK, line)
    }

    pub fn fact(&mut self, column: usize, line: Row) -> Value {
        let fact = self.load(&self.lines.whole.facts, column, line);
        self.name(fact, if column == MASK { "mask" } else { "start" })
    }

    /// The board with only this bit.
    pub fn bit_as_board(&mut self, bit: Value) -> Value {
        let one = self.builder.constant(Type::Int(self.lines.board.layout.word()), 1);
        let board = self.binary(Op::ShiftBy(ShiftKind::Up), one, bit);
        self.name(board, "piece")
    }

    pub fn inline(&mut self, program: &Program, x: Value) -> Value {
        self.inliner.inline(&mut self.builder, program, &[x])
    }

    pub fn converted(&mut self, board: Value, from: &Layout, to: &Layout) -> Value {
        if from == to {
            return board;
        }
        let word = self.bits(board);
        let mut known = self.lines.conversions.borrow_mut();
        let at = known.iter().position(|(source, target, _)| source == from && target == to).unwrap_or_else(|| {
            let plan = MapPlanner::quick(&BitMap::new(word, word, convert(from, to)));
            known.push((from.clone(), to.clone(), plan.program));
            known.len() - 1
        });
        let converted = self.inline(&known[at].2, board);
        self.name(converted, "converted")
    }
}
