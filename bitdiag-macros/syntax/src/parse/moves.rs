//! A Betza string.

use super::Warning;
use bitdiag_core::betza::Betza;
use proc_macro2::Span;
use syn::parse::{Parse, ParseStream};
use syn::{Error, LitStr, Result};

pub struct Moves {
    pub betza: Betza,
    pub span: Span,
    /// If other dialects read the string differently.
    pub warning: Option<Warning>,
}

impl Parse for Moves {
    fn parse(input: ParseStream) -> Result<Self> {
        let literal: LitStr = input.parse().map_err(|error| {
            Error::new(error.span(), "expected the moves as a Betza string in quotes, such as \"WfF\"")
        })?;
        let (text, span) = (literal.value(), literal.span());
        let betza = Betza::read(&text).map_err(|message| Error::new(span, message))?;
        let warning = Betza::ambiguity(&text).map(|message| Warning { name: "AmbiguousBetza", message, span });
        Ok(Self { betza, span, warning })
    }
}
