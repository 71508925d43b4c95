//! Runs an integer program of shifts and logic in every lane of a vector.

use super::{Builder, Instruction, Op, Program, Type, Value};
use crate::bits::{ones, repeat, rotated, shifted};
use crate::list::IntoList;
use crate::target::Target;

/// Reverses the bits in each byte of a vector, if the caller has a way.
type Reversal = fn(&mut Builder, Value, Target) -> Option<Value>;

/// Applies `program`, whose values all have one width, to the lanes of vectors: one for each input.
pub fn lift(
    b: &mut Builder,
    inputs: &[Value],
    program: &Program,
    target: Target,
    reverse_within_bytes: Option<Reversal>,
) -> Option<Vec<Value>> {
    let lane = program.instructions[0].ty.bits();
    let x = inputs[0];
    let mut inputs = inputs.iter();
    let demanded = demanded_bits(program, lane);
    let mut values: Vec<Value> = Vec::with_capacity(program.instructions.len());
    for (instruction, &demand) in program.instructions.iter().zip(&demanded) {
        if instruction.ty != Type::Int(lane) {
            return None;
        }
        let operand = |index: usize| values[instruction.args[index].0];
        let value = match instruction.op {
            Op::Input => *inputs.next()?,
            Op::Not | Op::Add { .. } | Op::Subtract { .. } => {
                b.binary(instruction.op, operand(0), operand(instruction.op.operands() - 1))
            }
            Op::Constant([pattern, ..]) => b.constant(b.ty(x), repeat(pattern, lane)),
            Op::And => b.and(operand(0), operand(1)),
            // The compiler finds x86's ternary instruction by itself, but not the others' select.
            Op::Or => {
                match selection(program, instruction).filter(|_| matches!(target, Target::Neon | Target::Simd128)) {
                    Some((mask, [x, y])) => b.binary(Op::Select(repeat(mask, lane)), values[x.0], values[y.0]),
                    None => b.or(operand(0), operand(1)),
                }
            }
            Op::Xor => b.xor(operand(0), operand(1)),
            Op::Shift { by, .. } => shift(b, operand(0), lane, by, demand),
            Op::Rotate { by, .. } if lane == 64 && target == Target::Avx512 => b.rotate(operand(0), by as i32),
            Op::Rotate { by, .. } if by % 8 == 0 && target != Target::Sse2 => {
                move_bytes(b, operand(0), lane, |to| Some((to - by as i32 / 8).rem_euclid(lane as i32 / 8)))
            }
            Op::Rotate { by, .. } => {
                let up = shift(b, operand(0), lane, by as i32, demand);
                let down = shift(b, operand(0), lane, by as i32 - lane as i32, demand);
                b.or(up, down)
            }
            // The two copies of a delta never overlap.
            Op::Multiply { .. } => match program.instruction(instruction.args[1]).op {
                Op::Constant([factor @ (3 | 5 | 9), ..]) => b.doubled(operand(0), factor.ilog2()),
                _ => return None,
            },
            Op::SwapBytes => swap_bytes(b, operand(0), lane),
            Op::ReverseBits { lane: 8 } => reverse_within_bytes?(b, operand(0), target)?,
            Op::ReverseBits { .. } => {
                let swapped = swap_bytes(b, operand(0), lane);
                reverse_within_bytes?(b, swapped, target)?
            }
            _ => return None,
        };
        values.push(instruction.name.map_or(value, |name| b.name(value, name)));
    }
    Some(program.outputs.iter().map(|output| values[output.0]).list())
}

/// The mask and the two sources, if the instruction is `(x & mask) | (y & !mask)`.
fn selection(program: &Program, instruction: &Instruction) -> Option<(u128, [Value; 2])> {
    let masked =
        |value: Value| match (program.instruction(value), program.instruction(program.instruction(value).args[1]).op) {
            (&Instruction { op: Op::And, args: [source, _], .. }, Op::Constant([mask, ..])) => Some((mask, source)),
            _ => None,
        };
    let ((mask, x), (other, y)) = (masked(instruction.args[0])?, masked(instruction.args[1])?);
    (mask ^ other == ones(instruction.ty.bits())).then_some((mask, [x, y]))
}

/// For each instruction, the bits that can reach an output.
fn demanded_bits(program: &Program, lane: u32) -> Vec<u128> {
    let mut demanded = vec![0; program.instructions.len()];
    for output in &program.outputs {
        demanded[output.0] = ones(lane);
    }
    for (index, instruction) in program.instructions.iter().enumerate().rev() {
        let demand = match (instruction.op, program.instruction(instruction.args[1]).op) {
            (Op::And, Op::Constant([mask, ..])) => demanded[index] & mask,
            (Op::And | Op::Or | Op::Xor, _) => demanded[index],
            (Op::Shift { by, .. }, _) => shifted(demanded[index], -by) & ones(lane),
            (Op::Rotate { by, .. }, _) => rotated(demanded[index], -(by as i32), lane),
            _ => ones(lane),
        };
        for operand in instruction.operands() {
            demanded[operand.0] |= demand;
        }
    }
    demanded
}

/// No instruction shifts 128-bit lanes by bits. The bits that stay in their half and those that
/// change halves move apart, and often only one of the two kinds is in demand.
fn shift(b: &mut Builder, x: Value, lane: u32, by: i32, demand: u128) -> Value {
    if lane <= 64 {
        return b.shift_lanes(x, lane, by);
    }
    if by % 8 == 0 {
        return move_bytes(b, x, lane, |to| Some(to - by / 8).filter(|from| (0..16).contains(from)));
    }
    let half = 64 * by.signum();
    let staying = if by.abs() < 64 { repeat(shifted(ones(64), by), 64) } else { 0 };
    let wanted = shifted(b.possible(x), by) & demand;
    let mut parts = Vec::new();
    if wanted & staying != 0 {
        parts.push(b.shift(x, by));
    }
    if wanted & !staying != 0 {
        let other_half = shift(b, x, lane, half, demand);
        parts.push(b.shift(other_half, by - half));
    }
    b.tree(&parts, Builder::or).unwrap_or_else(|| b.constant(b.ty(x), 0))
}

fn swap_bytes(b: &mut Builder, x: Value, lane: u32) -> Value {
    move_bytes(b, x, lane, |to| Some(lane as i32 / 8 - 1 - to))
}

fn move_bytes(b: &mut Builder, x: Value, lane: u32, from: impl Fn(i32) -> Option<i32>) -> Value {
    let bytes = lane as usize / 8;
    b.shuffle(x, &|to| from((to % bytes) as i32).map(|from| to / bytes * bytes + from as usize))
}
