//! One byte copied into every byte, for a mask to pick from.

use super::{Builder, MapMethod, Routing, Value};
use bitdiag_core::ir::Type;
use bitdiag_core::target::{Machine, Target};

pub static BROADCAST: MapMethod = MapMethod {
    word: Some(build),
    ..MapMethod::on("broadcast", Machine::new(Target::Sse2), &[Target::Avx2, Target::Avx512])
};

/// The low byte of `x` shifted `by`, in every lane of `lane` bits.
pub fn splat_byte(b: &mut Builder, x: Value, by: i32, lane: u32) -> Value {
    let moved = b.shift(x, by);
    let byte = b.cast(moved, Type::Int(8));
    let widened = b.cast(byte, Type::Int(lane));
    let copies = b.splat(widened, 128);
    b.name(copies, "copies")
}

fn build(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    let by = routing.common(|m| (m.to % 8) as i32 - m.from as i32)?;
    let copies = splat_byte(b, x, by, 8);
    let picked = routing.clean(b, copies);
    Some(b.cast(picked, b.ty(x)))
}
