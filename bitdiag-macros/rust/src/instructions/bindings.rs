//! How a body binds its names.
//!
//! Each `let` opens a scope inside the last, and the compiler overflows its stack on the debug information of some
//! thousands. So a long body declares its names in groups, and assigns them later.

use super::site::Expression;
use crate::literal::int_type;
use bitdiag_core::ir::Type;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

const MOST_LETS: usize = 1000;
const NAMES_TO_A_LET: usize = 32;

pub struct Bindings {
    is_long: bool,
    declared: Vec<TokenStream>,
}

impl Bindings {
    pub fn new(names: usize) -> Self {
        Self { is_long: names > MOST_LETS, declared: Vec::new() }
    }

    pub fn bind(&mut self, name: &Option<Ident>, ty: Type, value: &Expression, is_in_loop: bool) -> TokenStream {
        // The words of an array may be bare literals.
        let array = ty.is_wide().then(|| int_type(ty.bits()));
        if !self.is_long {
            let annotation = array.map(|array| quote!(: #array));
            return quote!(let #name #annotation = #value;);
        }
        self.declared.push(if is_in_loop { quote!(mut #name) } else { quote!(#name) });
        match array {
            Some(array) => template!(#name = __core::convert::identity::<#array>(#value);),
            None => quote!(#name = #value;),
        }
    }

    /// The statements, after the declarations that they need.
    pub fn before(self, statements: TokenStream) -> TokenStream {
        let groups = self.declared.chunks(NAMES_TO_A_LET).map(|names| quote!(let (#(#names,)*);));
        quote!(#(#groups)* #statements)
    }
}
