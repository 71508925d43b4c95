//! Kogge-Stone fills move a whole set of riders in steps of 1, 2, 4, .. leaps. Toward the next
//! higher bit, the carry of an addition does it at once.

use super::shifts::{leap, walk};
use super::{Draft, Part, Program, RuleMethod};
use bitdiag_core::ir::{Builder, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Gait, Input, Reach, Stride};
use bitdiag_core::square_set::SquareSet;

pub static FILL: RuleMethod = RuleMethod::portable("fill", programs);

fn programs(part: &Part) -> Vec<Program> {
    if !part.reaches.iter().any(Reach::is_blockable) || part.reaches.iter().all(|reach| !can_fill(part, reach)) {
        return Vec::new();
    }
    let program = |carries| {
        Draft::program(part, "", &|d| {
            let rays = part.reaches.iter().map(|reach| ray(d, part, reach, carries)).list_all()?;
            d.merge(&rays)
        })
    };
    let mut programs = [true, false].into_iter().filter_map(program).list();
    programs.dedup();
    programs
}

/// A fill forgets how far each piece has come, which a hopper with a range needs to know.
fn can_fill(part: &Part, reach: &Reach) -> bool {
    reach.ray.gait == Gait::Ride || (reach.ray.gait != Gait::Lame && reach.is_unlimited(&part.working.layout))
}

fn ray(d: &mut Draft, part: &Part, reach: &Reach, carries: bool) -> Option<Value> {
    if !can_fill(part, reach) {
        return walk(d, part, reach);
    }
    let pieces = d.pieces(reach.side)?;
    let occupied = d.given(Input::Occupied).unwrap_or_else(|| d.like(pieces, 0));
    let attacks = ride(d, part, reach, [pieces, occupied], carries)?;
    if reach.ray.gait == Gait::Ride {
        return Some(attacks);
    }
    let hurdles = d.and(attacks, occupied);
    d.name(hurdles, "hurdles");
    if reach.ray.gait == Gait::Cannon {
        ride(d, part, reach, [hurdles, occupied], carries)
    } else {
        leap(d, part, hurdles, reach.ray.leap)
    }
}

/// What the pieces reach along a ray, up to and including the first squares that are occupied.
pub fn ride(d: &mut Draft, part: &Part, reach: &Reach, [pieces, occupied]: [Value; 2], carries: bool) -> Option<Value> {
    let stride = part.working.stride(reach.ray.leap)?;
    let is_unlimited = reach.is_unlimited(&part.working.layout);
    let empty = d.not(occupied);
    d.name(empty, "empty");
    // A ray that goes down leaves the squares on which its opposite arrives, so the two share their masks.
    let upward = if stride.by > 0 { stride } else { Stride { by: -stride.by, arrivals: stride.departures() } };
    let word = SquareSet::below(part.rule.word);
    let drops_the_rest = upward.arrivals == word.shifted(upward.by) & word;
    let open = if drops_the_rest { empty } else { d.within(empty, upward.arrivals) };
    if carries && is_unlimited && stride.by == 1 {
        let first = d.shift(pieces, 1);
        let runs = d.and(first, open);
        let carried = d.add(runs, open);
        let flipped = d.xor(carried, open);
        let reached = d.or(flipped, first);
        return Some(d.within(reached, stride.arrivals));
    }
    let extent = Extent { squares: reach.ray.range, is_exact: !is_unlimited };
    let up = |b: &mut Builder, x, leaps: u32| b.shift(x, upward.by * leaps as i32);
    if stride.by > 0 {
        let filled = filled_through(d, pieces, open, extent, up);
        return leap(d, part, filled, reach.ray.leap);
    }
    let first = leap(d, part, pieces, reach.ray.leap)?;
    Some(doubled(d, first, open, extent, &up, &|b, x, run, leaps| {
        let leaving = b.and(x, run);
        b.shift(leaving, stride.by * leaps as i32)
    }))
}

/// How many squares a fill covers, the one that it starts on included.
#[derive(Clone, Copy)]
pub struct Extent {
    pub squares: u32,
    /// Whether it must not cover more.
    pub is_exact: bool,
}

/// `x` and all that it reaches through `open`. `advance` moves a board by some leaps.
pub fn filled_through(
    b: &mut Builder,
    x: Value,
    open: Value,
    extent: Extent,
    advance: impl Fn(&mut Builder, Value, u32) -> Value,
) -> Value {
    doubled(b, x, open, extent, &advance, &|b, x, run, leaps| {
        let moved = advance(b, x, leaps);
        b.and(moved, run)
    })
}

/// `x` and what it reaches in ever longer strides. `cross` takes a board over a run of so many open squares.
fn doubled(
    b: &mut Builder,
    mut x: Value,
    open: Value,
    extent: Extent,
    advance: &dyn Fn(&mut Builder, Value, u32) -> Value,
    cross: &dyn Fn(&mut Builder, Value, Value, u32) -> Value,
) -> Value {
    // At each index, the squares that end a run of two to that power.
    let mut runs = vec![open];
    let mut covered = 1;
    while covered < extent.squares {
        let missing = extent.squares - covered;
        let power = covered.min(if extent.is_exact { missing } else { missing.next_power_of_two() }).ilog2() as usize;
        if power == runs.len() {
            let further = advance(b, runs[power - 1], 1 << (power - 1));
            let longer = b.and(runs[power - 1], further);
            runs.push(b.name(longer, "open"));
        }
        let reached = cross(b, x, runs[power], 1 << power);
        x = b.or(x, reached);
        b.name(x, "filled");
        covered += 1 << power;
    }
    x
}
