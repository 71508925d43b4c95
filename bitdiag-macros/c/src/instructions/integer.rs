//! Integer instructions as operators and functions. None has undefined behaviour on the operands that it may get.

use super::{Expression, Site, hex};
use crate::definitions::BitFunction::{self, *};
use crate::definitions::DoubleWord;
use bitdiag_core::ir::{Op, ShiftKind};
use bitdiag_core::target::Architecture;

fn number(number: u32) -> Expression {
    Expression::simple(number.to_string())
}

pub fn spell(site: &mut Site) -> Option<Expression> {
    let (a, b, bits, from) = (site.a, site.b, site.instruction.ty.bits(), site.from.bits());
    let definitions = &mut *site.definitions;
    let ty = &definitions.unsigned(bits);
    let is_promoted = bits < 32;
    let wrapping = |result: Expression| if is_promoted { result.cast(ty) } else { result };
    let mut call = |function: BitFunction, arguments: &[&Expression]| {
        Expression::call(&definitions.bit_function(function, from), arguments)
    };
    Some(match site.instruction.op {
        Op::Constant([value, ..]) => Expression::simple(definitions.literal(value, bits)),
        Op::Words { first, .. } => Expression::simple(format!("{a}.words[{first}]")),
        Op::Cast => a.cast(ty),
        Op::Not => wrapping(a.prefix("~")),
        Op::And => a.infix("&", b),
        Op::Or => a.infix("|", b),
        Op::Xor => a.infix("^", b),
        Op::Add { .. } => wrapping(a.infix("+", b)),
        Op::Subtract { .. } => wrapping(a.infix("-", b)),
        // The product of two `uint16_t`s could overflow an `int`.
        Op::Multiply { .. } if is_promoted => a.cast("uint32_t").infix("*", b).cast(ty),
        Op::Multiply { .. } => a.infix("*", b),
        Op::Equal => a.infix("==", b).prefix("-").cast(ty),
        Op::Less => a.infix("<", b).cast(ty),
        Op::Min { .. } => Expression::choice(&b.infix("<", a), b, a),
        Op::Shift { by: by @ 0.., .. } => wrapping(a.infix("<<", &number(by.unsigned_abs()))),
        Op::Shift { by, .. } => a.infix(">>", &number(by.unsigned_abs())),
        Op::ShiftBy(ShiftKind::Up) => wrapping(a.infix("<<", b)),
        Op::ShiftBy(ShiftKind::Down) => a.infix(">>", b),
        Op::ShiftBy(ShiftKind::Around) => call(RotateLeft, &[a, b]),
        Op::Rotate { by, .. } => call(RotateLeft, &[a, &number(by)]),
        Op::HalfFrom => {
            let (low, high) = (a.cast(ty), a.infix(">>", &number(64)).cast(ty));
            Expression::choice(&b.infix("<", &number(64)), &low, &high).infix(">>", &b.infix("&", &number(63)))
        }
        Op::LowestBit => call(LowestBit, &[a]),
        Op::HighestBit => call(HighestBit, &[a]),
        Op::CountOnes => call(CountOnes, &[a]).cast(ty),
        Op::SwapBytes => call(SwapBytes, &[a]),
        Op::ReverseBits { lane } if lane == bits => call(ReverseBits, &[a]),
        Op::ReverseBits { .. } => call(ReverseInBytes, &[a]),
        Op::Pext | Op::Pdep => {
            definitions.use_intrinsics(Architecture::X86);
            let name = if site.instruction.op == Op::Pext { "pext" } else { "pdep" };
            Expression::call(&format!("_{name}_u{bits}"), &[a, b])
        }
        _ => return None,
    })
}

/// An instruction on 128 bits as calls that need no `__int128`, if there are such calls for it.
pub fn spell_by_words(site: &mut Site) -> Option<Expression> {
    let (a, b, bits) = (site.a, site.b, site.instruction.ty.bits());
    let ty = site.definitions.unsigned(bits);
    let mut call =
        |operation, arguments: &[&Expression]| Expression::call(&site.definitions.double_word(operation), arguments);
    let word = |word: u128| Expression::simple(hex(word as u64, 64));
    Some(match site.instruction.op {
        Op::Constant([value, ..]) => call(DoubleWord::Join, &[&word(value >> 64), &word(value)]),
        Op::Cast if bits == 128 => call(DoubleWord::Join, &[&number(0), a]),
        Op::Cast => call(DoubleWord::Low, &[a]).cast(&ty),
        Op::Shift { by: by @ 0.., .. } => call(DoubleWord::ShiftLeft, &[a, &number(by.unsigned_abs())]),
        Op::Shift { by, .. } => call(DoubleWord::ShiftRight, &[a, &number(by.unsigned_abs())]),
        Op::And => call(DoubleWord::And, &[a, b]),
        Op::Or => call(DoubleWord::Or, &[a, b]),
        Op::Xor => call(DoubleWord::Xor, &[a, b]),
        Op::Add { .. } => call(DoubleWord::Add, &[a, b]),
        Op::Subtract { .. } => call(DoubleWord::Subtract, &[a, b]),
        Op::Less if bits == 128 => call(DoubleWord::Less, &[a, b]),
        _ => return None,
    })
}
