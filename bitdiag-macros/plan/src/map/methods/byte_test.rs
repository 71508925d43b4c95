//! A comparison blows one bit up to a whole byte, from which a mask takes any bits.

use super::{Builder, MapMethod, Op, Routing, Value};
use bitdiag_core::target::{Machine, Target};

pub static BYTE_TEST: MapMethod = MapMethod {
    lanes: Some(lanes),
    ..MapMethod::on("byte_test", Machine::new(Target::Avx2), &[Target::Neon, Target::Simd128])
};

fn lanes(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    let mut terms = Vec::new();
    for layer in routing.layers(|m| m.from) {
        let bytes = b.gather(x, &layer.pattern(|from| from / 8));
        let bits = b.constant(b.ty(x), layer.constant(|_, from| 1 << (from % 8)));
        let picked = b.and(bytes, bits);
        let set = b.binary(Op::EqualBytes, picked, bits);
        terms.push(b.clean(set, layer.mask, routing.care));
    }
    b.merge(&terms)
}
