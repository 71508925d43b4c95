//! The function that `#[kernel]` completes for a bit map.

use super::batch::Slices;
use super::body::{Body, Setting};
use super::boundary::{element, entered_type};
use super::function::{Function, bind_slices};
use super::hygiene::fenced;
use super::tables::Statics;
use super::type_checks::assert_width;
use super::{docs, gate};
use crate::describe::{Description, Form, Interface, Spelling, Word};
use crate::ir::Program;
use crate::list::IntoList;
use crate::parse::Signature;
use crate::plan::map::MapPlans;
use crate::target::Machine;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use std::cell::RefCell;

pub fn kernel(
    signature: &Signature,
    interface: &Interface,
    description: &Description,
    plans: &MapPlans,
    crate_path: &TokenStream,
) -> TokenStream {
    let words = interface.words().list();
    let widths = [description.input.span(), description.output.span()];
    let assertions = words.iter().zip(widths).filter_map(|(word, needed)| assert_width(word, needed));
    let body = if interface.form == Form::Single {
        let input = interface.enter(&interface.inputs[0]);
        let code = interface.leave(&single(plans));
        let ty = entered_type(&interface.inputs[0]);
        quote!(let x: #ty = #input; #code)
    } else {
        let bind = bind_slices(interface, crate_path);
        let run = fenced(&batch(interface.form, words[0], words[1], plans, crate_path));
        quote!(#bind #run)
    };
    let pinned = plans.pinned.then(|| plans.tuned[0].0);
    let docs = docs::kernel(description, plans);
    Function { signature, interface, pinned, docs, panics: Vec::new(), warnings: &[], fills_list: false }
        .around(&quote!(#(#assertions)* #body))
}

/// Gathers the tables of the programs that it spells. A build drops those that its code does not name.
#[derive(Default)]
struct Bodies(RefCell<Statics>);

impl Bodies {
    fn of(&self, program: &Program, machine: Machine) -> Body {
        let tables = self.0.borrow_mut().names(program, None);
        Body::in_setting(program, machine, &Setting { tables, ..Setting::default() })
    }

    fn after_tables(self, code: &TokenStream) -> TokenStream {
        let statics = self.0.into_inner().items();
        quote!(#statics #code)
    }
}

fn single(plans: &MapPlans) -> TokenStream {
    let bodies = Bodies::default();
    let proven = |machine, program| bodies.of(program, machine).proven(program, machine);
    let code = match &plans.tuned[..] {
        [(machine, plan)] if plans.pinned && gate::enable(*machine).is_some() => {
            bodies.of(&plan.program, *machine).into_token_stream()
        }
        [(machine, plan)] if plans.pinned => proven(*machine, &plan.program),
        tuned => {
            let portable = &plans.portable.program;
            let arms = gate::distinct(tuned.iter().map(|(machine, plan)| (*machine, &plan.program)), portable);
            let arms = arms.into_iter().map(|(machine, program)| (machine, proven(machine, program))).list();
            gate::first_built(&arms, &bodies.of(portable, Machine::PORTABLE).into_token_stream())
        }
    };
    bodies.after_tables(&code)
}

fn batch(form: Form, input: &Word, output: &Word, plans: &MapPlans, crate_path: &TokenStream) -> TokenStream {
    let slices = Slices {
        input: element(input),
        output: (form == Form::Batch).then(|| element(output)),
        inputs: 1,
        gives_truths: false,
        crate_path,
    };
    let bodies = Bodies::default();
    let code = |program: &Program, machine| {
        let body = bodies.of(program, machine);
        let bind = (input.spelling == Spelling::Cast).then(|| quote!(let x = x as u64;));
        if output.spelling == Spelling::Cast {
            quote!(#bind let bits = { #body }; bits as usize)
        } else {
            quote!(#bind #body)
        }
    };
    let tuned = plans.tuned.iter().map(|(machine, plan)| (*machine, &plan.program, plan.is_block)).list();
    let input = &slices.input;
    let run = slices.run((&tuned, &plans.portable.program, plans.pinned), &quote!(x: #input), code);
    bodies.after_tables(&run)
}
