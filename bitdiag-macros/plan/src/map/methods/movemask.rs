//! One bit from each byte: raise it to the top of the byte and gather the top bits, or on AVX-512
//! test the bytes straight into a mask register.

use super::broadcast::splat_byte;
use super::{BitMap, Builder, MapMethod, Move, Op, Program, Routing, Value};
use bitdiag_core::bits::{repeat, span};
use bitdiag_core::ir::Type;
use bitdiag_core::target::{Machine, Target};

pub static MOVEMASK: MapMethod = MapMethod {
    word: Some(word),
    block: Some(block),
    ..MapMethod::on("movemask", Machine::new(Target::Sse2), &[Target::Avx2, Target::Avx512, Target::Simd128])
};

fn word(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    if b.bits(x) != 64 {
        return None;
    }
    let lowest = routing.sources().trailing_zeros();
    let (bytes, picks, by) = if let Some(by) = routing.common(|m| m.to as i32 - m.from as i32 / 8) {
        (b.cast(x, Type::Vector(128)), routing.sources(), by)
    } else if span(routing.sources()) - lowest <= 8 && span(routing.destinations()) <= 16 {
        let picks = routing.moves.iter().fold(0, |picks, m| picks | 1 << (8 * m.to + m.from - lowest));
        (splat_byte(b, x, -(lowest as i32), 8), picks, 0)
    } else {
        return None;
    };
    let raised = raise(b, bytes, picks, false);
    let gathered = b.push(Op::MoveMask, Type::Int(16), [raised; 2]);
    b.name(gathered, "gathered");
    let gathered = b.cast(gathered, b.ty(x));
    Some(b.shift(gathered, by))
}

/// Puts the one bit that `picks` has in a byte on top of that byte. The top of any other byte is
/// cleared if `strict`.
fn raise(b: &mut Builder, x: Value, picks: u128, strict: bool) -> Value {
    let column = picks.trailing_zeros() % 8;
    let others = repeat(1 << column, 8) ^ picks;
    if picks & !repeat(1 << column, 8) == 0 && (!strict || b.possible(x) & others == 0) {
        return b.shift(x, 7 - column as i32);
    }
    let mask = b.constant(b.ty(x), picks);
    let picked = b.and(x, mask);
    // A byte with nothing picked is zero, so it never equals one.
    let never = u128::from_le_bytes(picks.to_le_bytes().map(|byte| byte.max(1)));
    let wanted = if strict && never != picks { b.constant(b.ty(x), never) } else { mask };
    let raised = b.binary(Op::EqualBytes, picked, wanted);
    b.name(raised, "raised")
}

fn block(map: &BitMap, target: Target) -> Option<Program> {
    let vector = target.row().vector_bits.filter(|_| map.input == 8 * map.output)?;
    let mut pattern = [None; 16];
    let mut picks = 0;
    for base in (0..16).step_by(map.output as usize) {
        for &Move { from, to } in &map.moves {
            pattern[(base + to) as usize] = Some((base + from / 8) as u8);
            picks |= 1 << (8 * (base + to) + from % 8);
        }
    }
    let mut b = Builder::new();
    let x = b.input(Type::Vector(vector));
    let bytes = b.gather(x, &pattern);
    let gathered = if target == Target::Avx512 {
        let picks = b.constant(b.ty(x), picks);
        b.push(Op::TestBytes, Type::Int(64), [bytes, picks])
    } else {
        let raised = raise(&mut b, bytes, picks, true);
        b.push(Op::MoveMask, Type::Int(vector / 8), [raised; 2])
    };
    Some(b.finish(&[gathered]))
}
