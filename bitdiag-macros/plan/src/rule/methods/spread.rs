//! A flood spreads by shifts until nothing changes. On over 64 bits, where a shift is dear, the carry of an addition
//! takes it through a whole run of squares toward the next higher bit.

use super::shifts::leap;
use super::{Draft, Part, Program, RuleMethod};
use bitdiag_core::bits::repeat;
use bitdiag_core::ir::{Builder, Op, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Input, Kind, Reach, Stride};
use bitdiag_core::square_set::SquareSet;

pub static SPREAD: RuleMethod =
    RuleMethod { serves: |kind| kind == Kind::Flood, ..RuleMethod::portable("spread", programs) };

/// A board, and the bits that can be set in it.
#[derive(Clone, Copy)]
struct Front {
    board: Value,
    possible: SquareSet,
}

fn programs(part: &Part) -> Vec<Program> {
    let program = Draft::program(part, "", &|d| {
        let given = d.given(Input::Within)?;
        let within = d.within(given, part.working.layout.all());
        d.name(within, "open");
        let seeds = d.given(Input::Seeds)?;
        let first = d.and(seeds, within);

        let reached = d.variable(first, "reached");
        // The test of a wide board costs a good part of an iteration, so it comes after every second one.
        let before = if d.ty(reached).is_wide() { grow(d, part, reached, within)? } else { reached };
        let grown = grow(d, part, before, within)?;
        let new = d.xor(grown, before);
        d.unary(Op::While, new);
        d.binary(Op::Assign, grown, reached);
        let flooded = d.unary(Op::Last, grown);
        Some(d.name(flooded, "flooded"))
    });
    program.into_iter().list()
}

/// The leaps along the ranks and those along the files, if every other is one of each, as a king's are.
fn factors(part: &Part) -> Option<[Vec<Reach>; 2]> {
    let along = |is_across: bool| {
        let is_along = |reach: &&Reach| if is_across { reach.ray.leap.1 == 0 } else { reach.ray.leap.0 == 0 };
        part.reaches.iter().filter(is_along).copied().list()
    };
    let (across, ahead) = (along(true), along(false));
    let has = |leap| part.reaches.iter().any(|reach| reach.ray.leap == leap);
    let has_sums = across.iter().all(|first| ahead.iter().all(|second| has((first.ray.leap.0, second.ray.leap.1))));
    let has_no_other = (across.len() + 1) * (ahead.len() + 1) == part.reaches.len() + 1;
    (has_sums && has_no_other && part.sides() == 1 && !part.working.layout.has_holes()).then_some([across, ahead])
}

/// `reached`, and at least all the squares of `within` that are one leap from there.
fn grow(d: &mut Draft, part: &Part, reached: Value, within: Value) -> Option<Value> {
    let all = part.working.layout.all();
    let mut front = Front { board: reached, possible: all };
    match factors(part) {
        Some([across, ahead]) => {
            front = widened(d, part, front, &across, Some(within))?;
            front = widened(d, part, front, &ahead, None)?;
        }
        // Across and then ahead takes fewer iterations. In vectors they would be too much longer.
        None if !d.ty(reached).is_wide() => {
            let (across, ahead): (Vec<_>, Vec<_>) = part.reaches.iter().partition(|reach| reach.ray.leap.1 == 0);
            front = widened(d, part, front, &across, Some(within))?;
            front = Front { board: d.and(front.board, within), possible: all };
            front = widened(d, part, front, &ahead, Some(within))?;
        }
        None => front = widened(d, part, front, part.reaches, Some(within))?,
    }
    let grown = d.and(front.board, within);
    Some(d.name(grown, "grown"))
}

/// A front with its leaps. It may run on through `within` if it lies there.
fn widened(d: &mut Draft, part: &Part, front: Front, reaches: &[Reach], within: Option<Value>) -> Option<Front> {
    let all = part.working.layout.all();
    let mut terms = vec![front.board];
    let mut possible = front.possible;
    for reach in reaches {
        let stride = part.working.stride(reach.ray.leap);
        let moved = match (stride, within) {
            (None, _) => leap(d, part, front.board, reach.ray.leap)?,
            (Some(stride), Some(within)) if stride.by == 1 && d.bits(within) > 64 => {
                carried(d, front.board, within, stride, all)
            }
            (Some(stride), _) => {
                let moved = d.shift(front.board, stride.by);
                // What lands on no square is cleared at the end.
                let wraps = (front.possible & !stride.departures()).shifted(stride.by).meets(&all);
                if wraps { d.within(moved, stride.arrivals) } else { moved }
            }
        };
        possible |= stride.map_or(all, |stride| front.possible.shifted(stride.by));
        terms.push(reach.side.map_or(Some(moved), |side| d.of_side(moved, side))?);
    }
    Some(Front { board: d.tree(&terms, Builder::or)?, possible })
}

/// The squares above `reached` up to the first that is not `within`. A wide board carries within each word.
fn carried(b: &mut Builder, reached: Value, within: Value, stride: Stride, all: SquareSet) -> Value {
    let (mut starts, mut runs) = (reached, within);
    if all.shifted(1) & all != stride.arrivals {
        runs = b.within(within, stride.departures());
        starts = b.and(reached, runs);
    }
    let is_wide = b.ty(reached).is_wide();
    let sum = b.binary(Op::Add { lane: if is_wide { 64 } else { b.bits(reached) } }, starts, runs);
    let passed = b.xor(sum, runs);
    if !is_wide {
        return passed;
    }
    let next = b.shift(reached, 1);
    let crossed = b.within(next, stride.arrivals & SquareSet([repeat(1, 64); 4]));
    b.or(passed, crossed)
}
