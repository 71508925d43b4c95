//! What a file declares, and where. All else in it is only tokens to us.

mod vocabulary;
mod walk;

pub use vocabulary::Vocabulary;

use crate::diagnostics::Diagnostics;
use bitdiag_syntax::parse::Inherited;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use std::ops::Range;

/// The macros of `bitdiag` that a file may import.
pub const MACROS: [&str; 5] = ["kernel", "kernels", "flip_index", "board", "game"];

#[derive(Default)]
pub struct Outline {
    pub kernels: Vec<DeclaredKernel>,
    pub indices: Vec<DeclaredIndex>,
    /// The span of each `#[kernels]`.
    pub scopes: Vec<Span>,
    /// The name of each `board!` and `game!`.
    pub other_macros: Vec<Ident>,
    /// Each `use` and `extern crate` of `bitdiag`.
    pub imports: Vec<Mention>,
    /// Each other path into `bitdiag`, up to the first name after that.
    pub paths: Vec<Mention>,
    pub vocabulary: Vocabulary,
}

/// The modules, types and functions around an item.
#[derive(Clone, Default)]
pub struct Place {
    /// The names of the modules, types and functions, outermost first.
    pub path: Vec<Ident>,
    /// How many of those are modules.
    pub modules: usize,
    /// A `#[cfg]` on one of them, or on the item.
    pub cfg: Option<Span>,
}

pub struct DeclaredKernel {
    pub place: Place,
    /// The span of the `#[kernel]`.
    pub attribute: Span,
    pub arguments: TokenStream,
    /// The function, with its other attributes.
    pub function: TokenStream,
    /// The number of the outermost `#[kernels]` around it, and the options that it gets.
    pub scope: Option<(usize, Inherited)>,
}

pub struct DeclaredIndex {
    pub place: Place,
    /// The name of the macro.
    pub name: Ident,
    pub arguments: TokenStream,
    /// The span of the call, from its path to its end.
    pub call: Range<usize>,
    /// The call's `#[cfg]` attributes.
    pub conditions: Vec<Span>,
}

pub struct Mention {
    pub tokens: Vec<TokenTree>,
    pub modules: usize,
}

impl Outline {
    pub fn of(tokens: &[TokenTree], diagnostics: &mut Diagnostics) -> Self {
        let mut outline = Self { vocabulary: Vocabulary::of(tokens), ..Self::default() };
        walk::file(tokens, &mut outline, diagnostics);
        outline
    }
}

impl Place {
    /// The whole path of an item with this name.
    pub fn joined(&self, name: &str, separator: &str) -> String {
        let outer = self.path.iter().map(plain);
        outer.chain([name.to_owned()]).collect::<Vec<_>>().join(separator)
    }
}

/// A name without its `r#`.
pub fn plain(name: &Ident) -> String {
    syn::ext::IdentExt::unraw(name).to_string()
}

/// The span from the first of some tokens to the last.
pub fn span_of(tokens: &[TokenTree]) -> Span {
    let ends = tokens.first().zip(tokens.last());
    ends.and_then(|(first, last)| first.span().join(last.span())).unwrap_or_else(Span::call_site)
}
