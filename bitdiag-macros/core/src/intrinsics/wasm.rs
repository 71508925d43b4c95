//! Vector instructions as WebAssembly SIMD intrinsics, under the names that Rust has for them.

use super::Term::{self, A, B, Decimal};
use super::term::{call, call_with, hex_word, joined, upper_half};
use super::{Site, words};
use crate::ir::{Op, Type, moved_lane};
use crate::list::{IntoList, mapped};

fn shape(lane: u32) -> String {
    format!("u{lane}x{}", 128 / lane)
}

fn constant(bytes: &[u8]) -> Term {
    call("u64x2", &words(bytes).into_iter().map(hex_word).list())
}

pub fn term(site: &Site) -> Option<Term> {
    let both = |name: &str| call(name, &[A, B]);
    let word = |index: u32| call_with("u64x2_extract_lane", &[index], &[A]);
    Some(match (site.op, site.from, site.ty) {
        (Op::Constant(_), ..) => constant(&site.bytes),
        (Op::Cast, Type::Int(128), _) => call("u64x2", &[A.unsigned(64), upper_half().unsigned(64)]),
        (Op::Cast, Type::Int(_), _) => call("u64x2", &[A.unsigned(64), Decimal(0)]),
        (Op::Cast, _, Type::Int(128)) => joined(word(0), word(1)),
        (Op::Cast, _, Type::Int(bits)) => word(0).unsigned(bits),
        (Op::Splat, Type::Int(lane), _) => call(&format!("{}_splat", shape(lane)), &[A]),
        (Op::Words { first, stride }, ..) => call("u64x2", &site.words(first, stride)),
        (Op::MoveLanes { by, wraps }, ..) => {
            let lanes = mapped([0, 1], |lane| moved_lane(lane, 2, by, wraps).unwrap_or(2));
            call_with("u64x2_shuffle", &lanes, &[A, constant(&[0; 16])])
        }
        (Op::AnyBit, ..) => call("v128_any_true", &[A]).unsigned(64),
        (Op::Not, ..) => call("v128_not", &[A]),
        (Op::Add { lane }, ..) => both(&format!("{}_add", shape(lane))),
        (Op::Subtract { lane }, ..) => both(&format!("{}_sub", shape(lane))),
        (Op::And, ..) => both("v128_and"),
        (Op::Or, ..) => both("v128_or"),
        (Op::Xor, ..) => both("v128_xor"),
        (Op::Shift { lane, by }, ..) => {
            call(&format!("{}_sh{}", shape(lane), if by > 0 { 'l' } else { 'r' }), &[A, Decimal(by.unsigned_abs())])
        }
        (Op::Select(mask), ..) => call("v128_bitselect", &[A, B, constant(&mask.to_le_bytes())]),
        (Op::Min { lane: 64 }, ..) => call("v128_bitselect", &[B, A, both("i64x2_gt")]),
        (Op::Shuffle(indices), ..) => call("u8x16_swizzle", &[A, constant(&indices[..16])]),
        (Op::Lookup, ..) => call("u8x16_swizzle", &[B, A]),
        (Op::EqualBytes, ..) => both("u8x16_eq"),
        (Op::MoveMask, ..) => call("u8x16_bitmask", &[A]),
        _ => return None,
    })
}
