//! A byte shuffle is a 16-entry table held in a register. Two of them rearrange the bits of every
//! byte in the same way.

use super::{Builder, MapMethod, Op, Routing, Value};
use bitdiag_core::bits::repeat;
use bitdiag_core::list::array;
use bitdiag_core::target::{Machine, Target};

pub static NIBBLE_TABLE: MapMethod = MapMethod {
    lanes: Some(lanes),
    ..MapMethod::on("nibble_table", Machine::new(Target::Avx2), &[Target::Neon, Target::Simd128])
};

pub fn lanes(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    let sources: [_; 8] = routing.table(|m| (m.to % 8, m.from % 8))?;
    let bytes = b.gather(x, &routing.layer(|m| m.from / 8)?.pattern(|byte| byte));
    let mut terms = Vec::new();
    for start in [0, 4] {
        let image =
            |byte: u32| (0..8).fold(0, |image, to| image | sources[to].map_or(0, |from| byte >> from & 1) << to) as u8;
        if image(15 << start) != 0 {
            let lowered = b.shift(bytes, -start);
            let nibbles = b.keep(lowered, repeat(15, 8));
            let table = array(|nibble| image((nibble as u32) << start));
            let found = b.with_constant(Op::Lookup, nibbles, u128::from_le_bytes(table));
            terms.push(b.assume(found, repeat(table[15].into(), 8)));
        }
    }
    b.merge(&terms)
}
