//! The function that `#[kernel]` completes for a bit map.

use super::batch::Slices;
use super::body::Body;
use super::boundary::{assert_width, element};
use super::function::{Function, bind_slices};
use super::{docs, gate};
use crate::describe::{Description, Form, Interface, Spelling, Word};
use crate::list::IntoList;
use crate::parse::Signature;
use crate::plan::{Plans, Program};
use crate::target::Machine;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

pub fn kernel(
    signature: &Signature,
    interface: &Interface,
    description: &Description,
    plans: &Plans,
    crate_path: &TokenStream,
) -> TokenStream {
    let words = interface.words().list();
    let widths = [description.input.span(), description.output.span()];
    let assertions = words.iter().zip(widths).filter_map(|(word, needed)| assert_width(word, needed));
    let body = if interface.form == Form::Single {
        let (input, code) = (interface.enter(&interface.inputs[0]), interface.leave(&single(plans)));
        quote!(let x = #input; #code)
    } else {
        // The inner block keeps its functions from hiding a parameter of the same name.
        let (bind, run) =
            (bind_slices(interface, crate_path), batch(interface.form, words[0], words[1], plans, crate_path));
        quote!(#bind { #run })
    };
    let (pinned, docs) = (plans.pinned.then(|| plans.tuned[0].0), docs::kernel(description, plans));
    Function { signature, interface, pinned, docs, panics: Vec::new() }.around(&quote!(#(#assertions)* #body))
}

fn single(plans: &Plans) -> TokenStream {
    let proven = |machine, program| Body::new(program, machine).proven(program, machine);
    if let (true, [(machine, plan)]) = (plans.pinned, &plans.tuned[..]) {
        let has_features = gate::enable(*machine).is_some();
        return if has_features {
            Body::new(&plan.program, *machine).into_token_stream()
        } else {
            proven(*machine, &plan.program)
        };
    }
    let arms =
        gate::distinct(plans.tuned.iter().map(|(machine, plan)| (*machine, &plan.program)), &plans.portable.program);
    let arms = arms.into_iter().map(|(machine, program)| (machine, proven(machine, program))).list();
    gate::first_built(&arms, &Body::new(&plans.portable.program, Machine::PORTABLE).into_token_stream())
}

fn batch(form: Form, input: &Word, output: &Word, plans: &Plans, crate_path: &TokenStream) -> TokenStream {
    let slices = Slices {
        input: element(input),
        output: (form == Form::Batch).then(|| element(output)),
        inputs: 1,
        gives_truths: false,
        crate_path,
    };
    let code = |program: &Program, machine| {
        let (body, bind) =
            (Body::new(program, machine), (input.spelling == Spelling::Cast).then(|| quote!(let x = x as u64;)));
        if output.spelling == Spelling::Cast {
            quote!(#bind let bits = { #body }; bits as usize)
        } else {
            quote!(#bind #body)
        }
    };
    let tuned = plans.tuned.iter().map(|(machine, plan)| (*machine, &plan.program, plan.is_block)).list();
    let input = &slices.input;
    slices.run((&tuned, &plans.portable.program, plans.pinned), &quote!(x: #input), code)
}
