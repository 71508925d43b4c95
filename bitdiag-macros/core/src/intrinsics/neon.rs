//! Vector instructions as NEON intrinsics. Between instructions, every vector is a `uint8x16_t`.

use super::Term::{self, A, B, Decimal};
use super::term::{call, call_with, hex_word, joined, upper_half};
use super::{Site, words};
use crate::ir::{Op, ShiftKind, Type};

fn to_lanes(x: Term, lane: u32) -> Term {
    if lane == 8 { x } else { call(&format!("vreinterpretq_u{lane}_u8"), &[x]) }
}

fn to_bytes(x: Term, lane: u32) -> Term {
    if lane == 8 { x } else { call(&format!("vreinterpretq_u8_u{lane}"), &[x]) }
}

/// An intrinsic on `a` and `b` as lanes of this width.
fn in_lanes(operation: &str, lane: u32) -> Term {
    to_bytes(call(&format!("{operation}_u{lane}"), &[to_lanes(A, lane), to_lanes(B, lane)]), lane)
}

fn from_words(low: Term, high: Term) -> Term {
    call("vcombine_u8", &[call("vcreate_u8", &[low]), call("vcreate_u8", &[high])])
}

fn constant(bytes: &[u8]) -> Term {
    let words = words(bytes);
    from_words(hex_word(words[0]), hex_word(words[1]))
}

pub fn term(site: &Site) -> Option<Term> {
    let word = |index: u32| call_with("vgetq_lane_u64", &[index], &[to_lanes(A, 64)]);
    Some(match (site.op, site.from, site.ty) {
        (Op::Constant(_), ..) => constant(&site.bytes).opaque(),
        (Op::Cast, Type::Int(128), _) => from_words(A.unsigned(64), upper_half().unsigned(64)),
        (Op::Cast, Type::Int(64), _) => from_words(A, Decimal(0)),
        (Op::Cast, Type::Int(_), _) => from_words(A.unsigned(64), Decimal(0)),
        (Op::Cast, _, Type::Int(128)) => joined(word(0), word(1)),
        (Op::Cast, _, Type::Int(64)) => word(0),
        (Op::Cast, _, Type::Int(bits)) => word(0).unsigned(bits),
        (Op::Splat, Type::Int(lane), _) => to_bytes(call(&format!("vdupq_n_u{lane}"), &[A]), lane),
        (Op::HighLane, ..) => to_bytes(call_with("vdupq_laneq_u64", &[1], &[to_lanes(A, 64)]), 64),
        (Op::Words { first, stride }, ..) => {
            let words = site.words(first, stride);
            from_words(words[0].clone(), words[1].clone())
        }
        (Op::MoveLanes { by, wraps }, ..) => {
            let other = if wraps { A } else { call("vdupq_n_u8", &[Decimal(0)]) };
            call_with("vextq_u8", &[8], &if by > 0 { [other, A] } else { [A, other] })
        }
        (Op::AnyBit, ..) => call("vmaxvq_u32", &[to_lanes(A, 32)]).unsigned(64),
        (Op::Not, ..) => call("vmvnq_u8", &[A]),
        (Op::Add { lane }, ..) => in_lanes("vaddq", lane),
        (Op::Subtract { lane }, ..) => in_lanes("vsubq", lane),
        (Op::Equal, ..) => in_lanes("vceqq", 64),
        (Op::ShiftBy(ShiftKind::Signed), ..) => {
            let counts = call("vreinterpretq_s64_u8", &[B]);
            to_bytes(call("vshlq_u64", &[to_lanes(A, 64), counts]), 64)
        }
        (Op::And, ..) => in_lanes("vandq", 8),
        (Op::Or, ..) => in_lanes("vorrq", 8),
        (Op::Xor, ..) => in_lanes("veorq", 8),
        (Op::Shift { lane, by }, ..) => {
            let name = format!("vsh{}q_n_u{lane}", if by > 0 { 'l' } else { 'r' });
            to_bytes(call_with(&name, &[by.unsigned_abs()], &[to_lanes(A, lane)]), lane)
        }
        (Op::ReverseBits { lane: 8 }, ..) => call("vrbitq_u8", &[A]),
        // This becomes BSL. The intrinsic of that name does not, once its `!mask` has left the loop.
        (Op::Select(mask), ..) => {
            let change = call("vandq_u8", &[in_lanes("veorq", 8), constant(&mask.to_le_bytes()).opaque()]);
            call("veorq_u8", &[B, change])
        }
        (Op::Min { lane: 64 }, ..) => call("vbslq_u8", &[in_lanes("vcgtq", 64), B, A]),
        (Op::Shuffle(indices), ..) => call("vqtbl1q_u8", &[A, constant(&indices[..16])]),
        (Op::Lookup, ..) => call("vqtbl1q_u8", &[B, A]),
        (Op::ShiftBytes, ..) => call("vshlq_u8", &[A, call("vreinterpretq_s8_u8", &[B])]),
        (Op::EqualBytes, ..) => in_lanes("vceqq", 8),
        (Op::SumBytes, ..) => {
            let widened = |sums, lane| call(&format!("vpaddlq_u{lane}"), &[sums]);
            to_bytes([8, 16, 32].into_iter().fold(A, widened), 64)
        }
        _ => return None,
    })
}
