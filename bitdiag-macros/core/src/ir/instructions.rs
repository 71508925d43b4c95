//! Every kind of instruction: its operands, its prices and its meaning on numbers.
//!
//! Its spelling on vectors is in `intrinsics`, and on integers in each printer. If bit maps use it, the check has its meaning on symbols.

use super::numbers::{self, Numbers, pairwise};
use super::op::{Place, ShiftKind, ZERO_BYTE, instructions, moved_lane, stays_in_lanes};
use super::price::{Core, FREE, Price, Setting, Unit, price, several};
use crate::bits::{ones, repeat, rotated, shifted};
use crate::model::{Budget, Leap, Slider};
use crate::target::Extension;
use crate::target::Target::{Avx2, Avx512, Neon, Portable, Simd128, Sse2};

instructions! {
    on, x;

    // Values, and their types.

    Input => {
        operands: 0,
        integer: FREE,
        vector: FREE,
        meaning: x.next_input(),
    }
    /// Four 128-bit parts, lowest first, of which the type uses as many bits as it has.
    Constant(parts: [u128; 4]) => {
        operands: 0,
        integer: FREE,
        // Outside a loop, AArch64 spends an address and a load on fetching a vector.
        vector: if on.target == Neon { several(0, 4, 0) } else { FREE },
        meaning: parts[..x.parts()].repeat(x.cases),
    }
    /// `a`, cut or extended with zeros to the instruction's type.
    Cast => {
        operands: 1,
        integer: FREE,
        vector: match (on.from.is_vector(), on.ty.is_vector()) {
            (true, true) => FREE,
            (true, false) => on.crossing(on.ty).on(Unit::Exit),
            (false, _) => on.crossing(on.from),
        },
        meaning: x.parts_from(0),
    }
    /// `a`, repeated to fill the instruction's type.
    Splat => {
        operands: 1,
        integer: FREE,
        vector: match on.target {
            Sse2 => price(12, 5),
            _ => price(if on.is_x86() { on.slots() } else { 9 }, 5).on(Unit::Shuffler),
        },
        meaning: {
            let (parts, width) = (x.parts(), x.from.bits());
            x.each(&|a, _, at| repeat(a[at / parts], width))
        },
    }
    /// The upper half of a vector.
    HighHalf => {
        operands: 1,
        vector: on.plain(3).on(Unit::Shuffler),
        meaning: x.parts_from(x.parts()),
    }
    /// The upper of two 64-bit lanes, in both.
    HighLane => {
        operands: 1,
        vector: on.plain(1).only_if(on.target != Simd128),
        meaning: x.each(&|a, _, at| repeat(a[at] >> 64, 64)),
    }

    // Logic.

    Not => {
        operands: 1,
        // It is mostly part of an and.
        integer: price(1, 0),
        vector: price(1, 0),
        meaning: {
            let all = ones(x.ty.bits());
            pairwise!(x, |a, _| !a & all)
        },
    }
    And => {
        operands: 2,
        integer: price(3, 1),
        vector: on.logic(),
        meaning: pairwise!(x, |a, b| a & b),
    }
    Or => {
        operands: 2,
        integer: price(3, 1),
        vector: on.logic(),
        meaning: pairwise!(x, |a, b| a | b),
    }
    Xor => {
        operands: 2,
        integer: price(3, 1),
        vector: on.logic(),
        meaning: pairwise!(x, |a, b| a ^ b),
    }
    /// `a` where the mask, which repeats every 128 bits, is set, and `b` elsewhere.
    Select(mask: u128) => {
        operands: 2,
        vector: on.plain(1).only_if(!on.is_x86()),
        meaning: pairwise!(x, |a, b| a & mask | b & !mask),
    }

    // Arithmetic, which wraps.

    Add { lane: u32 } => {
        operands: 2,
        integer: price(3, 1),
        vector: on.plain(1).only_if(lane <= 64),
        meaning: x.lanes(lane, &u128::wrapping_add),
    }
    Subtract { lane: u32 } => {
        operands: 2,
        integer: price(3, 1),
        vector: on.plain(1).only_if(lane <= 64),
        meaning: x.lanes(lane, &u128::wrapping_sub),
    }
    /// The low half of each lane's product with `b`, which for a vector is a constant.
    Multiply { lane: u32 } => {
        operands: 2,
        integer: if on.has_several_words() { price(15, 5) } else { price(if on.target == Neon { 3 } else { 5 }, 3).on(Unit::Multiplier) },
        vector: match lane {
            16 => on.widest_on(Unit::Exit, on.product()).only_if(on.is_x86()),
            _ => on.or_on_amd(price(2 * on.slots(), 10), on.plain(3)).only_if(lane == 32 && on.target == Avx2),
        },
        meaning: x.lanes(lane, &u128::wrapping_mul),
    }
    /// The product of the low halves of each 64-bit lane of `a` and of the constant `b`.
    MultiplyHalves => {
        operands: 2,
        vector: on.plain(on.product()).only_if(on.target == Avx2),
        meaning: x.lanes(64, &|a, b| (a & ones(32)) * (b & ones(32))),
    }
    /// In each 16-bit lane, the sum of the products of its two bytes with those of the constant `b`,
    /// which are at most 128. The sum is under 2^15.
    MultiplyAdd => {
        operands: 2,
        vector: on.plain(on.product()).only_if(on.target == Avx2),
        meaning: x.lanes(16, &|a, b| (a & 0xff) * (b & 0xff) + (a >> 8) * (b >> 8)),
    }
    /// The carry-less product of the low 64 bits of `a` and of the constant `b`.
    Clmul => {
        operands: 2,
        vector: on.plain(3).on(Unit::Shuffler).only_if(on.has(Extension::Clmul)),
        meaning: x.lanes(128, &numbers::carryless_product),
    }
    /// The sum of the bytes in each 64-bit lane.
    SumBytes => {
        operands: 1,
        vector: match on.target {
            Neon => Some(several(3, 3 * on.slots(), 6)),
            _ => price(2 * on.slots(), 3).on(Unit::Shuffler).only_if(on.is_x86()),
        },
        meaning: x.lanes(64, &|a, _| numbers::sum_of_bytes(a)),
    }
    /// The highest set bit of each 64-bit lane, if any, or of an integer that is not zero.
    HighestBit => {
        operands: 1,
        integer: if on.has_several_words() { several(2, 15, 7) } else { several(2, 9, 4) },
        vector: several(2, 2 * on.slots(), 5).only_if(on.target == Avx512),
        meaning: match x.ty.is_vector() || !x.a.contains(&0) {
            true => Some(x.words(&|a, _| if a == 0 { 0 } else { 1 << a.ilog2() })),
            false => None,
        },
    }

    /// The number of the lowest set bit of `a`. Of zero, it is of no use.
    LowestBit => {
        operands: 1,
        integer: if on.from.bits() >= 128 { several(4, 12, 5) } else { price(3, 3) },
        meaning: x.each(&|a, _, at| if a[at] == 0 { 0 } else { a[at].trailing_zeros().into() }),
    }
    /// The number of set bits.
    CountOnes => {
        operands: 1,
        integer: match on.target {
            Portable | Sse2 => several(12, 38, 12),
            // It takes a trip through a vector register.
            Neon => several(4, 26, 10),
            _ => price(3, 3),
        },
        meaning: x.each(&|a, _, at| a[at].count_ones().into()),
    }

    // Comparisons.

    /// All ones in an integer or in each 64-bit lane, where `a` and `b` are equal.
    Equal => {
        operands: 2,
        integer: several(2, 5, 2),
        vector: on.plain(2).only_if(on.is_avx() || on.target == Neon),
        meaning: x.words(&|a, b| numbers::all_if(a == b)),
    }
    /// Likewise where a lane of `a` is the greater, as a signed number.
    Greater => {
        operands: 2,
        vector: on.plain(3).only_if(on.is_avx()),
        meaning: x.words(&|a, b| numbers::all_if(a as i64 > b as i64)),
    }
    /// 1 if the integer `a` is less than `b`, and otherwise 0.
    Less => {
        operands: 2,
        // It is the carry flag of a sum or a difference.
        integer: price(1, 1),
        meaning: pairwise!(x, |a, b| (a < b) as u128),
    }
    /// All ones in each byte where `a` and `b` are equal.
    EqualBytes => {
        operands: 2,
        vector: if on.bits() == 512 { several(2, 2 * on.slots(), 4).on(Unit::Shuffler) } else { on.plain(1) },
        meaning: x.lanes(8, &|a, b| numbers::all_if(a == b)),
    }
    /// The smaller of each pair of lanes, whose top bits are known to be equal.
    Min { lane: u32 } => {
        operands: 2,
        integer: several(2, 6, 2),
        vector: match lane {
            64 => price(3 * on.slots(), 3).only_if(on.target != Sse2),
            _ => price(8 * on.slots(), 9).only_if(lane == 128 && on.target == Avx512),
        },
        meaning: x.lanes(lane, &u128::min),
    }

    // Moves of bits.

    /// Up, or down if `by` is negative.
    Shift { lane: u32, by: i32 } => {
        operands: 1,
        integer: on.integer_shift(by.unsigned_abs()),
        vector: on.widest_on(Unit::Exit, 1).only_if(lane > 8 || !on.is_x86()),
        meaning: (by.unsigned_abs() < lane).then(|| {
            let kept = repeat(shifted(ones(lane), by), lane) & ones(x.ty.bits());
            let distance = by.unsigned_abs();
            if by < 0 { pairwise!(x, |a, _| a >> distance & kept) } else { pairwise!(x, |a, _| a << distance & kept) }
        }),
    }
    /// Up, by less than the lane.
    Rotate { lane: u32, by: u32 } => {
        operands: 1,
        integer: on.integer_shift(by),
        vector: on.widest_on(Unit::Exit, 1).only_if(on.target == Avx512),
        meaning: x.lanes(lane, &|a, _| rotated(a, by as i32, lane)),
    }
    /// An integer by a count under its width, or each 64-bit lane by its own count.
    ShiftBy(kind: ShiftKind) => {
        operands: 2,
        integer: if on.has_several_words() { price(9, 4) } else { price(4, 1) }.only_if(kind != ShiftKind::Signed),
        vector: match kind {
            // Two of Zen 3's four pipes shift, and one of Zen 2's.
            ShiftKind::Up | ShiftKind::Down if on.core == Core::Zen3 => price(9, 2).only_if(on.is_avx()),
            ShiftKind::Up | ShiftKind::Down => on.plain(1).only_if(on.is_avx()),
            ShiftKind::Around => on.plain(1).only_if(on.target == Avx512),
            ShiftKind::Signed => on.plain(2).only_if(on.target == Neon),
        },
        meaning: match kind {
            _ if !x.ty.is_vector() && !numbers::are_under(x.b, x.ty.bits() as usize) => None,
            ShiftKind::Up => Some(x.words(&|a, by| a.unbounded_shl(by as u32))),
            ShiftKind::Down => Some(x.words(&|a, by| a.unbounded_shr(by as u32))),
            ShiftKind::Around => {
                let lane = x.word_bits();
                Some(x.words(&|a, by| rotated(a, by as i32, lane)))
            }
            ShiftKind::Signed => Some(x.words(&|a, by| shifted(a, (by as i8).into()))),
        },
    }
    /// Each byte shifted by the signed byte of the constant `b`.
    ShiftBytes => {
        operands: 2,
        vector: on.plain(2).only_if(on.target == Neon),
        meaning: x.lanes(8, &|a, by| shifted(a, (by as i8).max(-8).into())),
    }
    /// The half of a 128-bit integer that has bit `b`, shifted down by as much as puts that bit at 0.
    HalfFrom => {
        operands: 2,
        integer: several(3, 10, 3),
        meaning: x.each(&|a, b, at| (a[at] >> (b[at] & 64) & ones(64)) >> (b[at] & 63)),
    }
    ReverseBits { lane: u32 } => {
        operands: 1,
        integer: match on.target {
            Neon => price(if lane == 8 { 6 } else { 3 }, 1),
            // The compiler uses GFNI for this.
            _ if on.has(Extension::Gfni) => several(3, if on.ty.bits() == 8 { 13 } else { 19 }, 10),
            // Elsewhere it is three exchanges of five operations, and a byte swap.
            Simd128 => several(16, 111, 17),
            _ => several(16, 51, 11),
        },
        vector: on.plain(2).only_if(lane == 8 && on.target == Neon),
        meaning: x.lanes(lane, &|a, _| a.reverse_bits() >> (128 - lane)),
    }
    Pext => {
        operands: 2,
        integer: price(3, 3).on(Unit::Multiplier).only_if(on.has(Extension::Pext)),
        meaning: x.words(&numbers::pext),
    }
    Pdep => {
        operands: 2,
        integer: price(3, 3).on(Unit::Multiplier).only_if(on.has(Extension::Pext)),
        meaning: x.words(&numbers::pdep),
    }
    /// Each byte is the eight bits of its 64-bit lane of `a` that start where the constant `b` says.
    Multishift => {
        operands: 2,
        vector: on.plain(3).on(Unit::Shuffler).only_if(on.target == Avx512),
        meaning: x.bytes(&|a, b, at| numbers::lane_of(a, at).rotate_right(b[at].into()) as u8),
    }
    /// Bit j of each byte is the parity of that byte of `a` and byte 7 - j of its 64-bit lane of `b`.
    Affine => {
        operands: 2,
        vector: on.widest_on(Unit::Exit, 3).only_if(on.has(Extension::Gfni)),
        meaning: x.bits(&|a, b, bit| (a[bit / 8] & b[bit / 64 * 8 + 7 - bit % 8]).count_ones() % 2 == 1),
    }

    // Moves of bytes.

    SwapBytes => {
        operands: 1,
        integer: match on.target {
            Simd128 => price(66, 8),
            Neon => price(3, 1),
            _ => on.or_on_amd(price(6, 2).on(Unit::Multiplier), price(3, 1)),
        },
        meaning: {
            let unused = 128 - x.ty.bits();
            x.each(&|a, _, at| a[at].swap_bytes() >> unused)
        },
    }
    /// Byte i is the byte of `a` at entry i.
    Shuffle(indices: [u8; 64]) => {
        operands: 1,
        vector: match stays_in_lanes(&indices) {
            true => on.widest_on(Unit::Shuffler, 1).only_if(on.target != Sse2),
            false => on.plain(3).on(Unit::Shuffler).only_if(on.target == Avx512),
        },
        meaning: x.bytes(&|a, _, at| if indices[at] == ZERO_BYTE { 0 } else { a[indices[at] as usize] }),
    }
    /// Each byte of `a`, which is under 16, indexes the constant `b`.
    Lookup => {
        operands: 2,
        vector: on.widest_on(Unit::Shuffler, 1).only_if(on.target != Sse2),
        meaning: x.bytes(&|a, b, at| b[at / 16 * 16 + a[at] as usize % 16]),
    }
    /// The low eight bytes of `a` and of `b`, taking turns.
    Interleave => {
        operands: 2,
        vector: on.plain(1).only_if(on.is_x86()),
        meaning: x.bytes(&|a, b, at| [a, b][at % 2][at / 2]),
    }
    /// Each signed 16-bit lane saturated to a byte; the eight bytes fill both halves.
    Pack => {
        operands: 1,
        vector: on.plain(1).only_if(on.is_x86()),
        meaning: x.bytes(&|a, _, at| i16::from_le_bytes([a[at % 8 * 2], a[at % 8 * 2 + 1]]).clamp(0, 255) as u8),
    }

    // Between the bytes of a vector and the bits of an integer.

    /// Bit i is the top bit of byte i.
    MoveMask => {
        operands: 1,
        vector: price(on.or_on_amd(8, 3), on.or_on_amd(3, 5)).on(Unit::Exit).only_if(on.target != Neon && on.bits() < 512),
        meaning: x.bits(&|a, _, bit| a[bit] >= 0x80),
    }
    /// Bit i tells whether byte i of `a` and of `b` share a bit.
    TestBytes => {
        operands: 2,
        vector: on.plain(3).on(Unit::Shuffler).only_if(on.target == Avx512),
        meaning: x.bits(&|a, b, bit| a[bit] & b[bit] != 0),
    }
    /// Bit i is the bit of its 64-bit lane of `a` that byte i of the constant `b` names.
    BitShuffle => {
        operands: 2,
        vector: several(2, 2 * on.slots(), 8).on(Unit::Shuffler).only_if(on.target == Avx512),
        meaning: x.bits(&|a, b, bit| numbers::lane_of(a, bit) >> (b[bit] % 64) & 1 == 1),
    }
    /// Byte i is that of `b` if bit i of `a` is set, or else zero.
    MaskedMove => {
        operands: 2,
        vector: on.plain(4).only_if(on.target == Avx512),
        meaning: x.bytes(&|a, b, at| b[at] * (a[at / 8] >> (at % 8) & 1)),
    }
    /// The lanes of `a` whose bits are set in the integer `b`, packed from lane 0 up, and then the rest of `a`.
    Compress { lane: u32 } => {
        operands: 2,
        vector: several(2, 3 * on.slots(), 6).on(Unit::Shuffler).only_if(on.target == Avx512),
        meaning: x.bytes(&|a, b, at| numbers::compressed(a, b, lane as usize / 8, at)),
    }

    // Wide boards. Once they are lowered, only these instructions and those of tables and calls see them.

    /// Word `first` of the wide `a`. A vector has every `stride`th word from there, and zeros past the last.
    Words { first: u32, stride: u32 } => {
        operands: 1,
        integer: price(1, 0),
        vector: if stride == 1 { on.plain(5) } else { several(3, 3 * on.slots(), 8) },
        meaning: x.lanes_from(&|lane| Some(first + lane * stride)),
    }
    /// The wide `a` with the integer `b` as one of its words.
    WithWord(index: u32) => {
        operands: 2,
        integer: FREE,
        meaning: x.with_word(index),
    }
    /// The 64-bit lanes moved up, or down if `by` is negative. Unless it `wraps`, zeros come in.
    MoveLanes { by: i32, wraps: bool } => {
        operands: 1,
        vector: match on.bits() {
            128 => on.plain(1),
            256 if !wraps => several(2, 2 * on.slots(), 4).on(Unit::Shuffler),
            _ => on.plain(3).on(Unit::Shuffler),
        },
        meaning: {
            let lanes = x.ty.bits() / 64;
            x.lanes_from(&|lane| moved_lane(lane, lanes, by, wraps))
        },
    }
    /// A 64-bit integer that is zero only if all of `a` is.
    AnyBit => {
        operands: 1,
        integer: price(3, 1),
        vector: several(2, 2 * on.slots(), 4),
        meaning: {
            let parts = x.a.len() / x.cases;
            x.each(&|a, _, at| a[at * parts..][..parts].iter().any(|&part| part != 0).into())
        },
    }

    // Loops. Each is priced as one iteration.

    /// `a` in the first iteration of a loop. The loop holds the instructions that depend on its variables.
    Variable => {
        operands: 1,
        integer: FREE,
        vector: FREE,
        meaning: x.a.to_vec(),
    }
    /// Ends the loop if the integer `a` is zero.
    While => {
        operands: 1,
        integer: price(4, 1),
        meaning: x.a.to_vec(),
    }
    /// `a` is the variable `b` of the next iteration. These come after all else in a loop.
    Assign => {
        operands: 2,
        integer: FREE,
        vector: FREE,
        meaning: x.a.to_vec(),
    }
    /// What `a` was when its loop ended. These come right after the loop.
    Last => {
        operands: 1,
        integer: FREE,
        vector: FREE,
        meaning: x.a.to_vec(),
    }

    // Tables and calls.

    /// The cell in row `a` of a table.
    Load(place: Place) => {
        operands: 1,
        integer: price(4, 5),
        vector: on.plain(7),
        meaning: x.load(place),
    }
    /// Writes `a` into the function's list, from its entry `b` on.
    Store => {
        operands: 2,
        integer: price(6, 0),
        vector: price(12, 0),
        meaning: x.a.to_vec(),
    }
    /// Entry `b` of the array that the cell in row `a` of a table points to.
    Fetch(place: Place) => {
        operands: 2,
        integer: several(2, if on.has_several_words() { 6 } else { 8 }, 5),
        meaning: x.load(place),
    }
    /// The attacks from square `a` with blockers `b`, by the tables of a ready-made board.
    Borrow(slider: Slider, budget: Budget) => {
        operands: 2,
        // The lender's plan has the price.
        integer: FREE,
        meaning: x.callees.slider(slider, x.a, x.b),
    }
    /// The squares of `a` after a leap, by a call of the function that the rule has for it.
    Leap(leap: Leap) => {
        operands: 1,
        // Its function is planned only if the program wins. This is a Benes network's price.
        integer: several(66, 200, 50),
        meaning: x.callees.leap(leap, x.a),
    }
}
