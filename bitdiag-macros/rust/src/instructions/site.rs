//! What the spelling of one step gets, and what it gives.

use crate::literal::decimal;
use bitdiag_core::ir::{Step, Type};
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

    /// A call with a constant generic argument.
    pub fn call_with(&self, name: impl Into<String>, constant: u32, arguments: TokenStream) -> Expression {
        let name = self.name(name);
        let constant = decimal(constant);
        Expression::simple(quote!(#name::<#constant>(#arguments)))
    }
}

/// One step, with its operands spelled out.
pub struct Site<'a> {
    pub step: &'a Step,
    /// The type of `a`.
    pub from: Type,
    pub a: &'a Expression,
    pub b: &'a Expression,
    /// The value, if the step is a constant.
    pub bytes: Vec<u8>,
    pub intrinsics: &'a Intrinsics,
    /// The path of `bitdiag`, if the step is in a loop over a slice.
    pub in_loop: Option<&'a TokenStream>,
}

impl Site<'_> {
    /// What each lane of an [`Op::Words`] holds.
    pub fn words(&self, first: u32, step: u32) -> Vec<TokenStream> {
        let array = self.a.operand();
        let word = |index: u32| {
            let place = decimal(index);
            if index < self.from.bits() / 64 { quote!(#array[#place]) } else { quote!(0_u64) }
        };
        (0..self.step.ty.bits() / 64).map(|lane| word(first + lane * step)).list()
    }

    /// In a loop, a constant that the compiler must keep in a register and use as it is told.
    pub fn opaque(&self, constant: &Expression) -> Expression {
        let name = format_ident!("opaque{}", self.from.bits().max(self.step.ty.bits()));
        let path = self.in_loop;
        path.map_or_else(|| constant.clone(), |path| Expression::simple(quote!(#path::__private::#name(#constant))))
    }
}
