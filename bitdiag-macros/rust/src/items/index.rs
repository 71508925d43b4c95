//! The items of `flip_index!`.

use super::batch::Slices;
use crate::boundary::hygiene;
use crate::docs;
use crate::instructions::Body;
use crate::literal::{decimal, int_type};
use bitdiag_core::model::{Form, Index, SYMMETRIES};
use bitdiag_core::module::{Function, Module, Role};
use bitdiag_core::target::Machine;
use bitdiag_tables::Symmetry::{self, FlipAntiDiagonal, FlipFiles, FlipRanks, Rotate90, Rotate180, Rotate270};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

/// The names that an index exports besides its symmetries. The last three need the crate `bitdiag`.
const NAMES: [&str; 8] =
    ["Index", "pack", "unpack", "to_standard", "from_standard", "apply", "canonical", "canonicalize"];

pub fn index(index: &Index, module: &Module, path: &TokenStream) -> TokenStream {
    let items = [index_type(index), packing(index), apply(path), canonical(path)];
    let functions = module.functions.iter().map(|planned| function(planned, path));
    let (claim, items) = (hygiene::claim_module(), exported(&quote!(#(#items)* #(#functions)*)));
    quote!(#items #claim)
}

/// The module and the import of those items that need nothing of `bitdiag`.
#[cfg(feature = "source")]
pub fn standalone(index: &Index, module: &Module) -> [TokenStream; 2] {
    let singles = module.functions.iter().filter(|function| function.form == Form::Single);
    let functions = singles.map(|planned| function(planned, &TokenStream::new()));
    let items = [index_type(index), packing(index)];
    // The edition 2015 would look for the module at the crate's root.
    module_and_import(&quote!(#(#items)* #(#functions)*), &quote!(self::), &NAMES[..5])
}

/// All the items of an index in a module of their own.
pub fn exported(items: &TokenStream) -> TokenStream {
    module_and_import(items, &TokenStream::new(), &NAMES).into_iter().collect()
}

/// Each item is imported by name, so that it hides what a glob imports.
fn module_and_import(items: &TokenStream, prefix: &TokenStream, names: &[&str]) -> [TokenStream; 2] {
    let module = hygiene::module_name("index");
    let names = names.iter().chain(SYMMETRIES.iter().map(|(name, _)| name)).map(|name| format_ident!("{name}"));
    [hygiene::module(&module, items), quote!(pub use #prefix #module::{#(#names),*};)]
}

fn function(function: &Function, crate_path: &TokenStream) -> TokenStream {
    let Role::Named { name, summary } = &function.role else { unreachable!("an index names its functions") };
    let (name, doc) = (format_ident!("{name}"), docs::attributes(summary));
    if function.form == Form::Single {
        let body = Body::new(&function.tunings[0].portable.program, Machine::PORTABLE);
        return template!(#doc #[inline] #[must_use] pub const fn #name(x: Index) -> Index { #body });
    }
    let slices = Slices { input: quote!(Index), output: None, inputs: 1, gives_truths: false, crate_path };
    let run = slices
        .run(function, &quote!(x: Index), &mut |program, machine| Body::new(program, machine).into_token_stream());
    template!(#doc #[inline] pub fn #name(indices: &mut [Index]) { let boards = indices; #run })
}

fn index_type(index: &Index) -> TokenStream {
    let (doc, word) = (docs::attributes(&docs::index(index)), int_type(index.word()));
    quote!(#doc pub type Index = #word;)
}

fn packing(index: &Index) -> TokenStream {
    let (pieces, stride, gap) = (decimal(index.pieces), decimal(index.stride), decimal(index.gap));
    template! {
        /// Packs the pieces' squares, which are numbered in this index's scheme.
        ///
        /// # Panics
        /// If a number is over 63.
        #[inline]
        #[must_use]
        #[track_caller]
        pub const fn pack(squares: [u8; #pieces]) -> Index {
            let (mut index, mut union, mut piece) = (0, 0, 0);
            while piece < #pieces {
                let number = squares[piece] as Index;
                index |= ((number & 7) | ((number >> 3) << #gap)) << (#stride * piece);
                union |= number;
                piece += 1;
            }
            if union >= 64 {
                __core::panic!("a square's number is over 63");
            }
            index
        }

        /// The pieces' squares, numbered in this index's scheme.
        #[inline]
        #[must_use]
        pub const fn unpack(index: Index) -> [u8; #pieces] {
            let (mut squares, mut piece) = ([0; #pieces], 0);
            while piece < #pieces {
                let digits = index >> (#stride * piece);
                squares[piece] = ((digits & 7) | (((digits >> #gap) & 7) << 3)) as u8;
                piece += 1;
            }
            squares
        }
    }
}

fn apply(path: &TokenStream) -> TokenStream {
    let stages = Symmetry::ALL.iter().map(|&symmetry| {
        let flips_ranks = matches!(symmetry, FlipRanks | Rotate180 | FlipAntiDiagonal | Rotate90);
        let flips_files = matches!(symmetry, FlipFiles | Rotate180 | FlipAntiDiagonal | Rotate270);
        let masks = [-i8::from(symmetry.transposes()), -i8::from(flips_ranks), -i8::from(flips_files)];
        quote!([#(#masks),*])
    });
    let stages = quote!(#(#stages),*);
    template! {
        /// Applies a symmetry that is known only at run time, without a branch.
        #[inline(always)]
        #[must_use]
        pub const fn apply(index: Index, symmetry: #path::Symmetry) -> Index {
            // Masks from a table, since the compiler turns tests of the symmetry into jumps.
            const STAGES: &[[i8; 3]; 8] = &[#stages];
            let [transposes, flips_ranks, flips_files] = STAGES[symmetry as usize];
            let index = index ^ ((index ^ flip_diagonal(index)) & transposes as Index);
            let index = index ^ ((index ^ flip_ranks(index)) & flips_ranks as Index);
            index ^ ((index ^ flip_files(index)) & flips_files as Index)
        }
    }
}

fn canonical(path: &TokenStream) -> TokenStream {
    template! {
        /// The smallest of the eight images, and the first of `Symmetry::ALL` that gives it.
        #[inline]
        #[must_use]
        pub const fn canonical(index: Index) -> (Index, #path::Symmetry) {
            use #path::Symmetry as S;
            const fn smaller(a: (Index, S), b: (Index, S)) -> (Index, S) {
                if b.0 < a.0 { b } else { a }
            }
            let transposed = flip_diagonal(index);
            smaller(
                smaller(
                    smaller((index, S::Identity), (flip_ranks(index), S::FlipRanks)),
                    smaller((flip_files(index), S::FlipFiles), (rotate_180(index), S::Rotate180)),
                ),
                smaller(
                    smaller((transposed, S::FlipDiagonal), (rotate_180(transposed), S::FlipAntiDiagonal)),
                    smaller((flip_ranks(transposed), S::Rotate90), (flip_files(transposed), S::Rotate270)),
                ),
            )
        }
    }
}
