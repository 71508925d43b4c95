//! Vector steps as NEON intrinsics. Between steps, every vector is a `uint8x16_t`.

use super::site::{Expression, Intrinsics, Site};
use crate::literal::{hex, int_type, words};
use bitdiag_core::ir::{Op, ShiftKind, Type};
use quote::quote;

fn to_lanes(intrinsics: &Intrinsics, x: &Expression, lane: u32) -> Expression {
    if lane == 8 { x.clone() } else { intrinsics.call(format!("vreinterpretq_u{lane}_u8"), quote!(#x)) }
}

fn to_bytes(intrinsics: &Intrinsics, x: &Expression, lane: u32) -> Expression {
    if lane == 8 { x.clone() } else { intrinsics.call(format!("vreinterpretq_u8_u{lane}"), quote!(#x)) }
}

fn from_words(intrinsics: &Intrinsics, low: impl quote::ToTokens, high: impl quote::ToTokens) -> Expression {
    let create = intrinsics.name("vcreate_u8");
    intrinsics.call("vcombine_u8", quote!(#create(#low), #create(#high)))
}

fn constant(intrinsics: &Intrinsics, bytes: &[u8]) -> Expression {
    let words = words(bytes);
    from_words(intrinsics, hex(words[0], 64), hex(words[1], 64))
}

/// A vector from an array of `u64`, which the compiler reads with one load.
pub fn from_lanes(site: &Site, array: &Expression) -> Expression {
    let vector = from_words(site.intrinsics, quote!(cell[0]), quote!(cell[1]));
    Expression::simple(quote!({ let cell = &#array; #vector }))
}

pub fn spell(site: &Site) -> Option<Expression> {
    let Site { step, a, b, intrinsics: n, .. } = *site;
    let both = |name: &str| n.call(name, quote!(#a, #b));
    let word = |index: u32| {
        let words = to_lanes(n, a, 64);
        n.call_with("vgetq_lane_u64", index, quote!(#words))
    };
    let operand = a.operand();
    Some(match (step.op, site.from, step.ty) {
        (Op::Constant(_), ..) => site.opaque(&constant(n, &site.bytes)),
        (Op::Cast, Type::Int(128), _) => from_words(n, quote!(#operand as u64), quote!((#operand >> 64) as u64)),
        (Op::Cast, Type::Int(64), _) => from_words(n, a, quote!(0)),
        (Op::Cast, Type::Int(_), _) => from_words(n, quote!(#operand as u64), quote!(0)),
        (Op::Cast, _, Type::Int(128)) => {
            let (low, high) = (word(0), word(1));
            Expression::compound(quote!((#low as u128) | ((#high as u128) << 64)))
        }
        (Op::Cast, _, Type::Int(64)) => word(0),
        (Op::Cast, _, Type::Int(bits)) => {
            let low = word(0);
            let ty = int_type(bits);
            Expression::compound(quote!(#low as #ty))
        }
        (Op::Splat, Type::Int(lane), _) => to_bytes(n, &n.call(format!("vdupq_n_u{lane}"), quote!(#a)), lane),
        (Op::HighLane, ..) => {
            let lanes = to_lanes(n, a, 64);
            to_bytes(n, &n.call_with("vdupq_laneq_u64", 1, quote!(#lanes)), 64)
        }
        (Op::Words { first, step }, ..) => {
            let words = site.words(first, step);
            from_words(n, &words[0], &words[1])
        }
        (Op::MoveLanes { by, wraps }, ..) => {
            let other = if wraps { a.clone() } else { n.call("vdupq_n_u8", quote!(0)) };
            n.call_with("vextq_u8", 8, if by > 0 { quote!(#other, #a) } else { quote!(#a, #other) })
        }
        (Op::AnyBit, ..) => {
            let lanes = to_lanes(n, a, 32);
            let greatest = n.call("vmaxvq_u32", quote!(#lanes));
            Expression::compound(quote!(#greatest as u64))
        }
        (Op::Not, ..) => n.call("vmvnq_u8", quote!(#a)),
        (Op::Add { lane } | Op::Subtract { lane }, ..) => {
            let (left, right) = (to_lanes(n, a, lane), to_lanes(n, b, lane));
            let name = if step.op == (Op::Add { lane }) { "add" } else { "sub" };
            to_bytes(n, &n.call(format!("v{name}q_u{lane}"), quote!(#left, #right)), lane)
        }
        (Op::Equal, ..) => {
            let (left, right) = (to_lanes(n, a, 64), to_lanes(n, b, 64));
            to_bytes(n, &n.call("vceqq_u64", quote!(#left, #right)), 64)
        }
        (Op::ShiftBy(ShiftKind::Signed), ..) => {
            let lanes = to_lanes(n, a, 64);
            let counts = n.call("vreinterpretq_s64_u8", quote!(#b));
            to_bytes(n, &n.call("vshlq_u64", quote!(#lanes, #counts)), 64)
        }
        (Op::And, ..) => both("vandq_u8"),
        (Op::Or, ..) => both("vorrq_u8"),
        (Op::Xor, ..) => both("veorq_u8"),
        (Op::Shift { lane, by }, ..) => {
            let name = format!("vsh{}q_n_u{lane}", if by > 0 { 'l' } else { 'r' });
            let lanes = to_lanes(n, a, lane);
            to_bytes(n, &n.call_with(name, by.unsigned_abs(), quote!(#lanes)), lane)
        }
        (Op::ReverseBits { lane: 8 }, ..) => n.call("vrbitq_u8", quote!(#a)),
        (Op::Select(mask), ..) => {
            let mask = site.opaque(&constant(n, &mask.to_le_bytes()));
            // This becomes BSL. The intrinsic of that name does not, once its `!mask` has left the loop.
            let differ = both("veorq_u8");
            let change = n.call("vandq_u8", quote!(#differ, #mask));
            n.call("veorq_u8", quote!(#b, #change))
        }
        (Op::Min { lane: 64 }, ..) => {
            let (left, right) = (to_lanes(n, a, 64), to_lanes(n, b, 64));
            let greater = to_bytes(n, &n.call("vcgtq_u64", quote!(#left, #right)), 64);
            n.call("vbslq_u8", quote!(#greater, #b, #a))
        }
        (Op::Shuffle(indices), ..) => {
            let indices = constant(n, &indices[..16]);
            n.call("vqtbl1q_u8", quote!(#a, #indices))
        }
        (Op::Lookup, ..) => n.call("vqtbl1q_u8", quote!(#b, #a)),
        (Op::ShiftBytes, ..) => {
            let amounts = n.call("vreinterpretq_s8_u8", quote!(#b));
            n.call("vshlq_u8", quote!(#a, #amounts))
        }
        (Op::EqualBytes, ..) => both("vceqq_u8"),
        (Op::SumBytes, ..) => {
            let sums =
                [8, 16, 32].into_iter().fold(a.clone(), |sums, lane| n.call(format!("vpaddlq_u{lane}"), quote!(#sums)));
            to_bytes(n, &sums, 64)
        }
        _ => return None,
    })
}
