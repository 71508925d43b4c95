//! Vector instructions as calls of intrinsics. Those of x86 and NEON have the same names in Rust and in C, so a [`Term`] is in
//! no language, and every printer gets the same instructions.

mod neon;
mod term;
mod wasm;
mod x86;

pub use term::{Integer, Operator, Term};

use crate::ir::{Op, Program, Type, Value};
use crate::list::IntoList;
use crate::target::{Architecture, Machine};

/// One instruction, and what its term depends on.
struct Site {
    op: Op,
    ty: Type,
    /// The type of `a`.
    from: Type,
    /// The value, if the instruction is a constant.
    bytes: Vec<u8>,
}

impl Site {
    /// What each lane of an [`Op::Words`] holds.
    fn words(&self, first: u32, stride: u32) -> Vec<Term> {
        let word = |index: u32| if index < self.from.bits() / 64 { Term::Word(index) } else { Term::Decimal(0) };
        (0..self.ty.bits() / 64).map(|lane| word(first + lane * stride)).list()
    }

    fn term(&self, machine: Machine) -> Option<Term> {
        match machine.architecture()? {
            Architecture::X86 => x86::term(self, machine.target),
            Architecture::Arm => neon::term(self),
            Architecture::Wasm => wasm::term(self),
        }
    }
}

/// The term of an instruction which takes or gives a vector, unless the machine has no such instruction.
pub fn of_instruction(program: &Program, value: Value, machine: Machine) -> Option<Term> {
    let instruction = program.instruction(value);
    let bytes = program.constant(value).unwrap_or_default();
    Site { op: instruction.op, ty: instruction.ty, from: program.operand_type(instruction), bytes }.term(machine)
}

/// A vector of so many `bits`, from an `a` that has its words.
pub fn of_words(bits: u32, machine: Machine) -> Option<Term> {
    let op = Op::Words { first: 0, stride: 1 };
    Site { op, ty: Type::Vector(bits), from: Type::Int(bits), bytes: Vec::new() }.term(machine)
}

/// The name of the type of a vector.
pub fn vector_type(bits: u32, architecture: Architecture) -> String {
    match architecture {
        Architecture::X86 => format!("__m{bits}i"),
        Architecture::Arm => "uint8x16_t".into(),
        Architecture::Wasm => "v128".into(),
    }
}

/// The 64-bit words of some bytes, lowest first.
fn words(bytes: &[u8]) -> Vec<u64> {
    bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word)).list()
}
