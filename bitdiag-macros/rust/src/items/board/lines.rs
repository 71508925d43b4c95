//! The names, the signatures and the docs of a board's questions about lines.

use super::attacks::UP_TO_THE_BLOCKER;
use super::{Functions, Head, Value};
use crate::literal::variant;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{LineQuery, LineValue};
use bitdiag_core::module::{Function, Module, Role};
use bitdiag_tables::{Axis, Direction};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

const STEP: &str = "Moves every square one step. Those that would leave the board or enter a hole are lost.";

impl Functions<'_> {
    pub(super) fn add_line(&mut self, query: LineQuery, function: &Function) {
        let ray = format!("The squares attacked in one direction.\n\n{UP_TO_THE_BLOCKER}");
        let (name, docs) = match query {
            LineQuery::Mask => ("line_mask", "The whole line through a square, along an axis."),
            LineQuery::Ray => ("ray_attacks", &ray[..]),
            LineQuery::Extract => {
                ("extract_line", "The line through a square, packed from bit 0 up with its lowest bit first.")
            }
            LineQuery::Deposit => {
                ("deposit_line", "The inverse of [`extract_line`]. Bits beyond the line's length are ignored.")
            }
            LineQuery::Step => ("step", STEP),
            LineQuery::Line => {
                ("line", "The whole rank, file or diagonal through two different squares; otherwise empty.")
            }
            LineQuery::Between => {
                ("between", "The squares strictly between two on one rank, file or diagonal; otherwise empty.")
            }
        };
        let value = |value: LineValue| match value {
            LineValue::Axis => Value::Numbered("Axis", value.width(self.layout)),
            LineValue::Direction => Value::Numbered("Direction", value.width(self.layout)),
            LineValue::Square => Value::Numbered("Square", value.width(self.layout)),
            LineValue::Board => Value::Bits,
            LineValue::Packed => Value::LineBits,
        };
        let is_of_pair = matches!(query, LineQuery::Line | LineQuery::Between);
        let head = Head {
            name: name.into(),
            // A constant axis or direction leaves only a fraction of the code.
            marks: if is_of_pair { quote!(#[inline] pub) } else { quote!(#[inline(always)] pub) },
            parameters: query.inputs().iter().map(|&(name, input)| (name, value(input))).list(),
            output: value(query.output()),
        };
        if matches!(query, LineQuery::Ray | LineQuery::Extract | LineQuery::Deposit) {
            self.add_twins(&head, [docs; 2], function);
        } else {
            self.add_const(&head, docs, function);
        }
    }
}

/// `NorthEast` as `north_east`.
fn snake_case(variant: impl std::fmt::Debug) -> String {
    let letter = |c: char| if c.is_uppercase() { format!("_{}", c.to_ascii_lowercase()) } else { c.to_string() };
    format!("{variant:?}").chars().map(letter).collect::<String>().split_off(1)
}

pub fn step_name(direction: Direction) -> String {
    format!("step_{}", snake_case(direction))
}

/// The functions that only call others: a mask for each axis, and `step` if each direction has a function.
pub fn shorthands(module: &Module) -> TokenStream {
    let mut items = TokenStream::new();
    for axis in Axis::ALL {
        let kind = snake_case(axis);
        let name = format_ident!("{kind}_mask");
        let doc = format!(" The whole {} through a square.", kind.replace('_', " "));
        let alias = match axis {
            Axis::Diagonal => Some(quote!(#[doc(alias = "back_diagonal_mask")])),
            Axis::AntiDiagonal => Some(quote!(#[doc(alias = "forward_diagonal_mask")])),
            _ => None,
        };
        let axis = variant(axis);
        items.extend(template! {
            #[doc = #doc] #alias #[inline] #[must_use]
            pub const fn #name(square: Square) -> Bits { line_mask(Axis::#axis, square) }
        });
    }
    let mut arms = TokenStream::new();
    for function in &module.functions {
        if let Role::Step(direction) = function.role {
            let (name, direction) = (format_ident!("{}", step_name(direction)), variant(direction));
            arms.extend(template!(Direction::#direction => #name(board),));
        }
    }
    let doc = crate::docs::attributes(STEP);
    items.extend((!arms.is_empty()).then(|| {
        template! {
            #doc #[inline(always)] #[must_use]
            pub const fn step(board: Bits, direction: Direction) -> Bits { match direction { #arms } }
        }
    }));
    items
}
