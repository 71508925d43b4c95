//! The code of a rule, and the function that `#[kernel]` completes with it.

use super::batch::Slices;
use super::body::{Body, Setting};
use super::boundary::assert_width;
use super::function::{Function, bind_slices};
use super::literal::{decimal, hex, int_type};
use super::tables::{Lender, Statics};
use super::{docs, gate};
use crate::bits::{ones, positions};
use crate::describe::{Form, Input, Interface, Rule, ready_made};
use crate::list::IntoList;
use crate::parse::{KernelRequest, Signature};
use crate::plan::{Program, RulePlans, Tuning};
use crate::target::Machine;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// Writes one call of rules on one layout, and gathers the tables that they need.
pub struct Calls<'a> {
    pub crate_path: &'a TokenStream,
    pub statics: Statics,
}

pub fn input_names(rule: &Rule) -> Vec<Ident> {
    rule.inputs.iter().map(|input| format_ident!("{}", input.name())).list()
}

impl Calls<'_> {
    /// Code for the rule's inputs under their own names. The build has it only where `within` holds.
    pub fn code(
        &mut self,
        rule: &Rule,
        plans: &RulePlans,
        is_const: bool,
        within: Option<&TokenStream>,
    ) -> TokenStream {
        let (crate_path, scarce) = (self.crate_path, gate::scarce());
        let lender = ready_made(&rule.layout).map(|board| {
            let board = format_ident!("{board}");
            Lender { board: quote!(#crate_path::#board), is_const }
        });
        let budgets =
            if plans.tunings.len() == 1 { vec![None] } else { vec![Some(quote!(not(#scarce))), Some(scarce)] };
        let mut blocks = Vec::new();
        for (tuning, budget) in plans.tunings.iter().zip(budgets) {
            for (machine, program, built) in arms(tuning, plans.pinned, is_const) {
                let predicate = all([budget.as_ref(), built.as_ref()]);
                let tables = self.statics.names(program, all([within, predicate.as_ref()]).as_ref());
                let body =
                    Body::in_setting(program, machine, &Setting { in_loop: None, tables, lender: lender.as_ref() });
                let has_features = plans.pinned && gate::enable(machine).is_some();
                let code = if has_features { body.into_token_stream() } else { body.proven(program, machine) };
                blocks.push(predicate.map_or_else(|| code.clone(), |predicate| quote!(#[cfg(#predicate)] { #code })));
            }
        }
        quote!(#(#blocks)*)
    }
}

/// The predicate for all of these, unless there is none.
fn all(predicates: [Option<&TokenStream>; 2]) -> Option<TokenStream> {
    match predicates {
        [Some(first), Some(second)] => Some(quote!(all(#first, #second))),
        [first, second] => first.or(second).cloned(),
    }
}

/// Each program that some build gets, with the predicate for that unless all do.
fn arms(tuning: &Tuning, is_pinned: bool, is_const: bool) -> Vec<(Machine, &Program, Option<TokenStream>)> {
    let tuned = tuning.tuned.iter().map(|(machine, plan)| (*machine, &plan.program));
    if is_pinned {
        return tuned.map(|(machine, program)| (machine, program, None)).list();
    }
    let mut arms = if is_const { Vec::new() } else { gate::distinct(tuned, &tuning.portable.program) };
    let predicates = gate::exclusive(&arms.iter().map(|(machine, _)| *machine).list());
    let is_alone = arms.is_empty();
    arms.push((Machine::PORTABLE, &tuning.portable.program));
    arms.into_iter()
        .zip(predicates)
        .map(|((machine, program), own)| (machine, program, (!is_alone).then_some(own)))
        .list()
}

pub fn kernel(
    request: &KernelRequest,
    signature: &Signature,
    interface: &Interface,
    rule: &Rule,
    plans: &RulePlans,
) -> TokenStream {
    let assertions = interface.words().filter_map(|word| assert_width(word, rule.layout.span()));
    let body = if interface.form == Form::Single {
        let mut calls = Calls { crate_path: &request.crate_path, statics: Statics::default() };
        let code = calls.code(rule, plans, signature.constness.is_some(), None);
        single(interface, rule, &calls.statics.items(), &code)
    } else {
        batch(interface, rule, plans, &request.crate_path)
    };
    let panics =
        [(Input::Square, "If the square is not on the board."), (Input::Side, "If a side is neither 0 nor 1.")];
    let function = Function {
        signature,
        interface,
        pinned: plans.pinned.then(|| plans.tunings[0].tuned[0].0),
        docs: docs::rule(rule, request.layout.as_ref().is_some_and(|board| board.faces_south), plans, true),
        panics: panics.into_iter().filter(|&(input, _)| rule.has(input)).map(|(_, text)| text).list(),
    };
    function.around(&quote!(#(#assertions)* #body))
}

/// The test that `square`, a `u128`, is one of the layout.
fn is_square(rule: &Rule) -> TokenStream {
    let (all, span) = (rule.layout.all(), decimal(rule.layout.span()));
    let gaps = positions(ones(rule.layout.span()) & !all).map(decimal).list();
    let (all, word) = (hex(all, rule.word), int_type(rule.word));
    if gaps.len() <= 1 {
        quote!(square < #span #(&& square != #gaps)*)
    } else {
        template!(square < #span && (#all as #word) >> square & 1 == 1)
    }
}

fn single(interface: &Interface, rule: &Rule, statics: &TokenStream, code: &TokenStream) -> TokenStream {
    let (names, values) = (input_names(rule), interface.inputs.iter().map(|slot| interface.enter(slot)));
    let square = rule.has(Input::Square).then(|| {
        let is_square = is_square(rule);
        quote!(::core::assert!(#is_square, "the square is not on the board");)
    });
    let side = rule.has(Input::Side).then(|| template!(::core::assert!(side < 2, "the side must be 0 or 1");));
    let casts = rule.inputs.iter().zip(&names).zip(&interface.inputs).filter_map(|((&input, name), slot)| {
        let ty = int_type(rule.width(input));
        slot.word.as_ref().is_none_or(|word| word.bits != rule.width(input)).then(|| quote!(let #name = #name as #ty;))
    });
    let (word, output) = (int_type(rule.word), int_type(interface.output.bits));
    let code = if word == output || rule.kind.gives_truth() {
        quote!(#statics #code)
    } else {
        quote!(let bits: #word = { #statics #code }; bits as #output)
    };
    let code = interface.leave(&code);
    quote!(let (#(#names,)*) = (#(#values,)*); #square #side #(#casts)* #code)
}

fn batch(interface: &Interface, rule: &Rule, plans: &RulePlans, crate_path: &TokenStream) -> TokenStream {
    let (word, names, tuning) = (int_type(rule.word).into_token_stream(), input_names(rule), &plans.tunings[0]);
    let output =
        (interface.form == Form::Batch).then(|| if rule.kind.gives_truth() { quote!(bool) } else { word.clone() });
    let slices =
        Slices { input: word.clone(), output, inputs: names.len(), gives_truths: rule.kind.gives_truth(), crate_path };
    let tuned = tuning.tuned.iter().map(|(machine, plan)| (*machine, &plan.program, plan.is_block())).list();
    let code = |program: &Program, machine| {
        let body = Body::new(program, machine).into_token_stream();
        if rule.kind.gives_truth() { interface.leave(&body) } else { body }
    };
    let run = slices.run((&tuned, &tuning.portable.program, plans.pinned), &Slices::elements(&names, &word), code);
    let bind = bind_slices(interface, crate_path);
    if !rule.has(Input::Side) {
        return quote!(#bind { #run });
    }
    let boards = &names[1..];
    quote! {
        #bind
        #crate_path::__private::by_side(sides, |side| *side as u128, input, output, |side, [#(#boards),*], output| {
            let input = [side, #(#boards),*];
            #run
        })
    }
}
