//! The function that `each` completes. Its loops are in `bitdiag`, so it has no `unsafe`.

use crate::boundary::declaration::{same_lengths, track_caller};
use crate::docs;
use bitdiag_core::list::IntoList;
use bitdiag_syntax::describe::Each;
use bitdiag_syntax::parse::Signature;
use proc_macro2::TokenStream;
use quote::quote;

const DOCS: &str = "\nCalls a function on the elements at each position, in a loop for the CPU that it runs on.\n
# Panics
If the slices differ in length, before anything is written.\n";

/// As `(first, (second, ()))`.
fn nested(items: &[impl quote::ToTokens]) -> TokenStream {
    items.iter().rfold(quote!(()), |rest, item| quote!((#item, #rest)))
}

pub fn kernel(signature: &Signature, each: &Each, crate_path: &TokenStream) -> TokenStream {
    let Signature { attributes, head, .. } = signature;
    let docs = docs::attributes(DOCS);
    let track_caller = track_caller(signature);

    let inputs = each.inputs.iter().map(|input| &input.name).list();
    let types = each.inputs.iter().map(|input| &input.ty);
    let (results, result_type) = (&each.results.name, &each.results.ty);
    let lengths = same_lengths(&inputs, results, crate_path);
    // The elements and the function get the names of the slices, which are known to be free.
    let function = each.function;
    let columns = nested(&inputs);
    let call = quote!({ let #results: fn(#(#types),*) -> #result_type = #function; #results(#(#inputs),*) });
    // The pointer's type refuses an `unsafe fn`, and one with target features, wherever the kernel stands. It is a
    // constant, so the call is a direct one. Only a closure can be made to inline.
    quote! {
        #attributes #docs #track_caller
        #head {
            #lengths
            #crate_path::__private::each_row(#columns, #results, #[inline(always)] |#columns| #call);
        }
    }
}
