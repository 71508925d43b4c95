//! Checks a program before it is emitted.
//!
//! A bit map is proved right for every input: its program runs on symbols instead of bits. A symbol
//! says exactly how a bit depends on the inputs or is *unknown*, as one that a carry may reach is; no
//! output may be unknown. A rule is compared with a plain walk, and a list with its definition.

#[cfg(test)]
mod agreement;
mod callees;
mod cases;
mod interpret;
mod listing;
mod parity;
mod rule;
mod threats;
mod truth_table;
mod walk;

pub use listing::listing;
pub use rule::RuleCheck;

use crate::describe::{BitMap, Board, Index, PieceMap};
use crate::ir::Program;
use crate::list::{IntoList, array, mapped};
use crate::plan::map::MapPlans;
use crate::plan::{BoardPlans, IndexPlans};
use bitdiag_tables::Symmetry;
use interpret::{Symbol, run};
use parity::Parity;
use proc_macro2::Span;
use syn::{Error, Result};
use truth_table::TruthTable;

/// Whether the program does `map` to each of its boards.
pub fn bit_map(program: &Program, map: &BitMap) -> Result<()> {
    let sources = map.sources();
    let board = |board| {
        sources.iter().map(move |source| source.map_or(Parity::ZERO, |from| Parity::input(board * map.input + from)))
    };
    let expected = (0..program.input_bits() / map.input).flat_map(board).list();
    compare(&run(program, Parity::input), &expected)
}

pub fn kernel(plans: &MapPlans, map: &BitMap) -> Result<()> {
    let mut proven = Vec::new();
    for program in plans.tuned.iter().map(|(_, plan)| plan).chain([&plans.portable]).map(|plan| &plan.program) {
        if !proven.contains(&program) {
            bit_map(program, map)?;
            proven.push(program);
        }
    }
    Ok(())
}

pub fn board(plans: &BoardPlans, board: &Board) -> Result<()> {
    for (plan, kernel) in plans.kernels.iter().zip(&board.kernels) {
        bit_map(&plan.program, &kernel.description.map)?;
    }
    let mut check = RuleCheck::default();
    for (index, plans) in plans.lent.iter().flat_map(|(_, sliders)| sliders) {
        check.plans(&board.rules[*index].rule, plans)?;
    }
    board.rules.iter().zip(&plans.rules).try_for_each(|(piece, plans)| check.plans(&piece.rule, plans))
}

pub fn index(plans: &IndexPlans, index: &Index) -> Result<()> {
    let symmetries = mapped(Symmetry::ALL, |symmetry| index.symmetry(symmetry));
    for (program, map) in plans.symmetries.iter().zip(symmetries) {
        piece_maps(program, index, &[map])?;
    }
    piece_maps(&plans.to_standard, index, &[index.scheme_to_standard()])?;
    piece_maps(&plans.from_standard, index, &[index.standard_to_scheme()])?;
    plans.images.iter().try_for_each(|(_, program)| piece_maps(program, index, &symmetries))
}

/// Whether each output of the program is its input with one of the maps done to every piece.
pub fn piece_maps(program: &Program, index: &Index, maps: &[PieceMap]) -> Result<()> {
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

/// The error for a program that gives a wrong result.
fn refusal() -> Error {
    let message = "bitdiag's check refused its own code; please report this, and pin another `method` meanwhile";
    Error::new(Span::call_site(), message)
}

fn compare<S: Symbol>(found: &[S], expected: &[S]) -> Result<()> {
    match (0..found.len().max(expected.len())).find(|&bit| found.get(bit) != expected.get(bit)) {
        None => Ok(()),
        Some(bit) => Err(Error::new(
            Span::call_site(),
            format!(
                "bitdiag's check refused its own code at output bit {bit}; please report this, and pin another `method` meanwhile"
            ),
        )),
    }
}
