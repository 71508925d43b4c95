//! The methods for lists. Each has a program for each word of the board. That takes the word, the entry of its bit 0,
//! and after the first word the number of entries so far. It stores the word's entries, and gives the new number.

mod byte_compress;
mod byte_table;
mod compress;
mod scans;

pub use scans::exactly;

use bitdiag_core::bits::span;
use bitdiag_core::ir::{Builder, Op, Program, Type, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::Listing;
use bitdiag_core::module::Method;

pub struct ListMethod {
    pub method: Method,
    /// Every way in which it can do a listing. The costs tell which a machine can run.
    pub programs: fn(&Listing) -> Vec<Vec<Program>>,
    /// The most entries that it writes past the last.
    pub slack: fn(&Listing) -> u32,
    /// Those of each iteration, if it has a loop.
    pub entries_in_loop: Option<u32>,
}

/// Ties go to the earlier method.
pub static LIST_METHODS: [&ListMethod; 4] =
    [&compress::COMPRESS, &byte_compress::BYTE_COMPRESS, &byte_table::BYTE_TABLE, &scans::SCANS];

/// The inputs of a word's program.
#[derive(Clone, Copy)]
struct Inputs {
    word: Value,
    /// The bits of the word up to its highest square.
    span: u32,
    base: Value,
    written: Option<Value>,
}

fn each_word(listing: &Listing, write: &dyn Fn(&mut Builder, Inputs) -> Value) -> Vec<Program> {
    let program = |(index, squares): (usize, u64)| {
        let mut b = Builder::new();
        let word = b.input(Type::Int(64));
        let base = b.input(Type::Int(listing.entry_bits));
        let written = (index > 0).then(|| b.input(Type::Int(64)));
        let written = write(&mut b, Inputs { word, span: span(squares.into()), base, written });
        b.finish(&[written])
    };
    listing.words().enumerate().map(program).list()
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

/// The count after the whole word. It is ready sooner than a sum of its parts.
fn counted_at_once(b: &mut Builder, inputs: Inputs) -> Value {
    let more = b.unary(Op::CountOnes, inputs.word);
    counted(b, inputs.written, more)
}
