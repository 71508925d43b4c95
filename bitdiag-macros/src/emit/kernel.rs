//! The function that `#[kernel]` completes.

use super::batch::Slices;
use super::body::Body;
use super::literal::{decimal, int_type};
use super::{docs, gate};
use crate::describe::Description;
use crate::parse::{Form, Signature, Word};
use crate::plan::{Plan, Plans};
use crate::target::{Machine, Proof};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};

pub fn kernel(
    signature: &Signature,
    description: &Description,
    plans: &Plans,
    crate_path: &TokenStream,
) -> TokenStream {
    let Signature { attributes, head, form, .. } = signature;
    let has = |name: &str| attributes.iter().any(|attribute| attribute.path().is_ident(name));
    let inline = (!has("inline")).then(|| quote!(#[inline]));
    let must_use = (*form == Form::Single && !has("must_use")).then(|| quote!(#[must_use]));
    let may_track = !has("track_caller") && !plans.pinned && !signature.is_extern;
    let track_caller = (*form == Form::Batch && may_track).then(|| quote!(#[track_caller]));
    let pinned =
        plans.pinned.then(|| plans.tuned[0].0).filter(|&machine| machine != Machine::PORTABLE).map(|machine| {
            let (predicate, features) = (gate::compiles(machine), gate::enable(machine));
            quote!(#[cfg(#predicate)] #features)
        });
    let docs = docs::kernel(description, plans, *form);
    let widths = [(signature.input, description.input.span()), (signature.output, description.output.span())];
    let assertions = widths.into_iter().filter_map(|(word, needed)| assert_usize(word, needed));
    let body = if *form == Form::Single { single(signature, plans) } else { batch(signature, plans, crate_path) };
    quote! {
        #(#attributes)* #docs #pinned #inline #must_use #track_caller
        #head { #(#assertions)* #body }
    }
}

/// Only the compiler knows whether `usize` is wide enough on the target.
fn assert_usize(word: Word, needed: u32) -> Option<TokenStream> {
    let (message, bits) =
        (format!("this kernel needs {needed} bits, which `usize` lacks on this target; use `u64`"), decimal(needed));
    (word.is_usize && needed > 16)
        .then(|| quote_spanned!(word.span=> const _: () = ::core::assert!(usize::BITS >= #bits, #message);))
}

fn user_type(word: Word) -> TokenStream {
    if word.is_usize { quote!(usize) } else { int_type(word.bits).into_token_stream() }
}

/// Code for `x` in the planned types, made to take and give the user's.
fn in_user_types(signature: &Signature, code: &TokenStream) -> TokenStream {
    let bind = signature.input.is_usize.then(|| quote!(let x = x as u64;));
    if signature.output.is_usize { quote!(#bind let bits = { #code }; bits as usize) } else { quote!(#bind #code) }
}

fn single(signature: &Signature, plans: &Plans) -> TokenStream {
    let code = if let (true, [(machine, plan)]) = (plans.pinned, &plans.tuned[..]) {
        let body = Body::new(&plan.program, *machine);
        if gate::enable(*machine).is_some() { body.into_token_stream() } else { proven(signature, *machine, &body) }
    } else {
        let arms = distinct(plans)
            .into_iter()
            .map(|(machine, plan)| (machine, proven(signature, machine, &Body::new(&plan.program, machine))));
        gate::first_built(
            &arms.collect::<Vec<_>>(),
            &Body::new(&plans.portable.program, Machine::PORTABLE).into_token_stream(),
        )
    };
    let (parameter, code) = (&signature.parameters[0], in_user_types(signature, &code));
    quote!(let x = #parameter; #code)
}

/// The tuned plans that differ from what their machine would get without them.
fn distinct(plans: &Plans) -> Vec<(Machine, &Plan)> {
    let fallback = |index: usize| match plans.tuned.get(index + 1) {
        Some((next, plan)) if next.architecture() == plans.tuned[index].0.architecture() => plan,
        _ => &plans.portable,
    };
    let differing =
        plans.tuned.iter().enumerate().filter(|&(index, (_, plan))| plan.program != fallback(index).program);
    differing.map(|(_, (machine, plan))| (*machine, plan)).collect()
}

/// A body whose intrinsics the surrounding `cfg` has proven.
fn proven(signature: &Signature, machine: Machine, body: &Body) -> TokenStream {
    if body.imports.is_none() {
        return body.into_token_stream();
    }
    let (name, features) = (format_ident!("{}", machine.name()), gate::enable_all(machine));
    let (input, output) = (int_type(signature.input.bits), int_type(signature.output.bits));
    let call = gate::proven_call(machine, &quote!(#name(x)));
    quote!({
        /// Safety: the `cfg` around this proves the features.
        #features
        #[inline]
        fn #name(x: #input) -> #output { #body }
        #call
    })
}

fn batch(signature: &Signature, plans: &Plans, crate_path: &TokenStream) -> TokenStream {
    let (input, output) = (user_type(signature.input), user_type(signature.output));
    let slices =
        Slices { input: input.clone(), output: (signature.form == Form::Batch).then(|| output.clone()), crate_path };
    let one_board =
        |plan: &Plan, machine| in_user_types(signature, &Body::new(&plan.program, machine).into_token_stream());
    let looped = |plan: &Plan, machine| {
        if plan.is_block {
            return slices.blocks(&plan.program, machine);
        }
        if !plans.pinned && plan.program == plans.portable.program {
            return slices.each(&quote!(one));
        }
        let code = one_board(plan, machine);
        slices.each(&quote!(#[inline(always)] |x: #input| { #code }))
    };
    let one = (!plans.pinned || plans.tuned[0].1.is_block).then(|| {
        let code = one_board(&plans.portable, Machine::PORTABLE);
        quote!(#[inline(always)] fn one(x: #input) -> #output { #code })
    });
    let run = match &plans.tuned[..] {
        [(machine, plan)] if plans.pinned && (*machine == Machine::PORTABLE || gate::enable(*machine).is_some()) => {
            looped(plan, *machine)
        }
        [(machine, plan)] if plans.pinned => {
            let (definition, call) = slices.function(*machine, &looped(plan, *machine));
            quote!(#definition #call)
        }
        tuned => {
            let worth_a_tier = |(machine, plan): &&(Machine, Plan)| {
                // The portable loop gains from wider vectors, if the compiler may use them.
                machine.target.row().proof == Proof::BuildOrCpu || plan.program != plans.portable.program
            };
            let tiers = tuned.iter().filter(worth_a_tier).map(|(machine, plan)| (*machine, looped(plan, *machine)));
            slices.dispatch(&tiers.collect::<Vec<_>>())
        }
    };
    // The inner block keeps its functions from hiding a parameter of the same name.
    let bind = match &signature.parameters[..] {
        [input, output] => quote! {
            let (input, output) = (#input, #output);
            #crate_path::__private::assert_same_length(input.len(), output.len());
        },
        boards => quote!(let boards = #(#boards)*;),
    };
    quote!(#bind { #one #run })
}
