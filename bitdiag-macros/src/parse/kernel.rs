//! The arguments of `#[kernel(..)]`.

use super::options::{assigned, choice, options, separator};
use super::{LayoutRequest, Operation, Spanned, TypeName};
use crate::list::IntoList;
use crate::target::{TARGETS, Target};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Result, Token, token};

pub struct KernelRequest {
    pub operation: Spanned<Operation>,
    pub layout: Option<LayoutRequest>,
    pub side: Option<Spanned<Sides>>,
    pub tables: Option<Spanned<Budget>>,
    pub newtype: Option<Newtype>,
    pub target: Option<Spanned<Target>>,
    /// The planner owns the list of methods, and looks this up.
    pub method: Option<Ident>,
    pub crate_path: TokenStream,
}

/// Whose piece it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sides {
    First,
    Second,
    /// A parameter tells.
    Any,
}

/// How much memory a kernel's tables may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Budget {
    None,
    Small,
    Large,
}

impl Budget {
    pub const NAMES: [(&str, Self); 3] = [("none", Self::None), ("small", Self::Small), ("large", Self::Large)];

    pub fn bytes(self) -> usize {
        [0, 32 << 10, 1 << 20][self as usize]
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }
}

/// A user's struct around the bits.
#[derive(Clone)]
pub struct Newtype {
    /// With `::` before any generic arguments, so that it serves as a type, a pattern and a literal.
    pub path: TypeName,
    pub field: Option<Ident>,
}

#[derive(Clone, Copy)]
enum Key {
    Layout,
    Side,
    Tables,
    Newtype,
    Target,
    Method,
    Crate,
}

const KEYS: [(&str, Key); 7] = [
    ("layout", Key::Layout),
    ("side", Key::Side),
    ("tables", Key::Tables),
    ("newtype", Key::Newtype),
    ("target", Key::Target),
    ("method", Key::Method),
    ("crate", Key::Crate),
];

impl Parse for KernelRequest {
    fn parse(input: ParseStream) -> Result<Self> {
        let mut request = Self {
            operation: input.parse()?,
            layout: None,
            side: None,
            tables: None,
            newtype: None,
            target: None,
            method: None,
            crate_path: quote!(::bitdiag),
        };
        separator(input)?;
        options(input, &KEYS, |key| {
            match key.value {
                Key::Layout => request.layout = Some(assigned(input, LayoutRequest::parse)?),
                Key::Side => request.side = Some(assigned(input, sides)?),
                Key::Tables => request.tables = Some(assigned(input, budget)?),
                Key::Newtype => request.newtype = Some(assigned(input, newtype)?),
                Key::Target => request.target = Some(assigned(input, target)?),
                Key::Method => request.method = Some(assigned(input, unquoted(Ident::parse_any, "method = multiply"))?),
                Key::Crate => request.crate_path = assigned(input, path("crate = ::bits"))?.into_token_stream(),
            }
            Ok(())
        })?;
        Ok(request)
    }
}

impl KernelRequest {
    /// For an operation that is the same for both sides.
    pub fn refuse_side(&self) -> Result<()> {
        self.side
            .map_or(Ok(()), |side| Err(side.error("`side` goes only with `attacks` and `attacks_setwise`; remove it")))
    }
}

fn unquoted<T>(parse: fn(ParseStream) -> Result<T>, usage: &str) -> impl FnOnce(ParseStream) -> Result<T> {
    move |input| {
        parse(input)
            .map_err(|error| Error::new(error.span(), format!("expected a name without quotes, as in `{usage}`")))
    }
}

pub fn target(input: ParseStream) -> Result<Spanned<Target>> {
    choice(input, "target", &TARGETS.iter().map(|row| (row.name, row.target)).list())
}

pub fn sides(input: ParseStream) -> Result<Spanned<Sides>> {
    choice(input, "side", &[("first", Sides::First), ("second", Sides::Second), ("any", Sides::Any)])
}

pub fn budget(input: ParseStream) -> Result<Spanned<Budget>> {
    choice(input, "table budget", &Budget::NAMES)
}

fn path(usage: &str) -> impl FnOnce(ParseStream) -> Result<TypeName> {
    move |input| {
        let path = unquoted(TypeName::parse, usage)(input)?;
        let no_path = || Error::new_spanned(&path, format!("expected a name without quotes, as in `{usage}`"));
        if path.last.is_empty() { Err(no_path()) } else { Ok(path.with_turbofish()) }
    }
}

fn newtype(input: ParseStream) -> Result<Newtype> {
    let path = path("newtype = Bitboard` or `newtype = Bitboard { bits }")(input)?;
    if ["self", "super", "crate"].contains(&&path.last[..]) {
        return Err(Error::new_spanned(path, "expected a struct; for that of the `impl`, write `newtype = Self`"));
    }
    if !input.peek(token::Brace) {
        return Ok(Newtype { path, field: None });
    }
    let content;
    syn::braced!(content in input);
    let field = unquoted(Ident::parse, "newtype = Bitboard { bits }")(&content)?;
    content.parse::<Option<Token![,]>>()?;
    if !content.is_empty() {
        return Err(content.error("a newtype has one field; give only its name"));
    }
    Ok(Newtype { path, field: Some(field) })
}
