#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod arguments;
mod army;
mod betza;
mod conflicts;
mod description;
mod emit;
mod error;
mod ini;
mod kinds;
mod lineage;
mod options;
mod pieces;
mod room;
mod rules;
#[cfg(test)]
mod tests;
mod values;

use arguments::Arguments;
use bitdiag_syntax::parse::split_crate_path;
use description::Description;
use error::Fault;
use proc_macro::TokenStream;

/// What `bitdiag::game!` calls, with the path of `bitdiag` and a `;` in front.
#[doc(hidden)]
#[proc_macro]
pub fn game(input: TokenStream) -> TokenStream {
    expand(input.into()).into()
}

/// A failure is one error, and a stub that prevents more.
fn expand(input: proc_macro2::TokenStream) -> proc_macro2::TokenStream {
    let (mut crate_path, arguments) = split_crate_path(input);
    let expansion = Arguments::parse(arguments, &mut crate_path).and_then(|arguments| {
        let text = arguments.text()?;
        let game = Game::read(&arguments.variant.value(), &text).map_err(|fault| arguments.located(fault))?;
        Ok(emit::game(&game, &crate_path, arguments.tables.as_ref(), arguments.path().as_deref()))
    });
    expansion.unwrap_or_else(|error| {
        let stub = Game::read("stub", "[stub]\nmaxFile = 1\nmaxRank = 1\nimmobile = p\nstartFen = 1");
        let mut tokens = error.into_compile_error();
        tokens.extend(stub.map(|stub| emit::game(&stub, &crate_path, None, None)));
        tokens
    })
}

/// All that the macro has worked out.
struct Game {
    name: String,
    description: Description,
    kinds: Vec<kinds::Kind>,
    rules: bitdiag_rules::Rules,
}

impl Game {
    fn read(name: &str, text: &str) -> Result<Self, Fault> {
        let description = Description::of(&lineage::of(name, text)?)?;
        let kinds = kinds::of(&description);
        let rules = rules::of(&description, &kinds);
        conflicts::check(&description, &rules)?;
        Ok(Self { name: name.into(), description, kinds, rules })
    }
}
