//! The item under `#[kernels]`, and the kernels in it. All its other tokens stay as they are.

use super::{Options, limited};
use crate::list::IntoList;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Error, Result};

/// Deeper blocks are not looked into.
const DEPTH: usize = 128;

/// An inline module or an `impl` block.
pub struct Scope {
    /// Up to the braces.
    head: TokenStream,
    braces: Group,
    is_module: bool,
}

/// One `#[kernel]` in a scope.
pub struct Declared {
    pub arguments: TokenStream,
    /// With its other attributes.
    pub function: TokenStream,
    /// Or the error in those of a `#[kernels]` around it.
    pub defaults: Result<Options>,
    /// How many modules lie between it and the scope.
    pub modules: usize,
}

/// What holds for a whole block.
#[derive(Clone)]
struct Surroundings {
    defaults: Result<Options>,
    modules: usize,
    depth: usize,
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(name) if name == word)
}

fn is_punct(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol)
}

fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

/// The arguments, if the tokens begin with the attribute of this name, by any path.
fn attribute(tokens: &[TokenTree], name: &str) -> Option<TokenStream> {
    let [hash, TokenTree::Group(brackets), ..] = tokens else { return None };
    if !is_punct(hash, '#') {
        return None;
    }
    let mut inside = brackets.stream().into_iter().list();
    // `macro_rules!` puts an invisible group around a `$meta`.
    if let [TokenTree::Group(meta)] = &inside[..] {
        inside = meta.stream().into_iter().list();
    }
    match &inside[..] {
        [.., last, TokenTree::Group(arguments)] if is_word(last, name) => Some(arguments.stream()),
        [last] if is_word(last, name) => Some(TokenStream::new()),
        _ => None,
    }
}

/// The number of tokens in the attributes with which these begin.
fn attributes_length(tokens: &[TokenTree]) -> usize {
    let mut length = 0;
    while let [hash, brackets, ..] = &tokens[length..]
        && is_punct(hash, '#')
        && is_group(brackets, Delimiter::Bracket)
    {
        length += 2;
    }
    length
}

/// The number of tokens up to and including the first `;` or block. That is a whole item, or a part of one.
fn item_length(tokens: &[TokenTree]) -> usize {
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

fn regrouped(group: &Group, content: TokenStream) -> Group {
    let mut new = Group::new(group.delimiter(), content);
    new.set_span(group.span());
    new
}

impl Scope {
    pub fn parse(item: TokenStream) -> Result<Self> {
        let mut head = item.clone().into_iter().list();
        let has = |word| head.iter().any(|token| is_word(token, word));
        let is_module = has("mod");
        let is_scope = is_module || has("impl") && !has("fn");
        match head.pop() {
            Some(TokenTree::Group(braces)) if is_scope && braces.delimiter() == Delimiter::Brace => {
                Ok(Self { head: head.into_iter().collect(), braces, is_module })
            }
            _ => Err(Error::new_spanned(item, "`#[kernels]` goes on an `impl` block, or on a module with its braces")),
        }
    }

    /// The item with each kernel replaced by what `replace` gives, and with `items` that all of those can see.
    pub fn rewritten(
        &self,
        defaults: &Options,
        replace: &mut dyn FnMut(Declared) -> TokenStream,
        items: &TokenStream,
    ) -> TokenStream {
        let surroundings = Surroundings { defaults: Ok(defaults.clone()), modules: 0, depth: 0 };
        let mut content = self.block(self.braces.stream(), &surroundings, replace);
        let mut whole = TokenStream::new();
        items.to_tokens(if self.is_module { &mut content } else { &mut whole });
        self.head.to_tokens(&mut whole);
        regrouped(&self.braces, content).to_tokens(&mut whole);
        whole
    }

    fn block(
        &self,
        code: TokenStream,
        around: &Surroundings,
        replace: &mut dyn FnMut(Declared) -> TokenStream,
    ) -> TokenStream {
        let tokens = code.into_iter().list();
        let mut rest = &tokens[..];
        let mut rewritten = TokenStream::new();
        while !rest.is_empty() {
            // An inner attribute, and an `$item` of `macro_rules!`, stand by themselves.
            let length = match rest {
                [hash, bang, _, ..] if is_punct(hash, '#') && is_punct(bang, '!') => 3,
                [TokenTree::Group(item), ..] if item.delimiter() == Delimiter::None && ends_an_item(item) => 1,
                _ => item_length(rest),
            };
            self.item(&rest[..length], around, replace).to_tokens(&mut rewritten);
            rest = &rest[length..];
        }
        rewritten
    }

    fn item(
        &self,
        tokens: &[TokenTree],
        around: &Surroundings,
        replace: &mut dyn FnMut(Declared) -> TokenStream,
    ) -> TokenStream {
        let mut tokens = tokens.to_vec();
        let mut take = |name| {
            let at = (0..attributes_length(&tokens)).find(|&at| attribute(&tokens[at..], name).is_some())?;
            attribute(&tokens.drain(at..at + 2).list(), name)
        };
        if let Some(arguments) = take("kernel") {
            let function = tokens.into_iter().collect();
            return replace(Declared {
                arguments,
                function,
                defaults: around.defaults.clone(),
                modules: around.modules,
            });
        }
        let mut inside = Surroundings { depth: around.depth + 1, ..around.clone() };
        if let Some(arguments) = take("kernels") {
            let given = limited(arguments).and_then(syn::parse2::<Options>);
            inside.defaults = inside.defaults.and_then(|defaults| Ok(given?.or(&defaults)));
        }
        let is_module = tokens.iter().any(|token| is_word(token, "mod"));
        inside.modules += usize::from(is_module);
        // A macro's input is its own, and a module in a method could not name the items beside the `impl`.
        let is_macro = tokens.iter().rev().skip(1).take(2).any(|token| is_punct(token, '!'));
        let is_closed = is_macro || is_module && !self.is_module || inside.depth > DEPTH;
        if let Some(TokenTree::Group(group)) = tokens.last_mut().filter(|_| !is_closed)
            && matches!(group.delimiter(), Delimiter::Brace | Delimiter::None)
            && has_attribute(group, DEPTH)
        {
            *group = regrouped(group, self.block(group.stream(), &inside, replace));
        }
        tokens.into_iter().collect()
    }
}

fn ends_an_item(group: &Group) -> bool {
    group.stream().into_iter().last().is_some_and(|last| is_punct(&last, ';') || is_group(&last, Delimiter::Brace))
}

/// Whether there is a `#[kernel]` or a `#[kernels]` in it. A block without one is not rebuilt.
fn has_attribute(group: &Group, depth: usize) -> bool {
    let tokens = group.stream().into_iter().list();
    (0..tokens.len()).any(|at| match &tokens[at] {
        TokenTree::Group(inner) => depth > 0 && has_attribute(inner, depth - 1),
        _ => attribute(&tokens[at..], "kernel").or_else(|| attribute(&tokens[at..], "kernels")).is_some(),
    })
}
