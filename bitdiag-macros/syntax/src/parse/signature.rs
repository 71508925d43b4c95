//! The function under `#[kernel]`, as it is written. What its types mean depends on the operation.

use super::TypeName;
use super::options::separator;
use bitdiag_core::list::IntoList;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Lifetime, LitStr, Result, Token, token};

const EXAMPLE: &str = "`fn flip(board: u64) -> u64;`";

pub struct Signature {
    pub attributes: TokenStream,
    /// The first name in each attribute.
    attribute_names: Vec<Ident>,
    /// The user's tokens from the visibility up to the semicolon.
    pub head: TokenStream,
    pub name: Ident,
    pub constness: Option<Span>,
    pub is_extern: bool,
    pub parameters: Vec<Parameter>,
    pub parentheses: Span,
    pub returned: Option<TypeName>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Passing {
    Value,
    /// `&self`.
    Reference,
    Slice,
    MutableSlice,
    /// `&[T; N]`, which only an army takes.
    Array,
    /// One board of that.
    Element(u32),
}

#[derive(Clone)]
pub struct Parameter {
    pub name: Ident,
    pub passing: Passing,
    /// Of a slice, that of its elements. Of an array, the whole type.
    pub ty: TypeName,
}

impl Parameter {
    pub fn is_value(&self) -> bool {
        matches!(self.passing, Passing::Value | Passing::Reference | Passing::Element(_))
    }

    /// What it refers to, if that is an array.
    pub fn array(&self) -> Option<TypeName> {
        Some(self.ty.referent().filter(|_| self.passing == Passing::Array)?.0)
    }
}

impl Signature {
    /// For all operations but an army's.
    pub fn refuse_arrays(&self) -> Result<()> {
        let array = self.parameters.iter().find_map(|parameter| Some((parameter, parameter.array()?)));
        array.map_or(Ok(()), |(parameter, array)| Err(Error::new_spanned(&parameter.ty, no_slice(&array, false))))
    }

    pub fn has_attribute(&self, name: &str) -> bool {
        self.attribute_names.iter().any(|attribute| attribute == name)
    }
}

impl Parse for Signature {
    fn parse(input: ParseStream) -> Result<Self> {
        let (attributes, attribute_names) = attributes(input)?;
        let mut head: Vec<TokenTree> = input.fork().parse::<TokenStream>()?.into_iter().list();
        head.pop();
        visibility(input)?;
        let constness = input.parse::<Option<Token![const]>>()?.map(|token| token.span);
        if input.peek(Token![async]) {
            return Err(input.error("a kernel cannot be `async`; remove this"));
        }
        input.parse::<Option<Token![unsafe]>>()?;
        let is_extern = input.parse::<Option<Token![extern]>>()?.is_some();
        input.parse::<Option<LitStr>>()?;
        input
            .parse::<Token![fn]>()
            .map_err(|error| Error::new(error.span(), format!("`#[kernel]` goes on a function, such as {EXAMPLE}")))?;
        let name = input.parse()?;
        refuse_generics(input)?;
        let content;
        let parentheses = syn::parenthesized!(content in input).span.join();
        let mut parameters = Vec::new();
        while !content.is_empty() {
            parameters.push(parameter(&content)?);
            separator(&content)?;
        }
        let returned = input.parse::<Option<Token![->]>>()?.map(|_| input.parse()).transpose()?;
        refuse_generics(input)?;
        if input.peek(token::Brace) {
            return Err(input.error("`#[kernel]` writes the body; replace this one with `;`"));
        }
        input.parse::<Token![;]>()?;
        let head = head.into_iter().collect();
        Ok(Self { attributes, attribute_names, head, name, constness, is_extern, parameters, parentheses, returned })
    }
}

fn attributes(input: ParseStream) -> Result<(TokenStream, Vec<Ident>)> {
    let (mut tokens, mut names) = (TokenStream::new(), Vec::new());
    while let Some(hash) = input.parse::<Option<Token![#]>>()? {
        let (ahead, content);
        ahead = input.fork();
        syn::bracketed!(content in ahead);
        names.extend(Ident::parse_any(&content));
        let brackets: Group = input.parse()?;
        tokens.extend(quote!(#hash #brackets));
    }
    Ok((tokens, names))
}

/// From `macro_rules!` it comes in an invisible group, which may be empty.
fn visibility(input: ParseStream) -> Result<()> {
    let is_wrapped = matches!(input.fork().parse()?, TokenTree::Group(group) if group.delimiter() == Delimiter::None);
    if is_wrapped || (input.parse::<Option<Token![pub]>>()?.is_some() && input.peek(token::Paren)) {
        input.parse::<TokenTree>()?;
    }
    Ok(())
}

fn refuse_generics(input: ParseStream) -> Result<()> {
    if input.peek(Token![<]) || input.peek(Token![where]) {
        return Err(input.error("a kernel cannot be generic; name its types"));
    }
    Ok(())
}

fn parameter(input: ParseStream) -> Result<Parameter> {
    attributes(input)?;
    let borrow: Option<Token![&]> = input.parse()?;
    input.parse::<Option<Lifetime>>()?;
    let mutable: Option<Token![mut]> = input.parse()?;
    let name = if input.peek(Token![self]) || borrow.is_some() {
        Ident::parse_any(input).ok().filter(|name| name == "self")
    } else {
        input.parse().ok()
    };
    let name = name.ok_or_else(|| input.error(format!("expected a parameter name, as in {EXAMPLE}")))?;
    if let (Some(_), Some(mutable)) = (&borrow, mutable) {
        return Err(Error::new(mutable.span, "a kernel returns its result; take `self`, and return `Self`"));
    }
    if name == "self" && !input.peek(Token![:]) {
        let passing = if borrow.is_some() { Passing::Reference } else { Passing::Value };
        return Ok(Parameter { ty: TypeName::new(vec![Ident::new("Self", name.span()).into()]), name, passing });
    }
    input.parse::<Token![:]>()?;
    let ty: TypeName = input.parse()?;
    let Some((referent, is_mutable)) = ty.referent() else {
        return Ok(Parameter { name, passing: Passing::Value, ty });
    };
    if referent.is_array() && !is_mutable {
        return Ok(Parameter { name, passing: Passing::Array, ty });
    }
    let Some(element) = referent.element() else {
        return Err(Error::new_spanned(&ty, no_slice(&referent, is_mutable)));
    };
    Ok(Parameter { name, passing: if is_mutable { Passing::MutableSlice } else { Passing::Slice }, ty: element })
}

/// Advice for a reference to anything but a slice.
fn no_slice(referent: &TypeName, is_mutable: bool) -> String {
    let borrow = if is_mutable { "&mut " } else { "&" };
    match referent.array_element() {
        Some(element) if is_mutable || element.last != "u64" => {
            format!("expected a slice; write `{borrow}[{}]`, which a caller's array also fits", element.text())
        }
        Some(_) => "expected a value or a slice; remove the `&` for a wide board, or write `&[u64]` for a batch".into(),
        None if is_mutable => "a kernel returns its result or fills a slice; take a value, or write `&mut [..]`".into(),
        None => "expected a value or a slice; remove the `&`, or write `&[..]`".into(),
    }
}
