//! What a program costs on a machine, and whether the machine can run it at all.

use super::price::{Core, Cost, FREE, Price, Setting};
use super::{Instruction, Op, Program, Type};
use crate::target::{Machine, Target};

/// `from` is the type of the instruction's first operand.
fn instruction_price(instruction: &Instruction, from: Type, machine: Machine, core: Core) -> Option<Price> {
    let setting = Setting { machine, target: machine.target, core, ty: instruction.ty, from };
    if instruction.ty.is_vector() || from.is_vector() {
        return instruction.op.vector_price(&setting)?.only_if(setting.bits() <= machine.target.row().vector_bits?);
    }
    let mut price = instruction.op.integer_price(&setting)?;
    price.cost.slots *= instruction.ty.bits().div_ceil(64);
    Some(price)
}

/// The mean over the machine's cores, or `None` if the program needs an instruction that the machine lacks. A program
/// that works `in_memory` keeps its constants in registers, and gets its first broadcast from the load and
/// its last narrowing from the store.
pub fn cost(program: &Program, machine: Machine, in_memory: bool) -> Option<Cost> {
    let cores = Core::of(machine);
    let first = on_core(program, machine, cores[0], in_memory)?;
    let &[_, other] = cores else { return Some(first) };
    let second = on_core(program, machine, other, in_memory)?;
    let slots = (first.slots + second.slots).div_ceil(2);
    let latency = (first.latency + second.latency).div_ceil(2);
    Some(Cost { slots, latency, ..first })
}

fn on_core(program: &Program, machine: Machine, core: Core, in_memory: bool) -> Option<Cost> {
    let mut total = Cost::default();
    let mut vector_slots = 0;
    let mut busy = [0; 3];
    let mut ready: Vec<u32> = Vec::with_capacity(program.instructions.len());
    for (index, instruction) in program.instructions.iter().enumerate() {
        let (mut start, mut from) = (0, instruction.ty);
        if let operands @ [first, ..] = instruction.operands() {
            start = ready[first.0].max(ready[operands[operands.len() - 1].0]);
            from = program.instruction(*first).ty;
        }
        let price = instruction_price(instruction, from, machine, core)?;
        let Price { cost, unit } =
            if price.cost.slots > 0 && is_free(program, index, machine, in_memory) { FREE } else { price };
        if let Some(unit) = unit {
            busy[unit as usize] += core.holds(unit);
        }
        if instruction.ty.is_vector() || from.is_vector() {
            vector_slots += cost.slots;
        }
        ready.push(start + cost.latency);
        total.operations += cost.operations;
        total.slots += cost.slots;
        total.latency = total.latency.max(start + cost.latency);
    }
    if core.is_amd() {
        // Four pipes take integers and four take vectors, but only six operations set out in a cycle.
        let integer_slots = total.slots - vector_slots;
        total.slots = integer_slots.max(vector_slots).max(total.slots * 4 / 6);
    }
    Some(Cost { slots: busy.into_iter().fold(total.slots, u32::max), ..total })
}

fn is_free(program: &Program, index: usize, machine: Machine, in_memory: bool) -> bool {
    let instruction = &program.instructions[index];
    let comes_free = match instruction.op {
        // A constant is fetched once, however many instructions name it.
        Op::Constant(_) => {
            in_memory
                || program.instructions[..index]
                    .iter()
                    .any(|earlier| earlier.op == instruction.op && earlier.ty == instruction.ty)
        }
        Op::Splat => in_memory && machine.target != Target::Sse2,
        Op::Cast => in_memory && index == program.outputs[0].0,
        _ => false,
    };
    comes_free || is_part_of_load(program, index, machine)
}

/// Whether a load does the work of an instruction next to it.
fn is_part_of_load(program: &Program, index: usize, machine: Machine) -> bool {
    let is_load = |instruction: &Instruction| matches!(instruction.op, Op::Load(_));
    let instruction = &program.instructions[index];
    match instruction.op {
        Op::Splat => machine.target != Target::Sse2 && is_load(program.instruction(instruction.args[0])),
        // The offset of a row goes down to its number, and the address takes that up again.
        Op::Shift { by: by @ ..0, .. } => program.instructions.get(index + 1).is_some_and(|next| {
            let is_as_wide = next.ty.is_vector() && (next.ty.bits() / 8).ilog2() == by.unsigned_abs();
            is_load(next) && next.args[0].0 == index && is_as_wide
        }),
        _ => false,
    }
}
