//! A byte shuffle brings each source byte to its place, and one shift serves all the bits that
//! move equally within their bytes.

use super::{Builder, Job, MapMethod, Value};
use crate::target::{Machine, Target};

pub static BYTE_SHUFFLE: MapMethod = MapMethod {
    lanes: Some(lanes),
    ..MapMethod::on("byte_shuffle", Machine::new(Target::Avx2), &[Target::Avx512, Target::Neon, Target::Simd128])
};

fn lanes(b: &mut Builder, x: Value, job: &Job) -> Option<Value> {
    let mut terms = Vec::new();
    for by in -7..=7 {
        for layer in job.only(|m| m.shift_in_byte() == by).layers(|m| m.from / 8) {
            let bytes = b.gather(x, &layer.pattern(|byte| byte));
            let moved = b.shift(bytes, by);
            terms.push(b.clean(moved, layer.mask, job.care));
        }
    }
    b.merge(&terms)
}
