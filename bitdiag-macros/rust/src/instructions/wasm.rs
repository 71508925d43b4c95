//! Vector steps as WebAssembly SIMD intrinsics.

use super::site::{Expression, Intrinsics, Site};
use crate::literal::{decimal, hex, int_type, words};
use bitdiag_core::ir::{Op, Type, moved_lane};
use quote::quote;

fn shape(lane: u32) -> String {
    format!("u{lane}x{}", 128 / lane)
}

fn constant(intrinsics: &Intrinsics, bytes: &[u8]) -> Expression {
    let words = words(bytes).into_iter().map(|word| hex(word, 64));
    intrinsics.call("u64x2", quote!(#(#words),*))
}

/// A vector from an array of `u64`, which the compiler reads with one load.
pub fn from_lanes(site: &Site, array: &Expression) -> Expression {
    let vector = site.intrinsics.call("u64x2", quote!(cell[0], cell[1]));
    Expression::simple(quote!({ let cell = &#array; #vector }))
}

pub fn spell(site: &Site) -> Option<Expression> {
    let Site { step, a, b, intrinsics: w, .. } = *site;
    let both = |name: &str| w.call(name, quote!(#a, #b));
    let word = |index: u32| w.call_with("u64x2_extract_lane", index, quote!(#a));
    let operand = a.operand();
    Some(match (step.op, site.from, step.ty) {
        (Op::Constant(_), ..) => constant(w, &site.bytes),
        (Op::Cast, Type::Int(128), _) => w.call("u64x2", quote!(#operand as u64, (#operand >> 64) as u64)),
        (Op::Cast, Type::Int(_), _) => w.call("u64x2", quote!(#operand as u64, 0)),
        (Op::Cast, _, Type::Int(128)) => {
            let (low, high) = (word(0), word(1));
            Expression::compound(quote!((#low as u128) | ((#high as u128) << 64)))
        }
        (Op::Cast, _, Type::Int(bits)) => {
            let low = word(0);
            let ty = int_type(bits);
            Expression::compound(quote!(#low as #ty))
        }
        (Op::Splat, Type::Int(lane), _) => w.call(format!("{}_splat", shape(lane)), quote!(#a)),
        (Op::Words { first, step }, ..) => {
            let words = site.words(first, step);
            w.call("u64x2", quote!(#(#words),*))
        }
        (Op::MoveLanes { by, wraps }, ..) => {
            let (shuffle, zero) = (w.name("u64x2_shuffle"), constant(w, &[0; 16]));
            let lanes = [0, 1].map(|lane| decimal(moved_lane(lane, 2, by, wraps).unwrap_or(2)));
            Expression::simple(quote!(#shuffle::<#(#lanes),*>(#a, #zero)))
        }
        (Op::AnyBit, ..) => {
            let any = w.call("v128_any_true", quote!(#a));
            Expression::compound(quote!(#any as u64))
        }
        (Op::Not, ..) => w.call("v128_not", quote!(#a)),
        (Op::Add { lane }, ..) => both(&format!("{}_add", shape(lane))),
        (Op::Subtract { lane }, ..) => both(&format!("{}_sub", shape(lane))),
        (Op::And, ..) => both("v128_and"),
        (Op::Or, ..) => both("v128_or"),
        (Op::Xor, ..) => both("v128_xor"),
        (Op::Shift { lane, by }, ..) => {
            let amount = decimal(by.unsigned_abs());
            w.call(format!("{}_sh{}", shape(lane), if by > 0 { 'l' } else { 'r' }), quote!(#a, #amount))
        }
        (Op::Select(mask), ..) => {
            let mask = constant(w, &mask.to_le_bytes());
            w.call("v128_bitselect", quote!(#a, #b, #mask))
        }
        (Op::Min { lane: 64 }, ..) => {
            let greater = both("i64x2_gt");
            w.call("v128_bitselect", quote!(#b, #a, #greater))
        }
        (Op::Shuffle(indices), ..) => {
            let indices = constant(w, &indices[..16]);
            w.call("u8x16_swizzle", quote!(#a, #indices))
        }
        (Op::Lookup, ..) => w.call("u8x16_swizzle", quote!(#b, #a)),
        (Op::EqualBytes, ..) => both("u8x16_eq"),
        (Op::MoveMask, ..) => w.call("u8x16_bitmask", quote!(#a)),
        _ => return None,
    })
}
