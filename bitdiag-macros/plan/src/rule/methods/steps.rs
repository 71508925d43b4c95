//! Line games one step at a time, for a layout whose holes leave its neighbours no constant distance.

use super::rows::{alone, gaps, stones_beside};
use super::shifts::leap;
use super::{Draft, Part, Program, RuleMethod};
use bitdiag_core::ir::{Builder, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Input, Kind, Leap, Reach, Row};

pub static STEPS: RuleMethod =
    RuleMethod { serves: |kind| !kind.is_piece(), ..RuleMethod::portable("steps", programs) };

fn programs(part: &Part) -> Vec<Program> {
    if !part.working.layout.has_holes() {
        return Vec::new();
    }
    let program = Draft::program(part, "", &|d| {
        let mut found = Vec::new();
        for reach in part.reaches {
            found.push(match part.rule.kind {
                Kind::HasRow(_) | Kind::RowThreats(_) if reach.ray.leap != reach.line() => continue,
                Kind::HasRow(row) => rows(d, part, reach.ray.leap, row)?,
                Kind::RowThreats(row) => threats(d, part, reach.ray.leap, row)?,
                _ => bracket(d, part, reach)?,
            });
        }
        d.merge(&found)
    });
    program.into_iter().list()
}

/// At each index, the squares that come after one stone more than that.
fn beside(d: &mut Draft, part: &Part, step: Leap, most: u32) -> Option<Vec<Value>> {
    let stones = d.given(Input::Stones)?;
    let mut beside = Vec::new();
    for _ in 0..most {
        let longer = beside.last().map_or(stones, |&shorter| d.and(shorter, stones));
        beside.push(leap(d, part, longer, step)?);
    }
    Some(beside)
}

/// The last stones of the rows.
fn rows(d: &mut Draft, part: &Part, step: Leap, row: Row) -> Option<Value> {
    let ahead = beside(d, part, step, row.length - 1)?.pop()?;
    let stones = d.given(Input::Stones)?;
    let ends = d.and(ahead, stones);
    if !row.is_exact {
        return Some(ends);
    }
    let neighbours = [leap(d, part, ends, step)?, leap(d, part, ends, (-step.0, -step.1))?];
    Some(alone(d, ends, neighbours))
}

fn threats(d: &mut Draft, part: &Part, step: Leap, row: Row) -> Option<Value> {
    let after = beside(d, part, step, stones_beside(row))?;
    let before = beside(d, part, (-step.0, -step.1), stones_beside(row))?;
    gaps(d, &after, &before, row)
}

/// The squares just past a run of the opponent's discs, or for `flips` the run if an own disc is there.
fn bracket(d: &mut Draft, part: &Part, reach: &Reach) -> Option<Value> {
    let (own, other) = (d.given(Input::Own)?, d.given(Input::Other)?);
    let start = if part.rule.kind == Kind::Flips { d.pieces(None)? } else { own };
    let mut next = leap(d, part, start, reach.ray.leap)?;
    let mut discs = Vec::new();
    let mut beyond = Vec::new();
    for _ in 1..reach.ray.range {
        let disc = d.and(next, other);
        next = leap(d, part, disc, reach.ray.leap)?;
        discs.push(disc);
        beyond.push(next);
    }
    let beyond = d.tree(&beyond, Builder::or)?;
    if part.rule.kind == Kind::Mobility {
        return Some(beyond);
    }
    let run = d.tree(&discs, Builder::or)?;
    let end = d.and(beyond, own);
    let is_open = d.is_zero(end);
    Some(d.without(run, is_open))
}
