//! VPMULTISHIFTQB fills each byte from any eight adjacent bits of its 64-bit lane.

use super::{Builder, MapMethod, Op, Routing, Value};
use bitdiag_core::target::{Machine, Target};

pub static MULTISHIFT: MapMethod =
    MapMethod { lanes: Some(lanes), ..MapMethod::on("multishift", Machine::new(Target::Avx512), &[]) };

fn lanes(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    let mut terms = Vec::new();
    for crosses in [false, true] {
        let layers =
            routing.only(|m| (m.from / 64 != m.to / 64) == crosses).layers(|m| m.from.wrapping_sub(m.to % 8) % 64);
        let source = if crosses { b.shuffle(x, &|to| Some(to ^ 8)) } else { x };
        for layer in layers {
            let moved = b.with_constant(Op::Multishift, source, layer.constant(|_, start| start as u8));
            terms.push(b.clean(moved, layer.mask, routing.care));
        }
    }
    b.merge(&terms)
}
