//! A vector has the entries of all the bits, and VBMI2 packs those of the bits that are set.

use super::{Inputs, ListMethod, counted, counted_at_once, each_word, store};
use bitdiag_core::ir::{Builder, Op, Type, Value};
use bitdiag_core::list::array;
use bitdiag_core::model::Listing;
use bitdiag_core::module::Method;
use bitdiag_core::target::{Machine, Target};

pub static COMPRESS: ListMethod = ListMethod {
    method: Method { name: "compress", home: Machine::new(Target::Avx512), also: &[] },
    programs: |listing| vec![each_word(listing, &|b, inputs| word(b, listing, inputs))],
    slack: |listing| 512 / listing.entry_bits,
    entries_in_loop: None,
};

fn word(b: &mut Builder, listing: &Listing, inputs: Inputs) -> Value {
    let Inputs { word, span, base, written: mut count } = inputs;
    let lane = listing.entry_bits;
    let lanes = 512 / lane;
    let bytes = lane as usize / 8;
    let bases = b.splat(base, 512);
    b.name(bases, "bases");
    for first in (0..span).step_by(lanes as usize) {
        let offsets = b.table(&array(|at| listing.entry(0, first + (at / bytes) as u32).to_le_bytes()[at % bytes]));
        let entries = b.binary(Op::Add { lane }, bases, offsets);
        let lowered = b.shift(word, -(first as i32));
        let kept = b.cast(lowered, Type::Int(lanes));
        let packed = b.binary(Op::Compress { lane }, entries, kept);
        store(b, packed, count, 0);
        let more = b.push(Op::CountOnes, Type::Int(64), [kept; 2]);
        count = Some(counted(b, count, more));
    }
    counted_at_once(b, inputs)
}
