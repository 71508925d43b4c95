#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod expand;
#[cfg(test)]
mod tests;

use bitdiag_rust::gate;
use proc_macro::TokenStream;

/// Use this macro through the `bitdiag` crate: the code that it emits refers to that.
#[proc_macro_attribute]
pub fn kernel(arguments: TokenStream, function: TokenStream) -> TokenStream {
    expand::kernel(arguments.into(), function.into()).into()
}

/// Use this macro through the `bitdiag` crate: the code that it emits refers to that.
#[proc_macro_attribute]
pub fn kernels(arguments: TokenStream, item: TokenStream) -> TokenStream {
    expand::kernels(arguments.into(), item.into()).into()
}

/// What `bitdiag::flip_index!` calls, with the path of `bitdiag` and a `;` in front.
#[doc(hidden)]
#[proc_macro]
pub fn flip_index(input: TokenStream) -> TokenStream {
    expand::flip_index(input.into()).into()
}

/// What `bitdiag::board!` calls, with the path of `bitdiag` and a `;` in front.
#[doc(hidden)]
#[proc_macro]
pub fn board(input: TokenStream) -> TokenStream {
    expand::board(input.into()).into()
}

/// A board of `bitdiag` itself, with all its game's pieces, and sliders that kernels can borrow.
#[doc(hidden)]
#[proc_macro]
pub fn ready_made_board(input: TokenStream) -> TokenStream {
    expand::ready_made_board(input.into()).into()
}

/// `#[on_target(avx2)]` gives an item of `bitdiag` the target's `cfg`, and a function its features.
#[doc(hidden)]
#[proc_macro_attribute]
pub fn on_target(target: TokenStream, item: TokenStream) -> TokenStream {
    expand::on_target(target.into(), item.into()).into()
}

/// `on_tier!(f(x))` calls, in `bitdiag`, the `f` of the module named after the tier in use.
#[doc(hidden)]
#[proc_macro]
pub fn on_tier(call: TokenStream) -> TokenStream {
    gate::on_tier(&call.into()).into()
}

/// `build_has!(avx2)` tells `bitdiag` whether the build's features prove a tier.
#[doc(hidden)]
#[proc_macro]
pub fn build_has(target: TokenStream) -> TokenStream {
    expand::tier_test(target.into(), gate::build_has).into()
}

/// `cpu_has!(avx2)` tells `bitdiag` whether the running CPU has a tier. Needs `std`.
#[doc(hidden)]
#[proc_macro]
pub fn cpu_has(target: TokenStream) -> TokenStream {
    expand::tier_test(target.into(), gate::cpu_has).into()
}
