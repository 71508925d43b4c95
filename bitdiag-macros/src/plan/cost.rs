//! What a program costs on a machine, and whether the machine can run it at all.
//!
//! The x86 prices follow the `methods` and `batches` benchmarks on a Golden Cove core. NEON and
//! WebAssembly are priced by instruction counts.

use super::program::{Op, Program, Step, Type, Way, stays_in_lanes};
use crate::describe::BitMap;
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

/// An x86 execution port that some instructions cannot do without. Each takes one a cycle.
#[derive(Clone, Copy)]
enum Port {
    /// Moves to integer registers, and 512-bit shifts and multiplies.
    Zero,
    /// Integer multiplies, PEXT and PDEP, and shifts across two words.
    One,
    /// Broadcasts and wide shuffles.
    Five,
}

#[derive(Clone, Copy)]
struct Price {
    cost: Cost,
    port: Option<Port>,
}

const FREE: Price = several(0, 0, 0);

const fn several(operations: u32, slots: u32, latency: u32) -> Price {
    Price { cost: Cost { operations, slots, latency }, port: None }
}

const fn price(slots: u32, latency: u32) -> Price {
    several(1, slots, latency)
}

impl Price {
    fn on(self, port: Port) -> Self {
        Self { port: Some(port), ..self }
    }
}

/// `None` if the program needs an instruction that the machine lacks. A program that works
/// `in_memory` keeps its constants in registers, and gets its first broadcast from the load and
/// its last narrowing from the store.
pub fn cost(program: &Program, machine: Machine, in_memory: bool) -> Option<Cost> {
    let (mut total, mut busy) = (Cost::default(), [0; 3]);
    let mut ready: Vec<u32> = Vec::with_capacity(program.steps.len());
    for (index, step) in program.steps.iter().enumerate() {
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
        let comes_free = match step.op {
            Op::Constant(_) => true,
            Op::Splat => machine.target != Target::Sse2,
            Op::Cast => index == program.outputs[0].0,
            _ => false,
        };
        // A constant is fetched once, however many steps name it.
        let is_fetched = matches!(step.op, Op::Constant(_))
            && own.cost.slots > 0
            && program.steps[..index].iter().any(|earlier| earlier.op == step.op && earlier.ty == step.ty);
        let Price { cost: own, port } = if is_fetched || (in_memory && comes_free) { FREE } else { own };
        if let Some(port) = port.filter(|_| machine.architecture() == Some(Architecture::X86)) {
            busy[port as usize] += 12;
        }
        ready.push(start + own.latency);
        total.operations += own.operations;
        total.slots += own.slots;
        total.latency = total.latency.max(start + own.latency);
    }
    Some(Cost { slots: busy.into_iter().fold(total.slots, u32::max), ..total })
}

/// Whether a block of 64-bit boards is only what the compiler makes of the portable loop, on a machine
/// where the compiler's own takes fewer instructions.
pub fn is_auto_vectorized(block: &Program, map: &BitMap, machine: Machine) -> bool {
    let is_plain = |op: &Op| matches!(op, Op::Input | Op::Constant(_) | Op::And | Op::Or | Op::Xor | Op::Shift { .. });
    machine.target == Target::Simd128 && (map.input, map.output) == (64, 64) && !block.uses(|op| !is_plain(op))
}

fn integer_price(step: &Step, machine: Machine) -> Option<Price> {
    let (bits, target) = (step.ty.bits(), machine.target);
    let (wide, arm) = (bits == 128, target == Target::Neon);
    let mut word = match step.op {
        Op::Input | Op::Constant(_) | Op::Cast => FREE,
        Op::And | Op::Or | Op::Xor | Op::Add { .. } | Op::Subtract { .. } => price(3, 1),
        // It is mostly part of an and.
        Op::Not => price(1, 0),
        Op::HighestBit => several(2, if wide { 15 } else { 9 }, if wide { 7 } else { 4 }),
        Op::ShiftBy(Way::Up | Way::Down) => price(if wide { 9 } else { 4 }, if wide { 4 } else { 1 }),
        Op::Equal => several(2, 5, 2),
        Op::HalfFrom => several(3, 10, 3),
        Op::Load(_) => price(4, 5),
        Op::Fetch(_) => several(2, if wide { 6 } else { 8 }, 5),
        // The lender's plan has the price.
        Op::Borrow(..) => FREE,
        // Its function is planned only if the program wins. This is a Benes network's price.
        Op::Leap(_) => several(66, 200, 50),
        // The upper half of a `u128` is a register of its own.
        Op::Shift { by: 64 | -64, .. } | Op::Rotate { by: 64, .. } => FREE,
        Op::Shift { .. } | Op::Rotate { .. } if wide && !arm => price(4, 3).on(Port::One),
        Op::Shift { .. } | Op::Rotate { .. } => price(3, 1),
        Op::SwapBytes if target == Target::Simd128 => price(66, 8),
        Op::SwapBytes if arm => price(3, 1),
        Op::SwapBytes => price(6, 2).on(Port::One),
        Op::ReverseBits { lane } if arm => price(if lane == 8 { 6 } else { 3 }, 1),
        // The compiler uses GFNI for this.
        Op::ReverseBits { .. } if machine.has(Extension::Gfni) => several(3, if bits == 8 { 13 } else { 19 }, 10),
        // Elsewhere it is three exchanges of five operations, and a byte swap.
        Op::ReverseBits { .. } if target == Target::Simd128 => several(16, 111, 17),
        Op::ReverseBits { .. } => several(16, 51, 11),
        Op::Multiply { .. } if wide => price(15, 5),
        Op::Multiply { .. } => price(if arm { 3 } else { 5 }, 3).on(Port::One),
        Op::Pext | Op::Pdep if machine.has(Extension::Pext) => price(3, 3).on(Port::One),
        _ => return None,
    };
    word.cost.slots *= if wide { 2 } else { 1 };
    Some(word)
}

