//! What a body needs to know of the code around it.

use super::memory::Lender;
use super::site::Expression;
use proc_macro2::TokenStream;
use quote::quote;
use std::cell::Cell;

#[derive(Default)]
pub struct Setting<'a> {
    /// The path of `bitdiag`, if the body is in a loop over a slice.
    pub in_loop: Option<&'a TokenStream>,
    /// The statics of the program's tables.
    pub tables: Vec<TokenStream>,
    pub lender: Option<Lender>,
    /// A pointer to the first entry of the list, if the program stores to one.
    pub list: Option<TokenStream>,
    /// Unless the body is for the expansion of a macro.
    pub source: Option<Source>,
}

/// The function around a body in a source file. It has one `unsafe` block around all, if any step needs that.
pub struct Source {
    /// The value of each input. None needs parentheses.
    pub inputs: Vec<TokenStream>,
    /// The names that those mention.
    pub taken: Vec<String>,
    /// The path of `core::arch`.
    pub arch: TokenStream,
    /// Whether a step so far reaches memory by a pointer.
    pub has_pointers: Cell<bool>,
}

impl Setting<'_> {
    pub(super) fn core(&self) -> TokenStream {
        if self.source.is_some() { quote!(core) } else { quote!(__core) }
    }

    /// An expression that is `unsafe`.
    pub(super) fn trusted(&self, code: TokenStream) -> Expression {
        let Some(source) = &self.source else { return Expression::compound(quote!(unsafe { #code })) };
        source.has_pointers.set(true);
        Expression::compound(code)
    }
}
