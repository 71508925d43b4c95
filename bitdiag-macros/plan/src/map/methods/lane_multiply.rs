//! A multiply by a power of two shifts each 16-bit lane by its own amount.
//!
//! PMULHUW would save one instruction of a right shift, but the compiler turns it into several.

use super::broadcast::splat_byte;
use super::{Builder, MapMethod, Op, Routing, Value};
use bitdiag_core::bits::{positions, repeat};
use bitdiag_core::ir::Type;
use bitdiag_core::target::{Machine, Target};

pub static LANE_MULTIPLY: MapMethod = MapMethod {
    word: Some(word),
    lanes: Some(lanes),
    ..MapMethod::on("lane_multiply", Machine::new(Target::Sse2), &[Target::Avx2, Target::Avx512])
};

const MULTIPLY: Op = Op::Multiply { lane: 16 };

/// One board: each byte gets a lane to itself, and the lanes are packed again.
fn word(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    if b.bits(x) != 64 {
        return None;
    }
    let layer = routing.layer(|m| (m.from / 8, m.shift_in_byte()))?;
    let shifts = || layer.keys.iter().flatten().map(|&(_, by)| by);
    let (any_up, any_down) = (shifts().any(|by| by > 0), shifts().any(|by| by < 0));
    let powers = |bias: i32| {
        (0..8).fold(0, |powers, at| powers | layer.keys[at].map_or(0, |(_, by)| 1 << (16 * at as i32 + bias + by)))
    };
    let in_place = routing.moves.iter().all(|m| m.from / 8 == m.to / 8);
    let widened = if in_place {
        let bytes = b.cast(x, Type::Vector(128));
        b.with_constant(Op::Interleave, bytes, 0)
    } else {
        splat_byte(b, x, -8 * routing.common(|m| m.from / 8)? as i32, 16)
    };
    b.name(widened, "widened");
    let wanted = positions(layer.mask).fold(0, |wanted, bit| wanted | 1 << (bit / 8 * 16 + bit % 8));
    // Right shifts form in the high half of the lane, and come down together.
    let bias = if any_down { 8 - i32::from(any_up) } else { 0 };
    let product = b.with_constant(MULTIPLY, widened, powers(bias));
    let reach = |at: usize| layer.keys[at].map_or(0, |(_, by)| (0xff << (bias + by) & 0xffff) << (16 * at));
    b.assume(product, (0..8).map(reach).sum());
    let moved = b.shift_lanes(product, 16, -bias);
    let unsaturated = b.keep(moved, wanted);
    b.name(unsaturated, "moved");
    let packed = b.unary(Op::Pack, unsaturated);
    b.assume(packed, repeat(layer.mask, 64));
    Some(b.cast(packed, b.ty(x)))
}

/// Whole vectors: the even bytes and the odd bytes take a multiply each.
fn lanes(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    if routing.moves.iter().any(|m| m.from / 16 != m.to / 16) {
        return None;
    }
    let mut terms = Vec::new();
    for parity in 0..2 {
        let half = routing.only(|m| m.to / 8 % 2 == parity);
        for layer in half.layers(|m| m.distance()) {
            let part = half.only(|m| layer.mask >> m.to & 1 == 1);
            let moved = shift_each_lane(b, x, &part)?;
            terms.push(part.clean(b, moved));
        }
    }
    b.merge(&terms)
}

fn shift_each_lane(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    let powers = |bias: i32| {
        routing.moves.iter().fold(0, |powers, m| powers | 1 << (m.to as i32 / 16 * 16 + bias + m.distance()))
    };
    let down = routing.moves.iter().map(|m| m.from.saturating_sub(m.to)).max()?;
    if routing.moves.iter().all(|m| m.from % 16 >= down) {
        let lowered = b.shift_lanes(x, 16, -(down as i32));
        Some(b.with_constant(MULTIPLY, lowered, powers(down as i32)))
    } else if routing.moves.iter().all(|m| m.to % 16 + down < 16) {
        let raised = b.with_constant(MULTIPLY, x, powers(down as i32));
        Some(b.shift_lanes(raised, 16, -(down as i32)))
    } else {
        None
    }
}
