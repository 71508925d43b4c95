//! A byte shuffle brings each source byte to its place, and one shift serves all the bits that
//! move equally within their bytes.

use super::{Builder, MapMethod, Op, Routing, Value};
use bitdiag_core::ir::ZERO_BYTE;
use bitdiag_core::model::destinations;
use bitdiag_core::target::{Machine, Target};

pub static BYTE_SHUFFLE: MapMethod = MapMethod {
    lanes: Some(lanes),
    wide: Some(whole_bytes),
    ..MapMethod::on("byte_shuffle", Machine::new(Target::Avx2), &[Target::Avx512, Target::Neon, Target::Simd128])
};

fn lanes(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    let mut terms = Vec::new();
    for by in -7..=7 {
        for layer in routing.only(|m| m.shift_in_byte() == by).layers(|m| m.from / 8) {
            let bytes = b.gather(x, &layer.pattern(|byte| byte));
            let moved = b.shift(bytes, by);
            terms.push(b.clean(moved, layer.mask, routing.care));
        }
    }
    b.merge(&terms)
}

/// One shuffle of a wide board, if each bit keeps its place in a byte, and each byte has one source.
fn whole_bytes(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    let mut sources = [ZERO_BYTE; 64];
    for m in &routing.moves {
        let from = (m.from / 8) as u8;
        let earlier = std::mem::replace(&mut sources[m.to as usize / 8], from);
        if m.shift_in_byte() != 0 || (earlier != ZERO_BYTE && earlier != from) {
            return None;
        }
    }
    let shuffled = b.unary(Op::Shuffle(sources), x);
    Some(b.within(shuffled, destinations(&routing.moves)))
}
