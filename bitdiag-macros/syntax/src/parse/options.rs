//! Names from a fixed list, and lists of `name = value`.

use super::Spanned;
use bitdiag_core::one_of;
use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::parse::{ParseBuffer, ParseStream};
use syn::{Error, Result, Token, token};

/// The generic functions here do little but pass this on, which keeps them cheap to compile.
fn names<'a, T>(choices: &[(&'a str, T)]) -> Vec<&'a str> {
    let mut names = Vec::new();
    while names.len() < choices.len() {
        names.push(choices[names.len()].0);
    }
    names
}

fn place_among(input: ParseStream, kind: &str, names: &[&str]) -> Result<Spanned<usize>> {
    let name = Ident::parse_any(input)
        .map_err(|error| Error::new(error.span(), format!("expected the {kind}: {}", one_of(names))))?;
    match names.iter().position(|choice| name == choice) {
        Some(value) => Ok(Spanned { value, span: name.span() }),
        None => Err(Error::new(name.span(), format!("unknown {kind} `{name}`; use {}", one_of(names)))),
    }
}

/// One of the names in `choices`, each of which is a `kind` of thing.
pub fn choice<T: Copy>(input: ParseStream, kind: &str, choices: &[(&str, T)]) -> Result<Spanned<T>> {
    let Spanned { value: place, span } = place_among(input, kind, &names(choices))?;
    Ok(Spanned { value: choices[place].1, span })
}

/// Calls `each` after every option's name, which is one of `keys` and not repeated.
pub fn options<K: Copy>(
    input: ParseStream,
    keys: &[(&str, K)],
    mut each: impl FnMut(Spanned<K>) -> Result<()>,
) -> Result<()> {
    named_options(input, &names(keys), &mut |key| each(Spanned { value: keys[key.value].1, span: key.span }))
}

fn named_options(input: ParseStream, names: &[&str], each: &mut dyn FnMut(Spanned<usize>) -> Result<()>) -> Result<()> {
    let mut seen = Vec::new();
    while !input.is_empty() {
        let key = place_among(input, "option", names)?;
        if seen.contains(&key.value) {
            let name = names[key.value];
            let allowed = one_of(names);
            return Err(key.error(format!("`{name}` is given twice; give each of {allowed} at most once")));
        }
        seen.push(key.value);
        each(key)?;
        separator(input)?;
    }
    Ok(())
}

/// The comma after an item, which the last may leave out.
pub fn separator(input: ParseStream) -> Result<()> {
    if input.is_empty() { Ok(()) } else { input.parse::<Token![,]>().map(drop) }
}

/// `= value`.
pub fn assigned<T>(input: ParseStream, value: impl FnOnce(ParseStream) -> Result<T>) -> Result<T> {
    equals_sign(input)?;
    value(input)
}

fn equals_sign(input: ParseStream) -> Result<()> {
    input.parse::<Token![=]>().map(drop).map_err(|error| Error::new(error.span(), "expected `=` and a value"))
}

/// What stands in the parentheses after a name, for which `usage` is an example.
pub fn arguments<'a>(input: &ParseBuffer<'a>, name: Span, usage: &str) -> Result<ParseBuffer<'a>> {
    if !input.peek(token::Paren) {
        return Err(Error::new(name, format!("the arguments are missing; write for example `{usage}`")));
    }
    let content;
    syn::parenthesized!(content in input);
    Ok(content)
}

pub const TOO_LONG: &str = "the list has more than 128 entries; shorten it";

/// `[item, item, ..]`, refused as soon as it has more items than an integer has bits.
pub fn list<T>(input: ParseStream, mut item: impl FnMut(ParseStream) -> Result<T>) -> Result<Spanned<Vec<T>>> {
    if !input.peek(token::Bracket) {
        return Err(input.error("expected a list in `[..]`; a macro cannot look up a constant"));
    }
    let content;
    let span = syn::bracketed!(content in input).span.join();
    let mut items = Vec::new();
    while !content.is_empty() {
        if items.len() == 128 {
            return Err(content.error(TOO_LONG));
        }
        items.push(item(&content)?);
        separator(&content)?;
    }
    Ok(Spanned { value: items, span })
}
