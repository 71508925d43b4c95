//! VPSHUFBITQMB picks any 64 bits from eight copies of a word.

use super::{Builder, MapMethod, Op, Routing, Value};
use bitdiag_core::target::{Machine, Target};

pub static BIT_SHUFFLE: MapMethod =
    MapMethod { word: Some(build), ..MapMethod::on("bit_shuffle", Machine::new(Target::Avx512), &[]) };

fn build(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    if b.bits(x) != 64 {
        return None;
    }
    let mut sources = [0; 64];
    for m in &routing.moves {
        sources[m.to as usize] = m.from as u8;
    }
    let copies = b.splat(x, 512);
    let sources = b.table(&sources);
    b.name(copies, "copies");
    Some(b.push(Op::BitShuffle, b.ty(x), [copies, sources]))
}
