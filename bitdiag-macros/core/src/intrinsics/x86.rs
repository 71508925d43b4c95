//! Vector instructions as SSE2, AVX2 and AVX-512 intrinsics.

use super::Operator::{And, Equal, Or, ShiftDown, ShiftUp, Unequal};
use super::Term::{self, A, B, Decimal, Hex};
use super::term::{call, call_with, hex_word, joined, upper_half};
use super::{Site, words};
use crate::ir::{Op, ShiftKind, Type, ZERO_BYTE, moved_lane, stays_in_lanes};
use crate::list::IntoList;
use crate::target::Target;

/// The intrinsics for one width of vector.
#[derive(Clone, Copy)]
struct Width {
    bits: u32,
}

impl Width {
    fn name(self, operation: &str) -> String {
        if self.bits == 128 { format!("_mm_{operation}") } else { format!("_mm{}_{operation}", self.bits) }
    }

    fn call(self, operation: &str, arguments: &[Term]) -> Term {
        call(&self.name(operation), arguments)
    }

    fn call_with(self, operation: &str, immediate: u32, arguments: &[Term]) -> Term {
        call_with(&self.name(operation), &[immediate], arguments)
    }

    /// The suffix of the `set` intrinsics for integers of `lane` bits.
    fn set_suffix(self, lane: u32) -> String {
        format!("epi{lane}{}", if lane == 64 && self.bits < 512 { "x" } else { "" })
    }

    fn splat(self, integer: Term, lane: u32) -> Term {
        self.call(&format!("set1_{}", self.set_suffix(lane)), &[integer.signed(lane)])
    }

    /// From its words, lowest first.
    fn set(self, words: Vec<Term>) -> Term {
        let highest_first = words.into_iter().rev().map(|word| word.signed(64)).list();
        self.call(&format!("set_{}", self.set_suffix(64)), &highest_first)
    }

    fn zero(self) -> Term {
        self.call(&format!("setzero_si{}", self.bits), &[])
    }

    fn constant(self, bytes: &[u8]) -> Term {
        let words = words(bytes);
        match words.iter().all(|&word| word == words[0]) {
            true if words[0] == 0 => self.zero(),
            true => self.splat(hex_word(words[0]), 64),
            false => self.set(words.into_iter().map(hex_word).list()),
        }
    }
}

pub fn term(site: &Site, target: Target) -> Option<Term> {
    let bits = if site.ty.is_vector() { site.ty.bits() } else { site.from.bits() };
    let v = Width { bits };
    let both = |operation: &str| v.call(operation, &[A, B]);
    Some(match site.op {
        Op::Constant(_) => v.constant(&site.bytes),
        Op::Cast => cast(A, site.from, site.ty),
        Op::Splat => match site.from {
            Type::Int(lane) => v.splat(A, lane),
            Type::Vector(_) => v.call(if bits == 256 { "broadcastsi128_si256" } else { "broadcast_i32x4" }, &[A]),
        },
        Op::HighHalf => call_with("_mm256_extracti128_si256", &[1], &[A]),
        Op::HighLane => v.call("unpackhi_epi64", &[A, A]),
        Op::Not => v.call(&format!("xor_si{bits}"), &[A, v.splat(hex_word(u64::MAX), 64)]),
        Op::Add { lane } => both(&format!("add_epi{lane}")),
        Op::Subtract { lane } => both(&format!("sub_epi{lane}")),
        Op::Equal => both("cmpeq_epi64"),
        Op::Greater => both("cmpgt_epi64"),
        Op::HighestBit => v.call("srlv_epi64", &[v.splat(hex_word(1 << 63), 64), v.call("lzcnt_epi64", &[A])]),
        Op::ShiftBy(ShiftKind::Up) => both("sllv_epi64"),
        Op::ShiftBy(ShiftKind::Down) => both("srlv_epi64"),
        Op::ShiftBy(ShiftKind::Around) => both("rolv_epi64"),
        Op::And => both(&format!("and_si{bits}")),
        Op::Or => both(&format!("or_si{bits}")),
        Op::Xor => both(&format!("xor_si{bits}")),
        Op::Shift { lane, by } => {
            v.call_with(&format!("s{}li_epi{lane}", if by > 0 { 'l' } else { 'r' }), by.unsigned_abs(), &[A])
        }
        Op::Rotate { lane, by } => v.call_with(&format!("rol_epi{lane}"), by, &[A]),
        Op::Multiply { lane: 16 } => both("mullo_epi16"),
        Op::Multiply { .. } => v.call("mullo_epi32", &[A, B.opaque()]),
        Op::MultiplyHalves => v.call("mul_epu32", &[A, B.opaque()]),
        // The instruction's factors are signed, and so reach -128 but not 128.
        Op::MultiplyAdd => {
            let factors = v.call("sub_epi8", &[v.zero(), B]);
            let negated = v.call("maddubs_epi16", &[A, factors]);
            v.call("sub_epi16", &[v.zero(), negated])
        }
        Op::Clmul => v.call_with("clmulepi64_si128", 0, &[A, B]),
        Op::Min { lane: 64 } if target == Target::Avx512 => both("min_epu64"),
        Op::Min { lane: 64 } => v.call("blendv_epi8", &[A, B, both("cmpgt_epi64")]),
        Op::Min { .. } => min_of_pairs(v),
        Op::Shuffle(indices) => shuffle(v, &indices[..bits as usize / 8]),
        Op::Lookup => v.call("shuffle_epi8", &[B, A]),
        Op::Multishift => v.call("multishift_epi64_epi8", &[B, A]),
        Op::Affine => v.call_with("gf2p8affine_epi64_epi8", 0, &[A, B]),
        Op::EqualBytes if bits == 512 => v.call("movm_epi8", &[both("cmpeq_epi8_mask")]),
        Op::EqualBytes => both("cmpeq_epi8"),
        Op::Interleave => both("unpacklo_epi8"),
        Op::Pack => v.call("packus_epi16", &[A, A]),
        Op::SumBytes => v.call("sad_epu8", &[A, v.zero()]),
        Op::MoveMask => v.call("movemask_epi8", &[A]).unsigned(site.ty.bits()),
        Op::TestBytes => v.call("test_epi8_mask", &[A, B.opaque()]),
        Op::MaskedMove => both("maskz_mov_epi8"),
        Op::Words { first, stride } => v.set(site.words(first, stride)),
        Op::MoveLanes { by, wraps } => move_lanes(v, by, wraps),
        Op::AnyBit => any_bit(v).unsigned(64),
        // On Zen 4 and 5, the form that fills with zeros waits for the old value of its register.
        Op::Compress { lane } => v.call(&format!("mask_compress_epi{lane}"), &[A, B, A]),
        Op::BitShuffle => both("bitshuffle_epi64_mask"),
        _ => return None,
    })
}

