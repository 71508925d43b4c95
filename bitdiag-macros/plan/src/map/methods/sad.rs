//! Summing the bytes of a 64-bit lane merges them, if no two have a bit in the same place.

use super::{Builder, MapMethod, Op, Routing, Value};
use crate::map::vectors::through_vector;
use bitdiag_core::bits::repeat;
use bitdiag_core::target::{Machine, Target};

pub static SAD: MapMethod = MapMethod {
    word: Some(|b, x, routing| (b.bits(x) == 64).then(|| through_vector(b, x, |b, x| lanes(b, x, routing)))?),
    lanes: Some(lanes),
    ..MapMethod::on("sad", Machine::new(Target::Sse2), &[Target::Avx2, Target::Avx512, Target::Neon])
};

fn lanes(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    if routing.moves.iter().any(|m| m.from / 64 != m.to / 64) {
        return None;
    }
    if let Some(by) = routing.common(|m| (m.to % 64) as i32 - (m.from % 8) as i32) {
        let picked = b.keep(x, routing.sources());
        let sum = sum(b, picked, routing.moves.iter().fold(0, |bits, m| bits | 1 << (m.from % 8)));
        return Some(b.shift(sum, by));
    }
    // Otherwise a comparison turns each byte's one bit into the bit that it should become.
    routing.table::<_, 16>(|m| (m.from / 8, m.from))?;
    if routing.destinations() & !repeat(0xff, 64) != 0 {
        return None;
    }
    let mask = b.constant(b.ty(x), routing.sources());
    let picked = b.and(x, mask);
    let set = b.binary(Op::EqualBytes, picked, mask);
    let weights = routing.moves.iter().fold(0, |weights, m| weights | 1 << (m.from / 8 * 8 + m.to % 8));
    let weighted = b.keep(set, weights);
    Some(sum(b, weighted, routing.destinations() | routing.destinations() >> 64))
}

fn sum(b: &mut Builder, x: Value, bits: u128) -> Value {
    b.name(x, "picked");
    let sum = b.unary(Op::SumBytes, x);
    b.assume(sum, repeat(bits, 64))
}
