//! The functions of one `board!`.

mod draft;
mod line_products;
mod packing;
mod pairs;
mod ray;
mod step;
mod tables;

use crate::check;
use crate::map::MapPlanner;
use crate::rule::{RulePlanner, simpler_layout};
use bitdiag_core::ir::{Table, table_bytes};
use bitdiag_core::model::{Board, BoardMap, BoardRule, Budget, Description, Kind, LineQuery, Task};
use bitdiag_core::module::{Function, Module, Role, Tuning};
use bitdiag_core::target::Machine;
use bitdiag_core::{Blame, Error, Result};
use draft::Lines;
use std::sync::Arc;

pub fn board(board: &Board) -> Result<Module> {
    let (mut functions, slider_bytes) = pieces(board)?;
    for BoardMap { name, operation, description } in board.maps() {
        functions.push(map(board, Role::Named { name, summary: format!("The kernel `{operation}`.") }, description));
    }
    let lines = Lines::new(board);
    functions.push(lines.portable(LineQuery::Mask, &|d| d.line_mask(d.inputs[0], d.inputs[1])));
    functions.push(ray::function(&lines));
    functions.extend(packing::functions(&lines));
    functions.extend(step::functions(&lines));
    functions.extend(pairs::functions(&lines, slider_bytes));
    check::checked(Module { functions })
}

fn map(board: &Board, role: Role, description: Description) -> Function {
    let plan = MapPlanner::new(&description.map, None).preferring(board.prefer).single(Machine::PORTABLE);
    let tuning = Tuning::portable(plan.expect("`linear` does every map"));
    Function::new(role, Task::Map(description), vec![tuning])
}

/// The attacks of the pieces, and the bytes that the sliders' tables take.
fn pieces(board: &Board) -> Result<(Vec<Function>, usize)> {
    let planner = RulePlanner::new(&board.layout, None, board.tables.unwrap_or(Budget::Large).bytes(), board.prefer);
    let function = |role, piece: &BoardRule, tables, borrows| {
        let function = planner.board_function(&piece.rule, piece.slider, tables, borrows);
        Ok(Function { role, ..function.ok_or_else(|| too_long(board, piece))? })
    };
    let rules = board.rules();
    let mut functions = Vec::new();
    for piece in &rules {
        let borrows = board.tables != Some(Budget::None);
        functions.push(function(Role::Piece(piece.piece.clone()), piece, board.tables, borrows)?);
    }
    let bytes = slider_bytes(&rules, &functions);
    for budget in [Budget::Small, Budget::Large].into_iter().filter(|_| board.lends) {
        for piece in rules.iter().filter(|piece| piece.rule.kind == Kind::Attacks) {
            if let Some(slider) = piece.slider {
                functions.push(function(Role::Lent(slider, budget), piece, Some(budget), false)?);
            }
        }
    }
    Ok((functions, bytes))
}

/// The most that the sliders' tables take on any machine, under the least budget.
fn slider_bytes(rules: &[BoardRule], functions: &[Function]) -> usize {
    let mut by_machine: Vec<Vec<&Arc<Table>>> = vec![Vec::new(); Machine::TUNED.len()];
    for (_, Function { tunings, .. }) in rules.iter().zip(functions).filter(|(rule, _)| rule.slider.is_some()) {
        for (tables, plan) in by_machine.iter_mut().zip(tunings[tunings.len() - 1].plans()) {
            tables.extend(plan.tables());
        }
    }
    by_machine.into_iter().map(table_bytes).max().unwrap_or(0)
}

fn too_long(board: &Board, piece: &BoardRule) -> Error {
    let large = RulePlanner::new(&board.layout, None, Budget::Large.bytes(), board.prefer);
    let may_grow = board.tables != Some(Budget::Large);
    let fits_large = || large.board_function(&piece.rule, piece.slider, Some(Budget::Large), false).is_some();
    let fix = if may_grow && fits_large() { "give it `tables = large`" } else { simpler_layout(&board.layout) };
    Blame::Task.error(format!("on so wide a board, the code of the sliders would be too long to compile; {fix}"))
}
