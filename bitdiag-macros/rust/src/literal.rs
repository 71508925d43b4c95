//! Numbers, integer types and variants as a person would write them.

use bitdiag_core::bits::is_wide;
use bitdiag_core::square_set::SquareSet;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// An integer, or for a wide board an array of words.
pub fn int_type(bits: u32) -> TokenStream {
    let words = decimal(bits / 64);
    if is_wide(bits) { quote!([u64; #words]) } else { format_ident!("u{bits}").into_token_stream() }
}

/// A set as a value of that type.
pub fn squares(set: SquareSet, bits: u32) -> TokenStream {
    let words = (0..bits / 64).map(|index| hex(set.word(index).into(), 64));
    if is_wide(bits) { quote!([#(#words),*]) } else { hex(set.low(), bits).into_token_stream() }
}

/// An integer as a value of that type.
pub fn widened(integer: &dyn ToTokens, bits: u32) -> TokenStream {
    let zeros = (1..bits / 64).map(|_| decimal(0_u8));
    let ty = int_type(bits);
    if is_wide(bits) { quote!([#integer as u64, #(#zeros),*]) } else { quote!(#integer as #ty) }
}

pub fn decimal(value: impl Into<u128>) -> Literal {
    Literal::u128_unsuffixed(value.into())
}

/// `0x00ff_00ff`, with all the digits of a `bits`-bit number.
pub fn hex(value: u128, bits: u32) -> Literal {
    hex_with_suffix(value, bits, "")
}

/// `0x01_u8`.
pub fn typed_hex(value: u128, bits: u32) -> Literal {
    hex_with_suffix(value, bits, &format!("_u{bits}"))
}

fn hex_with_suffix(value: u128, bits: u32, suffix: &str) -> Literal {
    let mut text = format!("0x{value:0width$x}{suffix}", width = bits as usize / 4);
    for group in (1..bits as usize / 16).rev() {
        text.insert(2 + 4 * group, '_');
    }
    text.parse().unwrap_or_else(|_| decimal(value))
}

/// The name of an enum's variant.
pub fn variant(variant: impl std::fmt::Debug) -> Ident {
    format_ident!("{}", format!("{variant:?}"))
}
