//! What a program costs on a machine, and whether the machine can run it at all.

use super::price::{Cost, FREE, Price, Setting};
use super::{Op, Program, Step, Type};
use crate::target::{Architecture, Machine, Target};

/// `from` is the type of the step's first operand.
fn step_price(step: &Step, from: Type, machine: Machine) -> Option<Price> {
    let setting = Setting { machine, target: machine.target, ty: step.ty, from };
    if step.ty.is_vector() || from.is_vector() {
        return step.op.vector_price(&setting)?.only_if(setting.bits() <= machine.target.row().vector_bits?);
    }
    let mut price = step.op.integer_price(&setting)?;
    price.cost.slots *= step.ty.bits().div_ceil(64);
    Some(price)
}

/// `None` if the program needs an instruction that the machine lacks. A program that works
/// `in_memory` keeps its constants in registers, and gets its first broadcast from the load and
/// its last narrowing from the store.
pub fn cost(program: &Program, machine: Machine, in_memory: bool) -> Option<Cost> {
    let mut total = Cost::default();
    let mut busy = [0; 3];
    let mut ready: Vec<u32> = Vec::with_capacity(program.steps.len());
    for (index, step) in program.steps.iter().enumerate() {
        let mut start = 0;
        let mut from = step.ty;
        for operand in step.operands().iter().rev() {
            start = start.max(ready[operand.0]);
            from = program.step(*operand).ty;
        }
        let price = step_price(step, from, machine)?;
        let comes_free = match step.op {
            Op::Constant(_) => true,
            Op::Splat => machine.target != Target::Sse2,
            Op::Cast => index == program.outputs[0].0,
            _ => false,
        };
        // A constant is fetched once, however many steps name it.
        let is_fetched = matches!(step.op, Op::Constant(_))
            && price.cost.slots > 0
            && program.steps[..index].iter().any(|earlier| earlier.op == step.op && earlier.ty == step.ty);
        let is_free = is_fetched || is_part_of_load(program, index, machine) || (in_memory && comes_free);
        let Price { cost, port } = if is_free { FREE } else { price };
        if let Some(port) = port.filter(|_| machine.architecture() == Some(Architecture::X86)) {
            busy[port as usize] += 12;
        }
        ready.push(start + cost.latency);
        total.operations += cost.operations;
        total.slots += cost.slots;
        total.latency = total.latency.max(start + cost.latency);
    }
    Some(Cost { slots: busy.into_iter().fold(total.slots, u32::max), ..total })
}

/// Whether a load does the work of a step next to it.
fn is_part_of_load(program: &Program, index: usize, machine: Machine) -> bool {
    let is_load = |step: &Step| matches!(step.op, Op::Load(_));
    let step = &program.steps[index];
    match step.op {
        Op::Splat => machine.target != Target::Sse2 && is_load(program.step(step.args[0])),
        // The offset of a row goes down to its number, and the address takes that up again.
        Op::Shift { by: by @ ..0, .. } => program.steps.get(index + 1).is_some_and(|next| {
            let is_as_wide = next.ty.is_vector() && (next.ty.bits() / 8).ilog2() == by.unsigned_abs();
            is_load(next) && next.args[0].0 == index && is_as_wide
        }),
        _ => false,
    }
}
