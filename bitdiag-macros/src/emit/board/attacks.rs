//! The attacks of a board's pieces, each an ordinary rule.

use super::{Signature, Twins, wrapped};
use crate::describe::{Board, BoardRule, Input, Kind};
use crate::emit::docs;
use crate::emit::literal::{int_type, widened};
use crate::emit::rule::{Calls, input_names};
use crate::emit::tables::{LENT, Statics};
use crate::list::IntoList;
use crate::parse::Budget;
use crate::plan::BoardPlans;
use crate::plan::rule::RulePlans;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub const UP_TO_THE_BLOCKER: &str =
    "Each ray includes its first blocker. The square's own bit in `occupied` is ignored.";

/// Adds the functions to `twins`, and returns their tables.
pub fn attacks(board: &Board, plans: &BoardPlans, crate_path: &TokenStream, twins: &mut Twins) -> TokenStream {
    let mut statics = Statics::default();
    let mut calls = Calls::new(crate_path, &mut statics);
    for (board_rule, plans) in board.rules.iter().zip(&plans.rules) {
        piece(board, board_rule, plans, &mut calls, twins);
    }
    let budgets = plans.lent.iter().map(|(budget, sliders)| lent(board, *budget, sliders, &mut calls)).list();
    let module = format_ident!("{LENT}");
    let statics = calls.items();
    let lent = (!budgets.is_empty()).then(|| quote!(#[doc(hidden)] pub mod #module { #(#budgets)* }));
    quote!(#statics #lent)
}

fn piece(
    board: &Board,
    BoardRule { piece, rule, .. }: &BoardRule,
    plans: &RulePlans,
    calls: &mut Calls,
    twins: &mut Twins,
) {
    let (name, mut summary) = match rule.kind {
        Kind::Attacks => (format!("{piece}_attacks"), format!("The squares that a {piece} attacks.")),
        Kind::BishopAndRook => (format!("{piece}_attacks"), "[`bishop_attacks`] and [`rook_attacks`] at once.".into()),
        _ => (
            format!("{piece}_attacks_setwise"),
            format!("The union of [`{piece}_attacks`] over all the squares of `pieces`."),
        ),
    };
    if rule.kind == Kind::Attacks && rule.has(Input::Occupied) {
        summary += &format!("\n\n{UP_TO_THE_BLOCKER}");
    }
    let crate_path = calls.crate_path;
    let ty = |input: &Input| match input {
        Input::Side => quote!(#crate_path::Side),
        Input::Square => quote!(Square),
        _ => quote!(Bits),
    };
    let signature = Signature {
        parameters: rule.inputs.iter().map(|input| (input.name(), ty(input))).list(),
        output: if rule.kind == Kind::BishopAndRook { quote!((Bits, Bits)) } else { quote!(Bits) },
    };
    let side = widened(&quote!(side), rule.width(Input::Side));
    let side = rule.has(Input::Side).then(|| quote!(let side = #side;));
    let boards = rule.inputs.iter().zip(input_names(rule)).filter(|(input, _)| input.is_board() && board.is_wide());
    let words = boards.map(|(_, name)| quote!(let #name = #name.0;)).collect::<TokenStream>();
    let square = rule.has(Input::Square).then(|| quote!(let square = square.bit() as u32;));
    let [tuned, portable] = [false, true].map(|is_const| {
        let mut code = calls.code(rule, plans, is_const, None);
        if rule.kind != Kind::BishopAndRook {
            code = wrapped(board, code);
        } else if board.is_wide() {
            code = template!(let (bishop, rook) = { #code }; (support::Wide(bishop), support::Wide(rook)));
        }
        (
            format!("{summary}\n\n{}", docs::rule(rule, board.faces_south, plans, !is_const)),
            quote!(#side #square #words #code),
        )
    });
    twins.add_apart(&name, &signature, [(&tuned.0, &tuned.1), (&portable.0, &portable.1)]);
}

/// The sliders under one budget, for any square up to the highest.
fn lent(board: &Board, budget: Budget, sliders: &[(usize, RulePlans)], calls: &mut Calls) -> TokenStream {
    // No static of such a size compiles there.
    let fits = (budget == Budget::Large).then(|| quote!(not(target_pointer_width = "16")));
    let [tuned, portable] = [false, true].map(|is_const| {
        let function = |(index, plans): &(usize, RulePlans)| {
            let BoardRule { piece, rule, .. } = &board.rules[*index];
            let name = format_ident!("{piece}");
            let inputs = input_names(rule);
            let constness = is_const.then(|| quote!(const));
            let types = rule.inputs.iter().map(|&input| int_type(rule.width(input)));
            let code = calls.code(rule, plans, is_const, fits.as_ref());
            quote!(#[inline(always)] pub #constness fn #name(#(#inputs: #types),*) -> Bits { #code })
        };
        sliders.iter().map(function).collect::<TokenStream>()
    });
    let module = format_ident!("{}", budget.name());
    let cfg = fits.map(|fits| quote!(#[cfg(#fits)]));
    template! {
        #cfg
        pub mod #module {
            use super::super::*;
            #tuned
            pub mod portable {
                use super::super::super::*;
                #portable
            }
        }
    }
}
