//! The attacks of a board's pieces, each an ordinary rule.

use super::{Functions, Head, Value};
use crate::boundary::declaration::inline_when_optimized;
use crate::docs;
use crate::instructions::LENT;
use crate::items::calls::Calls;
use crate::items::rule::input_names;
use crate::literal::int_type;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Budget, Input, Kind, Rule, Task};
use bitdiag_core::module::{Function, Module, Role};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub const UP_TO_THE_BLOCKER: &str =
    "Each ray includes its first blocker. The square's own bit in `occupied` is ignored.";

impl Functions<'_> {
    pub(super) fn add_piece(&mut self, piece: &str, rule: &Rule, faces_south: bool, function: &Function) {
        let (suffix, mut summary) = match rule.kind {
            Kind::Attacks => ("", format!("The squares that a {piece} attacks.")),
            Kind::BishopAndRook => ("", "[`bishop_attacks`] and [`rook_attacks`] at once.".into()),
            _ => ("_setwise", format!("The union of [`{piece}_attacks`] over all the squares of `pieces`.")),
        };
        if rule.kind == Kind::Attacks && rule.has(Input::Occupied) {
            summary += &format!("\n\n{UP_TO_THE_BLOCKER}");
        }
        let value = |input| match input {
            Input::Side => Value::Numbered("Side", rule.width(input)),
            Input::Square => Value::Numbered("Square", rule.width(input)),
            _ => Value::Bits,
        };
        let inline = inline_when_optimized();
        let head = Head {
            name: format!("{piece}_attacks{suffix}"),
            marks: quote!(#inline pub),
            parameters: rule.inputs.iter().map(|&input| (input.name(), value(input))).list(),
            output: if rule.kind == Kind::BishopAndRook { Value::BothBits } else { Value::Bits },
        };
        let docs = |is_tuned| format!("{summary}\n\n{}", docs::rule(rule, faces_south, function, is_tuned));
        self.add_twins(&head, [&docs(true), &docs(false)], function);
    }
}

/// What a ready-made board lends to kernels and to other boards.
pub fn lent(module: &Module, calls: &mut Calls) -> TokenStream {
    let (small, large) = (within(Budget::Small, module, calls), within(Budget::Large, module, calls));
    let name = format_ident!("{LENT}");
    template!(#[doc(hidden)] pub mod #name { #small #large })
}

/// The sliders under one budget, for any square up to the highest.
fn within(budget: Budget, module: &Module, calls: &mut Calls) -> TokenStream {
    // No static of such a size compiles there.
    let fits = (budget == Budget::Large).then(|| quote!(not(target_pointer_width = "16")));
    let (mut tuned, mut portable) = (TokenStream::new(), TokenStream::new());
    for function in &module.functions {
        let (&Role::Lent(slider, lent_under), Task::Rule(rule)) = (&function.role, &function.task) else { continue };
        for (list, is_const) in
            [(&mut tuned, false), (&mut portable, true)].into_iter().filter(|_| lent_under == budget)
        {
            let (name, inputs) = (format_ident!("{}", slider.name()), input_names(rule));
            let constness = is_const.then(|| quote!(const));
            let types = rule.inputs.iter().map(|&input| int_type(rule.width(input)));
            let word = int_type(rule.word);
            let code = calls.code(function, is_const, fits.as_ref());
            list.extend(quote!(#[inline(always)] pub #constness fn #name(#(#inputs: #types),*) -> #word { #code }));
        }
    }
    let name = format_ident!("{}", budget.name());
    let cfg = fits.map(|fits| quote!(#[cfg(#fits)]));
    template! {
        #cfg
        pub mod #name {
            use super::super::*;
            #tuned
            pub mod portable {
                use super::super::super::*;
                #portable
            }
        }
    }
}
