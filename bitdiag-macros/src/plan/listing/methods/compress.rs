//! A vector has the entries of all the bits, and VBMI2 packs those of the bits that are set.

use super::{ListMethod, Run, begin, counted, store};
use crate::describe::Listing;
use crate::ir::{Op, Type};
use crate::list::{IntoList, array};
use crate::plan::Method;
use crate::target::{Machine, Target};

pub static COMPRESS: ListMethod = ListMethod {
    method: Method { name: "compress", home: Machine::new(Target::Avx512), also: &[] },
    runs: |listing| vec![(0..listing.words.len()).map(|word| run(listing, listing.span(word))).list()],
};

fn run(listing: &Listing, span: u32) -> Run {
    let (mut b, word, base) = begin(listing);
    let lane = listing.entry_bits;
    let lanes = 512 / lane;
    let bytes = lane as usize / 8;
    let bases = b.splat(base, 512);
    b.name(bases, "bases");
    let mut count = None;
    for first in (0..span).step_by(lanes as usize) {
        let offsets = b.table(&array(|at| listing.entry(0, first + (at / bytes) as u32).to_le_bytes()[at % bytes]));
        let entries = b.binary(Op::Add { lane }, bases, offsets);
        let lowered = b.shift(word, -(first as i32));
        let kept = b.cast(lowered, Type::Int(lanes));
        let packed = b.binary(Op::Compress { lane }, entries, kept);
        store(&mut b, packed, count, 0);
        let more = b.push(Op::CountOnes, Type::Int(64), [kept; 2]);
        count = Some(counted(&mut b, count, more));
    }
    let count = b.unary(Op::CountOnes, word);
    Run { program: b.finish(&[count]), turn: None, slack: lanes }
}
