//! The functions of two squares: `line` and `between`.

use crate::describe::{Board, Pairs, is_steady};
use crate::emit::gate;
use crate::emit::literal::{decimal, hex};
use crate::emit::tables::packed_static;
use crate::list::IntoList;
use crate::plan::PairMethod;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub fn pairs(board: &Board, methods: &[PairMethod]) -> TokenStream {
    let by_target = |pairs: &Pairs, body: fn(&Board, &Pairs, PairMethod) -> TokenStream| {
        let budgets =
            gate::by_memory(methods.len()).into_iter().map(|predicate| predicate.map(|holds| quote!(#[cfg(#holds)])));
        let bodies = methods.iter().map(|&method| body(board, pairs, method));
        quote!(#(#budgets { #bodies })*)
    };
    let (line, between) = match &board.pairs {
        Some(pairs) => (by_target(pairs, line), by_target(pairs, between)),
        None => (super::wide::line(), super::wide::between(board)),
    };
    template! {
        /// The whole rank, file or diagonal through two different squares; otherwise empty.
        #[inline]
        #[must_use]
        pub const fn line(a: Square, b: Square) -> Bits { #line }

        /// The squares strictly between two on one rank, file or diagonal; otherwise empty.
        #[inline]
        #[must_use]
        pub const fn between(a: Square, b: Square) -> Bits { #between }
    }
}

/// Binds `entry` to that of `a` and `b` in a table, whose entries are little-endian.
fn look_up(board: &Board, name: &str, bits: u32, entries: &[u128]) -> TokenStream {
    let name = format_ident!("{name}");
    let table = packed_static(&name, bits, entries, None);
    let span = decimal(board.layout.span());
    template!(#table let entry = #name[a as usize * #span + b as usize];)
}

fn line(board: &Board, pairs: &Pairs, method: PairMethod) -> TokenStream {
    let masks = &pairs.masks;
    let lines = pairs.lines.iter();
    match method {
        PairMethod::Boards => {
            let entry = look_up(board, "LINES_0", board.word(), &lines.map(|&line| masks[line]).list());
            quote!(#entry Bits::from_le(entry))
        }
        PairMethod::LineNumbers => {
            let entry = look_up(board, "LINES_0", 8, &lines.map(|&line| line as u128).list());
            let masks = masks.iter().map(|&mask| hex(mask, board.word()));
            let masks = quote!(#(#masks),*);
            template! {
                const MASKS: &[Bits] = &[#masks];
                #entry
                // The table holds nothing but places of the masks.
                unsafe { __core::hint::assert_unchecked((entry as usize) < MASKS.len()) };
                MASKS[entry as usize]
            }
        }
        PairMethod::Axes => template! {
            #[inline(always)]
            const fn shared(axis: Axis, a: Square, other: Bits) -> Bits {
                let mask = line_mask(axis, a);
                mask & ((mask & other != 0) as Bits).wrapping_neg()
            }
            let other = b.mask() & !a.mask();
            let straight = shared(Axis::File, a, other) | shared(Axis::Rank, a, other);
            straight ^ shared(Axis::Diagonal, a, other) ^ shared(Axis::AntiDiagonal, a, other)
        },
    }
}

fn between(board: &Board, pairs: &Pairs, method: PairMethod) -> TokenStream {
    if method == PairMethod::Boards {
        let entry = look_up(board, "BETWEEN_0", board.word(), &pairs.between);
        return quote!(#entry Bits::from_le(entry));
    }
    if !board.layout.has_holes() && !board.keeps_order {
        return template!(line(a, b) & portable::queen_attacks(a, b.mask()) & portable::queen_attacks(b, a.mask()));
    }
    if !board.layout.has_holes() || is_steady(&board.layout) {
        return template! {
            let from_lower_up_to_higher = (a.mask() - 1) ^ (b.mask() - 1);
            line(a, b) & from_lower_up_to_higher & !(a.mask() | b.mask())
        };
    }
    template! {
        const fn place(square: Square) -> u16 { square.rank() as u16 * FILES as u16 + square.file() as u16 }
        let (mut rest, mut inside) = (line(a, b) & !(a.mask() | b.mask()), 0);
        while let Some(square) = Square::new(rest.trailing_zeros() as u8) {
            inside |= if (place(a) < place(square)) != (place(b) < place(square)) { square.mask() } else { 0 };
            rest ^= square.mask();
        }
        inside
    }
}
