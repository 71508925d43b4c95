//! With the input as a mask register, each of its bits switches one byte of a constant on.

use super::{BitMap, Builder, MapMethod, Move, Op, Program};
use bitdiag_core::ir::Type;
use bitdiag_core::target::{Machine, Target};

pub static MASKED_MOVE: MapMethod =
    MapMethod { block: Some(block), ..MapMethod::on("masked_move", Machine::new(Target::Avx512), &[]) };

fn block(map: &BitMap, _: Target) -> Option<Program> {
    if map.output != 8 * map.input {
        return None;
    }
    let (mut pattern, mut bytes, mut placed) = ([None; 16], [0; 16], [None; 16]);
    for base in (0..16).step_by(map.input as usize) {
        for &Move { from, to } in &map.moves {
            let (source, byte) = ((base + from) as u8, (base + to / 8) as u8);
            if *pattern[usize::from(byte)].get_or_insert(source) != source
                || *placed[usize::from(source)].get_or_insert(byte) != byte
            {
                return None;
            }
            bytes[usize::from(source)] |= 1 << (to % 8);
        }
    }
    let mut b = Builder::new();
    let switches = b.input(Type::Int(64));
    let bytes = b.constant(Type::Vector(512), u128::from_le_bytes(bytes));
    let switched = b.push(Op::MaskedMove, Type::Vector(512), [switches, bytes]);
    let placed = b.gather(switched, &pattern);
    Some(b.finish(&[placed]))
}
