//! The options of a `#[kernels]`, and how they reach the kernels that it must leave to rustc: those in a
//! `macro_rules!` or behind a `cfg_attr`. It writes them in front of such an attribute's own arguments, and
//! likewise in front of those of a `board!(..)`.

use super::tokens::{content, is_group, is_punct, is_word, regrouped};
use super::{Options, limited};
use proc_macro2::{Delimiter, Group, Literal, TokenStream, TokenTree};
use quote::quote;
use std::hash::{DefaultHasher, Hash, Hasher};
use syn::parse::{ParseStream, Parser};
use syn::{LitInt, Result};

/// Deeper brackets are not looked into.
pub const DEPTH: usize = 128;

const PREFIX: &str = "__bitdiag_in";

/// What the scopes around a kernel give it.
#[derive(Clone, Default)]
pub struct Inherited {
    pub options: Options,
    /// Stands for the innermost scope, or is zero outside all.
    pub number: u64,
    /// `__bitdiag_in(number options)` for each scope, from the innermost on.
    prefix: TokenStream,
}

impl Inherited {
    /// Takes the prefix off an attribute's arguments, and adds its scopes around these.
    pub fn and_prefix(&self, input: ParseStream) -> Result<Self> {
        let mut all = self.clone();
        while input.cursor().ident().is_some_and(|(name, _)| name == PREFIX) {
            let (name, scope): (TokenTree, Group) = (input.parse()?, input.parse()?);
            let read = |input: ParseStream| Ok((input.parse::<LitInt>()?.base10_parse()?, input.parse()?));
            let (number, options): (u64, Options) = read.parse2(scope.stream())?;
            all.options = all.options.or(&options);
            all.number = if all.number == 0 { number } else { all.number };
            all.prefix.extend([name, scope.into()]);
        }
        Ok(all)
    }

    /// These and a prefix of the `arguments`, and then the same inside a `#[kernels]` with those arguments.
    pub fn around_and_inside(&self, arguments: TokenStream) -> Result<[Self; 2]> {
        let read = |input: ParseStream| Ok((self.and_prefix(input)?, input.parse()?));
        let (around, written): (Self, TokenStream) = read.parse2(limited(arguments)?)?;
        let options = syn::parse2::<Options>(written.clone())?.or(&around.options);
        let mut hasher = DefaultHasher::new();
        (around.number, written.to_string()).hash(&mut hasher);
        let number = hasher.finish().max(1);
        let (name, literal, outer) =
            (quote::format_ident!("{PREFIX}"), Literal::u64_unsuffixed(number), &around.prefix);
        let inside = Self { options, number, prefix: quote!(#name(#literal #written) #outer) };
        Ok([around, inside])
    }
}

/// Writes the prefix into attributes.
pub struct Forwarder<'a> {
    scope: &'a Inherited,
    /// Whether it found any.
    pub has_forwarded: bool,
}

impl<'a> Forwarder<'a> {
    pub fn new(scope: &'a Inherited) -> Self {
        Self { scope, has_forwarded: false }
    }

    /// Does so in all of some code, but for the input of a macro and the patterns of a `macro_rules!`. Those may have
    /// to match letter by letter.
    pub fn code(&mut self, tokens: &mut [TokenTree], depth: usize) {
        for at in 0..tokens.len() {
            let (before, [TokenTree::Group(group), ..]) = tokens.split_at_mut(at) else { continue };
            match &*before {
                _ if depth > DEPTH => {}
                [.., hash] if is_punct(hash, '#') => self.within(group, &mut |own, meta| own.meta(meta, depth + 1)),
                [.., keyword, bang, _] | [.., keyword, bang, _, _] if is_definition(keyword, bang) => {
                    self.within(group, &mut |own, rules| own.rules(rules, depth + 1));
                }
                [.., name, bang] if asks_for_options(name, bang, group) => self.forward_to(group),
                [.., TokenTree::Ident(_), bang] if is_punct(bang, '!') => {}
                _ => self.within(group, &mut |own, code| own.code(code, depth + 1)),
            }
        }
    }

    fn forward_to(&mut self, arguments: &mut Group) {
        let (prefix, written) = (&self.scope.prefix, arguments.stream());
        *arguments = regrouped(arguments, quote!(#prefix #written));
        self.has_forwarded = true;
    }

    /// A group in which nothing is found stays as it is.
    fn within(&mut self, group: &mut Group, edit: &mut dyn FnMut(&mut Self, &mut [TokenTree])) {
        let mut inner = Self::new(self.scope);
        let mut tokens = content(group);
        edit(&mut inner, &mut tokens);
        if inner.has_forwarded {
            *group = regrouped(group, tokens.into_iter().collect());
            self.has_forwarded = true;
        }
    }

    /// The rules of a `macro_rules!`.
    fn rules(&mut self, tokens: &mut [TokenTree], depth: usize) {
        for at in 1..tokens.len() {
            if let [arrow, TokenTree::Group(expansion), ..] = &mut tokens[at - 1..]
                && is_punct(arrow, '>')
            {
                self.within(expansion, &mut |own, code| own.code(code, depth + 1));
            }
        }
    }

    /// What stands in the brackets of an attribute, or in a `cfg_attr`.
    fn meta(&mut self, tokens: &mut [TokenTree], depth: usize) {
        for at in 0..tokens.len() {
            let (before, [TokenTree::Group(group), ..]) = tokens.split_at_mut(at) else { continue };
            let is_named = |name| before.last().is_some_and(|last| is_word(last, name));
            if is_named("kernel") || is_named("kernels") {
                self.forward_to(group);
            } else if depth <= DEPTH && (is_named("cfg_attr") || group.delimiter() == Delimiter::None) {
                self.within(group, &mut |own, meta| own.meta(meta, depth + 1));
            }
        }
    }
}

/// Whether the tokens are `board!(..)`, perhaps with more arguments.
pub fn asks_for_options(name: &TokenTree, bang: &TokenTree, arguments: &Group) -> bool {
    is_word(name, "board")
        && is_punct(bang, '!')
        && content(arguments).first().is_some_and(|first| is_punct(first, '.'))
}

fn is_definition(keyword: &TokenTree, bang: &TokenTree) -> bool {
    is_word(keyword, "macro_rules") && is_punct(bang, '!')
}

/// Whether the item ends as the call or the definition of a macro does.
pub fn is_macro(item: &[TokenTree]) -> bool {
    item.last().is_some_and(|last| is_group(last, Delimiter::Brace))
        && item.iter().rev().skip(1).take(2).any(|token| is_punct(token, '!'))
}
