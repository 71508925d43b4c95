//! Transposes in fewer operations than delta swaps take: one multiply stands for a shift and a merge.
//!
//! It exchanges digit i of a bit's position with digit i + 3, which is one of its byte's. Byte
//! shuffles before and after make any other digit of the byte's do.

use super::delta_swap::{Digit, index_permutation, zero_at};
use super::{Builder, MapMethod, Op, Routing, Value};
use bitdiag_core::bits::repeat;
use bitdiag_core::list::IntoList;
use bitdiag_core::target::{Machine, Target};

pub static MULTIPLY_SWAP: MapMethod =
    MapMethod { lanes: Some(lanes), ..MapMethod::on("multiply_swap", Machine::new(Target::Avx2), &[]) };

fn lanes(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    let digits = index_permutation(routing, 128)?;
    let swapped = (0..3).filter(|&digit| digits[digit].source >= 3).list();
    let mut others = (3..7).filter(|&source| swapped.iter().all(|&digit| digits[digit].source != source));
    let partner = |digit: usize| {
        Some(if swapped.contains(&digit) {
            digits[digit]
        } else {
            Digit { source: others.next()?, complemented: false }
        })
    };
    let partners = (0..4).map(partner).list_all().filter(|_| !swapped.is_empty())?;
    let arranged = |bit: u32| {
        let digit = |at: usize| (bit >> partners[at].source & 1 ^ u32::from(partners[at].complemented)) << (3 + at);
        (0..4).fold(bit % 8, |bit, at| bit | digit(at))
    };
    let exchange = |bit: u32, digit: &usize| bit ^ (((bit ^ bit >> 3) & 1 << digit) * 0b1001);
    let placed = |bit: u32| swapped.iter().fold(arranged(bit), exchange);
    if routing.moves.iter().any(|m| placed(m.from) % 8 != m.to % 8) {
        return None;
    }

    let mut x = b.gather(x, &routing.table(|m| (arranged(m.from) / 8, (m.from / 8) as u8))?);
    for &digit in &swapped {
        x = swap(b, x, digit);
        b.name(x, "swapped");
    }
    Some(b.gather(x, &routing.layer(|m| placed(m.from) / 8)?.pattern(|byte| byte)))
}

fn swap(b: &mut Builder, x: Value, digit: usize) -> Value {
    let rising = (!zero_at(digit) & zero_at(digit + 3)).low();
    let distance = 7 << digit;
    if digit == 0 {
        // One product takes the low byte's bits up by 7, and the other brings the high byte's down.
        let movers = rising | rising << distance;
        let (moving, staying) = (b.keep(x, movers), b.keep(x, !movers));
        let moved = b.with_constant(Op::MultiplyAdd, moving, repeat(0x0280, 16));
        return b.binary(Op::Add { lane: 16 }, staying, moved);
    }
    let delta = b.delta(x, rising, distance);
    let multiply = if digit == 1 { Op::Multiply { lane: 32 } } else { Op::MultiplyHalves };
    let change = b.with_constant(multiply, delta, repeat(1 | 1 << distance, 16 << digit));
    b.xor(x, change)
}
