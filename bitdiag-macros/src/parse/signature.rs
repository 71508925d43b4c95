//! The function under `#[kernel]`.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::{Abi, Attribute, Error, Result, Token, Type, Visibility, token};

const FORMS: &str = "a kernel is `fn(board: u64) -> u64`, `fn(input: &[u64], output: &mut [u64])` or \
                     `fn(boards: &mut [u64])`, with any unsigned types";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Single,
    Batch,
    InPlace,
}

/// An unsigned integer type.
#[derive(Clone, Copy)]
pub struct Word {
    /// 64 for `usize`, whose real width the emitted code asserts.
    pub bits: u32,
    pub is_usize: bool,
    pub span: Span,
}

pub struct Signature {
    pub attributes: Vec<Attribute>,
    /// The user's tokens from the visibility up to the semicolon.
    pub head: TokenStream,
    pub constness: Option<Span>,
    pub is_extern: bool,
    pub parameters: Vec<Ident>,
    pub form: Form,
    pub input: Word,
    pub output: Word,
}

#[derive(Clone, Copy)]
enum Parameter {
    Value(Word),
    Shared(Word),
    Unique(Word),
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
            .map_err(|error| Error::new(error.span(), format!("`#[kernel]` goes on a function: {FORMS}")))?;
        input.parse::<Ident>()?;
        refuse_generics(input)?;
        let content;
        let parentheses = syn::parenthesized!(content in input).span.join();
        let (parameters, kinds): (Vec<_>, Vec<_>) = content.parse_terminated(parameter, Token![,])?.into_iter().unzip();
        let returned: Option<Type> = input.parse::<Option<Token![->]>>()?.map(|_| input.parse()).transpose()?;
        refuse_generics(input)?;
        if input.peek(token::Brace) {
            return Err(input.error("`#[kernel]` writes the body; replace this one with `;`"));
        }
        input.parse::<Token![;]>()?;

        let (form, input, output) = match (&kinds[..], &returned) {
            ([Parameter::Value(input)], Some(returned)) => (Form::Single, *input, word(returned)?),
            ([Parameter::Shared(input), Parameter::Unique(output)], None) => (Form::Batch, *input, *output),
            ([Parameter::Unique(both)], None) => (Form::InPlace, *both, *both),
            ([Parameter::Shared(_), Parameter::Unique(_)] | [Parameter::Unique(_)], Some(returned)) => {
                return Err(Error::new_spanned(returned, "a batch returns nothing; remove the return type"));
            }
            _ => return Err(Error::new(parentheses, FORMS)),
        };
        if let Some(span) = constness.filter(|_| form != Form::Single) {
            return Err(Error::new(span, "a batch picks its code at run time and cannot be `const`; remove this"));
        }
        Ok(Self { attributes, head: head.into_iter().collect(), constness, is_extern, parameters, form, input, output })
    }
}

fn refuse_generics(input: ParseStream) -> Result<()> {
    if input.peek(Token![<]) || input.peek(Token![where]) {
        return Err(input.error("a kernel cannot be generic; name its integer types"));
    }
    Ok(())
}

fn parameter(input: ParseStream) -> Result<(Ident, Parameter)> {
    Attribute::parse_outer(input)?;
    input.parse::<Option<Token![mut]>>()?;
    let name =
        input.parse().map_err(|error| Error::new(error.span(), format!("expected a parameter name: {FORMS}")))?;
    input.parse::<Token![:]>()?;
    let ty: Type = input.parse()?;
    let Type::Reference(reference) = bare(&ty) else { return Ok((name, Parameter::Value(word(&ty)?))) };
    let Type::Slice(slice) = bare(&reference.elem) else {
        return Err(Error::new_spanned(&ty, format!("expected a slice: {FORMS}")));
    };
    let kind = if reference.mutability.is_some() { Parameter::Unique } else { Parameter::Shared };
    Ok((name, kind(word(&slice.elem)?)))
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

fn word(ty: &Type) -> Result<Word> {
    let widths = [("u8", 8), ("u16", 16), ("u32", 32), ("u64", 64), ("u128", 128), ("usize", 64)];
    if let Type::Path(path) = bare(ty)
        && let Some(last) = path.path.segments.last()
        && let Some(&(name, bits)) = widths.iter().find(|(name, _)| last.ident == name)
    {
        return Ok(Word { bits, is_usize: name == "usize", span: last.ident.span() });
    }
    let message = "expected `u8`, `u16`, `u32`, `u64`, `u128` or `usize`; a macro cannot see through an alias";
    Err(Error::new_spanned(ty.to_token_stream(), message))
}
