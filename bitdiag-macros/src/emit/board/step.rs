//! `step`, whose direction may be known only at run time.

use super::{from_regular, function_name, to_regular};
use crate::describe::{Board, Role, Stride};
use crate::emit::literal::{decimal, hex, variant};
use crate::list::IntoList;
use bitdiag_tables::Direction;
use proc_macro2::TokenStream;
use quote::quote;

pub fn step(board: &Board) -> TokenStream {
    let body = if board.has_own_steps() {
        let names = Direction::ALL.iter().map(variant);
        let steps = Direction::ALL.iter().map(|&direction| function_name(&Role::Step(direction)));
        quote!(match direction { #(Direction::#names => #steps(board),)* })
    } else if let Some(strides) = board.step_strides() {
        rotations(&strides, board.word())
    } else {
        let stride = |&direction| Stride::toward(&board.regular, direction).into_iter().list();
        let regular = to_regular(board, quote!(board));
        let stepped = rotations(&Direction::ALL.iter().map(stride).list(), board.word());
        let result = from_regular(board, quote!(stepped));
        template!(let board = #regular; let stepped = { #stepped }; #result)
    };
    template! {
        /// Moves every square one step. Those that would leave the board or enter a hole are lost.
        #[inline(always)]
        #[must_use]
        pub const fn step(board: Bits, direction: Direction) -> Bits { #body }
    }
}

/// A mask and a rotation for each stride of `direction`. They come from a table, since a `match` would become a jump.
fn rotations(strides: &[Vec<Stride>], word: u32) -> TokenStream {
    let count = strides.iter().map(Vec::len).max().unwrap_or(0).max(1);
    let (mut tables, mut terms) = (Vec::new(), Vec::new());
    for at in 0..count {
        let strides = strides.iter().map(|strides| strides.get(at).copied().unwrap_or_default()).list();
        let masks = strides.iter().map(|stride| hex(stride.departures().low(), word));
        let turns = strides.iter().map(|stride| decimal(stride.by.rem_euclid(word as i32) as u32));
        tables.push(quote!([#((#masks, #turns)),*]));
        let at = decimal(at as u32);
        terms.push(template!({
            let (can_move, by) = STRIDES[#at][direction as usize];
            (board & can_move).rotate_left(by)
        }));
    }
    let count = decimal(count as u32);
    quote! {
        const STRIDES: &[[(Bits, u32); 8]; #count] = &[#(#tables),*];
        let stepped = #(#terms)|*;
        stepped
    }
}
