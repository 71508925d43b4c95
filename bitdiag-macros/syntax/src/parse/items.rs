//! Where items and their attributes begin and end, among plain tokens.

use super::inherited::DEPTH;
use super::tokens::{content, is_group, is_punct, is_word};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

/// The arguments, if the tokens begin with the attribute of this name, by any path.
pub fn attribute(tokens: &[TokenTree], name: &str) -> Option<TokenStream> {
    let [hash, TokenTree::Group(brackets), ..] = tokens else { return None };
    if !is_punct(hash, '#') {
        return None;
    }
    let mut inside = content(brackets);
    // `macro_rules!` puts an invisible group around a `$meta`.
    if let [TokenTree::Group(meta)] = &inside[..] {
        inside = content(meta);
    }
    match &inside[..] {
        [.., last, TokenTree::Group(arguments)] if is_word(last, name) => Some(arguments.stream()),
        [last] if is_word(last, name) => Some(TokenStream::new()),
        _ => None,
    }
}

/// The number of tokens in the attributes with which these begin.
pub fn attributes_length(tokens: &[TokenTree]) -> usize {
    let mut length = 0;
    while let [hash, brackets, ..] = &tokens[length..]
        && is_punct(hash, '#')
        && is_group(brackets, Delimiter::Bracket)
    {
        length += 2;
    }
    length
}

/// The same for those that begin with `#!`.
pub fn inner_attributes_length(tokens: &[TokenTree]) -> usize {
    3 * tokens.chunks_exact(3).take_while(|start| is_punct(&start[0], '#') && is_punct(&start[1], '!')).count()
}

/// The number of tokens up to and including the first `;` or block. That is a whole item, or a part of one.
pub fn item_length(tokens: &[TokenTree]) -> usize {
    // An `$item` of `macro_rules!` stands by itself.
    if matches!(tokens, [TokenTree::Group(item), ..] if item.delimiter() == Delimiter::None && ends_an_item(item)) {
        return 1;
    }
    let mut open_generics = 0_usize;
    for (at, token) in tokens.iter().enumerate() {
        // A block between angle brackets is a constant.
        let is_constant =
            open_generics > 0 && tokens.get(at + 1).is_some_and(|next| is_punct(next, '>') || is_punct(next, ','));
        if is_punct(token, ';') || is_group(token, Delimiter::Brace) && !is_constant {
            return at + 1;
        }
        open_generics =
            (open_generics + usize::from(is_punct(token, '<'))).saturating_sub(usize::from(is_punct(token, '>')));
    }
    tokens.len()
}

fn ends_an_item(group: &Group) -> bool {
    group.stream().into_iter().last().is_some_and(|last| is_punct(&last, ';') || is_group(&last, Delimiter::Brace))
}

/// The first of the `words` among the tokens, at any depth.
pub fn find_word(tokens: &[TokenTree], words: &[&str], depth: usize) -> Option<Ident> {
    tokens.iter().find_map(|token| match token {
        TokenTree::Ident(name) if words.iter().any(|word| name == word) => Some(name.clone()),
        TokenTree::Group(inner) if depth < DEPTH => find_word(&content(inner), words, depth + 1),
        _ => None,
    })
}
