//! The items of `board!`.
//!
//! They live in a module of their own, so that no code of the user's can make a `Square` that is
//! off the board, and no name of the user's can change what they mean.

pub mod attacks;
mod lines;
mod square;
mod squares;

use super::calls::Calls;
use super::statics::Statics;
use crate::boundary::declaration::inline_when_optimized;
use crate::boundary::hygiene;
use crate::docs;
use crate::literal::{decimal, int_type, squares, widened};
use bitdiag_core::ir::Op;
use bitdiag_core::layout::Layout;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Board, Content, Description, Task};
use bitdiag_core::module::{Function, Module, Role};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

/// What a parameter or a result is.
#[derive(Clone, Copy, PartialEq)]
enum Value {
    Bits,
    BothBits,
    LineBits,
    /// An enum of this name, which the program takes as an integer of so many bits.
    Numbered(&'static str, u32),
}

/// One function of a board, but for its body.
struct Head {
    name: String,
    /// Its attributes, and `pub` if it is.
    marks: TokenStream,
    parameters: Vec<(&'static str, Value)>,
    output: Value,
}

/// The functions so far.
struct Functions<'a> {
    layout: &'a Layout,
    calls: Calls<'a>,
    /// Those of the board's own module.
    items: TokenStream,
    portable: TokenStream,
}

impl Functions<'_> {
    fn spelled(&self, value: Value) -> TokenStream {
        let crate_path = self.calls.crate_path;
        match value {
            Value::Bits => quote!(Bits),
            Value::BothBits => quote!((Bits, Bits)),
            Value::LineBits => quote!(LineBits),
            Value::Numbered("Side", _) => quote!(#crate_path::Side),
            Value::Numbered(name, _) => format_ident!("{name}").into_token_stream(),
        }
    }

    fn definition(&self, head: &Head, docs: &str, is_const: bool, body: &TokenStream) -> TokenStream {
        let (docs, marks, name) = (docs::attributes(docs), &head.marks, format_ident!("{}", head.name));
        let constness = is_const.then(|| quote!(const));
        let names = head.parameters.iter().map(|(name, _)| format_ident!("{name}"));
        let types = head.parameters.iter().map(|&(_, value)| self.spelled(value));
        let output = self.spelled(head.output);
        quote!(#docs #[must_use] #marks #constness fn #name(#(#names: #types),*) -> #output { #body })
    }

    /// A program takes and gives plain integers, and for a wide board the array of its words.
    fn body(&mut self, head: &Head, function: &Function, is_const: bool) -> TokenStream {
        let is_wide = self.layout.is_wide();
        let mut body = TokenStream::new();
        for &(name, value) in &head.parameters {
            let name = format_ident!("{name}");
            let plain = match value {
                Value::Numbered(_, bits) => widened(&name, bits),
                Value::Bits if is_wide => quote!(#name.0),
                _ => continue,
            };
            body.extend(quote!(let #name = #plain;));
        }
        let code = self.calls.code(function, is_const, None);
        match head.output {
            Value::Bits if is_wide => template!(#body support::Wide({ #code })),
            Value::BothBits if is_wide => {
                template!(#body let (bishop, rook) = { #code }; (support::Wide(bishop), support::Wide(rook)))
            }
            _ => quote!(#body #code),
        }
    }

    fn add_const(&mut self, head: &Head, docs: &str, function: &Function) {
        let body = self.body(head, function, true);
        self.items.extend(self.definition(head, docs, true, &body));
    }

    /// A tuned function, and its `const` twin in `portable`. `docs` has those of each.
    fn add_twins(&mut self, head: &Head, docs: [&str; 2], function: &Function) {
        let body = self.body(head, function, true);
        self.portable.extend(self.definition(head, docs[1], true, &body));

        let borrows = function.plans().any(|plan| plan.program.uses(|op| matches!(op, Op::Borrow(..))));
        let body = if borrows || function.variants(false).len() > function.variants(true).len() {
            self.body(head, function, false)
        } else {
            let name = format_ident!("{}", head.name);
            let arguments = head.parameters.iter().map(|(name, _)| format_ident!("{name}"));
            quote!(portable::#name(#(#arguments),*))
        };
        self.items.extend(self.definition(head, docs[0], false, &body));
    }

    fn add_map(&mut self, description: &Description, function: &Function) {
        let value = |content: &Content| if content.layout().is_some() { Value::Bits } else { Value::LineBits };
        let inline = inline_when_optimized();
        let (name, marks, docs) = match &function.role {
            Role::Named { name, summary } => {
                let (aliases, docs) = (aliases(name), docs::map(description, function));
                (name.clone(), quote!(#(#[doc(alias = #aliases)])* #inline pub), format!("{summary}\n\n{docs}"))
            }
            Role::Step(direction) => (lines::step_name(*direction), inline, String::new()),
            _ => unreachable!("a board names its maps"),
        };
        let parameters = vec![("x", value(&description.input))];
        self.add_const(&Head { name, marks, parameters, output: value(&description.output) }, &docs, function);
    }
}

pub fn board(board: &Board, module: &Module, crate_path: &TokenStream) -> TokenStream {
    let layout = &board.layout;
    let mut statics = Statics::default();
    let calls = Calls::new(crate_path, &mut statics);
    let mut functions = Functions { layout, calls, items: TokenStream::new(), portable: TokenStream::new() };
    for function in &module.functions {
        match (&function.task, &function.role) {
            (Task::Map(description), _) => functions.add_map(description, function),
            (Task::Line(query, _), _) => functions.add_line(*query, function),
            (Task::Rule(rule), Role::Piece(piece)) => functions.add_piece(piece, rule, board.faces_south, function),
            _ => {}
        }
    }
    let lent = board.lends.then(|| attacks::lent(module, &mut functions.calls));
    let Functions { calls, items, portable, .. } = functions;
    let others = [constants(layout), square::square(board), square::pictures(layout), lines::shorthands(module)];
    let statics = calls.items();
    let items = quote! {
        use __core::option::Option::{self, None, Some};
        use #crate_path::{__private as support, Axis, Direction};
        #(#others)* #items #statics #lent
        /// The tuned functions again, as `const fn` in plain integer code.
        pub mod portable {
            use super::*;
            #portable
        }
    };
    let claim = hygiene::claim_module();
    let name = hygiene::module_name("board");
    let module = hygiene::module(&name, &items);
    quote!(#claim pub use #name::*; #module)
}

fn constants(layout: &Layout) -> TokenStream {
    let (word, line) = (layout.word(), int_type(layout.line_word()));
    let (words, all) = (decimal(word / 64), squares(layout.all(), word));
    let (bits, all) = if layout.is_wide() {
        (quote!(support::Wide<#words>), quote!(support::Wide(#all)))
    } else {
        (int_type(word), all)
    };
    let (files, ranks) = (decimal(layout.files()), decimal(layout.ranks()));
    let picture = docs::grid(layout, |bit| Some(bit.to_string())).join("\n");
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
