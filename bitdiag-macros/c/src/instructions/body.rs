//! A program as statements.

use super::loops::Blocks;
use super::{Expression, Site, hex, integer, memory, vector};
use crate::definitions::{Builds, Definitions};
use crate::reserved::{Use, objection};
use bitdiag_core::intrinsics::vector_type;
use bitdiag_core::ir::{Naming, Op, Program, Type, Value, names};
use bitdiag_core::module::Function;
use bitdiag_core::square_set::SquareSet;
use bitdiag_core::target::Machine;

/// The most instructions in one expression, where an intrinsic counts as three. A longer one is hard to read, and Clang
/// bounds the depth of brackets.
const LONGEST_EXPRESSION: usize = 12;

/// What a body needs to know of the code around it.
pub struct Setting<'a> {
    pub function: &'a Function,
    pub machine: Machine,
    /// Whether the body should also build where C has no integers of 128 bits.
    pub avoids_int128: bool,
    /// The builds that have this body.
    pub builds: &'a Builds,
    pub inputs: Vec<Expression>,
    pub taken: &'a [String],
    /// A pointer to the first entry of the list, if the program stores to one.
    pub list: Option<&'a str>,
}

pub struct Body {
    pub statements: String,
    pub outputs: Vec<Expression>,
}

impl Body {
    pub fn new(program: &Program, setting: &Setting, definitions: &mut Definitions) -> Option<Self> {
        let names = variables(program, setting.taken);
        let mut inputs = setting.inputs.iter();
        let mut blocks = Blocks::of(program);
        let mut values: Vec<Expression> = Vec::new();
        let nothing = Expression::default();
        for (index, (instruction, name)) in program.instructions.iter().zip(&names).enumerate() {
            if instruction.op == Op::Input {
                values.push(inputs.next()?.clone());
                continue;
            }
            let ty = type_name(instruction.ty, setting.machine, definitions)?;
            let operand = |at: usize| instruction.operands().get(at).map_or(&nothing, |value| &values[value.0]);
            let (value, from) = (Value(index), program.operand_type(instruction));
            let mut site =
                Site { program, value, instruction, from, a: operand(0), b: operand(1), setting, definitions };
            let expression = match instruction.op {
                Op::Store => {
                    blocks.add(index, &memory::store(&site)?);
                    None
                }
                Op::Variable | Op::While | Op::Assign | Op::Last => {
                    blocks.spell(index, &ty, &values, &names);
                    None
                }
                Op::WithWord(_) | Op::Constant(_) if instruction.ty.is_wide() => {
                    Some(initializer(program, value, &values))
                }
                _ => Some(spell(&mut site)?),
            };
            values.push(match (name, expression) {
                (Some(name), Some(expression)) => {
                    blocks.add(index, &format!("const {ty} {name} = {expression};\n"));
                    Expression::simple(name)
                }
                (Some(name), None) => Expression::simple(name),
                (None, expression) => expression.unwrap_or_default(),
            });
        }
        let outputs = program.outputs.iter().map(|output| values[output.0].clone()).collect();
        Some(Self { statements: blocks.finish(), outputs })
    }
}

fn type_name(ty: Type, machine: Machine, definitions: &mut Definitions) -> Option<String> {
    match ty {
        Type::Int(bits) => Some(definitions.unsigned(bits)),
        Type::Vector(bits) => Some(vector_type(bits, machine.architecture()?)),
    }
}

/// The name of each instruction that has one.
fn variables(program: &Program, taken: &[String]) -> Vec<Option<String>> {
    let reserved = program
        .instructions
        .iter()
        .filter_map(|instruction| instruction.name)
        .filter(|name| objection(name, Use::Parameter).is_some());
    let taken = &taken.iter().cloned().chain(reserved.map(str::to_owned)).collect::<Vec<_>>();
    let mut is_needed = vec![false; program.instructions.len()];
    // C++ has no expression for a struct from its members.
    let is_initializer = |value: Value| {
        let instruction = program.instruction(value);
        instruction.ty.is_wide() && matches!(instruction.op, Op::WithWord(_) | Op::Constant(_))
    };
    for instruction in program.instructions.iter().filter(|instruction| !matches!(instruction.op, Op::WithWord(_))) {
        for &operand in instruction.operands() {
            is_needed[operand.0] |= is_initializer(operand);
        }
        if instruction.op == Op::Store {
            is_needed[instruction.args[0].0] |= memory::is_copied(program, instruction);
        }
    }
    for &output in &program.outputs {
        is_needed[output.0] |= is_initializer(output);
    }

    let named = |is_needed: &[bool]| names(program, &Naming { taken, needs_name: &|value| is_needed[value.0] });
    let mut lengths: Vec<usize> = Vec::new();
    for (index, (instruction, name)) in program.instructions.iter().zip(named(&is_needed)).enumerate() {
        let own = if instruction.ty.is_vector() { 3 } else { 1 };
        let length = own + instruction.operands().iter().map(|operand| lengths[operand.0]).sum::<usize>();
        let is_expression = !matches!(instruction.op, Op::WithWord(_) | Op::Store | Op::While | Op::Assign);
        is_needed[index] |= is_expression && length > LONGEST_EXPRESSION && !program.outputs.contains(&Value(index));
        lengths.push(if name.is_some() || is_needed[index] { 0 } else { length });
    }
    named(&is_needed)
}

/// The initializer of a wide constant, or of a chain of [`Op::WithWord`]s.
fn initializer(program: &Program, value: Value, values: &[Expression]) -> Expression {
    let instruction = program.instruction(value);
    let words: Vec<_> = match instruction.op {
        Op::Constant(parts) => {
            (0..instruction.ty.bits() / 64).map(|word| hex(SquareSet(parts).word(word), 64)).collect()
        }
        _ => {
            let spelled = |word: Option<Value>| word.map_or("0".into(), |word| values[word.0].to_string());
            program.words_of(value).into_iter().map(spelled).collect()
        }
    };
    Expression::simple(format!("{{{{{}}}}}", words.join(", ")))
}

fn spell(site: &mut Site) -> Option<Expression> {
    if site.setting.avoids_int128 && [site.instruction.ty, site.from].contains(&Type::Int(128)) {
        match integer::spell_by_words(site) {
            Some(expression) => return Some(expression),
            None => site.definitions.require_int128(),
        }
    }
    match site.instruction.op {
        Op::Load(place) | Op::Fetch(place) => memory::load(site, place),
        Op::Borrow(..) | Op::Leap(_) => memory::call(site),
        _ if site.instruction.ty.is_vector() || site.from.is_vector() => vector::spell(site),
        _ => integer::spell(site),
    }
}
