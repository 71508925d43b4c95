//! `Square`, the iterator over squares, and pictures.

use crate::bits::positions;
use crate::describe::Board;
use crate::emit::literal::{decimal, variant};
use bitdiag_tables::Layout;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub fn square(board: &Board) -> TokenStream {
    let layout = &board.layout;
    let (span, notation) = (decimal(layout.span()), variant(board.notation));
    let bits = (0..layout.ranks())
        .flat_map(|rank| (0..layout.files()).filter_map(move |file| layout.bit(file, rank)))
        .map(decimal);
    let (variants, numbers): (Vec<_>, Vec<_>) =
        positions(layout.all()).map(|bit| (format_ident!("__Bit{bit}"), decimal(bit))).unzip();
    let (coordinates, traits, iterator) = (coordinates(layout), traits(), iterator(board));
    quote! {
        const SHAPE: &support::Shape = &support::Shape { files: FILES, ranks: RANKS, notation: support::Notation::#notation, bits: &[#(#bits),*] };

        /// A square that is on the board. Squares are ordered by their bits, and `as` gives the bit.
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::cmp::PartialEq, ::core::cmp::Eq)]
        #[derive(::core::cmp::PartialOrd, ::core::cmp::Ord, ::core::hash::Hash)]
        #[repr(u8)]
        pub enum Square { #(#[doc(hidden)] #variants = #numbers),* }

        impl Square {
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
                if file < FILES && rank < RANKS { Some(Self::__from_bit(SHAPE.bits[(rank * FILES + file) as usize])) } else { None }
            }

            /// The number of its bit.
            #[inline]
            #[must_use]
            pub const fn bit(self) -> u8 { self as u8 }

            /// Its file, from 0.
            #[inline]
            #[must_use]
            pub const fn file(self) -> u8 { self.coordinates().0 }

            /// Its rank, from 0.
            #[inline]
            #[must_use]
            pub const fn rank(self) -> u8 { self.coordinates().1 }

            /// The bitboard with only this square.
            #[inline]
            #[must_use]
            pub const fn mask(self) -> Bits { 1 << self.bit() }

            #[inline]
            const fn __from_bit(bit: u8) -> Self {
                // It is called only in this module, with bits of `ALL`, and each of those is a variant.
                unsafe { ::core::mem::transmute(bit) }
            }

            #[inline]
            const fn coordinates(self) -> (u8, u8) { #coordinates }
        }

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
        return quote!((self.bit() % FILES, self.bit() / FILES));
    }
    if ranks > 1 && ranks.is_power_of_two() && fits(&|bit| (bit / ranks, bit % ranks)) {
        return quote!((self.bit() / RANKS, self.bit() % RANKS));
    }
    let (files, ranks): (Vec<_>, Vec<_>) = (0..layout.span())
        .map(|bit| of(bit).unwrap_or((0, 0)))
        .map(|(file, rank)| (decimal(file), decimal(rank)))
        .unzip();
    quote! {
        const COORDINATES: &[(u8, u8)] = &[#((#files, #ranks)),*];
        let (file, rank) = COORDINATES[self.bit() as usize];
        // The table holds nothing but squares.
        unsafe { ::core::hint::assert_unchecked(file < FILES && rank < RANKS) };
        (file, rank)
    }
}

fn traits() -> TokenStream {
    quote! {
        impl ::core::fmt::Display for Square {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                SHAPE.write_square(f, self.file(), self.rank())
            }
        }

        impl ::core::fmt::Debug for Square {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(self, f)
            }
        }

        impl ::core::str::FromStr for Square {
            type Err = support::ParseSquareError;

            fn from_str(name: &str) -> ::core::result::Result<Self, Self::Err> {
                SHAPE.parse_square(name).map(Self::__from_bit)
            }
        }
    }
}

fn iterator(board: &Board) -> TokenStream {
    let scans = format_ident!("bits{}", board.word());
    quote! {
        /// The squares of a bitboard, lowest bit first. Bits that are no square are skipped.
        #[inline]
        pub const fn squares(board: Bits) -> Squares { Squares(support::#scans::ones(board & ALL)) }

        /// The iterator that [`squares`] returns.
        #[derive(::core::clone::Clone, ::core::fmt::Debug)]
        #[must_use]
        pub struct Squares(support::#scans::Ones);

        impl ::core::iter::Iterator for Squares {
            type Item = Square;

            #[inline]
            fn next(&mut self) -> Option<Square> { ::core::iter::Iterator::next(&mut self.0).map(Square::__from_bit) }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) { ::core::iter::Iterator::size_hint(&self.0) }
        }

        impl ::core::iter::DoubleEndedIterator for Squares {
            #[inline]
            fn next_back(&mut self) -> Option<Square> { ::core::iter::DoubleEndedIterator::next_back(&mut self.0).map(Square::__from_bit) }
        }

        impl ::core::iter::ExactSizeIterator for Squares {}
        impl ::core::iter::FusedIterator for Squares {}
    }
}

pub fn pictures() -> TokenStream {
    quote! {
        /// A bitboard for printing: `{}` gives what [`from_picture`] reads, and `{:#}` adds the
        /// names of the files and ranks.
        #[inline]
        #[must_use]
        pub const fn picture(board: Bits) -> support::Picture { SHAPE.picture(board as u128) }

        /// Reads a bitboard as [`picture`] draws it: a line for each row, with `X` for a square
        /// that is set and `.` for one that is not. Spaces and blank lines are ignored.
        ///
        /// # Panics
        /// If the picture does not fit the board, naming the row. In a constant, that is a compile
        /// error.
        #[inline]
        #[must_use]
        #[track_caller]
        pub const fn from_picture(picture: &str) -> Bits { SHAPE.read_picture(picture) as Bits }
    }
}
