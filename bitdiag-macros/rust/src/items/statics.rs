//! Tables as statics.

use crate::instructions::is_packed;
use crate::literal::{decimal, int_type};
use bitdiag_core::bits::is_wide;
use bitdiag_core::ir::{Cells, Column, Pool, Program, Table, words_of_entry};
use bitdiag_core::list::{IntoList, sort_by_key};
use bitdiag_core::square_set::parts;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use std::sync::Arc;

/// A static, and the `cfg`s under which code uses it. Each has its text, and `None` is always.
struct Entry<T> {
    value: Arc<T>,
    name: Ident,
    users: Vec<Option<(String, TokenStream)>>,
}

impl<T> Entry<T> {
    fn cfg(&self) -> Option<TokenStream> {
        let users = self.users.iter().map(|user| Some(&user.as_ref()?.1)).list_all()?;
        Some(quote!(#[cfg(any(#(#users),*))]))
    }
}

/// Values that are `alike` get one static.
fn register<T>(
    entries: &mut Vec<Entry<T>>,
    value: &Arc<T>,
    alike: fn(&T, &T) -> bool,
    (stem, number): (&str, usize),
    user: Option<&TokenStream>,
) -> Ident {
    let at = entries
        .iter()
        .position(|entry| Arc::ptr_eq(&entry.value, value) || alike(&entry.value, value))
        .unwrap_or_else(|| {
            let name = format_ident!("{stem}_{number}");
            entries.push(Entry { value: Arc::clone(value), name, users: Vec::new() });
            entries.len() - 1
        });
    let user = user.map(|user| (user.to_string(), user.clone()));
    let text = |user: &Option<(String, TokenStream)>| user.as_ref().map(|(text, _)| text.clone());
    if entries[at].users.iter().all(|known| text(known) != text(&user)) {
        entries[at].users.push(user);
    }
    entries[at].name.clone()
}

/// The statics of one function, of one board, or of the kernels under one `#[kernels]`.
#[derive(Default)]
pub struct Statics {
    /// The way to their module, with its `::`, unless they stand beside the code.
    pub path: Option<TokenStream>,
    tables: Vec<Entry<Table>>,
    pools: Vec<Entry<Pool>>,
}

impl Statics {
    /// The names of a program's tables, which the build will have wherever `predicate` holds.
    pub fn names(&mut self, program: &Program, predicate: Option<&TokenStream>) -> Vec<TokenStream> {
        for pool in program.tables.iter().flat_map(|table| table.pools()) {
            let name = (pool.name, self.next_number());
            register(&mut self.pools, pool, Pool::has_entries_of, name, predicate);
        }
        let mut names = Vec::new();
        for table in &program.tables {
            let name = (table.name, self.next_number());
            let name = register(&mut self.tables, table, |a, b| a.columns == b.columns, name, predicate);
            let path = &self.path;
            names.push(quote!(#path #name));
        }
        names
    }

    /// A table and a pool may have the same stem.
    fn next_number(&self) -> usize {
        self.tables.len() + self.pools.len() + 1
    }

    /// The items, unless they have a module.
    pub fn local_items(&self) -> Option<TokenStream> {
        self.path.is_none().then(|| self.items())
    }

    pub fn items(&self) -> TokenStream {
        self.pools.iter().map(pool).chain(self.tables.iter().map(|table| self.table(table))).collect()
    }

    fn table(&self, entry: &Entry<Table>) -> TokenStream {
        let name = &entry.name;
        let cfg = entry.cfg();
        let alignment = decimal(entry.value.alignment() as u32);
        let mut columns = entry.value.columns.iter().list();
        sort_by_key(&mut columns, |column| std::cmp::Reverse(column.cells.size()));
        let names = columns.iter().map(|column| format_ident!("{}", column.name)).list();
        let (types, cells): (Vec<_>, Vec<_>) = columns.iter().map(|column| self.column(column)).unzip();
        let ty = format_ident!("Columns{}", name.to_string().rsplit('_').next().unwrap_or(""));
        let rows = decimal(columns[0].cells.rows() as u32);
        let visibility = self.path.as_ref().map(|_| quote!(pub(super)));
        let fields = names.iter().zip(types).map(|(name, ty)| quote!(#visibility #name: [#ty; #rows]));
        let value = quote!(#ty { #(#names: #cells),* });
        // Other crates see the value of a constant, but not that of a static.
        let item = if entry.value.is_folded {
            quote!(const #name: &#ty = &#value)
        } else {
            quote!(static #name: #ty = #value)
        };
        quote! {
            #cfg #[repr(C, align(#alignment))] #visibility struct #ty { #(#fields),* }
            #cfg #visibility #item;
        }
    }

    /// The type of a cell, and the cells. They are decimal, since a literal is many times slower to
    /// make from text than from a number.
    fn column(&self, column: &Column) -> (TokenStream, TokenStream) {
        match &column.cells {
            Cells::Integers { bits, numbers } if is_packed(&column.cells) => (int_type(*bits), packed(*bits, numbers)),
            Cells::Integers { bits, numbers } if is_wide(*bits) => {
                let row = |row| {
                    let words = words_of_entry(numbers, *bits, row).into_iter().map(decimal);
                    quote!([#(#words),*])
                };
                let rows = (0..column.cells.rows()).map(row);
                (int_type(*bits), quote!([#(#rows),*]))
            }
            Cells::Integers { bits, numbers } => {
                let ty = int_type(*bits);
                let numbers = numbers.iter().map(|&number| decimal(number));
                (quote!(#ty), quote!([#(#numbers),*]))
            }
            Cells::Vectors { lanes, numbers } => {
                let rows = numbers.chunks(*lanes).map(|row| row.iter().map(|&number| decimal(number)));
                let rows = rows.map(|row| quote!([#(#row),*]));
                let lanes = decimal(*lanes as u32);
                (quote!([u64; #lanes]), quote!([#(#rows),*]))
            }
            Cells::Arrays { pool, starts, length } => {
                let name = self
                    .pools
                    .iter()
                    .find(|entry| Arc::ptr_eq(&entry.value, pool) || entry.value.has_entries_of(pool))
                    .map(|entry| &entry.name);
                let entry = int_type(pool.bits);
                let length = decimal(*length as u32);
                let rows = decimal(starts.len() as u32);
                let starts = starts.iter().map(|&start| decimal(start as u32));
                let arrays = quote!({
                    let starts: [usize; #rows] = [#(#starts),*];
                    let (mut arrays, mut row) = ([<[_]>::first_chunk(&#name).unwrap(); #rows], 0);
                    while row < #rows {
                        arrays[row] = <[_]>::first_chunk(<[_]>::split_at(&#name, starts[row]).1).unwrap();
                        row += 1;
                    }
                    arrays
                });
                (quote!(&'static [#entry; #length]), arrays)
            }
        }
    }
}

fn pool(entry: &Entry<Pool>) -> TokenStream {
    let Pool { bits, length, entries, .. } = &*entry.value;
    let (name, cfg, ty, length) = (&entry.name, entry.cfg(), int_type(*bits), decimal(*length as u32));
    let entries = packed(*bits, entries);
    quote!(#cfg static #name: [#ty; #length] = #entries;)
}

/// An array of little-endian integers from one byte string, which is far cheaper to emit and to compile
/// than a literal for each entry. Wide ones are given part by part, and become arrays of words.
fn packed(bits: u32, entries: &[u128]) -> TokenStream {
    let bytes = Literal::byte_string(&little_endian(bits, entries));
    // Safety: any bytes are valid integers, and the compiler checks their number.
    if bits == 8 { quote!(*#bytes) } else { template!(unsafe { __core::mem::transmute(*#bytes) }) }
}

fn little_endian(bits: u32, entries: &[u128]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let (size, count) = (bits as usize / 8, entries.len() / parts(bits));
    for entry in 0..count {
        let mut done = 0;
        while done < size {
            let part = entries[done / 16 * count + entry].to_le_bytes();
            bytes.extend_from_slice(if size - done < 16 { &part[..size - done] } else { &part });
            done += 16;
        }
    }
    bytes
}
