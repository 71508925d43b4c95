//! The instructions that reach outside a program: loads, stores and calls.

use super::body::Body;
use super::site::{Expression, Site};
use crate::literal::{decimal, int_type};
use bitdiag_core::ir::{Cells, Op, Place, Program};
use bitdiag_core::model::{Budget, Leap, Slider};
use bitdiag_core::target::Machine;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The module in which a ready-made board keeps the sliders that it lends.
pub const LENT: &str = "__sliders";

/// Where borrowed sliders come from. They are safe functions, so nothing unsafe rests on the path.
pub struct Lender {
    /// The module that has one for each budget.
    pub sliders: TokenStream,
    pub is_const: bool,
}

impl Lender {
    pub(super) fn call(&self, slider: Slider, budget: Budget, site: &Site) -> Expression {
        let [budget, name] = [budget.name(), slider.name()].map(|name| format_ident!("{name}"));
        let (sliders, portable) = (&self.sliders, self.is_const.then(|| quote!(portable::)));
        let (square, occupied) = (site.a, site.b);
        Expression::simple(quote!(#sliders::#budget::#portable #name(#square, #occupied)))
    }
}

/// Whether a column is so long that it is written as bytes, as a pool is. Those are little-endian.
pub fn is_packed(cells: &Cells) -> bool {
    matches!(cells, Cells::Integers { bits: ..=128, numbers } if numbers.len() > 1024)
}

pub fn load(site: &Site, place: Place, program: &Program) -> Expression {
    let table = &site.setting.tables[place.table];
    let column = &program.tables[place.table].columns[place.column];
    let name = format_ident!("{}", column.name);
    let (row, index) = (site.a.operand(), site.b.operand());
    let is_fetch = matches!(site.instruction.op, Op::Fetch(_));
    let (array, index) =
        if is_fetch { (quote!(#table.#name[#row as usize]), index) } else { (quote!(#table.#name), row) };
    let entry = if place.is_proved {
        // Safety: the check has proved the index to be in range.
        let borrow = (!is_fetch).then(|| quote!(&));
        Expression::compound(template!(unsafe { *<[_]>::as_ptr(#borrow #array).add(#index as usize) }))
    } else {
        Expression::simple(quote!(#array[#index as usize]))
    };
    let ty = site.instruction.ty;
    if !is_fetch && !is_packed(&column.cells) {
        return Expression::simple(entry.operand());
    }
    if !ty.is_wide() {
        let ty = int_type(ty.bits());
        return Expression::simple(quote!(#ty::from_le(#entry)));
    }
    let words = (0..ty.bits() / 64).map(decimal);
    Expression::simple(quote!({ let cell = &#entry; [#(u64::from_le(cell[#words])),*] }))
}

/// It must stand in an `unsafe` block, behind the guard of the list's capacity.
pub fn store(site: &Site) -> TokenStream {
    let (list, entries, at) = (&site.setting.list, site.a, site.b.operand());
    template!(__core::ptr::write_unaligned(#list.add(#at as usize).cast(), #entries);)
}

/// Such as `leap_west1_north2`.
pub fn leap_name((east, north): Leap) -> Ident {
    let across = if east < 0 { "west" } else { "east" };
    let along = if north < 0 { "south" } else { "north" };
    format_ident!("leap_{across}{}_{along}{}", east.unsigned_abs(), north.unsigned_abs())
}

/// What a long rule calls for a leap, on a layout where each is a bit map of its own.
pub fn leap_function(leap: Leap, program: &Program) -> TokenStream {
    let name = leap_name(leap);
    let word = int_type(program.input_bits());
    let body = Body::new(program, Machine::PORTABLE);
    template!(#[inline] const fn #name(x: #word) -> #word { #body })
}
