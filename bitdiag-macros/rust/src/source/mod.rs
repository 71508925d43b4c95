//! Kernels as source text that builds with `core` alone, for the command.
//!
//! The tokens are those that the macros emit. They name a module at the end of the file in place of `bitdiag`, and that
//! module has the tables and the few items of `bitdiag` that single calls need.

mod format;

pub use crate::docs::{index as index_summary, summary};

use crate::boundary::hygiene;
use crate::items::{self, Statics};
use bitdiag_core::ir::fresh_name;
use bitdiag_core::model::Index;
use bitdiag_core::module::{Lender, Module};
use bitdiag_syntax::describe::Kernel;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The types of `bitdiag` that a signature may name. The file gets plain copies of them.
pub const STAND_INS: [&str; 2] = ["Wide", "Side"];

/// Lints pass over the output of a macro, and should do so here. `cargo fmt` must not change it either.
const GENERATED: &str = "#[allow(unused, unexpected_cfgs, nonstandard_style, non_shorthand_field_patterns, rust_2018_idioms)]\n\
                         #[allow(clippy::all, clippy::pedantic)]\n\
                         #[rustfmt::skip]\n";

/// What completes the declaration of a kernel.
pub struct Completion {
    /// The docs and the attributes that follow the user's.
    pub attributes: String,
    /// The body, with its braces.
    pub body: String,
}

/// The module at the end of the file, and what the kernels so far need in it.
pub struct Support {
    name: Ident,
    statics: Statics,
    needs_side: bool,
    needs_wide: bool,
}

impl Support {
    /// The `names` are all that the user's file mentions.
    pub fn new(mut names: Vec<String>) -> Self {
        let name = format_ident!("{}", fresh_name("generated", &mut names));
        Self { name, statics: Statics::default(), needs_side: false, needs_wide: false }
    }

    /// The path that stands for `bitdiag`, from so many `modules` into the file.
    pub fn path(&self, modules: usize) -> TokenStream {
        let (outward, name) = ((0..modules).map(|_| quote!(super)), &self.name);
        quote!(self #(::#outward)* ::#name)
    }

    /// The path of one of the [`STAND_INS`], from so many `modules` into the file.
    pub fn stand_in(&mut self, name: &str, modules: usize) -> String {
        *(if name == "Side" { &mut self.needs_side } else { &mut self.needs_wide }) = true;
        format!("{}::{name}", self.path(modules).to_string().replace(' ', ""))
    }

    /// Completes a single call, whose request must have the [`path`](Self::path) of its place.
    pub fn kernel(&mut self, kernel: &Kernel, module: &Module) -> syn::Result<Completion> {
        let path = &kernel.request.crate_path;
        self.statics.path = Some(quote!(#path::));
        self.needs_wide |= kernel.interface().is_some_and(|interface| interface.words().any(|word| word.bits > 128));
        let items::Completion { attributes, body } = items::completion(kernel, module, &mut self.statics);
        let function = format::items(quote!(#attributes fn kernel() { #body }), path)?;
        let (attributes, body) = function.split_once("fn kernel() ").expect("the function has been formatted");
        // An empty line parts our docs from the user's.
        let attributes =
            attributes.trim_start_matches(if kernel.signature.has_attribute("doc") { "" } else { "///\n" });
        Ok(Completion { attributes: format!("{attributes}{GENERATED}"), body: body.trim_end().into() })
    }

    /// The text of the module. The `lenders` have the sliders that the kernels borrow.
    pub fn finish(mut self, lenders: &[Lender]) -> String {
        self.statics.path = Some(TokenStream::new());
        let mut boards = TokenStream::new();
        for Lender { board, module } in lenders.iter().filter(|lender| !lender.module.functions.is_empty()) {
            let (name, sliders) = (format_ident!("{board}"), items::lent_sliders(module, &mut self.statics));
            boards.extend(quote!(pub(super) mod #name { use super::*; #sliders }));
        }
        let mut items = quote!(
            pub(super) extern crate core as libcore;
        );
        for (is_needed, part) in
            [(self.needs_side, include_str!("parts/side.rs")), (self.needs_wide, include_str!("parts/wide.rs"))]
        {
            items.extend(part.parse::<TokenStream>().ok().filter(|_| is_needed));
        }
        items.extend([boards, self.statics.items()]);
        let visibility = (self.needs_side || self.needs_wide).then(|| quote!(pub));
        let module = hygiene::module(&self.name, &items);
        let module = format::own_items(quote!(#visibility #module));
        format!("/// What the kernels share. A build links only the tables of its own target.\n{GENERATED}{module}")
    }
}

/// The two items that stand for a `flip_index!`. They have all its functions that need nothing of `bitdiag`.
pub fn index(index: &Index, module: &Module) -> [String; 2] {
    items::index::standalone(index, module).map(|item| format!("{GENERATED}{}", format::own_items(item)))
}
