//! Vector steps as SSE2, AVX2 and AVX-512 intrinsics.

use super::site::{Expression, Intrinsics, Site};
use crate::literal::{decimal, hex, int_type, signed_hex, words};
use bitdiag_core::ir::{Op, ShiftKind, Type, ZERO_BYTE, moved_lane, stays_in_lanes};
use bitdiag_core::list::IntoList;
use bitdiag_core::target::Target;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The intrinsics for one width of vector.
#[derive(Clone, Copy)]
struct Width<'a> {
    bits: u32,
    intrinsics: &'a Intrinsics,
}

impl Width<'_> {
    fn name(self, operation: &str) -> String {
        if self.bits == 128 { format!("_mm_{operation}") } else { format!("_mm{}_{operation}", self.bits) }
    }

    fn call(self, operation: &str, arguments: TokenStream) -> Expression {
        self.intrinsics.call(self.name(operation), arguments)
    }

    fn call_with(self, operation: &str, constant: u32, arguments: TokenStream) -> Expression {
        self.intrinsics.call_with(self.name(operation), constant, arguments)
    }

    /// The suffix of the `set` intrinsics for integers of `lane` bits.
    fn set_suffix(self, lane: u32) -> String {
        format!("epi{lane}{}", if lane == 64 && self.bits < 512 { "x" } else { "" })
    }

    fn constant(self, bytes: &[u8]) -> Expression {
        let words = words(bytes);
        if words.iter().all(|&word| word == 0) {
            return self.call(&format!("setzero_si{}", self.bits), quote!());
        }
        let alike = words.iter().all(|&word| word == words[0]);
        let shown = words.iter().rev().take(if alike { 1 } else { 8 }).map(|&word| signed_hex(word, 64));
        self.call(&format!("set{}_{}", if alike { "1" } else { "" }, self.set_suffix(64)), quote!(#(#shown),*))
    }
}

pub fn spell(site: &Site, target: Target) -> Option<Expression> {
    let Site { step, a, b, .. } = site;
    let bits = if step.ty.is_vector() { step.ty.bits() } else { site.from.bits() };
    let v = Width { bits, intrinsics: site.intrinsics };
    let both = |operation: &str| v.call(operation, quote!(#a, #b));
    Some(match step.op {
        Op::Constant(_) => v.constant(&site.bytes),
        Op::Cast => cast(site.intrinsics, a, site.from, step.ty),
        Op::Splat => match site.from {
            Type::Int(lane) => {
                let a = a.operand();
                let signed = format_ident!("i{lane}");
                v.call(&format!("set1_{}", v.set_suffix(lane)), quote!(#a as #signed))
            }
            Type::Vector(_) => v.call(if bits == 256 { "broadcastsi128_si256" } else { "broadcast_i32x4" }, quote!(#a)),
        },
        Op::HighHalf => site.intrinsics.call_with("_mm256_extracti128_si256", 1, quote!(#a)),
        Op::HighLane => v.call("unpackhi_epi64", quote!(#a, #a)),
        Op::Not => {
            let ones = v.constant(&[u8::MAX; 8]);
            v.call(&format!("xor_si{bits}"), quote!(#a, #ones))
        }
        Op::Add { lane } => both(&format!("add_epi{lane}")),
        Op::Subtract { lane } => both(&format!("sub_epi{lane}")),
        Op::Equal => both("cmpeq_epi64"),
        Op::Greater => both("cmpgt_epi64"),
        Op::HighestBit => {
            let top = v.constant(&(1_u64 << 63).to_le_bytes());
            let zeros = v.call("lzcnt_epi64", quote!(#a));
            v.call("srlv_epi64", quote!(#top, #zeros))
        }
        Op::ShiftBy(ShiftKind::Up) => both("sllv_epi64"),
        Op::ShiftBy(ShiftKind::Down) => both("srlv_epi64"),
        Op::ShiftBy(ShiftKind::Around) => both("rolv_epi64"),
        Op::And => both(&format!("and_si{bits}")),
        Op::Or => both(&format!("or_si{bits}")),
        Op::Xor => both(&format!("xor_si{bits}")),
        Op::Shift { lane, by } => {
            v.call_with(&format!("s{}li_epi{lane}", if by > 0 { 'l' } else { 'r' }), by.unsigned_abs(), quote!(#a))
        }
        Op::Rotate { lane, by } => v.call_with(&format!("rol_epi{lane}"), by, quote!(#a)),
        Op::Multiply { lane: 16 } => both("mullo_epi16"),
        Op::Multiply { .. } | Op::MultiplyHalves => {
            let factor = site.opaque(b);
            v.call(if step.op == Op::MultiplyHalves { "mul_epu32" } else { "mullo_epi32" }, quote!(#a, #factor))
        }
        // The instruction's factors are signed, and so reach -128 but not 128.
        Op::MultiplyAdd => {
            let zero = v.constant(&[0; 8]);
            let factors = v.call("sub_epi8", quote!(#zero, #b));
            let negated = v.call("maddubs_epi16", quote!(#a, #factors));
            v.call("sub_epi16", quote!(#zero, #negated))
        }
        Op::Clmul => v.call_with("clmulepi64_si128", 0, quote!(#a, #b)),
        Op::Min { lane: 64 } if target == Target::Avx512 => both("min_epu64"),
        Op::Min { lane: 64 } => {
            let greater = both("cmpgt_epi64");
            v.call("blendv_epi8", quote!(#a, #b, #greater))
        }
        Op::Min { .. } => {
            let (greater, equal) = (both("cmpgt_epu64_mask"), both("cmpeq_epi64_mask"));
            let blend = v.call("mask_blend_epi64", quote!(high | (high >> 1), #a, #b));
            Expression::simple(quote!({
                let greater = #greater;
                let high = (greater | (#equal & (greater << 1))) & 0xaa;
                #blend
            }))
        }
        Op::Shuffle(indices) => shuffle(v, site, &indices[..bits as usize / 8]),
        Op::Lookup => v.call("shuffle_epi8", quote!(#b, #a)),
        Op::Multishift => v.call("multishift_epi64_epi8", quote!(#b, #a)),
        Op::Affine => v.call_with("gf2p8affine_epi64_epi8", 0, quote!(#a, #b)),
        Op::EqualBytes if bits == 512 => {
            let equal = both("cmpeq_epi8_mask");
            v.call("movm_epi8", quote!(#equal))
        }
        Op::EqualBytes => both("cmpeq_epi8"),
        Op::Interleave => both("unpacklo_epi8"),
        Op::Pack => v.call("packus_epi16", quote!(#a, #a)),
        Op::SumBytes => {
            let zero = v.constant(&[0; 8]);
            v.call("sad_epu8", quote!(#a, #zero))
        }
        Op::MoveMask => {
            let mask = v.call("movemask_epi8", quote!(#a));
            let ty = int_type(step.ty.bits());
            Expression::compound(quote!(#mask as #ty))
        }
        Op::TestBytes => {
            let bits = site.opaque(b);
            v.call("test_epi8_mask", quote!(#a, #bits))
        }
        Op::MaskedMove => both("maskz_mov_epi8"),
        // Put together from its words, a whole array is loaded in pieces.
        Op::Words { first: 0, step: 1 } if site.from.bits() == bits => {
            let vector = site.intrinsics.name(format!("__m{bits}i"));
            // Safety: both are plain bits of one size.
            Expression::compound(template!(unsafe { __core::mem::transmute::<[u64; _], #vector>(#a) }))
        }
        Op::Words { first, step } => {
            let words = site.words(first, step).into_iter().rev();
            v.call(&format!("set_{}", v.set_suffix(64)), quote!(#(#words as i64),*))
        }
        Op::MoveLanes { by, wraps } => move_lanes(v, a, by, wraps),
        Op::AnyBit => {
            let any = match bits {
                128 => {
                    let zero = v.constant(&[0; 8]);
                    let zeros = v.call("cmpeq_epi8", quote!(#a, #zero));
                    let zeros = v.call("movemask_epi8", quote!(#zeros));
                    quote!(#zeros != 0xffff)
                }
                256 => {
                    let is_zero = v.call("testz_si256", quote!(#a, #a));
                    quote!(#is_zero == 0)
                }
                _ => v.call("test_epi64_mask", quote!(#a, #a)).operand(),
            };
            Expression::compound(quote!((#any) as u64))
        }
        Op::Compress { lane } => v.call(&format!("maskz_compress_epi{lane}"), quote!(#b, #a)),
        Op::BitShuffle => both("bitshuffle_epi64_mask"),
        _ => return None,
    })
}

/// A vector from an array of `u64`, which the compiler reads with one load.
pub fn from_lanes(site: &Site, array: &Expression) -> Expression {
    let v = Width { bits: site.step.ty.bits(), intrinsics: site.intrinsics };
    let lanes = (0..v.bits / 64).rev().map(decimal);
    let vector = v.call(&format!("set_{}", v.set_suffix(64)), quote!(#(cell[#lanes] as i64),*));
    Expression::simple(quote!({ let cell = &#array; #vector }))
}

fn move_lanes(v: Width, a: &Expression, by: i32, wraps: bool) -> Expression {
    let lanes = v.bits / 64;
    let source = |lane: u32| moved_lane(lane, lanes, by, true).unwrap_or(0);
    let is_kept = |lane: &u32| moved_lane(*lane, lanes, by, wraps).is_some();
    match v.bits {
        128 if wraps => v.call_with("shuffle_epi32", 0x4e, quote!(#a)),
        128 => v.call_with(if by > 0 { "slli_si128" } else { "srli_si128" }, 8, quote!(#a)),
        256 => {
            let order = (0..4).map(|lane| source(lane) << (2 * lane)).sum();
            let moved = v.call_with("permute4x64_epi64", order, quote!(#a));
            let kept = (0..4).filter(is_kept).map(|lane| 3 << (2 * lane)).sum();
            let zero = v.constant(&[0; 8]);
            if wraps { moved } else { v.call_with("blend_epi32", kept, quote!(#zero, #moved)) }
        }
        _ => {
            let kept = hex((0..8).filter(is_kept).map(|lane| 1 << lane).sum(), 8);
            v.call_with("maskz_alignr_epi64", source(0), quote!(#kept, #a, #a))
        }
    }
}

fn shuffle(v: Width, site: &Site, indices: &[u8]) -> Expression {
    let a = site.a;
    if stays_in_lanes(indices) {
        let within = indices.iter().map(|&from| if from == ZERO_BYTE { from } else { from % 16 }).list();
        let within = v.constant(&within);
        return v.call("shuffle_epi8", quote!(#a, #within));
    }
    let control = site.opaque(&v.constant(&indices.iter().map(|from| from % 64).list()));
    if !indices.contains(&ZERO_BYTE) {
        return v.call("permutexvar_epi8", quote!(#control, #a));
    }
    let kept = hex(indices.iter().rev().fold(0, |kept, &from| kept << 1 | u128::from(from != ZERO_BYTE)), v.bits / 8);
    v.call("maskz_permutexvar_epi8", quote!(#kept, #control, #a))
}

fn cast(intrinsics: &Intrinsics, a: &Expression, from: Type, to: Type) -> Expression {
    let operand = a.operand();
    match (from, to) {
        (Type::Int(128), _) => intrinsics.call("_mm_set_epi64x", quote!((#operand >> 64) as i64, #operand as i64)),
        (Type::Int(_), _) => intrinsics.call("_mm_cvtsi64_si128", quote!(#operand as i64)),
        (Type::Vector(narrow), Type::Vector(wide)) if narrow < wide => {
            intrinsics.call(format!("_mm{wide}_zextsi{narrow}_si{wide}"), quote!(#a))
        }
        (Type::Vector(wide), Type::Vector(narrow)) => {
            intrinsics.call(format!("_mm{wide}_castsi{wide}_si{narrow}"), quote!(#a))
        }
        (Type::Vector(128), Type::Int(128)) => {
            let low = intrinsics.name("_mm_cvtsi128_si64");
            let unpack = intrinsics.name("_mm_unpackhi_epi64");
            Expression::compound(quote!((#low(#a) as u64 as u128) | ((#low(#unpack(#a, #a)) as u128) << 64)))
        }
        (Type::Vector(128), Type::Int(bits)) => {
            let low = intrinsics.call("_mm_cvtsi128_si64", quote!(#a));
            let ty = int_type(bits);
            Expression::compound(quote!(#low as #ty))
        }
        (Type::Vector(_), Type::Int(_)) => {
            cast(intrinsics, &cast(intrinsics, a, from, Type::Vector(128)), Type::Vector(128), to)
        }
    }
}
