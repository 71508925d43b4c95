//! Integer literals.

use proc_macro2::Span;
use std::fmt::Display;
use std::ops::RangeInclusive;
use syn::parse::{Parse, ParseStream};
use syn::{Error, LitInt, Result, Token};

/// An integer literal in any base, whose range is checked once its meaning is known.
#[derive(Clone)]
pub struct Number {
    /// In decimal, with any sign.
    digits: String,
    pub span: Span,
}

fn no_literal(span: Span) -> Error {
    Error::new(span, "expected an integer literal; a macro cannot evaluate a constant or an expression")
}

impl Parse for Number {
    fn parse(input: ParseStream) -> Result<Self> {
        Self::literal(input)?.alone(input)
    }
}

impl Number {
    pub fn new(value: u32, span: Span) -> Self {
        Self { digits: value.to_string(), span }
    }

    /// One that more may follow.
    pub fn literal(input: ParseStream) -> Result<Self> {
        let literal: LitInt = input.parse().map_err(|error| no_literal(error.span()))?;
        let is_integer = matches!(literal.suffix().get(..1), None | Some("u" | "i"))
            && matches!(literal.suffix().get(1..), None | Some("8" | "16" | "32" | "64" | "128" | "size"));
        if !is_integer {
            return Err(no_literal(literal.span()));
        }
        Ok(Self { digits: literal.base10_digits().to_owned(), span: literal.span() })
    }

    /// Refuses what would make it part of an expression.
    pub fn alone(self, input: ParseStream) -> Result<Self> {
        if input.peek(syn::Lit) && !input.peek(Token![-]) {
            return Err(input.error("expected `,` before this"));
        }
        if input.cursor().punct().is_some_and(|(punct, _)| punct.as_char() != ',') || input.peek(Token![as]) {
            return Err(no_literal(input.span()));
        }
        Ok(self)
    }

    pub fn get<T: std::str::FromStr>(&self) -> Option<T> {
        self.digits.parse().ok()
    }

    /// The value, or an error that calls it `what` and gives the range.
    pub fn within<T: std::str::FromStr + PartialOrd + Display>(
        &self,
        range: RangeInclusive<T>,
        what: &str,
    ) -> Result<T> {
        self.get().filter(|value| range.contains(value)).ok_or_else(|| {
            Error::new(self.span, format!("{what} {self} is out of range; use {} to {}", range.start(), range.end()))
        })
    }
}

impl Display for Number {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.digits)
    }
}
