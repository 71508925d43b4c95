//! Warnings at the user's token. Stable Rust gives a macro one way to warn: to use something deprecated.

use bitdiag_syntax::parse::Warning;
use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;

pub fn warning(warning: &Warning) -> TokenStream {
    deprecation(&Ident::new(warning.name, Span::call_site()), &Ident::new(warning.name, warning.span), &warning.message)
}

/// A warning at `used`, which spells the `name`.
///
/// A released program that denies or forbids warnings must still compile, so the warning sets its own
/// level. Only `#[allow(deprecated)]` on the kernel itself silences it.
pub fn deprecation(name: &Ident, used: &dyn ToTokens, note: &str) -> TokenStream {
    template! {
        #[allow(forbidden_lint_groups)]
        #[warn(warnings, deprecated)]
        const _: () = {
            #[deprecated(note = #note)]
            struct #name;
            let _ = #used;
        };
    }
}
