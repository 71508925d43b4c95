//! The tables of table-driven sliders.

use crate::describe::Fill;
use crate::emit::literal::{decimal, hex};
use crate::plan::Gathers;
use proc_macro2::TokenStream;
use quote::quote;

/// `ENTRIES`, with an entry for each of the `span` bits, and the rows that they point to.
pub fn tables(fill: &Fill, gathers: &Gathers, span: u32, kept: &TokenStream) -> TokenStream {
    let (wide, word) = (fill.word == 128, fill.word);
    let rows = |name: TokenStream, rows: Vec<Vec<u128>>, bits: u32| {
        let (ty, length, count) =
            (crate::emit::literal::int_type(bits), decimal(rows[0].len() as u32), decimal(rows.len() as u32));
        // Making a literal from text is many times slower than from a number, and these are many.
        let rows = rows.into_iter().map(|row| row.into_iter().map(decimal)).map(|row| quote!([#(#row),*]));
        quote!(#kept static #name: [[#ty; #length]; #count] = [#(#rows),*];)
    };
    let bands = rows(quote!(BANDS), fill.band_rows(), word);
    let columns = rows(quote!(COLUMNS), fill.column_rows(), if wide { 16 } else { 64 });
    let entries = (0..span).map(|bit| {
        // A bit that is no square is never looked up.
        let (band, column) = fill.locate(bit).unwrap_or((0, 0));
        let lines = fill.lines(band, column);
        let picks: Vec<_> =
            lines.iter().take(if wide { 3 } else { 4 }).map(|line| (line.pick >> fill.window) as u64).collect();
        let factor =
            |pick: &u64| gathers.factors.iter().find(|(own, _)| own == pick).map(|&(_, factor)| decimal(factor));
        let masks = lines.iter().take(if wide { 2 } else { 4 }).map(|line| decimal(line.mask));
        let (cross, band, column) =
            (decimal(lines[2].mask | lines[3].mask), decimal(band as u32), decimal(column as u32));
        let own = if wide {
            let start = decimal(lines[3].pick.trailing_zeros());
            let factors = picks.iter().map(factor);
            quote!(band_start: #start, factors: [#(#factors),*])
        } else {
            let (below, factor) = (decimal((1_u128 << bit) - 1), factor(&picks[2]));
            quote!(below: #below, factor: #factor)
        };
        let picks = picks.iter().map(|&pick| decimal(pick));
        quote!(Entry {
            lines: [#(#masks),*], cross: #cross, picks: [#(#picks),*],
            bands: &BANDS[#band], columns: &COLUMNS[#column], #own
        })
    });
    let entry = if wide {
        let (window, first_column) = (decimal(fill.window), hex(fill.first_column(), 128));
        quote!(support::Entry128<#window, #first_column>)
    } else {
        let stack = hex(gathers.stack.into(), 64);
        quote!(support::Entry64<#stack>)
    };
    let span = decimal(span);
    quote! {
        #kept type Entry = #entry;
        #bands
        #columns
        #kept static ENTRIES: [Entry; #span] = [#(#entries),*];
    }
}

/// `PACKED`, with an entry for each of the `span` bits, and the rows that they point to.
pub fn packed_tables(fill: &Fill, span: u32, kept: &TokenStream) -> TokenStream {
    let mut rows: Vec<u16> = Vec::new();
    let mut entry = |bit: u32| {
        let Some((band, column)) = fill.locate(bit) else {
            return quote!(support::Packed { lines: [0; 2], below: 0, pick: 0, diagonals: 0, row: BISHOPS.as_ptr() });
        };
        let ([diagonal, anti, across, along], (pick, row)) =
            (fill.lines(band, column), fill.packed_bishop(band, column));
        let [across, along, below, pick, diagonals, start] =
            [across.mask, along.mask, (1 << bit) - 1, pick, diagonal.mask | anti.mask, rows.len() as u128].map(decimal);
        rows.extend(row);
        quote!(support::Packed {
            lines: [#across, #along], below: #below, pick: #pick, diagonals: #diagonals, row: BISHOPS.as_ptr().wrapping_add(#start)
        })
    };
    let entries: Vec<_> = (0..span).map(&mut entry).collect();
    let (span, length) = (decimal(span), decimal(rows.len() as u32));
    let rows = rows.into_iter().map(decimal);
    quote! {
        #kept static BISHOPS: [u16; #length] = [#(#rows),*];
        #kept static PACKED: [support::Packed; #span] = [#(#entries),*];
    }
}
