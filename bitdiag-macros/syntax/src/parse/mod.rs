//! Tokens to typed requests. Whatever a later stage may reject keeps its span.

mod board;
mod entries;
mod index;
mod inherited;
pub mod items;
mod kernel;
mod kernels;
mod layout;
mod limits;
mod listing;
mod moves;
mod number;
mod operation;
pub mod options;
mod signature;
pub mod tokens;
mod type_name;

pub use board::BoardRequest;
pub use entries::BitList;
pub use index::index;
pub use inherited::{DEPTH, Inherited};
pub use kernel::{KernelRequest, Newtype, Options, Unset, budget, path, target};
pub use kernels::{Declared, Rewriter, Scope};
pub use layout::LayoutRequest;
pub use limits::limited;
pub use listing::ListRequest;
pub use moves::Moves;
pub use number::Number;
pub use operation::{Line, MapOperation, Operation, Question, RowRequest, RuleOperation};
pub use signature::{Parameter, Passing, Signature};
pub use type_name::TypeName;

use bitdiag_core::Blame;
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};

#[derive(Clone, Copy)]
pub struct Spanned<T> {
    pub value: T,
    pub span: Span,
}

impl<T> Spanned<T> {
    pub fn error(&self, message: impl std::fmt::Display) -> syn::Error {
        syn::Error::new(self.span, message)
    }
}

/// An error of the later stages that can only be about one token, unless the fault is ours.
pub fn located(error: bitdiag_core::Error, span: Span) -> syn::Error {
    syn::Error::new(if error.blame == Blame::Compiler { Span::call_site() } else { span }, error.message)
}

/// The arguments of a `#[kernel]` and its function, with the options of the `scope` that expands it, if one does.
pub fn declaration(
    arguments: TokenStream,
    function: TokenStream,
    scope: Option<&Inherited>,
) -> syn::Result<(KernelRequest, Signature)> {
    let request = (|input: ParseStream| KernelRequest::within(input, scope)).parse2(limited(arguments)?)?;
    Ok((request, syn::parse2(limited(function)?)?))
}

/// Splits `$crate; arguments`, as the `macro_rules!` wrappers pass it.
pub fn split_crate_path(input: TokenStream) -> (TokenStream, TokenStream) {
    let mut tokens = input.into_iter();
    let path =
        tokens.by_ref().take_while(|token| !matches!(token, TokenTree::Punct(p) if p.as_char() == ';')).collect();
    (path, tokens.collect())
}
