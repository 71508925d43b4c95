//! Gets boards into and out of vectors, so that a lane method sees nothing but lanes.

use super::routing::Routing;
use bitdiag_core::bits::{ones, repeat};
use bitdiag_core::ir::{Builder, Op, Program, Type, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{BitMap, Move};

/// The width that each board has while it is in a vector.
pub fn lane_bits(map: &BitMap) -> u32 {
    map.input.max(map.output)
}

/// The map repeated for every board in `period` bits.
pub fn repeated_routing(map: &BitMap, period: u32) -> Routing {
    let lane = lane_bits(map);
    let board = |base| map.moves.iter().map(move |m| Move { from: base + m.from, to: base + m.to });
    Routing {
        moves: (0..period).step_by(lane as usize).flat_map(board).list(),
        care: repeat(ones(map.output), lane) & ones(period),
        thorough: true,
    }
}

/// Applies a lane method to one integer.
pub fn through_vector(
    b: &mut Builder,
    x: Value,
    lanes: impl FnOnce(&mut Builder, Value) -> Option<Value>,
) -> Option<Value> {
    let vector = b.cast(x, Type::Vector(128));
    let moved = lanes(b, vector)?;
    Some(b.cast(moved, b.ty(x)))
}

/// A program for as many boards as fill a vector, or several vectors if the results are narrow.
pub fn block(map: &BitMap, vector: u32, lanes: impl Fn(&mut Builder, Value) -> Option<Value>) -> Option<Program> {
    let mut b = Builder::new();
    let output = if map.input > map.output {
        narrow(&mut b, map, vector, lanes)?
    } else {
        let x = widen(&mut b, map, vector);
        lanes(&mut b, x)?
    };
    Some(b.finish(&[output]))
}

/// The type that `bits` bits of a slice are loaded or stored as.
fn chunk(bits: u32) -> Type {
    if bits < 128 { Type::Int(bits) } else { Type::Vector(bits) }
}

fn widen(b: &mut Builder, map: &BitMap, vector: u32) -> Value {
    let loaded = vector * map.input / map.output;
    let x = b.input(chunk(loaded));
    if loaded == vector {
        return x;
    }
    // With a copy in every 128 bits, the shuffle need not cross them.
    let copies = loaded <= 128;
    let x = if copies { b.splat(x, vector) } else { b.cast(x, Type::Vector(vector)) };
    let (narrow, wide) = (map.input as usize / 8, map.output as usize / 8);
    b.shuffle(x, &|to| {
        let base = if copies { to / 16 * 16 } else { 0 };
        (to % wide < narrow).then_some(base + to / wide * narrow + to % wide)
    })
}

fn narrow(
    b: &mut Builder,
    map: &BitMap,
    vector: u32,
    lanes: impl Fn(&mut Builder, Value) -> Option<Value>,
) -> Option<Value> {
    let (wide, narrow) = (map.input as usize / 8, map.output as usize / 8);
    let stored = (vector * map.output / map.input) as usize / 8;
    let source = |to: usize| to / narrow * wide + to % narrow;
    if vector == 512 {
        let x = b.input(Type::Vector(vector));
        let moved = lanes(b, x)?;
        let packed = b.shuffle(moved, &|to| (to < stored).then(|| source(to)));
        return Some(b.cast(packed, chunk(8 * stored as u32)));
    }
    // Without a shuffle across 128 bits, each half of each vector puts its results where they
    // belong in the 16 bytes to be stored, and all the halves are merged.
    let mut parts = Vec::new();
    for start in (0..16).step_by(stored) {
        let x = b.input(Type::Vector(vector));
        let moved = lanes(b, x)?;
        parts.push(b.shuffle(moved, &|to| {
            let place = (to % 16).checked_sub(start).filter(|&place| place < stored)?;
            Some(source(place)).filter(|from| from / 16 == to / 16)
        }));
    }
    let merged = b.merge(&parts)?;
    if vector == 128 {
        return Some(merged);
    }
    let low = b.cast(merged, Type::Vector(128));
    let high = b.push(Op::HighHalf, Type::Vector(128), [merged; 2]);
    Some(b.or(low, high))
}
