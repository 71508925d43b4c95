//! The spelling of programs and of their steps.

mod body;
mod expression;
mod integer;
mod loops;
mod memory;
mod vector;

pub use body::{Body, Setting};
pub use expression::{Expression, hex, suffix};

use crate::definitions::Definitions;
use bitdiag_core::ir::{Program, Step, Type, Value};

/// One step, with its operands spelled out.
struct Site<'a, 'b> {
    program: &'a Program,
    value: Value,
    step: &'a Step,
    /// The type of `a`.
    from: Type,
    a: &'a Expression,
    b: &'a Expression,
    setting: &'a Setting<'a>,
    definitions: &'a mut Definitions<'b>,
}
