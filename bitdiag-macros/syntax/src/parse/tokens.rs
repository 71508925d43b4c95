//! Questions about plain tokens, for the parts of the input that have no syntax tree.

use bitdiag_core::list::IntoList;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(name) if name == word)
}

pub fn is_punct(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol)
}

pub fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

pub fn content(group: &Group) -> Vec<TokenTree> {
    group.stream().into_iter().list()
}

/// The same brackets around other tokens.
pub fn regrouped(group: &Group, content: TokenStream) -> Group {
    let mut new = Group::new(group.delimiter(), content);
    new.set_span(group.span());
    new
}
