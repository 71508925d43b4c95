//! The function that `#[kernel]` completes for a rule.

use super::batch::Slices;
use super::calls::Calls;
use crate::boundary::conversions::{castable_copy, entered_type, possible_squares};
use crate::boundary::declaration::{Declaration, bind_slices};
use crate::boundary::hygiene::{fenced, primitive};
use crate::boundary::type_checks::assert_width;
use crate::boundary::{Boundary, agreement};
use crate::instructions::Body;
use crate::literal::{decimal, int_type, squares, typed_hex, widened};
use bitdiag_core::bits::is_wide;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Form, Input, Rule};
use bitdiag_core::module::{Function, Guard};
use bitdiag_core::square_set::{SquareSet, parts};
use bitdiag_syntax::describe::Slot;
use bitdiag_syntax::parse::Passing;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

pub fn input_names(rule: &Rule) -> Vec<Ident> {
    let mut kind = 0;
    let name = |&input: &Input| {
        if input != Input::Pieces || rule.boards() == 1 {
            return format_ident!("{}", input.name());
        }
        kind += 1_u32;
        format_ident!("pieces{kind}")
    };
    rule.inputs.iter().map(name).list()
}

pub fn kernel(declaration: &Declaration, rule: &Rule, function: &Function, mut calls: Calls) -> TokenStream {
    let Declaration { signature, interface, .. } = *declaration;
    let assertions = interface.words().filter_map(|word| assert_width(word, rule.layout.span()));
    let body = if function.form == Form::Single {
        let code = calls.code(function, signature.constness.is_some(), None);
        single(interface, rule, &function.guards, &calls.items(), &code)
    } else {
        batch(interface, rule, function, calls)
    };
    let typed =
        interface.inputs.iter().zip(&rule.inputs).filter(|(slot, input)| !input.is_board() && !slot.is_integer());
    let agreements = typed.map(|(slot, &input)| agreement::warnings(slot, input, &rule.layout));
    declaration.around(&quote!(#(#agreements)* #(#assertions)* #body))
}

/// Panics unless `square`, a `u128`, is one of the `squares`.
fn square_guard(squares: SquareSet, word: u32, slot: &Slot) -> TokenStream {
    let gaps = SquareSet::below(squares.span()) & !squares;
    let possible = (!gaps.is_empty() && !slot.is_integer()).then(|| {
        let possible = possible_squares(&slot.ty);
        quote!(let possible: [__core::primitive::u128; 4] = #possible;)
    });
    let is_square = is_square(squares.span(), gaps, word, possible.is_some());
    template!(#possible __core::assert!(#is_square, "the square is not on the board");)
}

/// The compiler knows an enum's range but not its gaps, so with `is_typed` those are tested only if `possible` has one.
fn is_square(span: u32, gaps: SquareSet, word: u32, is_typed: bool) -> TokenStream {
    let span = decimal(span);
    let masks = gaps.0[..parts(word)].iter().map(|&part| typed_hex(part, 128)).list();
    let avoids_gaps = match gaps.count() {
        0 => return quote!(square < #span),
        1 => {
            let gap = decimal(gaps.span() - 1);
            quote!(square != #gap)
        }
        _ if is_wide(word) => {
            let words = squares(gaps, word);
            let ty = primitive(word);
            template!({ const __GAPS: &#ty = &#words; __GAPS[square as __core::primitive::usize / 64] >> (square % 64) & 1 == 0 })
        }
        _ => {
            let gaps = typed_hex(gaps.low(), word);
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

fn single(
    interface: Boundary,
    rule: &Rule,
    guards: &[Guard],
    statics: &TokenStream,
    code: &TokenStream,
) -> TokenStream {
    let names = input_names(rule);
    let types = interface.inputs.iter().map(entered_type);
    let values = interface.inputs.iter().map(|slot| interface.enter(slot));
    // A constant may name the length of an army's array, and only rustc knows that.
    let kinds = decimal(rule.boards() as u32);
    let army = interface.inputs.iter().find(|slot| slot.passing == Passing::Element(0)).map(|slot| &slot.name);
    let length = army.map(|army| quote_spanned!(army.span()=> let _: &[_; #kinds] = #army;));
    let entries = quote!(#length let (#(#names,)*): (#(#types,)*) = (#(#values,)*););

    let guards = guards.iter().map(|guard| match *guard {
        Guard::OnBoard { input, squares } => square_guard(squares, rule.word, &interface.inputs[input]),
        Guard::Side { .. } => template!(__core::assert!(side < 2, "the side must be 0 or 1");),
        Guard::Room { .. } => unreachable!("a rule guards only its square and its side"),
    });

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
    let result = if rule.kind.gives_pair() {
        let code = fenced(&quote!(#(#casts)* #statics #code));
        let [former, latter] = [quote!(former), quote!(latter)].map(|bits| leave(quote!(), bits));
        template!(let (former, latter) = #code; ({ #former }, { #latter }))
    } else {
        leave(quote!(#(#casts)*), quote!(#statics #code))
    };
    quote!(#entries #(#guards)* #result)
}

fn batch(interface: Boundary, rule: &Rule, function: &Function, mut calls: Calls) -> TokenStream {
    let crate_path = calls.crate_path;
    let word = int_type(rule.word);
    let names = input_names(rule);
    let output =
        (interface.form == Form::Batch).then(|| if rule.kind.gives_truth() { quote!(bool) } else { word.clone() });
    let slices =
        Slices { input: word.clone(), output, inputs: names.len(), gives_truths: rule.kind.gives_truth(), crate_path };
    let run = slices.run(function, &Slices::elements(&names, &word), &mut |program, machine| {
        let body = Body::in_setting(program, machine, &calls.setting(function, program, None)).into_token_stream();
        if rule.kind.gives_truth() { quote!(let bits = { #body }; bits != 0) } else { body }
    });
    let bind = bind_slices(interface);
    let run = if rule.has(Input::Side) { by_side(&names[1..], rule.word, &run, crate_path) } else { run };
    let items = calls.items();
    let run = fenced(&quote!(#items #run));
    quote!(#bind #run)
}

/// Guards the sides, and gives them to `run` as its first input, before the `boards`.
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
