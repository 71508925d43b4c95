//! The functions that a long rule calls for its leaps, on a layout where each is a bit map of its own.

use super::body::Body;
use super::literal::int_type;
use crate::ir::Program;
use crate::parse::Leap;
use crate::target::Machine;
use proc_macro2::{Ident, TokenStream};
use quote::format_ident;

/// Such as `leap_west1_north2`.
pub fn name((east, north): Leap) -> Ident {
    let across = if east < 0 { "west" } else { "east" };
    let along = if north < 0 { "south" } else { "north" };
    format_ident!("leap_{across}{}_{along}{}", east.unsigned_abs(), north.unsigned_abs())
}

pub fn function(leap: Leap, program: &Program) -> TokenStream {
    let name = name(leap);
    let word = int_type(program.input_bits());
    let body = Body::new(program, Machine::PORTABLE);
    template!(#[inline] const fn #name(x: #word) -> #word { #body })
}
