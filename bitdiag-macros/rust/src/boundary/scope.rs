//! The warning for a kernel that stands in a `#[kernels]` which could not see it, since another macro wrote it.
//!
//! A scope defines a macro, which all its text sees. Every lone kernel tells that macro which options it leaves
//! unset. Outside a scope there is no such macro, so the kernel imports the name, and a function of the same name
//! keeps that import from failing. Then an outer block's macro, which does nothing, gets the call.

use super::warning::{deprecation, warning};
use crate::literal::decimal;
use bitdiag_syntax::parse::{Inherited, Unset, Warning};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

const LOST: &str = "LostOptions";

/// An item that asks the scope around it, if there is one.
pub fn question(unset: &Unset) -> TokenStream {
    let scope = decimal(unset.known_scope);
    let name = Ident::new(LOST, unset.span);
    let options = unset.options.iter().map(|option| format_ident!("{option}"));
    let options = quote!(#(#options)*);
    template! {
        const _: () = {
            macro_rules! __bitdiag_nothing { ($($tokens:tt)*) => {}; }
            use __bitdiag_nothing as __bitdiag_ask;
            fn __bitdiag_scope() {}
            {
                use __bitdiag_scope as __bitdiag_ask;
                { __bitdiag_ask!(#scope #name #options); }
            }
        };
    }
}

/// The macro that answers, unless the scope has no option that could be lost in silence.
pub fn answer(scope: &Inherited) -> Option<TokenStream> {
    let given = scope.options.silent_ones(true);
    let names = given.iter().map(|option| format!("`{option}`")).collect::<Vec<_>>().join(", ");
    let note = format!(
        "`#[kernels]` cannot see what another macro writes, so this does not get its options ({names}); repeat them \
         here, or define that macro inside the module"
    );
    let warning = deprecation(&format_ident!("{LOST}"), &template!($name), &note);
    let mut warnings = TokenStream::new();
    for option in &given {
        let option = format_ident!("{option}");
        warnings.extend(template!(($scope:tt $name:ident #option $($rest:ident)*) => { #warning };));
    }
    let number = decimal(scope.number);
    let answer = template! {
        macro_rules! __bitdiag_scope {
            (#number $($rest:ident)*) => {};
            #warnings
            ($scope:tt $name:ident $other:ident $($rest:ident)*) => { __bitdiag_scope!($scope $name $($rest)*); };
            ($scope:tt $name:ident) => {};
        }
    };
    (!given.is_empty()).then_some(answer)
}

/// Under `#[macro_use]` the answer would be seen after the module too, so there is none.
pub fn cannot_answer(macro_use: &Ident) -> TokenStream {
    let message = "under `#[macro_use]`, `#[kernels]` cannot warn of a kernel that misses its options because another \
                   macro wrote it; export macros with `pub(crate) use` instead";
    warning(&Warning { name: LOST, message: message.into(), span: macro_use.span() })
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
