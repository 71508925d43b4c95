//! The function that `#[kernel]` completes for a rule.

use super::Completion;
use super::batch::Slices;
use super::calls::Calls;
use crate::boundary::conversions::{castable_copy, entered_type, possible_squares};
use crate::boundary::declaration::{Declaration, bind_slices};
use crate::boundary::hygiene::fenced;
use crate::boundary::type_checks::assert_width;
use crate::boundary::{Boundary, agreement};
use crate::instructions::Body;
use crate::literal::{decimal, int_type, squares, typed_hex, widened};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Form, Input, Rule};
use bitdiag_core::module::{Function, Gaps, Guard, RangeTest};
use bitdiag_core::square_set::SquareSet;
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

pub fn kernel(declaration: &Declaration, rule: &Rule, function: &Function, mut calls: Calls) -> Completion {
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
    let agreements = typed.map(|(slot, &input)| agreement::check(slot, input, &rule.layout));
    declaration.complete(&quote!(#(#agreements)* #(#assertions)* #body))
}

/// A statement that panics unless a `condition` holds.
fn require(condition: &TokenStream, message: &str) -> TokenStream {
    template!(if !(#condition) { __core::panic!(#message); })
}

/// Panics unless `square`, a `u128`, passes the test.
fn square_guard(RangeTest { end, gaps }: &RangeTest, slot: &Slot) -> TokenStream {
    let (end, message) = (decimal(*end), "the square is not on the board");
    let (avoids_gaps, gaps) = match gaps {
        Gaps::None => return require(&quote!(square < #end), message),
        &Gaps::One(gap) => {
            let number = decimal(gap);
            (quote!(square != #number), (0..=gap / 64).map(|word| u64::from(word == gap / 64) << (gap % 64)).list())
        }
        Gaps::Bits(words) => (avoids(words), words.clone()),
    };
    if slot.is_integer() {
        return require(&quote!(square < #end && #avoids_gaps), message);
    }
    // The compiler knows an enum's range but not its gaps. So the gaps are tested only if the type can be on one.
    let possible = possible_squares(&slot.ty);
    let (parts, masks) = ((0_u32..).map(decimal), gaps.chunks(2).map(|words| typed_hex(joined(words), 128)));
    let has_no_gap = quote!(#(possible[#parts] & #masks)|* == 0);
    let guard = require(&quote!(square < #end && (#has_no_gap || #avoids_gaps)), message);
    template!(let possible: [__core::primitive::u128; 4] = #possible; #guard)
}

/// One or two words as a number, lowest first.
fn joined(words: &[u64]) -> u128 {
    words.iter().rev().fold(0, |number, &word| number << 64 | u128::from(word))
}

/// The condition that the bit `square` of some words is clear.
fn avoids(words: &[u64]) -> TokenStream {
    if words.len() <= 2 {
        let gaps = typed_hex(joined(words), 64 * words.len() as u32);
        return quote!(#gaps >> square & 1 == 0);
    }
    let (count, words) = (decimal(words.len() as u32), words.iter().map(|&word| typed_hex(word.into(), 64)));
    let words = quote!([#(#words),*]);
    template!({
        const __GAPS: &[__core::primitive::u64; #count] = &#words;
        __GAPS[square as __core::primitive::usize / 64] >> (square % 64) & 1 == 0
    })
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

    let guards = guards.iter().map(|guard| match guard {
        Guard::OnBoard { input, test } => square_guard(test, &interface.inputs[*input]),
        Guard::Side { .. } => require(&quote!(side < 2), "the side must be 0 or 1"),
        Guard::Capacity { .. } => unreachable!("a rule guards only its square and its side"),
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
