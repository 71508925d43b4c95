//! Vector instructions, from their terms.

use super::{Expression, Site, hex};
use crate::signature::Type;
use bitdiag_core::intrinsics::{self, Integer, Term};
use bitdiag_core::ir::Op;
use bitdiag_core::target::Architecture;

pub fn spell(site: &mut Site) -> Option<Expression> {
    let machine = site.setting.machine;
    site.definitions.use_intrinsics(machine.architecture()?);
    // A vector that was put together from single words would be loaded in pieces.
    if let Op::Words { first, stride: 1 } = site.instruction.op
        && 64 * first + site.instruction.ty.bits() <= site.from.bits()
    {
        return load(site, &format!("&{}.words[{first}]", site.a));
    }
    Some(expression(&intrinsics::of_instruction(site.program, site.value, machine)?, site))
}

/// The instruction's vector, from a pointer to its words.
pub fn load(site: &mut Site, words: &str) -> Option<Expression> {
    let architecture = site.setting.machine.architecture()?;
    site.definitions.use_intrinsics(architecture);
    Some(Expression::simple(match (architecture, site.instruction.ty.bits()) {
        (Architecture::X86, 128) => format!("_mm_loadu_si128((const __m128i_u *){words})"),
        (Architecture::X86, bits) => format!("_mm{bits}_loadu_si{bits}((const __m{bits}i_u *){words})"),
        (Architecture::Arm, _) => format!("vreinterpretq_u8_u64(vld1q_u64({words}))"),
        (Architecture::Wasm, _) => return None,
    }))
}

fn expression(term: &Term, site: &mut Site) -> Expression {
    match term {
        Term::A => site.a.clone(),
        Term::B => site.b.clone(),
        Term::Word(index) => Expression::simple(format!("{}.words[{index}]", site.a)),
        Term::Decimal(number) => Expression::simple(number.to_string()),
        &Term::Hex { value, bits } => Expression::simple(hex(value, bits)),
        &Term::LaneMask(mask) => {
            Expression::simple(format!("{}({})", site.definitions.hidden_mask(), hex(mask.into(), 8)))
        }
        Term::Call { name, immediates, arguments } => {
            let mut all: Vec<_> = arguments.iter().map(|argument| expression(argument, site)).collect();
            all.extend(immediates.iter().map(|immediate| Expression::simple(immediate.to_string())));
            Expression::call(name, &all.iter().collect::<Vec<_>>())
        }
        Term::Cast(from, to) => {
            let ty = match *to {
                Integer::Unsigned(bits) => Type::Unsigned(bits),
                Integer::Signed(bits) => Type::Signed(bits),
            };
            expression(from, site).cast(&site.definitions.type_name(&ty))
        }
        Term::Infix(left, operator, right) => expression(left, site).infix(operator.symbol(), &expression(right, site)),
        // A single call is in no loop of ours.
        Term::Opaque(constant) => expression(constant, site),
    }
}
