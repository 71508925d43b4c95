//! GF2P8AFFINEQB multiplies 8x8 bit matrices. With the boards as one factor it rearranges the bits
//! within bytes, and with the boards as the other it transposes.

use super::{Apply, Builder, MapMethod, Op, Routing, Value};
use bitdiag_core::list::mapped;
use bitdiag_core::target::{Extension, Machine, Target};

pub static GFNI: MapMethod = MapMethod {
    lanes: Some(lanes),
    ..MapMethod::on("gfni", Machine::with(Target::Avx512, Extension::Gfni), &[Target::Avx2])
};

fn lanes(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    let forms: [Apply; 2] = [within_bytes, transposed];
    b.cheapest(&forms, |b, form| form(b, x, routing).map(|moved| routing.clean(b, moved)))
}

/// The byte of the matrix that decides a result bit.
fn row(to: u32) -> u32 {
    to / 64 * 8 + 7 - to % 8
}

/// A constant with one bit in each byte that has an entry.
fn single_bits(bits: [Option<u32>; 16]) -> u128 {
    u128::from_le_bytes(mapped(bits, |bit| bit.map_or(0, |bit| 1 << bit)))
}

/// The result bits whose byte and whose row are both in use.
fn reach(bytes: u128, rows: u128) -> u128 {
    let used = |mask: u128, byte: u32| mask >> (8 * byte) & 0xff != 0;
    (0..128).filter(|&to| used(bytes, to / 8) && used(rows, row(to))).fold(0, |reach, to| reach | 1 << to)
}

pub fn within_bytes(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    let matrix = single_bits(routing.table(|m| (row(m.to), m.from % 8))?);
    let bytes = b.gather(x, &routing.layer(|m| m.from / 8)?.pattern(|byte| byte));
    let moved = b.with_constant(Op::Affine, bytes, matrix);
    Some(b.assume(moved, reach(b.possible(bytes), matrix)))
}

fn transposed(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    let columns = single_bits(routing.table(|m| (m.to / 8, m.from % 8))?);
    let rows = b.gather(x, &routing.table(|m| (row(m.to), (m.from / 8) as u8))?);
    let picks = b.constant(b.ty(x), columns);
    let moved = b.binary(Op::Affine, picks, rows);
    Some(b.assume(moved, reach(columns, b.possible(rows))))
}
