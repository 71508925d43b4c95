//! Compares the programs of a board's lines with a walk from square to square: at every square, on every axis or in
//! every direction, with a few boards. Every two squares are tried as a pair, but on a wide board only some for each.

use super::callees::WalkedCallees;
use super::cases::Noise;
use bitdiag_core::bits::ones;
use bitdiag_core::ir::{Program, run};
use bitdiag_core::layout::Layout;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::LineQuery;
use bitdiag_core::square_set::{SquareSet, parts};
use bitdiag_tables::Direction;

/// Calls, as a column for each input and last one for the results.
struct Calls {
    count: usize,
    columns: Vec<(usize, Vec<u128>)>,
}

impl Calls {
    fn add(&mut self, values: &[SquareSet]) {
        self.count += 1;
        for ((parts, column), value) in self.columns.iter_mut().zip(values) {
            column.extend_from_slice(&value.0[..*parts]);
        }
    }
}

pub fn are_right(programs: &[&Program], query: LineQuery, layout: &Layout) -> bool {
    let values = query.inputs().iter().map(|&(_, value)| value).chain([query.output()]);
    let mut calls = Calls { count: 0, columns: values.map(|value| (parts(value.width(layout)), Vec::new())).list() };
    let mut noise = Noise::new(8, layout.word());
    for square in layout.all().bits() {
        match query {
            LineQuery::Mask | LineQuery::Extract | LineQuery::Deposit => {
                on_axes(query, layout, square, &mut noise, &mut calls)
            }
            LineQuery::Ray | LineQuery::Step => in_directions(query, layout, square, &mut noise, &mut calls),
            LineQuery::Line | LineQuery::Between => with_others(query, layout, square, &mut noise, &mut calls),
        }
    }
    programs.iter().all(|program| {
        let stride = super::stride(program, calls.count);
        let at_once = if stride > 1 { 16 } else { 192 };
        (0..calls.count).step_by(at_once * stride).all(|first| {
            let last = calls.count.min(first + at_once);
            let mut columns = calls.columns.iter().map(|(parts, column)| &column[first * parts..last * parts]).list();
            let expected = columns.pop();
            run(program, &columns, &mut WalkedCallees::new(layout)).as_deref() == expected
        })
    })
}

fn number(number: usize) -> SquareSet {
    SquareSet([number as u128, 0, 0, 0])
}

/// The places from a square to the edge. A hole is `None`.
fn onward(layout: &Layout, square: u32, direction: usize) -> Vec<Option<u32>> {
    let (east, north) = Direction::ALL[direction].offset();
    let (mut file, mut rank) = layout.coordinates(square).expect("it is a square");
    let mut places = Vec::new();
    loop {
        // A coordinate under zero wraps to one that is off the board too.
        (file, rank) = (file.wrapping_add_signed(east), rank.wrapping_add_signed(north));
        if file >= layout.files() || rank >= layout.ranks() {
            return places;
        }
        places.push(layout.bit(file, rank));
    }
}

/// The line of an axis is that of the direction with the same number.
fn line(layout: &Layout, square: u32, axis: usize) -> SquareSet {
    let mut line = SquareSet::of(square);
    for direction in [axis, axis + 4] {
        line |= SquareSet::of_bits(&mut onward(layout, square, direction).into_iter().flatten());
    }
    line
}

fn on_axes(query: LineQuery, layout: &Layout, square: u32, noise: &mut Noise, calls: &mut Calls) {
    for axis in 0..4 {
        let line = line(layout, square, axis);
        let [axis, square] = [number(axis), number(square as usize)];
        if query == LineQuery::Mask {
            calls.add(&[axis, square, line]);
            continue;
        }
        for board in [noise.board(0), noise.board(1)] {
            let bits = board.low() & ones(layout.line_word());
            let (mut packed, mut spread) = (SquareSet::EMPTY, SquareSet::EMPTY);
            for (place, bit) in (0..).zip(line.bits()) {
                packed.0[0] |= u128::from(board.has(bit)) << place;
                spread.0[bit as usize / 128] |= (bits >> place & 1) << (bit % 128);
            }
            let [given, result] = if query == LineQuery::Extract { [board, packed] } else { [bits.into(), spread] };
            calls.add(&[axis, square, given, result]);
        }
    }
}

fn in_directions(query: LineQuery, layout: &Layout, square: u32, noise: &mut Noise, calls: &mut Calls) {
    for direction in 0..8 {
        let path = onward(layout, square, direction).into_iter().map_while(|place| place).list();
        if query == LineQuery::Step {
            let no_squares = noise.board(0) & !layout.all();
            let neighbour = SquareSet::of_bits(&mut path.iter().copied().take(1));
            calls.add(&[SquareSet::of(square) | no_squares, number(direction), neighbour]);
            continue;
        }
        for occupied in [SquareSet::EMPTY, noise.board(2)] {
            let free = path.iter().take_while(|&&bit| !occupied.has(bit)).count();
            let attacks = SquareSet::of_bits(&mut path.iter().copied().take(free + 1));
            calls.add(&[number(direction), number(square as usize), occupied, attacks]);
        }
    }
}

fn with_others(query: LineQuery, layout: &Layout, square: u32, noise: &mut Noise, calls: &mut Calls) {
    let mut results = vec![SquareSet::EMPTY; layout.span() as usize];
    let mut others =
        if layout.is_wide() { layout.all() & noise.board(6) | SquareSet::of(square) } else { layout.all() };
    for direction in 0..8 {
        let line = line(layout, square, direction % 4);
        let squares = onward(layout, square, direction).into_iter().flatten().list();
        let mut passed = SquareSet::EMPTY;
        for &other in &squares {
            results[other as usize] = if query == LineQuery::Line { line } else { passed };
            passed.insert(other);
        }
        if !squares.is_empty() {
            others.insert(squares[noise.bits() as usize % squares.len()]);
        }
    }
    for other in others.bits() {
        calls.add(&[number(square as usize), number(other as usize), results[other as usize]]);
    }
}