/// The upper word of a 128-bit lane decides, unless both are equal.
fn min_of_pairs(v: Width) -> Term {
    let greater = v.call("cmpgt_epu64_mask", &[A, B]);
    let equal = v.call("cmpeq_epi64_mask", &[A, B]);
    let by_lower = equal.infix(And, greater.clone().infix(ShiftUp, Decimal(1)));
    let upper = greater.infix(Or, by_lower).infix(And, Hex { value: 0xaa, bits: 8 });
    let lower = upper.clone().infix(ShiftDown, Decimal(1));
    v.call("mask_blend_epi64", &[upper.infix(Or, lower), A, B])
}

fn any_bit(v: Width) -> Term {
    match v.bits {
        128 => {
            let zeros = v.call("cmpeq_epi8", &[A, v.zero()]);
            v.call("movemask_epi8", &[zeros]).infix(Unequal, Hex { value: 0xffff, bits: 16 })
        }
        256 => v.call("testz_si256", &[A, A]).infix(Equal, Decimal(0)),
        _ => v.call("test_epi64_mask", &[A, A]),
    }
}

fn move_lanes(v: Width, by: i32, wraps: bool) -> Term {
    let lanes = v.bits / 64;
    let source = |lane: u32| moved_lane(lane, lanes, by, true).unwrap_or(0);
    let is_kept = |lane: &u32| moved_lane(*lane, lanes, by, wraps).is_some();
    match v.bits {
        128 if wraps => v.call_with("shuffle_epi32", 0x4e, &[A]),
        128 => v.call_with(if by > 0 { "slli_si128" } else { "srli_si128" }, 8, &[A]),
        256 => {
            let order = (0..4).map(|lane| source(lane) << (2 * lane)).sum();
            let moved = v.call_with("permute4x64_epi64", order, &[A]);
            let kept = (0..4).filter(is_kept).map(|lane| 3 << (2 * lane)).sum();
            if wraps { moved } else { v.call_with("blend_epi32", kept, &[v.zero(), moved]) }
        }
        _ => {
            let kept = (0..8).filter(is_kept).map(|lane| 1 << lane).sum();
            match wraps {
                true => v.call_with("alignr_epi64", source(0), &[A, A]),
                false => v.call_with("maskz_alignr_epi64", source(0), &[Term::LaneMask(kept), A, A]),
            }
        }
    }
}

fn shuffle(v: Width, indices: &[u8]) -> Term {
    if stays_in_lanes(indices) {
        let within = indices.iter().map(|&from| if from == ZERO_BYTE { from } else { from % 16 }).list();
        return v.call("shuffle_epi8", &[A, v.constant(&within)]);
    }
    let control = v.constant(&indices.iter().map(|from| from % 64).list()).opaque();
    if !indices.contains(&ZERO_BYTE) {
        return v.call("permutexvar_epi8", &[control, A]);
    }
    let kept = indices.iter().rev().fold(0, |kept, &from| kept << 1 | u64::from(from != ZERO_BYTE));
    v.call("maskz_permutexvar_epi8", &[Hex { value: kept, bits: v.bits / 8 }, control, A])
}

/// Only `a` itself comes from an integer.
fn cast(x: Term, from: Type, to: Type) -> Term {
    let low_word = |vector: Term| call("_mm_cvtsi128_si64", &[vector]);
    match (from, to) {
        (Type::Int(128), _) => Width { bits: 128 }.set(vec![A, upper_half()]),
        (Type::Int(_), _) => call("_mm_cvtsi64_si128", &[x.signed(64)]),
        (Type::Vector(narrow), Type::Vector(wide)) if narrow < wide => {
            call(&format!("_mm{wide}_zextsi{narrow}_si{wide}"), &[x])
        }
        (Type::Vector(wide), Type::Vector(narrow)) => call(&format!("_mm{wide}_castsi{wide}_si{narrow}"), &[x]),
        (Type::Vector(128), Type::Int(128)) => {
            let high = low_word(call("_mm_unpackhi_epi64", &[x.clone(), x.clone()]));
            joined(low_word(x).unsigned(64), high.unsigned(64))
        }
        (Type::Vector(128), Type::Int(bits)) => low_word(x).unsigned(bits),
        (Type::Vector(_), Type::Int(_)) => cast(cast(x, from, Type::Vector(128)), Type::Vector(128), to),
    }
}
