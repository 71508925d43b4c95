//! The arguments of `#[kernel(..)]`.

use super::options::{assigned, choice, options, separator};
use super::{LayoutRequest, Operation, Spanned};
use crate::target::{TARGETS, Target};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Path, Result};

pub struct KernelRequest {
    pub operation: Spanned<Operation>,
    pub layout: Option<LayoutRequest>,
    pub target: Option<Spanned<Target>>,
    /// The planner owns the list of methods, and looks this up.
    pub method: Option<Ident>,
    pub crate_path: TokenStream,
}

#[derive(Clone, Copy, PartialEq)]
enum Key {
    Layout,
    Target,
    Method,
    Crate,
}

impl Parse for KernelRequest {
    fn parse(input: ParseStream) -> Result<Self> {
        let mut request =
            Self { operation: input.parse()?, layout: None, target: None, method: None, crate_path: quote!(::bitdiag) };
        separator(input)?;
        let keys = [("layout", Key::Layout), ("target", Key::Target), ("method", Key::Method), ("crate", Key::Crate)];
        options(input, &keys, |key| {
            match key.value {
                Key::Layout => request.layout = Some(assigned(input, LayoutRequest::parse)?),
                Key::Target => request.target = Some(assigned(input, target)?),
                Key::Method => request.method = Some(assigned(input, unquoted(Ident::parse_any, "method = multiply"))?),
                Key::Crate => {
                    request.crate_path =
                        assigned(input, unquoted(Path::parse_mod_style, "crate = ::bits"))?.into_token_stream()
                }
            }
            Ok(())
        })?;
        Ok(request)
    }
}

fn unquoted<T>(parse: fn(ParseStream) -> Result<T>, usage: &str) -> impl FnOnce(ParseStream) -> Result<T> {
    move |input| {
        parse(input)
            .map_err(|error| Error::new(error.span(), format!("expected a name without quotes, as in `{usage}`")))
    }
}

pub fn target(input: ParseStream) -> Result<Spanned<Target>> {
    choice(input, "target", &TARGETS.each_ref().map(|row| (row.name, row.target)))
}
