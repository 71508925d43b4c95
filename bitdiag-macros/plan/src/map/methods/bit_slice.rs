//! Any map at all, for 512 bits at a time. Transposing eight 64-bit rows gives 64 byte *planes*,
//! each with one bit of every row; a byte permute then moves bits, and a transpose brings them back.

use super::{Builder, MapMethod, Op, Routing, Value};
use bitdiag_core::bits::repeat;
use bitdiag_core::list::array;
use bitdiag_core::target::{Machine, Target};

pub static BIT_SLICE: MapMethod =
    MapMethod { lanes: Some(lanes), ..MapMethod::on("bit_slice", Machine::new(Target::Avx512), &[]) };

fn lanes(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    if b.bits(x) != 512 {
        return None;
    }
    let sources: [Option<u32>; 128] = routing.table(|m| (m.to, m.from))?;
    // The low nibble of a plane holds the low halves of the 128-bit lanes: rows 0, 2, 4 and 6.
    let row = |bit: usize| bit % 4 * 2 + bit / 4;
    // The affine instruction reads the bytes of a lane from the top down, hence `^ 7`.
    let columns = b.shuffle(x, &|to| Some(8 * row((to % 8) ^ 7) + to / 8));
    let planes = transpose(b, columns, "planes");
    let source = |half: usize, plane: usize| sources[64 * half + (plane ^ 7)].map(|from| from as usize);
    let moved = if (0..64).all(|plane| source(0, plane).map(|from| from + 64) == source(1, plane)) {
        b.shuffle(planes, &|plane| source(0, plane))
    } else {
        let mut terms = Vec::new();
        for half in 0..2 {
            let picked = b.shuffle(planes, &|plane| source(half, plane).map(|from| from % 64));
            for from_half in 0..2 {
                let wanted = |plane| source(half, plane).is_some_and(|from| from / 64 == from_half);
                let nibbles: [u8; 64] = array(|plane| if wanted(plane) { 15 << (4 * half) } else { 0 });
                if nibbles != [0; 64] {
                    let aligned = b.shift(picked, 4 * (half as i32 - from_half as i32));
                    let mask = b.table(&nibbles);
                    terms.push(b.and(aligned, mask));
                }
            }
        }
        b.merge(&terms)?
    };
    let columns = transpose(b, moved, "columns");
    let bit_of_row = |row: usize| row % 2 * 4 + row / 2;
    let rows = b.shuffle(columns, &|to| Some(to % 8 * 8 + bit_of_row(to / 8)));
    Some(b.assume(rows, routing.destinations()))
}

fn transpose(b: &mut Builder, x: Value, name: &'static str) -> Value {
    let each_bit = b.constant(b.ty(x), repeat(0x8040_2010_0804_0201, 64));
    let transposed = b.binary(Op::Affine, each_bit, x);
    b.name(transposed, name)
}
