//! The tables of table-driven sliders.

use crate::describe::Fill;
use crate::emit::literal::{decimal, hex};
use crate::plan::Gather;
use proc_macro2::TokenStream;
use quote::quote;

/// `ENTRIES`, with an entry for each of the `span` bits, and the rows that they point to.
pub fn tables(fill: &Fill, gathers: &[Gather], span: u32) -> TokenStream {
    let (wide, word) = (fill.word == 128, fill.word);
    let rows = |name: TokenStream, rows: Vec<Vec<u128>>, bits: u32| {
        let (ty, length, count) =
            (crate::emit::literal::int_type(bits), decimal(rows[0].len() as u32), decimal(rows.len() as u32));
        // Making a literal from text is many times slower than from a number, and these are many.
        let rows = rows.into_iter().map(|row| row.into_iter().map(decimal)).map(|row| quote!([#(#row),*]));
        quote!(static #name: [[#ty; #length]; #count] = [#(#rows),*];)
    };
    let bands = rows(quote!(BANDS), fill.band_rows(), word);
    let columns = rows(quote!(COLUMNS), fill.column_rows(), if wide { 16 } else { 64 });
    let entries = (0..span).map(|bit| {
        // A bit that is no square is never looked up.
        let (band, column) = fill.locate(bit).unwrap_or((0, 0));
        let lines = fill.lines(band, column);
        let picks: Vec<_> =
            lines.iter().take(if wide { 3 } else { 4 }).map(|line| (line.pick >> fill.window) as u64).collect();
        let factors = picks
            .iter()
            .filter_map(|&pick| gathers.iter().find(|gather| gather.pick == pick))
            .map(|gather| decimal(gather.factor));
        let masks = lines.iter().take(if wide { 2 } else { 4 }).map(|line| decimal(line.mask));
        let (cross, band, column) =
            (decimal(lines[2].mask | lines[3].mask), decimal(band as u32), decimal(column as u32));
        let own = if wide {
            let start = decimal(lines[3].pick.trailing_zeros());
            quote!(band_start: #start)
        } else {
            let below = decimal((1_u128 << bit) - 1);
            quote!(below: #below)
        };
        let picks = picks.iter().map(|&pick| decimal(pick));
        quote!(Entry {
            lines: [#(#masks),*], cross: #cross, picks: [#(#picks),*], factors: [#(#factors),*],
            bands: &BANDS[#band], columns: &COLUMNS[#column], #own
        })
    });
    let entry = if wide {
        let (window, first_column) = (decimal(fill.window), hex(fill.first_column(), 128));
        quote!(support::Entry128<#window, #first_column>)
    } else {
        quote!(support::Entry64)
    };
    let span = decimal(span);
    quote! {
        type Entry = #entry;
        #bands
        #columns
        static ENTRIES: [Entry; #span] = [#(#entries),*];
    }
}
