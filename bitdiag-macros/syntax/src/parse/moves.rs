//! A Betza string.

use bitdiag_core::betza::{Betza, Dialect};
use proc_macro2::Span;
use syn::parse::{Parse, ParseStream};
use syn::{Error, LitStr, Result};

pub struct Moves {
    pub betza: Betza,
    pub span: Span,
}

impl Parse for Moves {
    fn parse(input: ParseStream) -> Result<Self> {
        let literal: LitStr = input.parse().map_err(|error| {
            Error::new(error.span(), "expected the moves as a Betza string in quotes, such as \"WfF\"")
        })?;
        let (text, span) = (literal.value(), literal.span());
        let betza = Betza::read(&text, Dialect::Plain).map_err(|message| Error::new(span, message))?;
        Ok(Self { betza, span })
    }
}
