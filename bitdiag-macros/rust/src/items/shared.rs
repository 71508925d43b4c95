//! The module in which the kernels under one `#[kernels]` keep their tables.

use super::statics::Statics;
use crate::boundary::hygiene;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub struct SharedTables {
    name: Ident,
    statics: Statics,
}

impl Default for SharedTables {
    fn default() -> Self {
        Self { name: hygiene::module_name("tables"), statics: Statics::default() }
    }
}

impl SharedTables {
    /// The statics as a kernel sees them from so many `modules` further in.
    pub fn seen_from(&mut self, modules: usize) -> &mut Statics {
        let outward = (0..modules).map(|_| quote!(super::));
        let name = &self.name;
        self.statics.path = Some(quote!(#(#outward)* #name::));
        &mut self.statics
    }

    pub fn module(&self) -> TokenStream {
        hygiene::module(&self.name, &self.statics.items())
    }
}
