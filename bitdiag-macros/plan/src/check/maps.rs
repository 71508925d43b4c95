//! The proofs of bit maps and of an index's functions.

use super::interpret::{Symbol, run};
use super::parity::Parity;
use super::truth_table::TruthTable;
use bitdiag_core::Result;
use bitdiag_core::ir::{Op, Program, Value};
use bitdiag_core::list::{IntoList, array};
use bitdiag_core::model::{BitMap, Index, PieceMap};

/// Whether the program does `map` to each of its boards.
pub fn bit_map(program: &Program, map: &BitMap) -> Result<()> {
    let sources = map.sources();
    let board = |board| {
        sources.iter().map(move |source| source.map_or(Parity::ZERO, |from| Parity::input(board * map.input + from)))
    };
    let expected = (0..program.input_bits() / map.input).flat_map(board).list();
    compare(&run(program, Parity::input), &expected)
}

/// Whether the result is the smallest of the input's images under the `maps`.
pub fn smallest_image(program: &Program, index: &Index, maps: &[PieceMap]) -> Result<()> {
    let images = compared(program, program.outputs[0], index.word());
    piece_maps(&Program { outputs: images, ..program.clone() }, index, maps)
}

/// The values of which this one is the smallest.
fn compared(program: &Program, value: Value, lane: u32) -> Vec<Value> {
    let instruction = program.instruction(value);
    if instruction.op != (Op::Min { lane }) {
        return vec![value];
    }
    let mut values = compared(program, instruction.args[0], lane);
    values.append(&mut compared(program, instruction.args[1], lane));
    values
}

/// Whether each output of the program is its input with one of the maps done to every piece.
fn piece_maps(program: &Program, index: &Index, maps: &[PieceMap]) -> Result<()> {
    let word = index.word();
    // A group is named after its lowest bit. A bit above the pieces is a group by itself.
    let mut places: Vec<Option<(u32, u32)>> = vec![None; word as usize];
    for (piece, bit) in (0..index.pieces).flat_map(|piece| (0..6).map(move |bit| (piece, bit))) {
        places[(piece * index.stride + index.offset(bit)) as usize] = Some((piece * index.stride, bit));
    }
    let identity: PieceMap = array(|number| number as u8);
    let columns = |map: &PieceMap| {
        array::<u64, 6>(|bit| map.iter().rev().fold(0, |table, number| table << 1 | u64::from(number >> bit & 1)))
    };
    let inputs = columns(&identity);
    let symbol = |columns: [u64; 6], at: u32| match places[(at % word) as usize] {
        Some((first, bit)) => TruthTable::new(at / word * word + first, columns[bit as usize]),
        None => TruthTable::new(at, inputs[0]),
    };
    let image = |columns| (0..program.input_bits()).map(move |at| symbol(columns, at));
    let expected = maps.iter().map(columns).flat_map(image).list();
    compare(&run(program, |at| symbol(inputs, at)), &expected)
}

fn compare<S: Symbol>(found: &[S], expected: &[S]) -> Result<()> {
    let wrong = (0..found.len().max(expected.len())).find(|&bit| found.get(bit) != expected.get(bit));
    wrong.map_or(Ok(()), |bit| Err(super::refusal(&format!(" at output bit {bit}"))))
}
