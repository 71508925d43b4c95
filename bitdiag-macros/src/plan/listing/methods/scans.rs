//! A scan for each entry, four at a time whether there are so many or not. Most lists of moves then take one turn,
//! and the end of the loop is easy to predict.

use super::{ListMethod, Run, begin, store};
use crate::describe::Listing;
use crate::ir::{Op, Type};
use crate::plan::Method;
use crate::target::Machine;

pub static SCANS: ListMethod = ListMethod {
    method: Method { name: "scans", home: Machine::PORTABLE, also: &[] },
    runs: |listing| vec![vec![run(listing); listing.words.len()]],
};

const TURN: u32 = 4;

fn run(listing: &Listing) -> Run {
    let (mut b, mut rest, base) = begin(listing);
    let lane = listing.entry_bits;
    for place in 0..TURN {
        let bit = b.push(Op::LowestBit, Type::Int(32), [rest; 2]);
        let mut offset = b.cast(bit, Type::Int(lane));
        if listing.step != 1 {
            offset = b.with_constant(Op::Multiply { lane }, offset, listing.step.into());
        }
        let entry = b.add(base, offset);
        store(&mut b, entry, None, place);
        rest = b.without_lowest(rest);
        b.name(rest, "rest");
    }
    Run { program: b.finish(&[rest]), turn: Some(TURN), slack: TURN }
}
