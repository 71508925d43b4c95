//! `Square`, and pictures.

use crate::literal::{decimal, hex, variant};
use bitdiag_core::bits::is_wide;
use bitdiag_core::layout::Layout;
use bitdiag_core::model::Board;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

pub fn square(board: &Board) -> TokenStream {
    let layout = &board.layout;
    let span = decimal(layout.span());
    let notation = variant(board.notation);
    let bits = layout.places().iter().map(|&bit| decimal(bit));
    let parts = layout.all().0.map(|part| hex(part, 128));
    let parts = quote!(#(#parts),*);
    let (number, is_square, mask) = if layout.is_wide() {
        (
            quote!(u16),
            template!(bit < #span && Self::__BITDIAG_SQUARES[bit as usize / 128] >> (bit % 128) & 1 == 1),
            quote!(Bits::bit(self.bit())),
        )
    } else {
        (quote!(u8), quote!(bit < #span && (ALL >> bit) & 1 == 1), quote!(1 << self.bit()))
    };
    let (variants, numbers): (Vec<_>, Vec<_>) =
        layout.all().bits().map(|bit| (format_ident!("__Bit{bit}"), decimal(bit))).unzip();
    let coordinates = coordinates(layout);
    let mark = crate::boundary::agreement::mark(layout);
    let traits = traits();
    let iterator = super::squares::iterator(layout);
    let bits = quote!(#(#bits),*);
    let variants = quote!(#(#[doc(hidden)] #variants = #numbers),*);
    let bit = quote!(PLACES[rank as usize * FILES as usize + file as usize] as #number);
    let at = if layout.has_holes() { quote!(Self::new(#bit)) } else { quote!(Some(Self::__from_bit(#bit))) };
    template! {
        const PLACES: &[u16] = &[#bits];
        const SHAPE: &support::Shape = &support::Shape { files: FILES, ranks: RANKS, notation: support::Notation::#notation, bits: PLACES };

        /// A square that is on the board. Squares are ordered by their bits, and `as` gives the bit.
        #[__core::prelude::v1::derive(__core::clone::Clone, __core::marker::Copy, __core::cmp::PartialEq, __core::cmp::Eq)]
        #[__core::prelude::v1::derive(__core::cmp::PartialOrd, __core::cmp::Ord, __core::hash::Hash)]
        #[repr(#number)]
        pub enum Square { #variants }

        impl Square {
            /// Spares a kernel the test for bits that are no square.
            #[doc(hidden)]
            pub const __BITDIAG_SQUARES: [u128; 4] = [#parts];

            /// Lets a kernel on another layout refuse this type.
            #[doc(hidden)]
            pub #mark

            /// The square on a bit, if there is one.
            #[inline]
            #[must_use]
            pub const fn new(bit: #number) -> Option<Self> {
                if #is_square { Some(Self::__from_bit(bit)) } else { None }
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
            pub const fn bit(self) -> #number { self as #number }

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
            pub const fn mask(self) -> Bits { #mask }

            #[inline]
            const fn __from_bit(bit: #number) -> Self {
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
    let of = |bit: u32| layout.coordinates(bit);
    let fits = |split: &dyn Fn(u8) -> (u8, u8)| {
        (0..layout.span()).all(|bit| of(bit).is_none_or(|square| square == split(bit as u8)))
    };
    let (files, ranks) = (layout.files(), layout.ranks());
    let is_narrow = !is_wide(layout.span());
    if is_narrow && files > 1 && files.is_power_of_two() && fits(&|bit| (bit % files, bit / files)) {
        return quote!((square.bit() % FILES, square.bit() / FILES));
    }
    if is_narrow && ranks > 1 && ranks.is_power_of_two() && fits(&|bit| (bit / ranks, bit % ranks)) {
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

pub fn pictures(layout: &Layout) -> TokenStream {
    let (drawn, read) = if layout.is_wide() {
        (quote!(SHAPE.wide_picture(board)), quote!(SHAPE.read_wide_picture(picture)))
    } else {
        (quote!(SHAPE.picture(board as u128)), quote!(SHAPE.read_picture(picture) as Bits))
    };
    template! {
        /// A bitboard for printing: `{}` gives what [`from_picture`] reads, and `{:#}` adds the
        /// names of the files and ranks.
        #[inline]
        #[must_use]
        pub const fn picture(board: Bits) -> support::Picture { #drawn }

        /// Reads a bitboard as [`picture`] draws it: a line for each row, with or without labels, in `X`
        /// and `.`, or in `1` and `.` or `0`. Spaces and blank lines are ignored.
        ///
        /// # Panics
        /// If the picture is ambiguous or does not fit the board, naming the row. In a constant, that is a compile
        /// error.
        #[inline]
        #[must_use]
        #[track_caller]
        pub const fn from_picture(picture: &str) -> Bits { #read }
    }
}
