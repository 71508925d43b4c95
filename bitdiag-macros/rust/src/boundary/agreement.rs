//! Refuses a square or a side whose type belongs elsewhere. Only rustc knows what a type is.
//!
//! A board's `Square` has a constant that stands for its layout, and `bitdiag::Side` has one too. A kernel compares that
//! constant with its own at compile time.

use super::type_checks::{at_compile_time, must};
use crate::literal::typed_hex;
use bitdiag_core::layout::Layout;
use bitdiag_core::model::Input;
use bitdiag_syntax::describe::Slot;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use std::hash::{DefaultHasher, Hash, Hasher};

const OTHER_LAYOUT: &str = "this square is of a board with another layout, so its bit means another place here; \
                            give the kernel the `layout` of that board";
const SIDE_AS_SQUARE: &str = "this is a side, but the kernel takes its square here; the side comes first";
const SQUARE_AS_SIDE: &str = "this is a square, but the kernel takes its side here; the side comes first";

/// A hash of the layout. It is never 0, which is the constant of `bitdiag::Side`.
fn fingerprint(layout: &Layout) -> Literal {
    let mut hasher = DefaultHasher::new();
    (layout.files(), layout.places()).hash(&mut hasher);
    typed_hex(hasher.finish().max(1).into(), 64)
}

/// The constant, for the `impl` block of a board's `Square`.
pub fn mark(layout: &Layout) -> TokenStream {
    let fingerprint = fingerprint(layout);
    template!(const __BITDIAG_LAYOUT: u64 = #fingerprint;)
}

/// The check of the parameter that is the `input`. A type without the constant is taken to agree.
pub fn check(slot: &Slot, input: Input, layout: &Layout) -> TokenStream {
    let ty = &slot.ty;
    let found = quote!(<#ty>::__BITDIAG_LAYOUT);
    let (expected, checks) = match input {
        Input::Square => {
            let expected = fingerprint(layout);
            let is_no_side = must(ty, &quote!(#found != 0), SIDE_AS_SQUARE);
            let has_layout = must(ty, &quote!(#found == #expected), OTHER_LAYOUT);
            (expected, quote!(#is_no_side #has_layout))
        }
        _ => (typed_hex(0, 64), must(ty, &quote!(#found == 0), SQUARE_AS_SIDE)),
    };
    // An inherent constant wins over a trait's.
    let statements = template! {
        trait __Unmarked { const __BITDIAG_LAYOUT: __core::primitive::u64 = #expected; }
        impl<T> __Unmarked for T {}
        #checks
    };
    at_compile_time(ty, &statements)
}