fn vector_price(step: &Step, from: Type, machine: Machine) -> Option<Price> {
    use Target::{Avx2, Avx512, Neon, Sse2};
    let target = machine.target;
    let bits = step.ty.bits().max(from.bits());
    if bits > target.row().vector_bits? {
        return None;
    }
    let x86 = matches!(target, Sse2 | Avx2 | Avx512);
    // Three ports run vectors of up to 256 bits, and two run 512.
    let slots = if bits == 512 { 6 } else { 4 };
    let wide_on = |port, latency| if bits == 512 { price(slots, latency).on(port) } else { price(slots, latency) };
    let crossing = |int: Type| {
        let words = int.bits().div_ceil(64);
        let each = match target {
            Neon => 9 * words,
            Target::Simd128 => 9,
            _ => 4 * words,
        };
        price(each * words, 3 + int.bits() / 128)
    };
    Some(match step.op {
        // Outside a loop, AArch64 spends instructions on fetching a vector.
        Op::Constant(_) if target == Neon => several(0, 3, 0),
        Op::Input | Op::Constant(_) => FREE,
        Op::Cast if from.is_vector() && step.ty.is_vector() => FREE,
        Op::Cast if from.is_vector() => crossing(step.ty).on(Port::Zero),
        Op::Cast => crossing(from),
        Op::Splat if target == Sse2 => price(12, 5),
        Op::Splat => price(if x86 { slots } else { 9 }, 5).on(Port::Five),
        Op::HighHalf => price(slots, 3).on(Port::Five),
        // AVX-512 does two of these in one ternary instruction.
        Op::And | Op::Or | Op::Xor if target == Avx512 => price(slots * 2 / 3, 1),
        Op::And | Op::Or | Op::Xor => price(slots, 1),
        Op::Not => price(1, 0),
        Op::HighLane if x86 || target == Neon => price(slots, 1),
        Op::Add { lane: ..=64 } | Op::Subtract { lane: ..=64 } => price(slots, 1),
        Op::Load(_) if x86 => price(slots, 7),
        Op::Equal if matches!(target, Avx2 | Avx512 | Neon) => price(slots, 2),
        Op::Greater if matches!(target, Avx2 | Avx512) => price(slots, 3),
        Op::HighestBit if target == Avx512 => several(2, 2 * slots, 5),
        Op::ShiftBy(Way::Up | Way::Down) if matches!(target, Avx2 | Avx512) => price(slots, 1),
        Op::ShiftBy(Way::Around) if target == Avx512 => price(slots, 1),
        Op::ShiftBy(Way::Signed) if target == Neon => price(slots, 2),
        Op::Select(_) if !x86 => price(slots, 1),
        Op::EqualBytes if bits == 512 => several(2, 2 * slots, 4).on(Port::Five),
        Op::EqualBytes => price(slots, 1),
        Op::Shift { lane: 8, .. } if x86 => return None,
        Op::Shift { .. } => wide_on(Port::Zero, 1),
        Op::Rotate { .. } if target == Avx512 => wide_on(Port::Zero, 1),
        Op::ReverseBits { lane: 8 } | Op::ShiftBytes if target == Neon => price(slots, 2),
        Op::Multiply { lane: 16 } if x86 => wide_on(Port::Zero, 5),
        Op::MultiplyHalves | Op::MultiplyAdd if target == Avx2 => price(slots, 5),
        // It is two operations on Intel, and one on AMD.
        Op::Multiply { lane: 32 } if target == Avx2 => price(slots * 3 / 2, 10),
        Op::Clmul if machine.has(Extension::Clmul) => price(slots, 3).on(Port::Five),
        Op::Min { lane: 64 } if target != Sse2 => price(3 * slots, 3),
        Op::Min { lane: 128 } if target == Avx512 => price(8 * slots, 9),
        Op::Shuffle(_) | Op::Lookup if target == Sse2 => return None,
        Op::Shuffle(indices) if !stays_in_lanes(&indices) => {
            (target == Avx512).then_some(price(slots, 3).on(Port::Five))?
        }
        Op::Shuffle(_) | Op::Lookup => wide_on(Port::Five, 1),
        Op::Interleave | Op::Pack if x86 => price(slots, 1),
        Op::SumBytes if x86 => price(2 * slots, 3).on(Port::Five),
        Op::SumBytes if target == Neon => several(3, 3 * slots, 6),
        Op::MoveMask if target != Neon && bits < 512 => price(2 * slots, 3).on(Port::Zero),
        Op::Multishift | Op::TestBytes if target == Avx512 => price(slots, 3).on(Port::Five),
        Op::Affine if machine.has(Extension::Gfni) => wide_on(Port::Zero, 3),
        Op::MaskedMove if target == Avx512 => price(slots, 4),
        Op::BitShuffle if target == Avx512 => price(3 * slots, 8).on(Port::Five),
        _ => return None,
    })
}
