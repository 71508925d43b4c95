//! Keeps the user's names from changing what emitted code means.
//!
//! A procedural macro has no hygiene for items, so each kind of name needs its own defence:
//!
//! | Ours | The user's threat | Defence |
//! |---|---|---|
//! | A path or a macro of `core` | `extern crate self as core` | It starts with `__core`, which [`core`] binds |
//! | A primitive type | `type u16` | [`fenced`] imports them all; outside it, [`primitive`] |
//! | A binding | A constant, which makes it a pattern | [`free_bindings`] hides the constant |
//! | An assertion | `macro_rules! panic`, which `assert!` calls in old editions | An `if` with `__core::panic!` |
//! | A method call | A trait | Only inherent methods that take `self` by value, which always win. Others are called by path |
//!
//! The items of `board!` and `flip_index!` stand in a [`module`], where no name of the user's is seen.

use crate::literal::{decimal, int_type};
use bitdiag_core::bits::is_wide;
use bitdiag_core::list::IntoList;
use proc_macro2::{Ident, Spacing, TokenStream, TokenTree};
use quote::{format_ident, quote};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// Binds `__core`.
pub fn core() -> TokenStream {
    template!(
        extern crate core as __core;
    )
}

/// An unsigned integer type or an array of words, for code that stands beside the user's types.
pub fn primitive(bits: u32) -> TokenStream {
    let (name, words) = (int_type(bits), decimal(bits / 64));
    if is_wide(bits) { quote!([__core::primitive::u64; #words]) } else { quote!(__core::primitive::#name) }
}

/// A block for code that names no type of the user's.
pub fn fenced(code: &TokenStream) -> TokenStream {
    template!({ use __core::primitive::*; #code })
}

/// A name for a [`module`] that no other expansion in the crate has. Where `use super::*` brings in a module
/// of the same name, an import from ours would be ambiguous.
pub fn module_name(stem: &str) -> Ident {
    static EXPANSIONS: AtomicU32 = AtomicU32::new(0);
    let serial = EXPANSIONS.fetch_add(1, Relaxed);
    format_ident!("__bitdiag_{stem}{serial}")
}

/// An item that both `board!` and `flip_index!` define, so that they cannot share a module. There the index's symmetries
/// would hide the board's. The name is the message.
pub fn claim_module() -> TokenStream {
    template!(
        const _GIVE_BOARD_AND_FLIP_INDEX_A_MODULE_EACH: () = ();
    )
}

/// A private module around items.
pub fn module(name: &Ident, items: &TokenStream) -> TokenStream {
    let core = core();
    template!(mod #name { #core use self::__core::primitive::*; #items })
}

/// An import that gives every name which `body` binds to a function. A binding may hide a function, and
/// the function hides any constant. The names that the user's `signature` binds are free already.
pub fn free_bindings(body: &TokenStream, signature: &TokenStream) -> Option<TokenStream> {
    let mut names = Vec::new();
    add_bindings(signature.clone(), &mut names);
    let parameters = names.len();
    add_bindings(body.clone(), &mut names);
    let ours = names[parameters..].iter().map(|name| format_ident!("{name}")).list();
    (!ours.is_empty()).then(|| quote!(use __core::mem::{#(drop as #ours),*};))
}

/// Adds every name that stands where a binding could. A few too many do no harm.
fn add_bindings(code: TokenStream, names: &mut Vec<String>) {
    let tokens = code.into_iter().list();
    for (at, token) in tokens.iter().enumerate() {
        let before = at.checked_sub(1).map(|before| &tokens[before]);
        match token {
            // An attribute and a list of imports bind nothing.
            TokenTree::Group(_) if is_punct(before, "#") || ends_in_path_separator(&tokens[..at]) => {}
            TokenTree::Group(group) => add_bindings(group.stream(), names),
            TokenTree::Ident(name) if may_precede_binding(before) && may_follow_binding(&tokens[at + 1..]) => {
                let name = name.to_string();
                let name = name.trim_start_matches("r#");
                if !names.iter().any(|known| known == name) && may_be_variable(name) {
                    names.push(name.to_owned());
                }
            }
            _ => {}
        }
    }
}

fn is_punct(token: Option<&TokenTree>, symbols: &str) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if symbols.contains(punct.as_char()))
}

/// The colons of `board: ::game::Board` begin with one that stands alone.
fn ends_in_path_separator(tokens: &[TokenTree]) -> bool {
    let [.., TokenTree::Punct(first), second] = tokens else { return false };
    first.as_char() == ':' && first.spacing() == Spacing::Joint && is_punct(Some(second), ":")
}

fn may_precede_binding(token: Option<&TokenTree>) -> bool {
    match token {
        Some(TokenTree::Ident(keyword)) => keyword == "let" || keyword == "mut",
        // A parameter may have attributes.
        None | Some(TokenTree::Group(_)) => true,
        _ => is_punct(token, ",|"),
    }
}

fn may_follow_binding(rest: &[TokenTree]) -> bool {
    let is_path = rest.get(..2).is_some_and(ends_in_path_separator);
    rest.is_empty() || is_punct(rest.first(), "=:,|") && !is_path
}

const KEYWORDS: &str = "as break const continue crate else enum extern false fn for if impl in let loop match mod move \
                        mut pub ref return self static struct super trait true type unsafe use where while";

fn may_be_variable(name: &str) -> bool {
    let is_primitive = |rest| matches!(rest, "8" | "16" | "32" | "64" | "128" | "size");
    name.starts_with(|first: char| first.is_ascii_lowercase())
        && !name.strip_prefix(['u', 'i']).is_some_and(is_primitive)
        && !KEYWORDS.split(' ').any(|keyword| keyword == name)
}
