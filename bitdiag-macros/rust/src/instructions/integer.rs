//! Integer instructions as operators and methods.

use super::memory::leap_name;
use super::site::{Expression, Site};
use crate::literal::{decimal, int_type, squares};
use bitdiag_core::ir::{Op, ShiftKind};
use bitdiag_core::square_set::SquareSet;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

pub fn spell(site: &Site) -> Option<Expression> {
    let bits = site.instruction.ty.bits();
    let a = site.a.operand();
    let b = site.b;
    let infix = |operator: TokenStream, right: TokenStream| Expression::compound(quote!(#a #operator #right));
    let method = |call: TokenStream| Expression::simple(quote!(#a.#call));
    Some(match site.instruction.op {
        Op::Constant(parts) => Expression::simple(squares(SquareSet(parts), bits)),
        Op::Words { first, .. } => {
            let first = decimal(first);
            Expression::simple(quote!(#a[#first]))
        }
        Op::Cast => infix(quote!(as), int_type(bits).into_token_stream()),
        Op::Leap(leap) => {
            let function = leap_name(leap);
            let board = site.a;
            Expression::simple(quote!(#function(#board)))
        }
        Op::LowestBit => method(quote!(trailing_zeros())),
        Op::CountOnes => {
            let ty = int_type(bits);
            Expression::compound(quote!(#a.count_ones() as #ty))
        }
        Op::Not => Expression::compound(quote!(!#a)),
        Op::Add { .. } => method(quote!(wrapping_add(#b))),
        Op::Subtract { .. } => method(quote!(wrapping_sub(#b))),
        Op::Equal => {
            let ty = int_type(bits);
            let b = b.operand();
            Expression::simple(quote!(((#a == #b) as #ty).wrapping_neg()))
        }
        Op::Less => {
            let ty = int_type(bits);
            let b = b.operand();
            Expression::compound(quote!((#a < #b) as #ty))
        }
        Op::HighestBit => {
            let ty = int_type(bits);
            let top = decimal(bits - 1);
            Expression::compound(quote!((1 as #ty) << (#a.leading_zeros() ^ #top)))
        }
        Op::ShiftBy(ShiftKind::Up) => infix(quote!(<<), b.operand()),
        Op::ShiftBy(ShiftKind::Down) => infix(quote!(>>), b.operand()),
        Op::ShiftBy(ShiftKind::Around) => method(quote!(rotate_left(#b))),
        Op::Min { .. } => Expression::compound(quote!(if #b < #a { #b } else { #a })),
        Op::HalfFrom => {
            Expression::simple(quote!((if #b < 64 { #a as u64 } else { (#a >> 64) as u64 }).wrapping_shr(#b as u32)))
        }
        Op::And => infix(quote!(&), b.operand()),
        Op::Or => infix(quote!(|), b.operand()),
        Op::Xor => infix(quote!(^), b.operand()),
        Op::Shift { by, .. } => {
            infix(if by > 0 { quote!(<<) } else { quote!(>>) }, decimal(by.unsigned_abs()).into_token_stream())
        }
        Op::Rotate { by, .. } => {
            let (name, by) = if 2 * by <= bits {
                (quote!(rotate_left), decimal(by))
            } else {
                (quote!(rotate_right), decimal(bits - by))
            };
            method(quote!(#name(#by)))
        }
        Op::SwapBytes => method(quote!(swap_bytes())),
        Op::ReverseBits { lane } if lane == bits => method(quote!(reverse_bits())),
        Op::ReverseBits { .. } => method(quote!(reverse_bits().swap_bytes())),
        Op::Multiply { .. } => method(quote!(wrapping_mul(#b))),
        Op::Pext | Op::Pdep => {
            let name = if site.instruction.op == Op::Pext { "pext" } else { "pdep" };
            let a = site.a;
            site.intrinsics.call(format!("_{name}_u{bits}"), quote!(#a, #b))
        }
        _ => return None,
    })
}
