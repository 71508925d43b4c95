//! The warning for a `board!` and a `flip_index!` in one module, where the index's symmetries hide
//! the board's.
//!
//! The board calls a method on a type that stands for its module. The index gives that type a
//! deprecated method of the same name, which wins because it needs no `&`. A marker that worked by
//! hiding a name would be ambiguous, and so an error, under two glob imports. A trait
//! of the user's could win the call too, but the call never runs.

use proc_macro2::TokenStream;

fn module(path: &TokenStream) -> TokenStream {
    template!(#path::__private::Module::<{ #path::__private::module_number(#path::__private::module_path!()) }>)
}

pub fn of_board(path: &TokenStream) -> TokenStream {
    let module = module(path);
    // A released program that denies or forbids warnings must still compile.
    template!(#[allow(forbidden_lint_groups)] #[warn(warnings)] const _: fn() = || { let _ = #module.__bitdiag_shares_a_module(); };)
}

pub fn of_index(path: &TokenStream) -> TokenStream {
    let module = module(path);
    template! {
        trait __FlipIndex {
            #[deprecated(note = "`flip_index!` hides this board's `flip_ranks` and its other symmetries; give each macro a module of its own")]
            fn __bitdiag_shares_a_module(self);
        }
        impl __FlipIndex for #module { fn __bitdiag_shares_a_module(self) {} }
    }
}
