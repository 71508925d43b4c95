//! A table has a row of eight entries for each value of a byte. Each row is added to the base and stored whole,
//! and the next overwrites what was too much.

use super::{Inputs, ListMethod, counted, counted_at_once, each_word, store};
use bitdiag_core::bits::{positions, repeat};
use bitdiag_core::ir::{Builder, Cells, Column, Op, Place, Program, Table, Type, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::Listing;
use bitdiag_core::module::Method;
use bitdiag_core::target::{Machine, Target};
use std::sync::Arc;

pub static BYTE_TABLE: ListMethod = ListMethod {
    method: Method {
        name: "byte_table",
        home: Machine::new(Target::Sse2),
        also: &[Target::Avx2, Target::Avx512, Target::Neon, Target::Simd128],
    },
    programs,
    slack: |_| 8,
    entries_in_loop: None,
};

/// The second byte of each pair has rows of its own, which saves an addition.
const BYTES_TO_A_BASE: u32 = 2;

/// What a program may do differently.
#[derive(Clone, Copy)]
struct Style {
    /// A row is this many bits at a time.
    piece: u32,
    /// The table also tells how many bits a byte has.
    has_counts: bool,
}

fn programs(listing: &Listing) -> Vec<Vec<Program>> {
    let row = 8 * listing.entry_bits;
    let mut offers = Vec::new();
    for piece in [512, 256, 128, 64].into_iter().filter(|&piece| (row.min(128)..=row).contains(&piece)) {
        for has_counts in [false, true] {
            let style = Style { piece, has_counts };
            let table = Arc::new(table(listing, style));
            let words = each_word(listing, &|b, inputs| word(b, listing, inputs, style, &table));
            offers.push(words.into_iter().map(|word| Program { tables: vec![Arc::clone(&table)], ..word }).list());
        }
    }
    offers
}

/// A column for each piece of the rows of each byte of a pair, and then any counts.
fn table(listing: &Listing, style: Style) -> Table {
    let mut columns = Vec::new();
    let to_a_piece = (style.piece / listing.entry_bits) as usize;
    for first_bit in (0..BYTES_TO_A_BASE).map(|byte| 8 * byte) {
        for skipped in (0..8).step_by(to_a_piece) {
            let lanes = style.piece as usize / 64;
            let mut numbers = vec![0; 256 * lanes];
            for (byte, cell) in numbers.chunks_mut(lanes).enumerate() {
                for (place, bit) in positions(byte as u128).skip(skipped).take(to_a_piece).enumerate() {
                    let at = place * listing.entry_bits as usize;
                    cell[at / 64] |= (listing.entry(0, first_bit + bit) as u64) << (at % 64);
                }
            }
            let cells = match lanes {
                1 => Cells::Integers { bits: 64, numbers: numbers.into_iter().map(u128::from).list() },
                _ => Cells::Vectors { lanes, numbers },
            };
            columns.push(Column { name: format!("entries{}", columns.len() + 1), cells });
        }
    }
    if style.has_counts {
        let numbers = (0..=u8::MAX).map(|byte| byte.count_ones().into()).list();
        columns.push(Column::integers("counts", 8, numbers));
    }
    Table::new("ENTRIES", columns)
}

fn word(b: &mut Builder, listing: &Listing, inputs: Inputs, style: Style, table: &Table) -> Value {
    let Inputs { word, span, base, written: mut count } = inputs;
    let lane = listing.entry_bits;
    let vector = Type::Vector(style.piece.max(128));
    let stored = if style.piece == 64 { Type::Int(64) } else { vector };
    let pieces = 8 * lane / style.piece;
    let mut bases = b.splat(base, vector.bits());
    for byte in 0..span.div_ceil(8) {
        if byte > 0 && byte % BYTES_TO_A_BASE == 0 {
            bases = b.with_constant(Op::Add { lane }, bases, repeat(listing.entry(0, 8 * BYTES_TO_A_BASE), lane));
        }
        b.name(bases, "bases");
        let (row, more) = row_and_count(b, word, byte, style, table);
        for piece in 0..pieces {
            let column = (byte % BYTES_TO_A_BASE * pieces + piece) as usize;
            let offsets = b.push(Op::Load(Place::column(column)), stored, [row; 2]);
            let offsets = b.cast(offsets, vector);
            let entries = b.binary(Op::Add { lane }, bases, offsets);
            let entries = b.cast(entries, stored);
            store(b, entries, count, piece * style.piece / lane);
        }
        count = Some(counted(b, count, more));
    }
    count.filter(|_| style.has_counts).unwrap_or_else(|| counted_at_once(b, inputs))
}

/// One byte of the word, and the number of its bits.
fn row_and_count(b: &mut Builder, word: Value, byte: u32, style: Style, table: &Table) -> (Value, Value) {
    let scale = (style.piece / 8).ilog2() as i32;
    // An address can scale a row by eight at most. For more, the byte is taken out as the offset of its row.
    if scale > 3 && !style.has_counts {
        let turned = b.rotate(word, scale - 8 * byte as i32);
        let offset = b.keep(turned, 0xff << scale);
        b.name(offset, "offset");
        let count = b.unary(Op::CountOnes, offset);
        return (b.shift(offset, -scale), count);
    }
    let lowered = b.shift(word, -8 * byte as i32);
    let row = b.keep(lowered, 0xff);
    b.name(row, "byte");
    if !style.has_counts {
        return (row, b.unary(Op::CountOnes, row));
    }
    let count = b.push(Op::Load(Place::column(table.columns.len() - 1)), Type::Int(8), [row; 2]);
    (row, b.cast(count, Type::Int(64)))
}
