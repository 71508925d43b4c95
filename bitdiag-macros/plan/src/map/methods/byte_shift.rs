//! NEON shifts each byte by its own amount, in either direction.

use super::{Builder, MapMethod, Op, Routing, Value};
use bitdiag_core::bits::shifted;
use bitdiag_core::list::array;
use bitdiag_core::target::{Machine, Target};

pub static BYTE_SHIFT: MapMethod =
    MapMethod { lanes: Some(lanes), ..MapMethod::on("byte_shift", Machine::new(Target::Neon), &[]) };

fn lanes(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    let mut terms = Vec::new();
    for layer in routing.layers(|m| (m.from / 8, m.shift_in_byte())) {
        let bytes = b.gather(x, &layer.pattern(|(byte, _)| byte));
        let moved = b.with_constant(Op::ShiftBytes, bytes, layer.constant(|_, (_, by)| by as u8));
        let before = b.possible(bytes).to_le_bytes();
        let after = |at: usize| shifted(before[at].into(), layer.keys[at].map_or(0, |(_, by)| by)) as u8;
        b.assume(moved, u128::from_le_bytes(array(after)));
        terms.push(b.clean(moved, layer.mask, routing.care));
    }
    b.merge(&terms)
}
