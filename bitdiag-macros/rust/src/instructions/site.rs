//! One instruction with its operands as Rust expressions, and the expression that it becomes.

use super::Setting;
use bitdiag_core::ir::{Instruction, Type};
use bitdiag_core::list::IntoList;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::cell::RefCell;

/// An expression, and whether it needs parentheses to be an operand.
#[derive(Clone)]
pub struct Expression {
    tokens: TokenStream,
    compound: bool,
}

impl Expression {
    pub fn simple(tokens: TokenStream) -> Self {
        Self { tokens, compound: false }
    }

    pub fn compound(tokens: TokenStream) -> Self {
        Self { tokens, compound: true }
    }

    /// As the operand of an operator, or the receiver of a method.
    pub fn operand(&self) -> TokenStream {
        if self.compound { quote!((#self)) } else { self.tokens.clone() }
    }
}

impl ToTokens for Expression {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

/// The names from `core::arch` that a body uses.
#[derive(Default)]
pub struct Intrinsics(RefCell<Vec<String>>);

impl Intrinsics {
    pub fn into_names(self) -> Vec<Ident> {
        self.0.into_inner().iter().map(|name| format_ident!("{name}")).list()
    }

    pub fn name(&self, name: impl Into<String>) -> Ident {
        let name = name.into();
        let ident = format_ident!("{name}");
        let mut names = self.0.borrow_mut();
        if let Err(at) = names.binary_search(&name) {
            names.insert(at, name);
        }
        ident
    }

    pub fn call(&self, name: impl Into<String>, arguments: TokenStream) -> Expression {
        let name = self.name(name);
        Expression::simple(quote!(#name(#arguments)))
    }
}

/// One instruction, with its operands spelled out.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub instruction: &'a Instruction,
    /// The type of `a`.
    pub from: Type,
    pub a: &'a Expression,
    pub b: &'a Expression,
    pub intrinsics: &'a Intrinsics,
    pub setting: &'a Setting<'a>,
}
