//! The spelling of programs and of their instructions.

mod body;
mod expression;
mod integer;
mod loops;
mod memory;
mod vector;

pub use body::{Body, Setting};
pub use expression::{Expression, hex, suffix};

use crate::definitions::Definitions;
use bitdiag_core::ir::{Instruction, Program, Type, Value};

/// One instruction, with its operands spelled out.
struct Site<'a, 'b> {
    program: &'a Program,
    value: Value,
    instruction: &'a Instruction,
    /// The type of `a`.
    from: Type,
    a: &'a Expression,
    b: &'a Expression,
    setting: &'a Setting<'a>,
    definitions: &'a mut Definitions<'b>,
}
