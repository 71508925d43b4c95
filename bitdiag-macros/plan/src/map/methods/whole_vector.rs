//! Any map of one board, with a byte of a vector for each bit of the result.
//!
//! A shuffle brings each byte its source. Then the wanted bit rises to the top, and a movemask gathers
//! the tops. NEON has no movemask, so there each bit goes straight to its place in its byte.

use super::{BitMap, Builder, MapMethod, Op, Program, Value};
use bitdiag_core::bits::{ones, repeat};
use bitdiag_core::ir::{ShiftKind, Type};
use bitdiag_core::list::{IntoList, array};
use bitdiag_core::model::{Budget, destinations};
use bitdiag_core::target::{Machine, Target};

pub static WHOLE_VECTOR: MapMethod = MapMethod {
    single: Some(single),
    ..MapMethod::on("whole_vector", Machine::new(Target::Avx2), &[Target::Neon, Target::Simd128])
};

fn single(map: &BitMap, target: Target, _: Budget) -> Option<Program> {
    let mut b = Builder::new();
    let vector = target.row().vector_bits?;
    let x = b.input(Type::Int(map.input));
    let x = if map.input == 128 { b.cast(x, Type::Vector(128)) } else { x };
    let copies = if map.input == vector { x } else { b.splat(x, vector) };
    b.name(copies, "copies");
    let mut sources = map.sources();
    sources.resize(128, None);
    let result = if target == Target::Neon {
        by_selects(&mut b, copies, &sources, map)
    } else {
        by_movemasks(&mut b, copies, &sources, map)
    }?;
    Some(b.finish(&[result]))
}

fn by_movemasks(b: &mut Builder, copies: Value, sources: &[Option<u32>], map: &BitMap) -> Option<Value> {
    let width = b.bits(copies) as usize / 8;
    let mut halves = Vec::new();
    let mut shuffles = Vec::new();
    for (half, sources) in sources.chunks(64).enumerate() {
        let mut parts = Vec::new();
        for (part, sources) in
            sources.chunks(width).enumerate().filter(|(_, wanted)| wanted.iter().any(Option::is_some))
        {
            // A byte stays if it is the right one, so that a transpose needs no shuffle.
            let index = |to: usize| {
                let from = sources[to]? as usize / 8;
                Some(if from == to % (map.input as usize / 8) { to } else { to / 16 * 16 + from })
            };
            let indices = (0..width).map(index).list();
            let done = shuffles.iter().find(|(earlier, _)| *earlier == indices).map(|&(_, bytes)| bytes);
            let bytes = done.unwrap_or_else(|| b.shuffle(copies, &index));
            shuffles.push((indices, bytes));

            let raised = raise(b, bytes, sources);
            let gathered = b.push(Op::MoveMask, Type::Int(width as u32), [raised; 2]);
            b.name(gathered, "gathered");
            let gathered = b.cast(gathered, Type::Int(map.output.min(64)));
            parts.push(b.shift(gathered, (part * width) as i32));
        }
        if let Some(word) = b.merge(&parts) {
            let word = b.cast(word, Type::Int(map.output));
            halves.push(b.shift(word, 64 * half as i32));
        }
    }
    b.merge(&halves)
}

/// Puts each byte's wanted bit on its top. A byte without a source is zero.
fn raise(b: &mut Builder, bytes: Value, sources: &[Option<u32>]) -> Value {
    let picks =
        |lane: &[Option<u32>]| lane.iter().rev().fold(0, |picks, from| picks << 8 | 1 << (from.unwrap_or(0) % 8));
    let common_shift = |lane: &[Option<u32>]| {
        let mut shifts = lane.iter().flatten().map(|from| u64::from(7 - from % 8));
        let first = shifts.next().unwrap_or(0);
        shifts.all(|by| by == first).then_some(first)
    };
    // Only AVX2 shifts each lane by a count of its own.
    if let Some(counts) = sources.chunks(8).map(common_shift).list_all().filter(|_| b.bits(bytes) == 256) {
        let counts = b.lanes(&counts);
        return b.binary(Op::ShiftBy(ShiftKind::Up), bytes, counts);
    }
    let picks = b.lanes(&sources.chunks(8).map(picks).list());
    let picked = b.and(bytes, picks);
    b.binary(Op::EqualBytes, picked, picks)
}

/// Each round supplies one bit of every byte. A result of up to 64 bits gets its even bits from the
/// low half and its odd bits from the high half, in half as many rounds.
fn by_selects(b: &mut Builder, copies: Value, sources: &[Option<u32>], map: &BitMap) -> Option<Value> {
    let halves = if destinations(&map.moves).span() <= 64 { 2 } else { 1 };
    let mut result = None;
    for first in (0..8).step_by(halves) {
        let column = |byte: usize| first + byte / 8 % halves;
        let source = |byte: usize| sources[byte % (16 / halves) * 8 + column(byte)];
        let bytes = b.shuffle(copies, &|byte| source(byte).map(|from| from as usize / 8));
        let shifts = array(|byte| source(byte).map_or(0, |from| (column(byte) as u8).wrapping_sub(from as u8 % 8)));
        let moved = b.with_constant(Op::ShiftBytes, bytes, u128::from_le_bytes(shifts));
        let columns = repeat(ones(halves as u32) << first, 8);
        result = Some(result.map_or(moved, |rest| b.binary(Op::Select(columns), moved, rest)));
    }
    let mut result = result?;
    if halves == 2 {
        let high = b.unary(Op::HighLane, result);
        result = b.binary(Op::Select(repeat(0b10, 2)), high, result);
        result = b.cast(result, Type::Int(map.output.min(64)));
    }
    Some(b.cast(result, Type::Int(map.output)))
}
