//! The function under `#[kernel]`, as it is written. What its types mean depends on the operation.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Abi, Attribute, Error, Lifetime, Result, Token, Type, Visibility, token};

const EXAMPLE: &str = "`fn flip(board: u64) -> u64;`";

pub struct Signature {
    pub attributes: Vec<Attribute>,
    /// The user's tokens from the visibility up to the semicolon.
    pub head: TokenStream,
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
}

pub struct Parameter {
    pub name: Ident,
    pub passing: Passing,
    /// Of a slice, that of its elements.
    pub ty: TypeName,
}

/// All that a macro can know of a type.
#[derive(Clone)]
pub struct TypeName {
    tokens: TokenStream,
    /// Its last name, or nothing unless it is a path.
    pub last: String,
}

impl TypeName {
    pub fn new(ty: &Type) -> Self {
        let last = if let Type::Path(named) = bare(ty) { named.path.segments.last() } else { None };
        Self { tokens: bare(ty).to_token_stream(), last: last.map(|last| last.ident.to_string()).unwrap_or_default() }
    }
}

impl ToTokens for TypeName {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

impl Parse for Signature {
    fn parse(input: ParseStream) -> Result<Self> {
        let attributes = Attribute::parse_outer(input)?;
        let mut head: Vec<TokenTree> = input.fork().parse::<TokenStream>()?.into_iter().collect();
        head.pop();
        input.parse::<Visibility>()?;
        let constness = input.parse::<Option<Token![const]>>()?.map(|token| token.span);
        if input.peek(Token![async]) {
            return Err(input.error("a kernel cannot be `async`; remove this"));
        }
        input.parse::<Option<Token![unsafe]>>()?;
        let is_extern = input.parse::<Option<Abi>>()?.is_some();
        input
            .parse::<Token![fn]>()
            .map_err(|error| Error::new(error.span(), format!("`#[kernel]` goes on a function, such as {EXAMPLE}")))?;
        input.parse::<Ident>()?;
        refuse_generics(input)?;
        let content;
        let parentheses = syn::parenthesized!(content in input).span.join();
        let parameters = content.parse_terminated(parameter, Token![,])?.into_iter().collect();
        let returned: Option<Type> = input.parse::<Option<Token![->]>>()?.map(|_| input.parse()).transpose()?;
        refuse_generics(input)?;
        if input.peek(token::Brace) {
            return Err(input.error("`#[kernel]` writes the body; replace this one with `;`"));
        }
        input.parse::<Token![;]>()?;
        let (head, returned) = (head.into_iter().collect(), returned.as_ref().map(TypeName::new));
        Ok(Self { attributes, head, constness, is_extern, parameters, parentheses, returned })
    }
}

fn refuse_generics(input: ParseStream) -> Result<()> {
    if input.peek(Token![<]) || input.peek(Token![where]) {
        return Err(input.error("a kernel cannot be generic; name its types"));
    }
    Ok(())
}

fn parameter(input: ParseStream) -> Result<Parameter> {
    Attribute::parse_outer(input)?;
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
        return Ok(Parameter {
            ty: TypeName { tokens: quote_spanned!(name.span()=> Self), last: "Self".into() },
            name,
            passing,
        });
    }
    input.parse::<Token![:]>()?;
    let ty: Type = input.parse()?;
    let Type::Reference(reference) = bare(&ty) else {
        return Ok(Parameter { name, passing: Passing::Value, ty: TypeName::new(&ty) });
    };
    let Type::Slice(slice) = bare(&reference.elem) else {
        return Err(Error::new_spanned(
            ty.to_token_stream(),
            "expected a value or a slice; remove the `&`, or write `&[..]`",
        ));
    };
    let passing = if reference.mutability.is_some() { Passing::MutableSlice } else { Passing::Slice };
    Ok(Parameter { name, passing, ty: TypeName::new(&slice.elem) })
}

/// A type without the invisible group that `macro_rules!` puts around it.
fn bare(mut ty: &Type) -> &Type {
    loop {
        match ty {
            Type::Group(group) => ty = &group.elem,
            Type::Paren(paren) => ty = &paren.elem,
            _ => return ty,
        }
    }
}
