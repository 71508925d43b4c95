//! The iterator over the squares of a board.

use crate::literal::decimal;
use bitdiag_core::layout::Layout;
use proc_macro2::TokenStream;

/// A loop over one half of a `u128` takes half the instructions. It serves `for_each`, `sum` and their like.
/// With a second call of `visit`, that would no longer be inlined.
fn fold_by_halves() -> TokenStream {
    template! {
        #[inline(always)]
        fn fold<Folded, Visit: __core::ops::FnMut(Folded, Square) -> Folded>(self, mut folded: Folded, mut visit: Visit) -> Folded {
            for first in [0, 64] {
                let mut half = (self.0 >> first) as u64;
                while half != 0 {
                    folded = visit(folded, Square::__from_bit(first + half.trailing_zeros() as u8));
                    half &= half - 1;
                }
            }
            folded
        }
    }
}

/// The type inside `Squares`, its value for `board`, and the bodies of `next`, `next_back` and of a count.
fn of_integer() -> [TokenStream; 5] {
    let next = template! {
        if self.0 == 0 { return None; }
        let square = Square::__from_bit(self.0.trailing_zeros() as u8);
        self.0 &= self.0 - 1;
        Some(square)
    };
    let next_back = template! {
        let square = Square::__from_bit(self.0.checked_ilog2()? as u8);
        self.0 ^= square.mask();
        Some(square)
    };
    [template!(Bits), template!(board & ALL), next, next_back, template!(self.0.count_ones() as usize)]
}

/// The same for a wide board. It keeps no iterator of `bitdiag`'s, since a `Square` must never be off the board.
fn of_words(words: u32) -> [TokenStream; 5] {
    let words = decimal(words);
    let first = template!({
        let (mut rest, mut at): ([u64; #words], usize) = (board.0, 0);
        while at < #words {
            rest[at] &= (Square::__BITDIAG_SQUARES[at / 2] >> (at % 2 * 64)) as u64;
            at += 1;
        }
        (rest, 0)
    });
    let next = template! {
        let (rest, at) = &mut self.0;
        while *<[u64]>::get(rest, *at)? == 0 { *at += 1; }
        let square = Square::__from_bit(64 * *at as u16 + rest[*at].trailing_zeros() as u16);
        rest[*at] &= rest[*at] - 1;
        Some(square)
    };
    let next_back = template! {
        let (rest, mut at) = (&mut self.0.0, #words - 1_usize);
        while rest[at] == 0 { at = at.checked_sub(1)?; }
        let bit = rest[at].ilog2();
        rest[at] ^= 1 << bit;
        Some(Square::__from_bit(64 * at as u16 + bit as u16))
    };
    [
        template!(([u64; #words], usize)),
        first,
        next,
        next_back,
        template!(support::Wide(self.0.0).count_ones() as usize),
    ]
}

pub fn iterator(layout: &Layout) -> TokenStream {
    let fold = (layout.word() == 128).then(fold_by_halves);
    let [state, first, next, next_back, count] =
        if layout.is_wide() { of_words(layout.word() / 64) } else { of_integer() };
    template! {
        /// The squares of a bitboard, lowest bit first. Bits that are no square are skipped.
        #[inline]
        pub const fn squares(board: Bits) -> Squares { Squares(#first) }

        /// The iterator that [`squares`] returns.
        #[__core::prelude::v1::derive(__core::clone::Clone, __core::fmt::Debug)]
        #[must_use]
        pub struct Squares(#state);

        impl __core::iter::Iterator for Squares {
            type Item = Square;

            #[inline]
            fn next(&mut self) -> Option<Square> { #next }

            #fold

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                let count = #count;
                (count, Some(count))
            }
        }

        impl __core::iter::DoubleEndedIterator for Squares {
            #[inline]
            fn next_back(&mut self) -> Option<Square> { #next_back }
        }

        impl __core::iter::ExactSizeIterator for Squares {}
        impl __core::iter::FusedIterator for Squares {}
    }
}
