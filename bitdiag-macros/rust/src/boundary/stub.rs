//! What stands in for a failed expansion, so that its users add no errors of their own.

use bitdiag_core::list::IntoList;
use bitdiag_core::model::SYMMETRIES;
use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

pub fn kernel(function: TokenStream) -> TokenStream {
    let mut tokens = function.into_iter().list();
    let is_function = tokens.iter().any(|token| matches!(token, TokenTree::Ident(ident) if ident == "fn"));
    let semicolon =
        tokens.pop_if(|last| is_function && matches!(last, TokenTree::Punct(punct) if punct.as_char() == ';'));
    let body = semicolon.map(|_| quote!({ loop {} }));
    quote!(#[allow(unused_variables, unused_parens)] #(#tokens)* #body)
}

pub fn index(pieces: Option<u32>, path: &TokenStream) -> TokenStream {
    let word = if pieces.is_some_and(|pieces| pieces > 10) { quote!(u128) } else { quote!(u64) };
    let (generics, count) = match pieces.filter(|pieces| (1..=21).contains(pieces)) {
        Some(pieces) => (quote!(), quote!(#pieces as usize)),
        None => (quote!(<const N: usize>), quote!(N)),
    };
    let unpacked = pieces.map_or(1, |pieces| pieces.min(64)) as usize;
    let names = SYMMETRIES
        .iter()
        .map(|&(name, _)| name)
        .chain(["to_standard", "from_standard"])
        .map(|name| format_ident!("{name}"));
    let functions = quote!(#(pub const fn #names(index: Index) -> Index { index })*);
    crate::items::index::exported(&template! {
        pub type Index = #word;
        pub const fn pack #generics(_: [u8; #count]) -> Index { 0 }
        pub const fn unpack(_: Index) -> [u8; #unpacked] { [0; #unpacked] }
        #functions
        pub const fn apply(index: Index, _: #path::Symmetry) -> Index { index }
        pub const fn canonical(index: Index) -> (Index, #path::Symmetry) { (index, #path::Symmetry::Identity) }
        pub fn canonicalize(_: &mut [Index]) {}
    })
}
