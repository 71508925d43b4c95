//! Vector instructions, from their terms.

use super::site::{Expression, Site};
use crate::literal::{decimal, hex, int_type, typed_hex};
use bitdiag_core::intrinsics::{self, Integer, Term};
use bitdiag_core::ir::{Op, Program, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::target::{Architecture, Machine};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

pub fn spell(site: &Site, program: &Program, value: Value, machine: Machine) -> Option<Expression> {
    let bits = site.instruction.ty.bits();
    let is_whole_array = site.instruction.op == Op::Words { first: 0, stride: 1 } && site.from.bits() == bits;
    // Put together from its words, a whole array is loaded in pieces.
    if is_whole_array && machine.architecture() == Some(Architecture::X86) {
        let vector = site.intrinsics.name(intrinsics::vector_type(bits, Architecture::X86));
        let array = site.a;
        // Safety: both are plain bits of one size.
        return Some(Expression::compound(quote!(unsafe { __core::mem::transmute::<[u64; _], #vector>(#array) })));
    }
    Some(expression(&intrinsics::of_instruction(program, value, machine)?, site))
}

/// A vector from an array of `u64`, which the compiler reads with one load.
pub fn from_lanes(site: &Site, array: &Expression, machine: Machine) -> Option<Expression> {
    let cell = Expression::simple(quote!(cell));
    let vector = expression(&intrinsics::of_words(site.instruction.ty.bits(), machine)?, &Site { a: &cell, ..*site });
    Some(Expression::simple(quote!({ let cell = &#array; #vector })))
}

fn expression(term: &Term, site: &Site) -> Expression {
    let operand = |term: &Term| expression(term, site).operand();
    match term {
        Term::A => site.a.clone(),
        Term::B => site.b.clone(),
        Term::Word(index) => {
            let (array, index) = (site.a.operand(), decimal(*index));
            Expression::simple(quote!(#array[#index]))
        }
        Term::Decimal(number) => Expression::simple(decimal(*number).into_token_stream()),
        &Term::Hex { value, bits } => Expression::simple(hex(value.into(), bits).into_token_stream()),
        &Term::LaneMask(mask) => Expression::simple(hex(mask.into(), 8).into_token_stream()),
        Term::Call { name, immediates, arguments } => {
            let immediates = immediates.iter().map(|&immediate| decimal(immediate)).list();
            let generics = (!immediates.is_empty()).then(|| quote!(::<#(#immediates),*>));
            let arguments = arguments.iter().map(|argument| expression(argument, site));
            let name = site.intrinsics.name(name);
            Expression::simple(quote!(#name #generics(#(#arguments),*)))
        }
        Term::Cast(from, to) => {
            let from = match **from {
                Term::Hex { value, bits } => typed_hex(value.into(), bits).into_token_stream(),
                Term::Cast(..) => expression(from, site).into_token_stream(),
                _ => operand(from),
            };
            let to = match *to {
                Integer::Unsigned(bits) => int_type(bits),
                Integer::Signed(bits) => format_ident!("i{bits}").into_token_stream(),
            };
            Expression::compound(quote!(#from as #to))
        }
        Term::Infix(left, operator, right) => {
            let (left, right) = (operand(left), operand(right));
            let operator: TokenStream = operator.symbol().parse().unwrap_or_default();
            Expression::compound(quote!(#left #operator #right))
        }
        Term::Opaque(constant) => opaque(expression(constant, site), site),
    }
}

fn opaque(constant: Expression, site: &Site) -> Expression {
    let Some(path) = site.setting.in_loop else { return constant };
    let name = format_ident!("opaque{}", site.from.bits().max(site.instruction.ty.bits()));
    Expression::simple(quote!(#path::__private::#name(#constant)))
}
