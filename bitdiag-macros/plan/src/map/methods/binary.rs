//! Log-step shifters: each stage moves the bits whose distance has a certain binary digit set.
//!
//! With a unit of one bit this is the classic compress or expand. With a unit of a rank it turns a
//! diagonal into a rank in three rotations.

use super::{Builder, MapMethod, Routing, Value};
use bitdiag_core::bits::{ones, rotated, shifted};
use bitdiag_core::list::IntoList;

pub static BINARY: MapMethod = MapMethod::logic("binary", |b, x, routing| build(b, x, routing, Style::Shift));
pub static ROTATE_SELECT: MapMethod =
    MapMethod::logic("rotate_select", |b, x, routing| build(b, x, routing, Style::RotateSelect));
pub static ROTATE_XOR: MapMethod =
    MapMethod::logic("rotate_xor", |b, x, routing| build(b, x, routing, Style::RotateXor));

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Shift,
    RotateSelect,
    RotateXor,
}

/// Every bit moves by `base`, and then by a whole number of `unit`s.
#[derive(Clone, Copy)]
struct Scheme {
    base: i32,
    base_first: bool,
    unit: i32,
    long_first: bool,
}

struct Stage {
    by: i32,
    /// Where the wanted bits are before the stage.
    live: u128,
    stayed: u128,
    arrived: u128,
}

fn build(b: &mut Builder, x: Value, routing: &Routing, style: Style) -> Option<Value> {
    let word = b.bits(x) as i32;
    let wraps = style != Style::Shift;
    let mut routes = Vec::new();
    for (base, sign) in bases(routing, wraps) {
        let beyond = |distance: i32| ((distance - base) * sign).rem_euclid(if wraps { word } else { 256 });
        let lengths: Vec<i32> = routing.moves.iter().map(|m| beyond(m.distance())).list();
        let common = lengths.iter().fold(0, |common, &length| gcd(length, common)).max(1);
        for unit in if common % 2 == 1 && common > 1 { vec![common, 1] } else { vec![common] } {
            let counts: Vec<i32> = lengths.iter().map(|length| length / unit).list();
            let digits = counts.iter().fold(0, |digits, count| digits | count);
            if !b.affords(x, 2 * digits.count_ones() as usize) {
                continue;
            }
            for order in 0..if base == 0 { 2 } else { 4 } {
                let scheme = Scheme { base, base_first: order < 2, unit: unit * sign, long_first: order % 2 == 0 };
                routes.extend(route(routing, &counts, digits, scheme, word, wraps).map(|stages| (scheme, stages)));
            }
        }
    }
    b.cheapest(&routes, |b, (scheme, stages)| {
        let mut x = if scheme.base_first { travel(b, x, scheme.base, style) } else { x };
        for stage in stages {
            x = merge(b, x, stage, style);
            b.name(x, "stage");
        }
        let x = if scheme.base_first { x } else { travel(b, x, scheme.base, style) };
        Some(routing.clean(b, x))
    })
}

/// Distances from which all others lie in one direction, with that direction.
fn bases(routing: &Routing, wraps: bool) -> Vec<(i32, i32)> {
    let (least, most) =
        routing.moves.iter().fold((127, -127), |(least, most), m| (m.distance().min(least), m.distance().max(most)));
    let mut bases = vec![(least, 1), (most, -1)];
    if wraps || least > 0 {
        bases.extend((least != 0).then_some((0, 1)));
    }
    if wraps || most < 0 {
        bases.extend((most != 0).then_some((0, -1)));
    }
    bases
}

fn gcd(a: i32, b: i32) -> i32 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The stages, unless two different bits would meet or one would leave the word.
fn route(routing: &Routing, counts: &[i32], digits: i32, scheme: Scheme, word: i32, wraps: bool) -> Option<Vec<Stage>> {
    let wrap = if wraps { word - 1 } else { -1 };
    let start = if scheme.base_first { scheme.base } else { 0 };
    let mut stages = Vec::new();
    let mut done = 0;
    let mut live =
        if wraps { rotated(routing.sources(), start, word as u32) } else { shifted(routing.sources(), start) };
    if (live & ones(word as u32)).count_ones() != routing.sources().count_ones() {
        return None;
    }
    // In 128 bits, two distances differ by up to 254.
    for index in 0..8 {
        let digit = if scheme.long_first { 128 >> index } else { 1 << index };
        if digits & digit == 0 {
            continue;
        }
        done |= digit;
        let mut stage = Stage { by: digit * scheme.unit, live, stayed: 0, arrived: 0 };
        let mut occupant = [u32::MAX; 128];
        for (m, count) in routing.moves.iter().zip(counts) {
            let at = (m.from as i32 + start + (count & done) * scheme.unit) & wrap;
            if at < 0 || at >= word || (occupant[at as usize] != u32::MAX && occupant[at as usize] != m.from) {
                return None;
            }
            occupant[at as usize] = m.from;
            *if count & digit == 0 { &mut stage.stayed } else { &mut stage.arrived } |= 1 << at;
        }
        stage.arrived &= !stage.stayed;
        live = stage.stayed | stage.arrived;
        stages.push(stage);
    }
    Some(stages)
}

fn travel(b: &mut Builder, x: Value, by: i32, style: Style) -> Value {
    if style == Style::Shift { b.shift(x, by) } else { b.rotate(x, by) }
}

/// One stage, with as few masks as the bits that are known to be clear allow.
fn merge(b: &mut Builder, x: Value, stage: &Stage, style: Style) -> Value {
    let word = b.bits(x);
    let clashes = |set: u128| {
        let moved = if style == Style::Shift { shifted(set, stage.by) } else { rotated(set, stage.by, word) };
        set & stage.arrived | moved & stage.stayed != 0
    };
    if !clashes(b.possible(x) & stage.live) {
        let x = if clashes(b.possible(x)) { b.keep(x, stage.live) } else { x };
        let moved = travel(b, x, stage.by, style);
        return if style == Style::RotateXor { b.xor(x, moved) } else { b.or(x, moved) };
    }
    let moved = travel(b, x, stage.by, style);
    if style == Style::RotateXor {
        let differ = b.xor(x, moved);
        let change = b.keep(differ, stage.arrived);
        let merged = b.xor(x, change);
        return b.assume(merged, b.possible(x) & !stage.arrived | stage.arrived);
    }
    let (stayed, arrived) = (b.keep(x, stage.stayed), b.keep(moved, stage.arrived));
    b.or(stayed, arrived)
}
