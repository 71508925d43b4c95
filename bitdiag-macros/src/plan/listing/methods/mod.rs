//! The methods for lists.

mod byte_table;
mod compress;
mod scans;

use super::Run;
use crate::describe::Listing;
use crate::ir::{Builder, Op, Type, Value};
use crate::plan::Method;

pub struct ListMethod {
    pub method: Method,
    /// Every way in which it can do a listing, as a run for each word. The costs tell which a machine can run.
    pub runs: fn(&Listing) -> Vec<Vec<Run>>,
}

/// Ties go to the earlier method.
pub static LIST_METHODS: [&ListMethod; 3] = [&compress::COMPRESS, &byte_table::BYTE_TABLE, &scans::SCANS];

/// A builder with the inputs of a run: the word, and the entry of its bit 0.
fn begin(listing: &Listing) -> (Builder, Value, Value) {
    let mut b = Builder::new();
    let word = b.input(Type::Int(64));
    b.name(word, "word");
    let base = b.input(Type::Int(listing.entry_bits));
    b.name(base, "base");
    (b, word, base)
}

/// Stores `entries` so many `places` after the first `count`, or after none.
fn store(b: &mut Builder, entries: Value, count: Option<Value>, places: u32) {
    let more = b.constant(Type::Int(64), places.into());
    let at = match count {
        None => more,
        Some(count) if places == 0 => count,
        Some(count) => b.add(count, more),
    };
    b.binary(Op::Store, entries, at);
}

/// The count so far, if there is one, and `more`.
fn counted(b: &mut Builder, count: Option<Value>, more: Value) -> Value {
    let count = count.map_or(more, |count| b.add(count, more));
    b.name(count, "count")
}
