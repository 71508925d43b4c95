//! Every square moved to its neighbour, in a direction that may be known only at run time.

use super::draft::{Draft, Lines, Row};
use super::tables::folded;
use crate::policy;
use bitdiag_core::ir::{Builder, Column, Op, ShiftKind, Type, Value};
use bitdiag_core::layout::Layout;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{LineQuery, Regular, Stride, geometry};
use bitdiag_core::module::{Function, Role};
use bitdiag_tables::Direction;

/// One function of rotations, or else a bit map for each direction.
pub fn functions(lines: &Lines) -> Vec<Function> {
    let (board, layout) = (lines.board, &lines.board.layout);
    let Regular { layout: regular, keeps_order } = Regular::new(layout);
    let direct = strides(layout).map(|strides| (layout, strides));
    let converted = || Some((&regular, strides(&regular).filter(|_| !keeps_order)?));
    let Some((working, strides)) = direct.or_else(converted).filter(|_| !layout.is_wide()) else {
        let map = |&direction| super::map(board, Role::Step(direction), board.map(geometry::step(layout, direction)));
        return Direction::ALL.iter().map(map).list();
    };
    vec![lines.portable(LineQuery::Step, &|d| {
        let board = d.converted(d.inputs[0], layout, working);
        let stepped = rotations(d, board, &strides);
        d.converted(stepped, working, layout)
    })]
}

/// For each direction, the strides that make up a step, unless some step takes too many.
fn strides(layout: &Layout) -> Option<Vec<Vec<Stride>>> {
    let strides = |&direction| Stride::all(&geometry::step(layout, direction));
    Some(Direction::ALL.iter().map(strides).list()).filter(|all| all.iter().all(|of| of.len() <= policy::MOST_STRIDES))
}

fn rotations(d: &mut Draft, board: Value, strides: &[Vec<Stride>]) -> Value {
    let (word, direction) = (d.bits(board), Row::given(d.inputs[1]));
    let count = strides.iter().map(Vec::len).max().unwrap_or(0).max(1);
    let mut columns = Vec::new();
    for at in 0..count {
        let strides = strides.iter().map(|strides| strides.get(at).copied().unwrap_or_default()).list();
        let distances = strides.iter().map(|stride| stride.by.rem_euclid(word as i32) as u128).list();
        columns.push(Column::boards(format!("can_move{at}"), word, &strides.iter().map(Stride::departures).list()));
        // With cells of one size, one offset serves all columns.
        columns.push(Column::integers(format!("by{at}"), word, distances));
    }
    let table = folded("STRIDES", columns);
    let mut terms = Vec::new();
    for at in 0..count {
        let can_move = d.load(&table, 2 * at, direction);
        let by = d.load(&table, 2 * at + 1, direction);
        let by = d.cast(by, Type::Int(32));
        let moving = d.and(board, can_move);
        terms.push(d.binary(Op::ShiftBy(ShiftKind::Around), moving, by));
    }
    d.tree(&terms, Builder::or).expect("there is at least one")
}
