//! The function that `#[kernel]` completes for a bit map.

use super::Completion;
use super::batch::Slices;
use super::calls::Calls;
use crate::boundary::conversions::{element, entered_type};
use crate::boundary::declaration::{Declaration, bind_slices};
use crate::boundary::hygiene::fenced;
use crate::boundary::type_checks::assert_width;
use crate::instructions::Body;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::Form;
use bitdiag_core::module::Function;
use bitdiag_syntax::describe::{Spelling, Word};
use proc_macro2::TokenStream;
use quote::quote;

pub fn kernel(declaration: &Declaration, function: &Function, mut calls: Calls) -> Completion {
    let interface = declaration.interface;
    let words = interface.words().list();
    let widths = function.task.spans();
    let assertions = words.iter().zip(widths).filter_map(|(word, needed)| assert_width(word, needed));
    let body = if function.form == Form::Single {
        let (input, ty) = (interface.enter(&interface.inputs[0]), entered_type(&interface.inputs[0]));
        let code = calls.code(function, false, None);
        let items = calls.items();
        let code = interface.leave(&quote!(#items #code));
        quote!(let x: #ty = #input; #code)
    } else {
        let bind = bind_slices(interface);
        let run = fenced(&batch(words[0], words[1], function, calls));
        quote!(#bind #run)
    };
    declaration.complete(&quote!(#(#assertions)* #body))
}

fn batch(input: &Word, output: &Word, function: &Function, mut calls: Calls) -> TokenStream {
    let slices = Slices {
        input: element(input),
        output: (function.form == Form::Batch).then(|| element(output)),
        inputs: 1,
        gives_truths: false,
        crate_path: calls.crate_path,
    };
    let ty = &slices.input;
    let run = slices.run(function, &quote!(x: #ty), &mut |program, machine| {
        let body = Body::in_setting(program, machine, &calls.setting(function, program, None));
        let bind = (input.spelling == Spelling::Cast).then(|| quote!(let x = x as u64;));
        if output.spelling == Spelling::Cast {
            quote!(#bind let bits = { #body }; bits as usize)
        } else {
            quote!(#bind #body)
        }
    });
    let items = calls.items();
    quote!(#items #run)
}
