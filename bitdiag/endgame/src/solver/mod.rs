//! Finds the values of one table, from the tables that it can turn into.
//!
//! A capture, a promotion and the advance of a pawn are *exits*: they leave a slice for one that is already solved. All
//! other moves are *quiet*. A slice first gives each position the value of its best exit, and then works back from the
//! ends of the game through the quiet moves, one ply at a time.

mod checks;
mod exits;
mod first_values;
mod lone_piece;
mod quiet;
mod rounds;
mod successors;

use crate::Error;
use crate::material::SIDES;
use crate::model::{MaterialRules, Model};
use crate::table::{Layout, Slice, SliceLayout, Table, Word, halves, row_length};
use quiet::Movers;
use rayon::prelude::*;
use std::cmp::Reverse;
use std::sync::Arc;
use successors::Successors;

/// Is told the share of a table's slices that are solved, and the plies that the work on another has reached.
pub type Report<'a> = &'a (dyn Fn(f64, u32) + Sync);

/// The fewest chunks that are worth a task of their own.
const CHUNKS_IN_TASK: usize = 2;

struct Solver<'a, W> {
    model: &'a Model,
    layout: &'a Layout,
    rules: MaterialRules,
    successors: Successors<'a>,
    /// By the side, how its pieces make their quiet moves.
    movers: [Movers<W>; 2],
}

/// The memory that solving one row takes besides the table: a few sets of positions, and the links to other rows.
pub fn working_bytes_of_row(model: &Model) -> u64 {
    const SETS: usize = 6;
    const BYTES_OF_LINKS: usize = 1024;
    (SETS * row_length(model.geometry) * size_of::<u64>() + BYTES_OF_LINKS) as u64
}

/// The `successors` must have the table of each material that this one can turn into by one move.
pub fn solve(model: &Model, layout: Arc<Layout>, successors: &[&Table], report: Report) -> Result<Table, Error> {
    let table = Table::unsolved(layout);
    match halves(model.geometry) {
        1 => solve_slices::<u64>(model, &table, successors, report)?,
        _ => solve_slices::<u128>(model, &table, successors, report)?,
    }
    Ok(table)
}

fn solve_slices<W: Word>(model: &Model, table: &Table, successors: &[&Table], report: Report) -> Result<(), Error> {
    let layout = &*table.layout;
    if layout.shape.word.is_none() {
        return lone_piece::solve::<W>(model, table);
    }
    let rules = MaterialRules::new(model, layout.shape.material);
    let movers = SIDES.map(|side| Movers::new(model, &layout.shape, &rules, side));
    let solver = Solver::<W> { model, layout, rules, successors: Successors::new(model, table, successors), movers };

    // Slices that have advanced equally far do not lead to each other, so they can be solved side by side.
    let mut order: Vec<_> =
        (0..layout.slice_count()).map(|slice| (Reverse(layout.advancement(model, slice)), slice)).collect();
    order.sort_unstable();
    let batches = order.chunk_by(|a, b| a.0 == b.0).flat_map(|level| level.chunks(slices_at_once()));
    let mut solved = 0;
    for batch in batches {
        let report = |plies| report(solved as f64 / order.len() as f64, plies);
        batch.par_iter().try_for_each(|&(_, index)| {
            let slice = solver.solve_slice(layout.slice(index), &report)?;
            table.slices[index].get_or_init(|| slice);
            Ok::<_, Error>(())
        })?;
        solved += batch.len();
    }
    Ok(())
}

/// The most slices that are being solved at one time.
pub fn slices_at_once() -> usize {
    match rayon::current_num_threads() {
        1 => 1,
        threads => 2 * threads,
    }
}

impl<W: Word> Solver<'_, W> {
    fn solve_slice(&self, slice: SliceLayout, report: &(dyn Fn(u32) + Sync)) -> Result<Slice, Error> {
        report(0);
        let [white, black] = SIDES.map(|side| self.first_values(slice, side));
        let mut players = [white?, black?];
        self.settle_stuck_positions(slice, &mut players)?;
        let [white, black] = &mut players;
        rounds::find_wins(white, black, report)?;
        rounds::find_wins(black, white, report)?;
        Ok(players.map(|player| player.chunks))
    }
}
