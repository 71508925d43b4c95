//! The items of `board!`.
//!
//! They live in a module of their own, so that no code of the user's can make a `Square` that is
//! off the board, and no name of the user's can change what they mean.

mod attacks;
mod lines;
mod pairs;
mod square;
mod squares;
mod step;
mod wide;

use super::body::Body;
use super::function::inline_when_optimized;
use super::literal::{decimal, int_type};
use super::{docs, hygiene};
use crate::describe::{Board, Role};
use crate::list::IntoList;
use crate::plan::BoardPlans;
use crate::square_set::SquareSet;
use crate::target::Machine;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The items that exist both tuned and, in `portable`, as `const fn`.
#[derive(Default)]
struct Twins {
    tuned: TokenStream,
    portable: TokenStream,
}

impl Twins {
    /// Adds `fn name(parameters) -> output`, which uses the first arm that the build allows. It is always
    /// inlined, since a constant axis or direction leaves only a fraction of it.
    fn add(
        &mut self,
        doc: &str,
        name: &str,
        signature: &Signature,
        portable: &TokenStream,
        arms: &[(Machine, TokenStream)],
    ) {
        let call = format_ident!("{name}");
        let names = signature.parameters.iter().map(|(name, _)| format_ident!("{name}"));
        let tuned = super::gate::first_built(arms, &quote!(portable::#call(#(#names),*)));
        self.push(name, signature, [(doc, &tuned), (doc, portable)], &quote!(#[inline(always)]));
    }

    /// The same from the docs and the body of each, the tuned one first.
    fn add_apart(&mut self, name: &str, signature: &Signature, twins: [(&str, &TokenStream); 2]) {
        self.push(name, signature, twins, &inline_when_optimized());
    }

    fn push(&mut self, name: &str, signature: &Signature, twins: [(&str, &TokenStream); 2], inline: &TokenStream) {
        let name = format_ident!("{name}");
        let output = &signature.output;
        let (names, types): (Vec<_>, Vec<_>) =
            signature.parameters.iter().map(|(name, ty)| (format_ident!("{name}"), ty)).unzip();
        let lists = [(&mut self.tuned, quote!()), (&mut self.portable, quote!(const))];
        for ((list, constness), (doc, body)) in lists.into_iter().zip(twins) {
            let doc = docs::attributes(doc);
            list.extend(
                quote!(#doc #inline #[must_use] pub #constness fn #name(#(#names: #types),*) -> #output { #body }),
            );
        }
    }
}

struct Signature {
    parameters: Vec<(&'static str, TokenStream)>,
    output: TokenStream,
}

pub fn board(board: &Board, plans: &BoardPlans, crate_path: &TokenStream) -> TokenStream {
    let mut twins = Twins::default();
    let items = [
        constants(board),
        square::square(board),
        square::pictures(board),
        kernels(board, plans),
        step::step(board),
        pairs::pairs(board, &plans.pairs),
        lines::lines(board, &mut twins),
        attacks::attacks(board, plans, crate_path, &mut twins),
    ];
    let Twins { tuned, portable } = twins;
    let warning = super::clash::of_board(crate_path);
    let items = quote! {
        use __core::option::Option::{self, None, Some};
        use #crate_path::{__private as support, Axis, Direction};
        #(#items)*
        #tuned
        /// The tuned functions again, as `const fn` in plain integer code.
        pub mod portable {
            use super::*;
            #portable
        }
    };
    let name = hygiene::module_name("board");
    let module = hygiene::module(&name, &items);
    quote!(#warning pub use #name::*; #module)
}

fn constants(board: &Board) -> TokenStream {
    let words = decimal(board.word() / 64);
    let bits = if board.is_wide() { quote!(support::Wide<#words>) } else { int_type(board.word()) };
    let line = int_type(board.line_word());
    let all = literal(board, board.layout.all());
    let (files, ranks) = (decimal(board.layout.files()), decimal(board.layout.ranks()));
    let picture = docs::grid(&board.layout, |bit| Some(bit.to_string())).join("\n");
    let doc = docs::attributes(&format!(
        "A set of squares. Their bits, with file 0 and rank 0 at the bottom left:\n\n```text\n{picture}\n```"
    ));
    template! {
        #doc
        pub type Bits = #bits;
        /// The squares of one line, packed from bit 0 up.
        pub type LineBits = #line;
        /// Every square.
        pub const ALL: Bits = #all;
        /// The number of files.
        pub const FILES: u8 = #files;
        /// The number of ranks.
        pub const RANKS: u8 = #ranks;
    }
}

/// `Bits` from code that gives a program's board, which for a wide one is the array of its words.
fn wrapped(board: &Board, code: TokenStream) -> TokenStream {
    if board.is_wide() { quote!(support::Wide({ #code })) } else { code }
}

fn literal(board: &Board, set: SquareSet) -> TokenStream {
    let words = super::literal::squares(set, board.word());
    if board.is_wide() { quote!(support::Wide(#words)) } else { words }
}

/// `NorthEast` as `north_east`.
fn snake_case(variant: impl std::fmt::Debug) -> String {
    let letter = |c: char| if c.is_uppercase() { format!("_{}", c.to_ascii_lowercase()) } else { c.to_string() };
    format!("{variant:?}").chars().map(letter).collect::<String>().split_off(1)
}

fn function_name(role: &Role) -> Ident {
    match role {
        Role::Public { name, .. } => format_ident!("{name}"),
        Role::Step(direction) => format_ident!("step_{}", snake_case(direction)),
        Role::ToRegular => format_ident!("to_regular"),
        Role::FromRegular => format_ident!("from_regular"),
        Role::PackLine(axis) => format_ident!("pack_{}", snake_case(axis)),
        Role::SpreadLine(axis) => format_ident!("spread_{}", snake_case(axis)),
    }
}

/// The names that other texts use for a function.
fn aliases(name: &str) -> Vec<String> {
    match name {
        "flip_ranks" => vec!["flip_vertical".into()],
        "flip_files" => vec!["flip_horizontal".into()],
        "flip_diagonal" => vec!["transpose".into()],
        _ => [("_main", "_back"), ("_anti", "_forward")]
            .iter()
            .filter_map(|(suffix, other)| Some(format!("{}{other}", name.strip_suffix(suffix)?)))
            .list(),
    }
}

fn kernels(board: &Board, plans: &BoardPlans) -> TokenStream {
    let functions = board.kernels.iter().zip(&plans.kernels).map(|(kernel, plan)| {
        let description = &kernel.description;
        let [input, output] = [&description.input, &description.output]
            .map(|content| if content.layout().is_some() { quote!(Bits) } else { quote!(LineBits) });
        let public = if let Role::Public { name, summary } = &kernel.role {
            let doc = docs::board_kernel(summary, description, plan);
            let aliases = aliases(name);
            quote!(#doc #(#[doc(alias = #aliases)])* #[must_use] pub)
        } else {
            quote!()
        };
        let name = function_name(&kernel.role);
        let body = Body::new(&plan.program, Machine::PORTABLE);
        let words = board.is_wide().then(|| quote!(let x = x.0;));
        let body = wrapped(board, quote!(#words #body));
        let inline = inline_when_optimized();
        template!(#inline #public const fn #name(x: #input) -> #output { #body })
    });
    functions.collect()
}

/// `bits` in the regular layout.
fn to_regular(board: &Board, bits: TokenStream) -> TokenStream {
    if board.is_regular() { bits } else { quote!(to_regular(#bits)) }
}

fn from_regular(board: &Board, bits: TokenStream) -> TokenStream {
    if board.is_regular() { bits } else { quote!(from_regular(#bits)) }
}
