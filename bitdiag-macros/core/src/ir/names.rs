//! Which instructions get a variable in printed code, and what it is called.

use super::{Instruction, Op, Program, Type, Value};
use crate::list::IntoList;

/// What a printer asks besides.
pub struct Naming<'a> {
    /// The names that it has given to other things.
    pub taken: &'a [String],
    /// The instructions that its language cannot write inside an expression.
    pub needs_name: &'a dyn Fn(Value) -> bool,
}

/// An instruction has a name if its method gave it one or it is used twice. It is numbered if several instructions share it.
pub fn names(program: &Program, naming: &Naming) -> Vec<Option<String>> {
    let uses = mentions(program);
    let stem = |(index, instruction): (usize, &Instruction)| match instruction.op {
        Op::Input => instruction.name.or(Some("x")),
        Op::Variable | Op::Last => instruction.name.or(Some("bits")),
        Op::Constant(_) => (uses[index] > 1 || (naming.needs_name)(Value(index))).then_some("mask"),
        _ if (naming.needs_name)(Value(index)) => instruction.name.or(Some("bits")),
        _ if program.outputs.contains(&Value(index)) && uses[index] == 0 => None,
        _ => instruction.name.or((uses[index] > 1).then_some("bits")),
    };
    let stems = program.instructions.iter().enumerate().map(stem).list();
    let mut counts: Vec<(&str, usize, usize)> = Vec::new();
    for &stem in stems.iter().flatten() {
        match counts.iter_mut().find(|(counted, ..)| *counted == stem) {
            Some((_, total, _)) => *total += 1,
            None => counts.push((stem, 1, 0)),
        }
    }
    let mut name = |stem: &str| {
        let (_, total, number) = counts.iter_mut().find(|(counted, ..)| *counted == stem)?;
        let mut name = (*total == 1).then(|| stem.to_owned());
        while name.as_ref().is_none_or(|name| naming.taken.contains(name)) {
            *number += 1;
            name = Some(format!("{stem}{number}"));
        }
        name
    };
    stems.iter().map(|stem| stem.and_then(&mut name)).list()
}

/// The stem, or that with the first number that makes it new. It is then taken.
pub fn fresh_name(stem: &str, taken: &mut Vec<String>) -> String {
    let (mut name, mut number) = (stem.to_owned(), 0);
    while taken.contains(&name) {
        number += 1;
        name = format!("{stem}{number}");
    }
    taken.push(name.clone());
    name
}

/// How often the code of later instructions mentions each instruction.
fn mentions(program: &Program) -> Vec<usize> {
    let mut mentions = vec![0; program.instructions.len()];
    for instruction in &program.instructions {
        // These mention their operand twice, or far from where it is worked out.
        let twice = matches!(instruction.op, Op::Pack | Op::Min { .. } | Op::Select(_) | Op::HalfFrom | Op::HighLane)
            || matches!(instruction.op, Op::Words { .. } | Op::AnyBit | Op::MoveLanes { .. } | Op::Assign | Op::Last)
            || matches!(instruction.op, Op::Compress { .. })
            || is_split(instruction, program);
        for operand in instruction.operands() {
            mentions[operand.0] += 1 + usize::from(twice);
        }
    }
    mentions
}

/// Whether the instruction moves a `u128` to or from a vector, in two halves.
fn is_split(instruction: &Instruction, program: &Program) -> bool {
    let types = [instruction.ty, program.operand_type(instruction)];
    instruction.op == Op::Cast && types.contains(&Type::Int(128)) && types.iter().any(|ty| ty.is_vector())
}
