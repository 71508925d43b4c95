//! Refuses a kernel that stands in a `#[kernels]` which could not see it, since another macro wrote it.
//!
//! A scope defines a macro, which all its text sees. Every lone kernel tells that macro which options it leaves
//! unset. Outside a scope there is no such macro, so the kernel imports the name, and a function of the same name
//! keeps that import from failing. Then an outer block's macro, which does nothing, gets the call.

use crate::literal::decimal;
use bitdiag_syntax::parse::{Inherited, Unset};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

/// An item that asks the scope around it, if there is one. It brings the error along, so that it has the kernel's span.
pub fn question(unset: &Unset) -> TokenStream {
    let scope = decimal(unset.known_scope);
    let message = "`#[kernels]` cannot see what another macro writes, so this would not get the module's options; \
                   repeat them here, or define that macro inside the module";
    let error = quote_spanned!(unset.span=> { extern crate core as __core; __core::compile_error!(#message); });
    let options = unset.options.iter().map(|option| format_ident!("{option}"));
    let options = quote!(#(#options)*);
    template! {
        const _: () = {
            macro_rules! __bitdiag_nothing { ($($tokens:tt)*) => {}; }
            use __bitdiag_nothing as __bitdiag_ask;
            fn __bitdiag_scope() {}
            {
                use __bitdiag_scope as __bitdiag_ask;
                { __bitdiag_ask!(#scope #error #options); }
            }
        };
    }
}

/// The macro that answers, unless the scope has no option that could be lost in silence.
pub fn answer(scope: &Inherited) -> Option<TokenStream> {
    let given = scope.options.silent_ones(true);
    let mut refusals = TokenStream::new();
    for option in &given {
        let option = format_ident!("{option}");
        refusals.extend(template!(($scope:tt $error:tt #option $($rest:ident)*) => { $error };));
    }
    let number = decimal(scope.number);
    let answer = template! {
        macro_rules! __bitdiag_scope {
            (#number $error:tt $($rest:ident)*) => {};
            #refusals
            ($scope:tt $error:tt $other:ident $($rest:ident)*) => { __bitdiag_scope!($scope $error $($rest)*); };
            ($scope:tt $error:tt) => {};
        }
    };
    (!given.is_empty()).then_some(answer)
}

/// Under `#[macro_use]` the answer would be seen after the module too, and would refuse the kernels there.
pub fn refuse_macro_use(macro_use: &Ident) -> TokenStream {
    let message = "under `#[macro_use]`, `#[kernels]` cannot refuse a kernel that misses its options because another \
                   macro wrote it; export macros with `pub(crate) use` instead";
    quote_spanned!(macro_use.span()=> ::core::compile_error!(#message);)
}

/// Imports the two attributes for the kernels that are left to rustc. A crate that renames bitdiag gets nothing.
pub fn attribute_imports() -> TokenStream {
    let module = super::hygiene::module_name("attributes");
    quote! {
        mod #module {
            mod absent { pub mod found { pub fn kernel() {} pub fn kernels() {} } }
            fn bitdiag() {}
            use self::absent::*;
            use bitdiag as found;
            pub use self::found::{kernel, kernels};
        }
        use #module::*;
    }
}
