//! Tables as statics, and the steps that read them.

use super::literal::{decimal, int_type};
use super::site::{Expression, Site};
use crate::bits::is_wide;
use crate::ir::{Cells, Column, Op, Pool, Program, Table};
use crate::list::{IntoList, sort_by_key};
use crate::square_set::parts;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use std::rc::Rc;

/// The module in which a ready-made board keeps the sliders that it lends.
pub const LENT: &str = "__sliders";

/// Where borrowed sliders come from. They are safe functions, so nothing unsafe rests on the path.
pub struct Lender {
    /// The ready-made board's module.
    pub board: TokenStream,
    pub is_const: bool,
}

pub fn spell(site: &Site, program: &Program, statics: &[TokenStream], lender: Option<&Lender>) -> Option<Expression> {
    let (row, index) = (site.a.operand(), site.b.operand());
    let place = match site.step.op {
        Op::Load(place) | Op::Fetch(place) => place,
        Op::Borrow(slider, budget) => {
            let Lender { board, is_const } = lender?;
            let lent = format_ident!("{LENT}");
            let budget = format_ident!("{}", budget.name());
            let name = format_ident!("{}", slider.name());
            let portable = is_const.then(|| quote!(portable::));
            let square = site.a;
            let occupied = site.b;
            return Some(Expression::simple(quote!(#board::#lent::#budget::#portable #name(#square, #occupied))));
        }
        _ => return None,
    };
    let table = &statics[place.table];
    let column = format_ident!("{}", program.tables[place.table].columns[place.column].name);
    let cell = quote!(#table.#column[#row as usize]);
    if let Op::Load(_) = site.step.op {
        return Some(Expression::simple(cell));
    }
    let ty = int_type(site.step.ty.bits());
    let entry = if *site.b_op == Op::Pext {
        // PEXT numbers the subsets of its mask from 0, and the check has read the array at each.
        quote!(*unsafe { <[_]>::get_unchecked(#cell, #index as usize) })
    } else {
        quote!(#cell[#index as usize])
    };
    if !site.step.ty.is_wide() {
        return Some(Expression::simple(quote!(#ty::from_le(#entry))));
    }
    let words = (0..site.step.ty.bits() / 64).map(decimal);
    Some(Expression::simple(quote!({ let cell = &#entry; [#(u64::from_le(cell[#words])),*] })))
}

/// A static, and the `cfg`s under which code uses it. Each has its text, and `None` is always.
struct Entry<T> {
    value: Rc<T>,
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
    value: &Rc<T>,
    alike: fn(&T, &T) -> bool,
    stem: &str,
    user: Option<&TokenStream>,
) -> Ident {
    let at = entries.iter().position(|entry| alike(&entry.value, value)).unwrap_or_else(|| {
        let name = format_ident!("{stem}_{}", entries.len() + 1);
        entries.push(Entry { value: Rc::clone(value), name, users: Vec::new() });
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
            register(&mut self.pools, pool, |a, b| std::ptr::eq(a, b), pool.name, predicate);
        }
        let path = &self.path;
        let mut name = |table: &Rc<Table>| {
            let name = register(&mut self.tables, table, |a, b| a.columns == b.columns, table.name, predicate);
            quote!(#path #name)
        };
        program.tables.iter().map(&mut name).list()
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
        quote! {
            #cfg #[repr(C, align(#alignment))] #visibility struct #ty { #(#fields),* }
            #cfg #visibility static #name: #ty = #ty { #(#names: #cells),* };
        }
    }

    /// The type of a cell, and the cells. They are decimal, since a literal is many times slower to
    /// make from text than from a number.
    fn column(&self, column: &Column) -> (TokenStream, TokenStream) {
        match &column.cells {
            Cells::Integers { bits, numbers } if is_wide(*bits) => {
                let rows = column.cells.rows();
                let word = |row: usize, at: usize| decimal((numbers[at / 2 * rows + row] >> (at % 2 * 64)) as u64);
                let row = |row| {
                    let words = (0..*bits as usize / 64).map(|at| word(row, at));
                    quote!([#(#words),*])
                };
                let rows = (0..rows).map(row);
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
                let name = self.pools.iter().find(|entry| Rc::ptr_eq(&entry.value, pool)).map(|entry| &entry.name);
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
    let Pool { bits, entries, .. } = &*entry.value;
    packed_static(&entry.name, *bits, entries, entry.cfg())
}

/// An array of little-endian integers from one byte string, which is far cheaper to emit and to compile
/// than a literal for each entry. Wide ones are given part by part, and become arrays of words.
pub fn packed_static(name: &Ident, bits: u32, entries: &[u128], cfg: Option<TokenStream>) -> TokenStream {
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
    let ty = int_type(bits);
    let length = decimal(count as u32);
    let bytes = Literal::byte_string(&bytes);
    if bits == 8 {
        return quote!(#cfg static #name: [u8; #length] = *#bytes;);
    }
    template! {
        /// Little-endian. Safety: any bytes are valid integers, and the compiler checks their number.
        #cfg static #name: [#ty; #length] = unsafe { __core::mem::transmute(*#bytes) };
    }
}
