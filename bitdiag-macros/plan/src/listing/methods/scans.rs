//! A scan for each entry, four at a time whether there are so many or not. Most lists of moves then take one
//! iteration, and the end of the loop is easy to predict.

use super::{Inputs, ListMethod, counted_at_once, each_word, store};
use bitdiag_core::ir::{Builder, Op, Program, Type, Value};
use bitdiag_core::model::Listing;
use bitdiag_core::module::Method;
use bitdiag_core::target::Machine;

const AT_A_TIME: u32 = 4;

pub static SCANS: ListMethod = ListMethod {
    method: Method { name: "scans", home: Machine::PORTABLE, also: &[] },
    programs: |listing| vec![each_word(listing, &|b, inputs| unrolled(b, listing, inputs))],
    slack: |_| AT_A_TIME,
    entries_in_loop: Some(AT_A_TIME),
};

fn unrolled(b: &mut Builder, listing: &Listing, inputs: Inputs) -> Value {
    let [rest, at] = variables(b, inputs);
    let mut later = rest;
    for place in 0..AT_A_TIME {
        let entry = lowest_entry(b, listing, later, inputs.base);
        store(b, entry, Some(at), place);
        later = b.without_lowest(later);
        b.name(later, "later");
    }
    b.unary(Op::While, later);
    advance(b, [rest, at], later, AT_A_TIME);
    counted_at_once(b, inputs)
}

/// The programs that write the entries and nothing else.
pub fn exactly(listing: &Listing) -> Vec<Program> {
    each_word(listing, &|b, inputs| {
        let [rest, at] = variables(b, inputs);
        b.unary(Op::While, rest);
        let entry = lowest_entry(b, listing, rest, inputs.base);
        store(b, entry, Some(at), 0);
        let later = b.without_lowest(rest);
        advance(b, [rest, at], later, 1)
    })
}

/// The bits that are left, and the place of the next entry.
fn variables(b: &mut Builder, inputs: Inputs) -> [Value; 2] {
    let first = inputs.written.unwrap_or_else(|| b.like(inputs.word, 0));
    [b.variable(inputs.word, "rest"), b.variable(first, "at")]
}

fn lowest_entry(b: &mut Builder, listing: &Listing, bits: Value, base: Value) -> Value {
    let lane = listing.entry_bits;
    let bit = b.push(Op::LowestBit, Type::Int(32), [bits; 2]);
    let mut offset = b.cast(bit, Type::Int(lane));
    if listing.step != 1 {
        offset = b.with_constant(Op::Multiply { lane }, offset, listing.step.into());
    }
    b.add(base, offset)
}

/// Ends the loop, and gives the place of its last iteration.
fn advance(b: &mut Builder, [rest, at]: [Value; 2], later: Value, entries: u32) -> Value {
    let next = b.with_constant(Op::Add { lane: 64 }, at, entries.into());
    b.binary(Op::Assign, next, at);
    b.binary(Op::Assign, later, rest);
    let last = b.unary(Op::Last, at);
    b.name(last, "end")
}
