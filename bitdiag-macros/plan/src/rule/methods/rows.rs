//! Rows of stones, by ands of the board with shifted copies of itself. A padded layout needs one
//! mask, for the bits that are no square, and any other needs some for each axis.

use super::axes::{Axes, Spread};
use super::{Draft, Machine, Part, Program, RuleMethod, Target};
use bitdiag_core::ir::{Builder, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Input, Kind, Row, Stride};
use bitdiag_core::square_set::SquareSet;

const KINDS: fn(Kind) -> bool = |kind| matches!(kind, Kind::HasRow(_) | Kind::RowThreats(_));

pub static ROWS: RuleMethod =
    RuleMethod { serves: KINDS, ..RuleMethod::portable("rows", |part| programs(part, &[Spread::Integers])) };

pub static ROWS_LANES: RuleMethod = RuleMethod {
    serves: KINDS,
    ..RuleMethod::on("rows_lanes", Machine::new(Target::Avx2), &[Target::Avx512, Target::Neon], |part| {
        programs(part, &[Spread::Avx2, Spread::Neon])
    })
};

fn programs(part: &Part, spreads: &[Spread]) -> Vec<Program> {
    let mut programs = Vec::new();
    for bundles in spreads.iter().filter_map(|&spread| Axes::of(part, spread)) {
        // In lanes, one mask of the pairs does for a row what cleaning would, in fewer instructions.
        let may_clean =
            bundles[0].has_gaps(part.rule.word) && (bundles[0].is_scalar() || !part.rule.kind.gives_truth());
        for cleans in [false, true].into_iter().filter(|&cleans| may_clean || !cleans) {
            programs.extend(Draft::program(part, "", &|d| rows(d, part, &bundles, cleans)));
        }
    }
    programs
}

fn rows(d: &mut Draft, part: &Part, bundles: &[Axes], cleans: bool) -> Option<Value> {
    let given = d.given(Input::Stones)?;
    let board = if cleans { bundles[0].cleaned(d, given) } else { given };
    let is_clean = cleans || !bundles[0].has_gaps(part.rule.word);
    let spare_bits = part.rule.word - part.working.layout.span();
    let mut copies = vec![(0, board)];
    let mut found = Vec::new();
    for axes in bundles {
        let stones = axes.spread(d, board);
        let is_safe = is_clean && axes.is_padded() && !axes.has_idle_lanes();
        found.push(match part.rule.kind {
            Kind::HasRow(Row { length, is_exact }) => {
                let shared =
                    (is_safe && axes.is_scalar()).then(|| shared_pairs(d, &mut copies, axes.strides[0].by, spare_bits));
                let mut pairs = shared.flatten().unwrap_or_else(|| ends(d, axes, (1, stones), 2));
                if !is_safe && axes.is_padded() {
                    pairs = axes.within(d, pairs, &|stride| stride.arrivals);
                }
                let ends = ends(d, axes, (2, pairs), length);
                let fitting = |stride: &Stride| {
                    (1..length).fold(SquareSet::FULL, |ends, _| ends.shifted(stride.by) & stride.arrivals)
                };
                let ends = if axes.is_padded() { ends } else { axes.within(d, ends, &fitting) };
                if is_exact {
                    let neighbours = [axes.shift(d, ends, 1), axes.shift(d, ends, -1)];
                    alone(d, ends, neighbours)
                } else {
                    ends
                }
            }
            Kind::RowThreats(row) => threats(d, axes, stones, row, is_safe)?,
            _ => return None,
        });
    }
    let union = bundles[0].gather(d, &found)?;
    Some(if cleans && matches!(part.rule.kind, Kind::RowThreats(_)) { bundles[0].cleaned(d, union) } else { union })
}

/// A bit for each two stones that are `by` apart, somewhere at or above the higher of them.
///
/// Any two copies of the board that are `by` apart will do, so three shifts serve four axes. `spare_bits`
/// is how far a copy can move up and lose nothing.
fn shared_pairs(b: &mut Builder, copies: &mut Vec<(i32, Value)>, by: i32, spare_bits: u32) -> Option<Value> {
    let apart = |copies: &[(i32, Value)]| {
        copies
            .iter()
            .find_map(|&(low, first)| copies.iter().find(|copy| copy.0 == low + by).map(|&(_, second)| (first, second)))
    };
    if apart(copies).is_none() && by <= spare_bits as i32 {
        copies.push((by, b.shift(copies[0].1, by)));
    }
    apart(copies).map(|(first, second)| b.and(first, second))
}

/// The upper ends of the rows of `length`, from those of shorter rows by doubling.
fn ends(b: &mut Builder, axes: &Axes, (mut covered, mut ends): (u32, Value), length: u32) -> Value {
    let mut known = Vec::new();
    while covered < length {
        let more = covered.min(length - covered);
        // The shortest rows that will do are the first to be ready.
        let (shorter, its_ends) =
            known.iter().copied().find(|&(shorter, _)| shorter >= more).unwrap_or((covered, ends));
        known.push((covered, ends));
        covered += more;
        let before = axes.shift(b, its_ends, (covered - shorter) as i32);
        ends = b.and(ends, before);
    }
    ends
}

/// The ends that have no other next to them on their line. A longer row has several side by side.
pub fn alone(b: &mut Builder, ends: Value, [before, after]: [Value; 2]) -> Value {
    let crowded = b.or(before, after);
    b.without(ends, crowded)
}

/// The most stones on one side of a square that make a difference.
pub fn stones_beside(row: Row) -> u32 {
    row.length - 1 + u32::from(row.is_exact)
}

/// The squares that have some stones just below them, and the rest of a row just above.
fn threats(b: &mut Builder, axes: &Axes, stones: Value, row: Row, is_safe: bool) -> Option<Value> {
    let mut side = |sign: i32, movable: &dyn Fn(&Stride) -> SquareSet| {
        let stones = if is_safe { stones } else { axes.within(b, stones, movable) };
        // At each index, the squares that are next to one stone more than that.
        let mut beside: Vec<Value> = Vec::new();
        for _ in 0..stones_beside(row) {
            let longer = beside.last().map_or(stones, |&shorter| b.and(shorter, stones));
            beside.push(axes.shift(b, longer, sign));
        }
        beside
    };
    let above = side(1, &Stride::departures);
    let below = side(-1, &|stride| stride.arrivals);
    gaps(b, &above, &below, row)
}

/// The squares with so many stones on one side that those on the other complete a row.
pub fn gaps(b: &mut Builder, above: &[Value], below: &[Value], row: Row) -> Option<Value> {
    if row.is_exact {
        return exact_gaps(b, above, below);
    }
    let mut gaps = vec![*above.last()?, *below.last()?];
    for (&above, &below) in above.iter().zip(below.iter().rev().skip(1)) {
        gaps.push(b.and(above, below));
    }
    b.tree(&gaps, Builder::or)
}

/// Likewise with no stone more on either side.
fn exact_gaps(b: &mut Builder, above: &[Value], below: &[Value]) -> Option<Value> {
    let mut exactly = |beside: &[Value], stones: usize| match stones {
        0 => b.not(beside[0]),
        _ => b.without(beside[stones - 1], beside[stones]),
    };
    let others = above.len() - 1;
    let sides = (0..=others).map(|stones| (exactly(above, stones), exactly(below, others - stones))).list();
    let gaps = sides.into_iter().map(|(above, below)| b.and(above, below)).list();
    b.tree(&gaps, Builder::or)
}
