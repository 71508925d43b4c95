//! Bits that travel equally far move together: one shift or rotation and one mask for each group.

use super::{Builder, MapMethod, Routing, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::square_set::SquareSet;

pub static LINEAR: MapMethod = MapMethod::of_any_width("linear", shift_groups);
pub static ROTATE_GROUPS: MapMethod = MapMethod::logic("rotate_groups", rotate_groups);

/// Each distance, with the destinations of the bits that travel it.
fn groups(routing: &Routing) -> Vec<(i32, SquareSet)> {
    const FURTHEST: i32 = SquareSet::BITS as i32 - 1;
    let mut groups = Vec::new();
    let mut place = [u16::MAX; 2 * FURTHEST as usize + 1];
    for m in &routing.moves {
        let place = &mut place[(m.distance() + FURTHEST) as usize];
        if *place == u16::MAX {
            *place = groups.len() as u16;
            groups.push((m.distance(), SquareSet::EMPTY));
        }
        groups[*place as usize].1.insert(m.to);
    }
    groups
}

/// One clean term for each distance.
pub fn terms(b: &mut Builder, x: Value, routing: &Routing) -> Option<Vec<Value>> {
    let groups = groups(routing);
    if !b.affords(x, (3 * groups.len()).saturating_sub(5)) {
        return None;
    }
    let term = |(distance, mask)| {
        let moved = b.shift(x, distance);
        routing.keep(b, moved, mask)
    };
    Some(groups.into_iter().map(term).list())
}

fn shift_groups(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    let terms = terms(b, x, routing)?;
    b.merge(&terms)
}

fn rotate_groups(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    let mut merged: [Option<(i32, u128, bool)>; 128] = [None; 128];
    for (distance, mask) in groups(routing) {
        let mask = mask.low();
        let group = &mut merged[distance.rem_euclid(b.bits(x) as i32) as usize];
        *group = Some(group.map_or((distance, mask, false), |(_, other, _)| (distance, mask | other, true)));
    }
    let groups = merged.into_iter().flatten().list();
    if !b.affords(x, (3 * groups.len()).saturating_sub(5)) {
        return None;
    }
    let term = |(distance, mask, wraps)| {
        let moved = if wraps { b.rotate(x, distance) } else { b.shift(x, distance) };
        b.clean(moved, mask, routing.care)
    };
    let terms = groups.into_iter().map(term).list();
    b.merge(&terms)
}
