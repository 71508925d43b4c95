//! The code of a rule, and the function that `#[kernel]` completes with it.

use super::batch::Slices;
use super::body::{Body, Setting};
use super::boundary::{castable_copy, entered_type, possible_squares};
use super::function::{Function, bind_slices};
use super::hygiene::{fenced, primitive};
use super::literal::{decimal, int_type, squares, typed_hex, widened};
use super::tables::{Lender, Statics};
use super::type_checks::assert_width;
use super::{agreement, docs, gate, leaps};
use crate::bits::is_wide;
use crate::describe::{Form, Input, Interface, Kind, Rule, ready_made};
use crate::ir::Program;
use crate::list::IntoList;
use crate::parse::{KernelRequest, Leap, Signature, Warning};
use crate::plan::rule::{RulePlans, Tuning};
use crate::square_set::{SquareSet, parts};
use crate::target::Machine;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::rc::Rc;

/// Writes one call of rules on one layout, and gathers the tables that they need.
pub struct Calls<'a> {
    pub crate_path: &'a TokenStream,
    statics: &'a mut Statics,
    leaps: Vec<(Leap, Rc<Program>)>,
}

pub fn input_names(rule: &Rule) -> Vec<Ident> {
    rule.inputs.iter().map(|input| format_ident!("{}", input.name())).list()
}

impl<'a> Calls<'a> {
    pub fn new(crate_path: &'a TokenStream, statics: &'a mut Statics) -> Self {
        Self { crate_path, statics, leaps: Vec::new() }
    }

