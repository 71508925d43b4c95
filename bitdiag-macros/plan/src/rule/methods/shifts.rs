//! Shifts and masks move a whole set of pieces, one leap at a time.

use super::{Draft, Part, Program, RuleMethod};
use crate::rule::part::grouped;
use bitdiag_core::ir::{Builder, Inliner, Op, Value};
use bitdiag_core::list::{IntoList, sort_by_key};
use bitdiag_core::model::{Gait, Input, Leap, Reach};

pub static SHIFTS: RuleMethod = RuleMethod::portable("shifts", programs);

fn programs(part: &Part) -> Vec<Program> {
    let each_ray = Draft::program(part, "", &|d| {
        let rays = part.reaches.iter().map(|reach| walk(d, part, reach)).list_all()?;
        d.merge(&rays)
    });
    let splits: [Split; 2] = [|(east, north)| [(east, 0), (0, north)], |(east, north)| [(0, north), (east, 0)]];
    let in_two_steps = |split| Draft::program(part, "", &|d| factored(d, part, split));
    // The square between the two steps must exist.
    let may_split = !part.reaches.iter().any(Reach::is_blockable) && !part.working.layout.has_holes();
    each_ray.into_iter().chain(splits.into_iter().filter(|_| may_split).filter_map(in_two_steps)).list()
}

/// `x` after a leap, without what leaves the board.
pub fn leap(b: &mut Builder, part: &Part, x: Value, leap: Leap) -> Option<Value> {
    if leap == (0, 0) {
        return Some(x);
    }
    let Some(stride) = part.working.stride(leap) else {
        // A layout without holes is converted to a regular one instead.
        return part.working.layout.has_holes().then(|| uneven_leap(b, part, x, leap));
    };
    let moved = b.shift(x, stride.by);
    Some(b.within(moved, stride.arrivals))
}

/// A leap that is a bit map of its own. It is written out, unless a rule of so many would grow too long to compile.
fn uneven_leap(b: &mut Builder, part: &Part, x: Value, leap: Leap) -> Value {
    const MOST_INSTRUCTIONS: usize = 4000;
    /// No such map takes fewer.
    const FEWEST_INSTRUCTIONS: usize = 8;
    let leaps = part.all_leaps * (part.rule.word as usize / 128).max(1);
    let program =
        (leaps * FEWEST_INSTRUCTIONS <= MOST_INSTRUCTIONS).then(|| part.working.uneven_leap(leap, part.rule.word));
    match program.filter(|program| leaps * program.instructions.len() <= MOST_INSTRUCTIONS) {
        Some(program) => Inliner::default().inline(b, &program, &[x]),
        None => b.unary(Op::Leap(leap), x),
    }
}

/// Follows a ray with the pieces that have not met a blocker, and those that have hopped one.
pub fn walk(d: &mut Draft, part: &Part, reach: &Reach) -> Option<Value> {
    let last_step = reach.steps().len() - 1;
    let hops = reach.ray.gait.hops();
    let mut free = d.pieces(reach.side)?;
    let mut hopped = None;
    let mut landings = Vec::new();
    for leaps in 1..=reach.ray.range {
        for (at, step) in reach.steps().into_iter().enumerate() {
            free = leap(d, part, free, step)?;
            if at < last_step {
                free = d.unblocked(free);
            }
        }
        hopped = hopped.and_then(|hopped| leap(d, part, hopped, reach.ray.leap));
        landings.extend(if hops { hopped } else { Some(free) });
        if leaps == reach.ray.range {
            break;
        }
        let riding = hopped.filter(|_| reach.ray.gait == Gait::Cannon).map(|hopped| d.unblocked(hopped));
        let hurdles = d.given(Input::Occupied).filter(|_| hops).map(|occupied| d.and(free, occupied));
        hopped = d.tree(&riding.into_iter().chain(hurdles).list(), Builder::or);
        free = d.unblocked(free);
    }
    d.tree(&landings, Builder::or)
}

/// A leap as two along the axes.
type Split = fn(Leap) -> [Leap; 2];

/// Leaps that end alike share their second step: a king's row of three moves north as one.
fn factored(d: &mut Draft, part: &Part, split: Split) -> Option<Value> {
    let mut unions = Vec::<(Vec<_>, Value)>::new();
    let mut ends = Vec::new();
    let mut groups = grouped(part.reaches, |reach| split(reach.ray.leap)[1]);
    sort_by_key(&mut groups, Vec::len);
    for group in groups {
        let starts = group.iter().map(|reach| (split(reach.ray.leap)[0], reach.side)).list();
        let known = unions.iter().rfind(|(joined, _)| joined.iter().all(|start| starts.contains(start)));
        let mut terms = known.iter().map(|(_, union)| *union).list();
        for &(first, side) in starts.iter().filter(|start| known.is_none_or(|(joined, _)| !joined.contains(start))) {
            let pieces = d.pieces(side)?;
            terms.push(leap(d, part, pieces, first)?);
        }
        let union = d.tree(&terms, Builder::or)?;
        unions.push((starts, union));
        ends.push(leap(d, part, union, split(group[0].ray.leap)[1])?);
    }
    d.merge(&ends)
}
