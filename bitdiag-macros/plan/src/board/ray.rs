//! The attacks in one direction. Those toward the higher bits and those toward the lower are both worked out, and the
//! direction picks one.

use super::draft::{Draft, Lines, MASK, Row, moved};
use super::tables::{LineSets, LineTables, folded};
use crate::policy;
use bitdiag_core::bits::ones;
use bitdiag_core::ir::{Column, Op, ShiftKind, Type, Value};
use bitdiag_core::layout::Layout;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{LineQuery, geometry};
use bitdiag_core::module::Function;
use bitdiag_core::square_set::SquareSet;
use bitdiag_tables::Direction;

/// For each direction, whether its steps go to higher bits, unless some go up and some down.
fn rising(layout: &Layout) -> Option<Vec<bool>> {
    let rises = |&direction: &Direction| {
        let moves = geometry::step(layout, direction);
        let rises = moves.first().is_none_or(|first| first.distance() > 0);
        moves.iter().all(|moved| (moved.distance() > 0) == rises).then_some(rises)
    };
    Direction::ALL.iter().map(rises).list_all()
}

pub fn function(lines: &Lines) -> Function {
    let layout = &lines.board.layout;
    let ordered = if rising(layout).is_some() { layout.clone() } else { layout.by_ranks() };
    let segments = (ordered != *layout || layout.has_holes()).then(|| {
        let columns = |masks: &[SquareSet]| {
            vec![Column::boards("mask", layout.word(), &masks.iter().map(|&mask| moved(mask, layout, &ordered)).list())]
        };
        let is_by_square = policy::has_masks_by_square(lines.board.tables, layout.word());
        LineTables::new(&LineSets::segments(layout), is_by_square, &columns)
    });
    lines.portable(LineQuery::Ray, &|d| {
        let [direction, square, occupied] = [d.inputs[0], d.inputs[1], d.inputs[2]];
        let tables = segments.as_ref().unwrap_or(&lines.whole);
        // Opposite directions are four apart, and share their axis.
        let axis = d.keep(direction, 3);
        let row = d.line(tables, axis, square);
        let line = d.load(&tables.facts, MASK, row);
        d.name(line, "line");
        let occupied = d.converted(occupied, layout, &ordered);
        let bit = bit_in(d, square, &ordered);
        let [upward, downward] = both_rays(d, line, bit, occupied);
        let rises = rises(d, direction, &ordered);
        let upward = d.and(upward, rises);
        let downward = d.without(downward, rises);
        let attacks = d.or(upward, downward);
        d.converted(attacks, &ordered, layout)
    })
}

fn bit_in(d: &mut Draft, square: Value, ordered: &Layout) -> Value {
    let layout = &d.lines.board.layout;
    if ordered == layout {
        return square;
    }
    let bit = |square| moved(SquareSet::of(square), layout, ordered).bits().next().unwrap_or(0).into();
    let table = folded("BITS", vec![Column::integers("bit", 16, (0..layout.span()).map(bit).list())]);
    let bit = d.load(&table, 0, Row::given(square));
    d.cast(bit, Type::Int(32))
}

/// Toward the higher bits, and toward the lower.
fn both_rays(d: &mut Draft, line: Value, bit: Value, occupied: Value) -> [Value; 2] {
    let one = d.like(line, 1);
    let piece = d.bit_as_board(bit);
    let lower_bits = d.subtract(piece, one);
    let below = d.and(line, lower_bits);
    d.name(below, "below");
    // A wide board can shift only a single bit by a count.
    let above = if d.ty(line).is_wide() {
        let others = d.xor(line, piece);
        d.xor(others, below)
    } else {
        let higher = d.like(line, !1);
        let higher_bits = d.binary(Op::ShiftBy(ShiftKind::Up), higher, bit);
        d.and(line, higher_bits)
    };
    d.name(above, "above");

    // Subtracting one flips every bit up to the lowest that is set.
    let blockers = d.and(above, occupied);
    let borrowed = d.subtract(blockers, one);
    let up_to_blocker = d.xor(blockers, borrowed);
    let upward = d.and(above, up_to_blocker);

    let blockers = d.and(below, occupied);
    let blockers = d.or(blockers, one);
    let nearest = d.unary(Op::HighestBit, blockers);
    let from_blocker = d.negate(nearest);
    let downward = d.and(below, from_blocker);
    [d.name(upward, "upward"), d.name(downward, "downward")]
}

/// Every bit if the direction leads to higher bits, and otherwise none.
fn rises(d: &mut Draft, direction: Value, ordered: &Layout) -> Value {
    let ty = Type::Int(d.lines.board.layout.word());
    let bits = if ty.is_wide() { 64 } else { ty.bits() };
    let rising = rising(ordered).expect("that is what makes it ordered");
    let masks = rising.into_iter().map(|rises| if rises { ones(bits) } else { 0 }).list();
    let mask = d.load(&folded("DIRECTIONS", vec![Column::integers("rises", bits, masks)]), 0, Row::given(direction));
    d.name(mask, "rises");
    if ty.is_wide() { d.push(Op::Splat, ty, [mask; 2]) } else { mask }
}
