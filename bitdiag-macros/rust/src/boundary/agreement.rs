//! The warnings for a square or a side whose type belongs elsewhere. Only rustc knows what a type is.
//!
//! A board's `Square` has a constant whose type stands for its layout, and that of `bitdiag::Side` is `()`. A kernel
//! calls a method on that constant, in a closure that never runs. Which method it finds, and so whether that is
//! deprecated, depends on the type.

use crate::literal::decimal;
use bitdiag_core::layout::Layout;
use bitdiag_core::model::Input;
use bitdiag_syntax::describe::Slot;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::hash::{DefaultHasher, Hash, Hasher};

const OTHER_LAYOUT: &str = "this square is of a board with another layout, so its bit means another place here; \
                            give the kernel the `layout` of that board";
const SIDE_AS_SQUARE: &str = "this is a side, but the kernel takes its square here; the side comes first";
const SQUARE_AS_SIDE: &str = "this is a square, but the kernel takes its side here; the side comes first";

/// A value with no bytes whose type stands for the layout. It is spelled as that type is.
fn fingerprint(layout: &Layout) -> TokenStream {
    let mut hasher = DefaultHasher::new();
    (layout.files(), layout.places()).hash(&mut hasher);
    let hash = hasher.finish();
    // A length must fit the `usize` of every target.
    let lengths = [0, 16, 32, 48].map(|shift| decimal((hash >> shift) as u16));
    quote!((#([(); #lengths]),*))
}

/// The constant, for an `impl` block.
pub fn mark(layout: &Layout) -> TokenStream {
    let fingerprint = fingerprint(layout);
    template!(const __BITDIAG_LAYOUT: #fingerprint = #fingerprint;)
}

/// For the parameter that is the `input`. A type without the constant is taken to agree.
pub fn warnings(slot: &Slot, input: Input, layout: &Layout) -> TokenStream {
    let (expected, note) = match input {
        Input::Square => (fingerprint(layout), OTHER_LAYOUT),
        _ => (quote!(()), SQUARE_AS_SIDE),
    };
    let side = (input == Input::Square)
        .then(|| template!(impl __Found<()> { #[deprecated(note = #SIDE_AS_SQUARE)] fn __bitdiag_agrees(self) {} }));
    let ty = &slot.ty;
    let agrees = Ident::new("__bitdiag_agrees", ty.last_span());
    // A released program that denies or forbids warnings must still compile.
    template! {
        #[allow(forbidden_lint_groups)]
        #[warn(warnings)]
        let _ = || {
            trait __Unmarked { const __BITDIAG_LAYOUT: #expected = #expected; }
            impl<T> __Unmarked for T {}
            struct __Found<T>(T);
            impl __Found<#expected> { fn __bitdiag_agrees(self) {} }
            #side
            trait __Disagrees: __core::marker::Sized { #[deprecated(note = #note)] fn __bitdiag_agrees(self) {} }
            impl<T> __Disagrees for __Found<T> {}
            __Found(<#ty>::__BITDIAG_LAYOUT).#agrees();
        };
    }
}
