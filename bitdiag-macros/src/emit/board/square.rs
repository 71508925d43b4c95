//! `Square`, the iterator over squares, and pictures.

use crate::bits::positions;
use crate::describe::Board;
use crate::emit::literal::{decimal, variant};
use bitdiag_tables::Layout;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub fn square(board: &Board) -> TokenStream {
    let layout = &board.layout;
    let span = decimal(layout.span());
    let notation = variant(board.notation);
    let bits = (0..layout.ranks())
        .flat_map(|rank| (0..layout.files()).map(move |file| layout.bit(file, rank).unwrap_or(u8::MAX)))
        .map(decimal);
    let (variants, numbers): (Vec<_>, Vec<_>) =
        positions(layout.all()).map(|bit| (format_ident!("__Bit{bit}"), decimal(bit))).unzip();
    let coordinates = coordinates(layout);
    let traits = traits();
    let iterator = iterator(board.word());
    let bits = quote!(#(#bits),*);
    let variants = quote!(#(#[doc(hidden)] #variants = #numbers),*);
    let bit = quote!(PLACES[rank as usize * FILES as usize + file as usize]);
    let at = if layout.has_holes() { quote!(Self::new(#bit)) } else { quote!(Some(Self::__from_bit(#bit))) };
    template! {
        const PLACES: &[u8] = &[#bits];
        const SHAPE: &support::Shape = &support::Shape { files: FILES, ranks: RANKS, notation: support::Notation::#notation, bits: PLACES };

        /// A square that is on the board. Squares are ordered by their bits, and `as` gives the bit.
        #[__core::prelude::v1::derive(__core::clone::Clone, __core::marker::Copy, __core::cmp::PartialEq, __core::cmp::Eq)]
        #[__core::prelude::v1::derive(__core::cmp::PartialOrd, __core::cmp::Ord, __core::hash::Hash)]
        #[repr(u8)]
        pub enum Square { #variants }

        impl Square {
            /// Spares a kernel the test for bits that are no square.
            #[doc(hidden)]
            pub const __BITDIAG_SQUARES: u128 = ALL as u128;

            /// The square on a bit, if there is one.
            #[inline]
            #[must_use]
            pub const fn new(bit: u8) -> Option<Self> {
                if bit < #span && (ALL >> bit) & 1 == 1 { Some(Self::__from_bit(bit)) } else { None }
            }

            /// The square at a file and a rank, both from 0, if there is one.
            #[inline]
            #[must_use]
            pub const fn at(file: u8, rank: u8) -> Option<Self> {
                if file < FILES && rank < RANKS { #at } else { None }
            }

            /// The number of its bit.
            #[inline]
            #[must_use]
            pub const fn bit(self) -> u8 { self as u8 }

            /// Its file, from 0.
            #[inline]
            #[must_use]
            pub const fn file(self) -> u8 { coordinates(self).0 }

            /// Its rank, from 0.
            #[inline]
            #[must_use]
            pub const fn rank(self) -> u8 { coordinates(self).1 }

            /// The bitboard with only this square.
            #[inline]
            #[must_use]
            pub const fn mask(self) -> Bits { 1 << self.bit() }

            #[inline]
            const fn __from_bit(bit: u8) -> Self {
                // It is called only in this module, with bits of `ALL`, and each of those is a variant.
                unsafe { __core::mem::transmute(bit) }
            }
        }

        #[inline]
        const fn coordinates(square: Square) -> (u8, u8) { #coordinates }

        #traits
        #iterator
    }
}

/// Shifts and masks where they will do, or else a table.
fn coordinates(layout: &Layout) -> TokenStream {
    let of = |bit: u32| layout.coordinates(bit as u8);
    let fits = |split: &dyn Fn(u8) -> (u8, u8)| {
        (0..layout.span()).all(|bit| of(bit).is_none_or(|square| square == split(bit as u8)))
    };
    let (files, ranks) = (layout.files(), layout.ranks());
    if files > 1 && files.is_power_of_two() && fits(&|bit| (bit % files, bit / files)) {
        return quote!((square.bit() % FILES, square.bit() / FILES));
    }
    if ranks > 1 && ranks.is_power_of_two() && fits(&|bit| (bit / ranks, bit % ranks)) {
        return quote!((square.bit() / RANKS, square.bit() % RANKS));
    }
    let (files, ranks): (Vec<_>, Vec<_>) = (0..layout.span())
        .map(|bit| of(bit).unwrap_or((0, 0)))
        .map(|(file, rank)| (decimal(file), decimal(rank)))
        .unzip();
    quote! {
        const COORDINATES: &[(u8, u8)] = &[#((#files, #ranks)),*];
        let (file, rank) = COORDINATES[square.bit() as usize];
        // The table holds nothing but squares.
        unsafe { __core::hint::assert_unchecked(file < FILES && rank < RANKS) };
        (file, rank)
    }
}

fn traits() -> TokenStream {
    template! {
        impl __core::fmt::Display for Square {
            fn fmt(&self, f: &mut __core::fmt::Formatter<'_>) -> __core::fmt::Result {
                SHAPE.write_square(f, self.file(), self.rank())
            }
        }

        impl __core::fmt::Debug for Square {
            fn fmt(&self, f: &mut __core::fmt::Formatter<'_>) -> __core::fmt::Result {
                __core::fmt::Display::fmt(self, f)
            }
        }

        impl __core::str::FromStr for Square {
            type Err = support::ParseSquareError;

            fn from_str(name: &str) -> __core::result::Result<Self, Self::Err> {
                SHAPE.parse_square(name, Self::at)
            }
        }
    }
}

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

fn iterator(word: u32) -> TokenStream {
    let fold = (word == 128).then(fold_by_halves);
    template! {
        /// The squares of a bitboard, lowest bit first. Bits that are no square are skipped.
        #[inline]
        pub const fn squares(board: Bits) -> Squares { Squares(board & ALL) }

        /// The iterator that [`squares`] returns.
        #[__core::prelude::v1::derive(__core::clone::Clone, __core::fmt::Debug)]
        #[must_use]
        pub struct Squares(Bits);

        impl __core::iter::Iterator for Squares {
            type Item = Square;

            #[inline]
            fn next(&mut self) -> Option<Square> {
                if self.0 == 0 { return None; }
                let square = Square::__from_bit(self.0.trailing_zeros() as u8);
                self.0 &= self.0 - 1;
                Some(square)
            }

            #fold

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) { (self.0.count_ones() as usize, Some(self.0.count_ones() as usize)) }
        }

        impl __core::iter::DoubleEndedIterator for Squares {
            #[inline]
            fn next_back(&mut self) -> Option<Square> {
                let square = Square::__from_bit(self.0.checked_ilog2()? as u8);
                self.0 ^= square.mask();
                Some(square)
            }
        }

        impl __core::iter::ExactSizeIterator for Squares {}
        impl __core::iter::FusedIterator for Squares {}
    }
}

pub fn pictures() -> TokenStream {
    template! {
        /// A bitboard for printing: `{}` gives what [`from_picture`] reads, and `{:#}` adds the
        /// names of the files and ranks.
        #[inline]
        #[must_use]
        pub const fn picture(board: Bits) -> support::Picture { SHAPE.picture(board as u128) }

        /// Reads a bitboard as [`picture`] draws it: a line for each row, with or without labels, in `X`
        /// and `.`, or in `1` and `.` or `0`. Spaces and blank lines are ignored.
        ///
        /// # Panics
        /// If the picture is ambiguous or does not fit the board, naming the row. In a constant, that is a compile
        /// error.
        #[inline]
        #[must_use]
        #[track_caller]
        pub const fn from_picture(picture: &str) -> Bits { SHAPE.read_picture(picture) as Bits }
    }
}