    /// The tables and the functions that the code so far needs.
    pub fn items(&self) -> TokenStream {
        let statics = self.statics.local_items();
        let leaps = self.leaps.iter().map(|(leap, program)| leaps::function(*leap, program));
        quote!(#statics #(#leaps)*)
    }

    /// Code for the rule's inputs under their own names. The build has it only where `within` holds.
    pub fn code(
        &mut self,
        rule: &Rule,
        plans: &RulePlans,
        is_const: bool,
        within: Option<&TokenStream>,
    ) -> TokenStream {
        for called in &plans.leaps {
            if !self.leaps.contains(called) {
                self.leaps.push(called.clone());
            }
        }
        let crate_path = self.crate_path;
        let lender = ready_made(&rule.layout).map(|board| {
            let board = format_ident!("{board}");
            Lender { board: quote!(#crate_path::#board), is_const }
        });
        let budgets = gate::by_memory(plans.tunings.len());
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
        .map(|((machine, program), predicate)| (machine, program, (!is_alone).then_some(predicate)))
        .list()
}

pub fn kernel(
    request: &KernelRequest,
    signature: &Signature,
    interface: &Interface,
    rule: &Rule,
    plans: &RulePlans,
    warnings: &[Warning],
    statics: &mut Statics,
) -> TokenStream {
    let assertions = interface.words().filter_map(|word| assert_width(word, rule.layout.span()));
    let body = if interface.form == Form::Single {
        let mut calls = Calls::new(&request.crate_path, statics);
        let code = calls.code(rule, plans, signature.constness.is_some(), None);
        single(interface, rule, &calls.items(), &code)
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
        warnings,
        fills_list: false,
    };
    let typed =
        interface.inputs.iter().zip(&rule.inputs).filter(|(slot, input)| !input.is_board() && !slot.is_integer());
    let agreements = typed.map(|(slot, &input)| agreement::warnings(slot, input, &rule.layout));
    function.around(&quote!(#(#agreements)* #(#assertions)* #body))
}

/// The test that `square`, a `u128`, is one of the layout. The compiler knows an enum's range but not its
/// gaps, so with `is_typed` those are tested only if `possible` has one.
fn is_square(rule: &Rule, is_typed: bool) -> TokenStream {
    let span = decimal(rule.layout.span());
    let gaps = gaps(rule);
    let masks = gaps.0[..parts(rule.word)].iter().map(|&part| typed_hex(part, 128)).list();
    let avoids_gaps = match gaps.count() {
        0 => return quote!(square < #span),
        1 => {
            let gap = decimal(gaps.span() - 1);
            quote!(square != #gap)
        }
        _ if is_wide(rule.word) => {
            let words = squares(gaps, rule.word);
            let ty = primitive(rule.word);
            template!({ const __GAPS: &#ty = &#words; __GAPS[square as __core::primitive::usize / 64] >> (square % 64) & 1 == 0 })
        }
        _ => {
            let gaps = typed_hex(gaps.low(), rule.word);
            quote!(#gaps >> square & 1 == 0)
        }
    };
    if is_typed {
        let parts = (0..masks.len() as u32).map(decimal);
        quote!(square < #span && (#(possible[#parts] & #masks)|* == 0 || #avoids_gaps))
    } else {
        quote!(square < #span && #avoids_gaps)
    }
}

/// The bits below the highest square that are no square.
fn gaps(rule: &Rule) -> SquareSet {
    SquareSet::below(rule.layout.span()) & !rule.layout.all()
}

fn single(interface: &Interface, rule: &Rule, statics: &TokenStream, code: &TokenStream) -> TokenStream {
    let names = input_names(rule);
    let types = interface.inputs.iter().map(entered_type);
    let values = interface.inputs.iter().map(|slot| interface.enter(slot));
    let entries = quote!(let (#(#names,)*): (#(#types,)*) = (#(#values,)*););

    let square = rule.inputs.iter().position(|&input| input == Input::Square).map(|at| &interface.inputs[at]);
    let has_gaps = !gaps(rule).is_empty();
    let possible = square.filter(|slot| has_gaps && !slot.is_integer()).map(|slot| {
        let possible = possible_squares(&slot.ty);
        quote!(let possible: [__core::primitive::u128; 4] = #possible;)
    });
    let square_test = square.map(|_| {
        let is_square = is_square(rule, possible.is_some());
        quote!(__core::assert!(#is_square, "the square is not on the board");)
    });
    let side_test = rule.has(Input::Side).then(|| template!(__core::assert!(side < 2, "the side must be 0 or 1");));

    let casts = rule.inputs.iter().zip(&names).zip(&interface.inputs).filter_map(|((&input, name), slot)| {
        let cast = widened(name, rule.width(input));
        slot.word.as_ref().is_none_or(|word| word.bits != rule.width(input)).then(|| quote!(let #name = #cast;))
    });
    let word = int_type(rule.word);
    let output = int_type(interface.output.bits);
    let leave = |before: TokenStream, code: TokenStream| {
        let is_cast = rule.word != interface.output.bits && !rule.kind.gives_truth();
        let code = if is_cast { quote!(let bits: #word = { #code }; bits as #output) } else { code };
        interface.leave(&quote!(#before #code))
    };
    let result = if rule.kind == Kind::BishopAndRook {
        let code = fenced(&quote!(#(#casts)* #statics #code));
        let [bishop, rook] = [quote!(bishop), quote!(rook)].map(|bits| leave(quote!(), bits));
        template!(let (bishop, rook) = #code; ({ #bishop }, { #rook }))
    } else {
        leave(quote!(#(#casts)*), quote!(#statics #code))
    };
    quote!(#entries #possible #square_test #side_test #result)
}

fn batch(interface: &Interface, rule: &Rule, plans: &RulePlans, crate_path: &TokenStream) -> TokenStream {
    let word = int_type(rule.word);
    let names = input_names(rule);
    let tuning = &plans.tunings[0];
    let output =
        (interface.form == Form::Batch).then(|| if rule.kind.gives_truth() { quote!(bool) } else { word.clone() });
    let slices =
        Slices { input: word.clone(), output, inputs: names.len(), gives_truths: rule.kind.gives_truth(), crate_path };
    let tuned = tuning.tuned.iter().map(|(machine, plan)| (*machine, &plan.program, plan.is_block())).list();
    let code = |program: &Program, machine| {
        let body = Body::new(program, machine).into_token_stream();
        if rule.kind.gives_truth() { quote!(let bits = { #body }; bits != 0) } else { body }
    };
    let run = slices.run((&tuned, &tuning.portable.program, plans.pinned), &Slices::elements(&names, &word), code);
    let bind = bind_slices(interface, crate_path);
    let run = if rule.has(Input::Side) { by_side(&names[1..], rule.word, &run, crate_path) } else { run };
    let leaps = plans.leaps.iter().map(|(leap, program)| leaps::function(*leap, program));
    let run = fenced(&quote!(#(#leaps)* #run));
    quote!(#bind #run)
}

/// Gives `run` the sides as its first input, before the `boards`.
fn by_side(boards: &[Ident], word: u32, run: &TokenStream, crate_path: &TokenStream) -> TokenStream {
    let [zero, one] = [0, 1].map(|side| squares(SquareSet::from(side), word));
    let copy = castable_copy(&format_ident!("side"));
    quote! {
        #crate_path::__private::by_side(sides, |side: &_| #copy as u128, [#zero, #one], input, output, |side, [#(#boards),*], output| {
            let input = [side, #(#boards),*];
            #run
        })
    }
}
