//! One VBMI2 instruction packs the numbers of all the set bits, as bytes. Those are widened to entries and stored, 16 at
//! a time. A piece seldom has more moves than that, so the loop seldom repeats.

use super::{Inputs, ListMethod, counted_at_once, each_word, store};
use bitdiag_core::bits::positions;
use bitdiag_core::ir::{Builder, Op, Program, Value, ZERO_BYTE};
use bitdiag_core::list::{IntoList, array};
use bitdiag_core::model::Listing;
use bitdiag_core::module::Method;
use bitdiag_core::target::{Machine, Target};

const ENTRY_BITS: u32 = 32;
const AT_A_TIME: u32 = 512 / ENTRY_BITS;

pub static BYTE_COMPRESS: ListMethod = ListMethod {
    method: Method { name: "byte_compress", home: Machine::new(Target::Avx512), also: &[] },
    programs,
    slack: |_| AT_A_TIME,
    entries_in_loop: Some(AT_A_TIME),
};

fn programs(listing: &Listing) -> Vec<Vec<Program>> {
    if listing.entry_bits != ENTRY_BITS {
        return Vec::new();
    }
    vec![each_word(listing, &|b, inputs| word(b, listing, inputs))]
}

fn word(b: &mut Builder, listing: &Listing, inputs: Inputs) -> Value {
    let bases = b.splat(inputs.base, 512);
    b.name(bases, "bases");
    let numbers = b.table(&array(|at| at as u8));
    let packed = b.binary(Op::Compress { lane: 8 }, numbers, inputs.word);
    let end = counted_at_once(b, inputs);
    let first = inputs.written.unwrap_or_else(|| b.like(inputs.word, 0));

    let (rest, at) = (b.variable(packed, "rest"), b.variable(first, "at"));
    let bits = b.unary(Op::Shuffle(array(|byte| if byte % 4 == 0 { byte as u8 / 4 } else { ZERO_BYTE })), rest);
    b.name(bits, "bits");
    let entries = with_steps(b, bases, bits, listing.step as u32);
    store(b, entries, Some(at), 0);
    let next = b.with_constant(Op::Add { lane: 64 }, at, AT_A_TIME.into());
    let has_more = b.binary(Op::Less, next, end);
    b.unary(Op::While, has_more);
    let later = b.unary(Op::MoveLanes { by: -2, wraps: true }, rest);
    b.binary(Op::Assign, later, rest);
    b.binary(Op::Assign, next, at);
    let last = b.unary(Op::Last, at);
    b.name(last, "last");
    end
}

/// `bases + step * bits`, by a shift for each set bit of the step or of its negation, whichever has fewer.
fn with_steps(b: &mut Builder, bases: Value, bits: Value, step: u32) -> Value {
    let lane = ENTRY_BITS;
    let is_negative = step.wrapping_neg().count_ones() < step.count_ones();
    let (op, factor) =
        if is_negative { (Op::Subtract { lane }, step.wrapping_neg()) } else { (Op::Add { lane }, step) };
    let shifted = |by: u32| if by == 0 { bits } else { b.unary(Op::Shift { lane, by: by as i32 }, bits) };
    let terms = positions(factor.into()).map(shifted).list();
    terms.into_iter().fold(bases, |sum, term| b.binary(op, sum, term))
}
