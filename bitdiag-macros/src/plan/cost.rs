//! What a program costs on a machine, and whether the machine can run it at all.
//!
//! The x86 prices follow the `methods` benchmark on a Golden Cove core. NEON and WebAssembly are
//! priced by instruction counts.

use super::program::{Op, Program, Step, Type, stays_in_lanes};
use crate::target::{Architecture, Extension, Machine, Target};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    /// Operations, not counting constants and integer casts.
    pub operations: u32,
    /// Throughput, in twelfths of a cycle.
    pub slots: u32,
    /// Cycles along the longest chain.
    pub latency: u32,
}

const FREE: Cost = Cost { operations: 0, slots: 0, latency: 0 };

/// One operation.
const fn price(slots: u32, latency: u32) -> Cost {
    Cost { operations: 1, slots, latency }
}

/// `None` if the program needs an instruction that the machine lacks.
pub fn cost(program: &Program, machine: Machine) -> Option<Cost> {
    let mut total = FREE;
    let mut ready: Vec<u32> = Vec::with_capacity(program.steps.len());
    for step in &program.steps {
        let (mut start, mut from) = (0, step.ty);
        for operand in step.operands().iter().rev() {
            start = start.max(ready[operand.0]);
            from = program.step(*operand).ty;
        }
        let own = if step.ty.is_vector() || from.is_vector() {
            vector_price(step, from, machine)?
        } else {
            integer_price(step, machine)?
        };
        ready.push(start + own.latency);
        total.operations += own.operations;
        total.slots += own.slots;
        total.latency = total.latency.max(start + own.latency);
    }
    Some(total)
}

fn integer_price(step: &Step, machine: Machine) -> Option<Cost> {
    let wide = step.ty.bits() == 128;
    let arm = machine.architecture() == Some(Architecture::Arm);
    let word = match step.op {
        Op::Input | Op::Constant(_) | Op::Cast => FREE,
        Op::And | Op::Or | Op::Xor => price(3, 1),
        // The upper half of a `u128` is a register of its own.
        Op::Shift { by: 64 | -64, .. } | Op::Rotate { by: 64, .. } => FREE,
        Op::Shift { .. } | Op::Rotate { .. } if wide && !arm => price(5, 3),
        Op::Shift { .. } | Op::Rotate { .. } => price(3, 1),
        Op::SwapBytes if machine.target == Target::Simd128 => price(66, 8),
        Op::SwapBytes => price(if arm { 3 } else { 6 }, 2),
        Op::ReverseBits { lane } if arm => price(if lane == 8 { 6 } else { 3 }, 1),
        // Elsewhere it is three exchanges of five operations, and a byte swap.
        Op::ReverseBits { .. } if machine.target == Target::Simd128 => Cost { operations: 16, slots: 111, latency: 17 },
        Op::ReverseBits { .. } => Cost { operations: 16, slots: 51, latency: 11 },
        Op::Multiply { .. } if wide => price(15, 5),
        Op::Multiply { .. } => price(if arm { 3 } else { 7 }, 3),
        Op::Pext | Op::Pdep if machine.has(Extension::Pext) => price(7, 3),
        _ => return None,
    };
    Some(Cost { slots: word.slots * if wide { 2 } else { 1 }, ..word })
}

fn vector_price(step: &Step, from: Type, machine: Machine) -> Option<Cost> {
    use Target::{Avx2, Avx512, Neon, Simd128, Sse2};
    let target = machine.target;
    let bits = step.ty.bits().max(from.bits());
    if bits > target.row().vector_bits? {
        return None;
    }
    let x86 = matches!(target, Sse2 | Avx2 | Avx512);
    // Three ports run vectors of up to 256 bits, and two of them shift, shuffle or multiply. At
    // 512 bits there is one port fewer for each.
    let (any_port, some_ports) = if bits == 512 { (6, 9) } else { (4, 5) };
    let crossing = |int: Type| price(9 * int.bits().div_ceil(64), 3 + int.bits() / 128);
    Some(match step.op {
        Op::Input | Op::Constant(_) => FREE,
        Op::Cast if from.is_vector() && step.ty.is_vector() => FREE,
        Op::Cast => crossing(if from.is_vector() { step.ty } else { from }),
        Op::Splat if target == Sse2 => price(18, 5),
        Op::Splat => price(9, 5),
        Op::HighHalf => price(9, 3),
        // AVX-512 does two of these in one ternary instruction.
        Op::And | Op::Or | Op::Xor if target == Avx512 => price(any_port * 2 / 3, 1),
        Op::And | Op::Or | Op::Xor | Op::EqualBytes => price(any_port, 1),
        Op::Shift { .. } => price(some_ports, 1),
        Op::Rotate { .. } if target == Avx512 => price(some_ports, 1),
        Op::ReverseBits { lane: 8 } | Op::ShiftBytes if target == Neon => price(some_ports, 2),
        Op::Multiply { lane: 16 } => price(some_ports, 5),
        Op::MultiplyHigh if x86 => price(some_ports, 5),
        Op::Clmul if machine.has(Extension::Clmul) => price(9, 3),
        Op::Min { lane: 64 } if target != Sse2 => price(3 * any_port, 3),
        Op::Min { lane: 128 } if target == Avx512 => price(8 * any_port, 9),
        Op::Shuffle(_) | Op::Lookup if target == Sse2 => return None,
        Op::Shuffle(indices) if !stays_in_lanes(&indices) => (target == Avx512).then_some(price(12, 3))?,
        Op::Shuffle(_) | Op::Lookup => price(some_ports, 1),
        Op::Interleave | Op::Pack if x86 => price(some_ports, 1),
        Op::SumBytes if x86 => price(9, 3),
        Op::SumBytes if target == Neon => Cost { operations: 3, slots: 12, latency: 6 },
        Op::MoveMask if matches!(target, Sse2 | Avx2 | Avx512 | Simd128) && bits < 512 => price(9, 3),
        Op::Multishift | Op::Affine | Op::TestBytes if target == Avx512 => price(some_ports, 3),
        Op::MaskedMove if target == Avx512 => price(9, 4),
        Op::BitShuffle if target == Avx512 => price(21, 9),
        _ => return None,
    })
}
