//! A *draft*: the program for one part of a rule while a method builds it, with its table.

use super::part::Part;
use bitdiag_core::ir::{Builder, Cells, Column, Inliner, Op, Place, Pool, Program, ShiftKind, Table, Type, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::Input;
use bitdiag_core::square_set::{SquareSet, by_parts};
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

/// It takes the rule's inputs, with the boards in the working layout.
pub struct Draft<'a> {
    part: &'a Part<'a>,
    builder: Builder,
    inputs: Vec<Value>,
    columns: Vec<Column>,
    reads: Vec<Vec<SquareSet>>,
    row: Option<Value>,
    /// Those of either side, of the first and of the second.
    pieces: [Option<Value>; 3],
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

impl<'a> Draft<'a> {
    /// The program that `write` makes, unless it declines. Its table, if any, is called `name`.
    pub fn program(part: &'a Part, name: &'static str, write: &dyn Fn(&mut Self) -> Option<Value>) -> Option<Program> {
        Self::with_results(part, name, &|draft| Some(vec![write(draft)?]))
    }

    /// Likewise with any number of results.
    pub fn with_results(
        part: &'a Part,
        name: &'static str,
        write: &dyn Fn(&mut Self) -> Option<Vec<Value>>,
    ) -> Option<Program> {
        let mut builder = Builder::new();
        let inputs = part.rule.inputs.iter().map(|&input| builder.input(Type::Int(part.rule.width(input)))).list();
        let mut draft =
            Self { part, builder, inputs, columns: Vec::new(), reads: Vec::new(), row: None, pieces: [None; 3] };
        let results = write(&mut draft)?;
        let results = results.into_iter().map(|result| draft.cast(result, Type::Int(part.rule.word))).list();
        let Self { builder, columns, reads, .. } = draft;
        let tables =
            if columns.is_empty() { Vec::new() } else { vec![Arc::new(Table { reads, ..Table::new(name, columns) })] };
        Some(Program { tables, ..builder.finish(&results) })
    }

    pub fn given(&self, input: Input) -> Option<Value> {
        self.part.rule.inputs.iter().position(|&given| given == input).map(|at| self.inputs[at])
    }

    /// The pieces of each of an army's kinds.
    pub fn boards(&self) -> Vec<Value> {
        let inputs = self.part.rule.inputs.iter().zip(&self.inputs);
        inputs.filter(|(input, _)| **input == Input::Pieces).map(|(_, &board)| board).list()
    }

    /// The squares that rays start from, or nothing if they are another side's.
    pub fn pieces(&mut self, side: Option<u32>) -> Option<Value> {
        let slot = side.map_or(0, |side| side as usize + 1);
        if self.pieces[slot].is_none() {
            let pieces = match side {
                None => self.square_as_board().or_else(|| self.given(Input::Pieces))?,
                Some(side) => {
                    let pieces = self.pieces(None)?;
                    self.of_side(pieces, side)?
                }
            };
            self.pieces[slot] = Some(pieces);
        }
        self.pieces[slot]
    }

    /// `x` for this side, and nothing for the other.
    pub fn of_side(&mut self, x: Value, side: u32) -> Option<Value> {
        let ty = self.ty(x);
        let given = self.given(Input::Side)?;
        let given = self.builder.cast(given, if ty.is_wide() { Type::Int(64) } else { ty });
        let mut is_second = self.negate(given);
        if ty.is_wide() {
            is_second = self.push(Op::Splat, ty, [is_second; 2]);
        }
        Some(if side == 0 { self.without(x, is_second) } else { self.and(x, is_second) })
    }

    /// `x` without the squares that are occupied, if any can be.
    pub fn unblocked(&mut self, x: Value) -> Value {
        self.given(Input::Occupied).map_or(x, |occupied| self.without(x, occupied))
    }

    fn square_as_board(&mut self) -> Option<Value> {
        let square = self.given(Input::Square)?;
        let one = self.builder.constant(Type::Int(self.part.rule.word), 1);
        let board = self.binary(Op::ShiftBy(ShiftKind::Up), one, square);
        self.name(board, "piece");
        let Some([enter, _]) = &self.part.working.conversions else { return Some(board) };
        Some(Inliner::default().inline(&mut self.builder, enter, &[board]))
    }

    fn row(&mut self) -> Option<Value> {
        if self.row.is_none() {
            let mut row = self.given(Input::Square)?;
            if self.part.sides() == 2 {
                let doubled = self.shift(row, 1);
                let side = self.given(Input::Side)?;
                row = self.add(doubled, side);
                self.name(row, "row");
            }
            self.row = Some(row);
        }
        self.row
    }

    /// A column with a name that is taken is the same column.
    fn place(&mut self, name: String, cells: Cells) -> Place {
        let known = self.columns.iter().position(|column| column.name == name);
        if known.is_none() {
            self.columns.push(Column { name, cells });
        }
        Place::column(known.unwrap_or(self.columns.len() - 1))
    }

    fn load_as(&mut self, ty: Type, place: Place) -> Option<Value> {
        let row = self.row()?;
        Some(self.push(Op::Load(place), ty, [row; 2]))
    }

    /// The integer that the table has for the piece, out of one for each origin.
    pub fn load(
        &mut self,
        name: impl Into<String>,
        bits: u32,
        cells: impl IntoIterator<Item: Into<u128>>,
    ) -> Option<Value> {
        let numbers = cells.into_iter().map(Into::into).list();
        let place = self.place(name.into(), Cells::Integers { bits, numbers });
        self.load_as(Type::Int(bits), place)
    }

    /// Likewise a board.
    pub fn load_board(&mut self, name: impl Into<String>, cells: &[SquareSet]) -> Option<Value> {
        let bits = self.part.rule.word;
        let place = self.place(name.into(), Cells::Integers { bits, numbers: by_parts(cells, bits) });
        self.load_as(Type::Int(bits), place)
    }

    /// Likewise a vector, from a column of cells for each lane. Three lanes are padded to four.
    pub fn load_lanes(
        &mut self,
        name: impl Into<String>,
        cells: impl IntoIterator<Item = Vec<SquareSet>>,
    ) -> Option<Value> {
        let cells: &[_] = &cells.into_iter().list();
        let lanes = cells.len().next_power_of_two().max(2);
        let row = |row: usize| (0..lanes).map(move |lane| cells.get(lane).map_or(0, |cells| cells[row].word(0)));
        let place = self
            .place(name.into(), Cells::Vectors { lanes, numbers: (0..self.part.origins().len()).flat_map(row).list() });
        self.load_as(Type::Vector(64 * lanes as u32), place)
    }

    /// The entry at `index` of the piece's array. The index depends on the bits of `reads` alone.
    pub fn fetch(
        &mut self,
        name: impl Into<String>,
        arrays: Arrays,
        index: Value,
        reads: &[SquareSet],
    ) -> Option<Value> {
        let layout = &self.part.rule.layout;
        let working_layout = &self.part.working.layout;
        let rule_bit = |bit: u32| working_layout.coordinates(bit).and_then(|(file, rank)| layout.bit(file, rank));
        let in_own_layout = |mask: &SquareSet| SquareSet::of_bits(&mut mask.bits().filter_map(rule_bit));
        self.reads.push(reads.iter().map(in_own_layout).list());
        self.entry(name, arrays, index)
    }

    /// Likewise for an index that is the bit of another square.
    pub fn entry(&mut self, name: impl Into<String>, arrays: Arrays, index: Value) -> Option<Value> {
        let Arrays { pool, starts, length } = arrays;
        let row = self.row()?;
        let ty = Type::Int(pool.bits);
        let place = self.place(name.into(), Cells::Arrays { pool, starts, length });
        self.name(index, "index");
        // PEXT numbers the subsets of its mask from 0, which the compiler does not know.
        let place = Place { is_proved: self.op(index) == Op::Pext, ..place };
        Some(self.push(Op::Fetch(place), ty, [row, index]))
    }
}

/// For each origin, `length` entries of a pool.
pub struct Arrays {
    pub pool: Arc<Pool>,
    pub starts: Vec<usize>,
    pub length: usize,
}

/// `mask` for the only one, or else `mask1`, `mask2` and so on.
pub fn numbered(name: &str, index: usize, count: usize) -> String {
    if count == 1 { name.into() } else { format!("{name}{}", index + 1) }
}
