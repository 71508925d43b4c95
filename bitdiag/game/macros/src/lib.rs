#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

// The stages, in order: the macro's arguments, the game's options, its typed rules, and the code.
mod arguments;
mod description;
mod emit;
mod error;
mod rules;
#[cfg(test)]
mod tests;

use arguments::Arguments;
use bitdiag_syntax::parse::{limited, split_crate_path};
use description::Description;
use error::DescriptionError;
use proc_macro::TokenStream;

/// What `bitdiag::game!` calls, with the path of `bitdiag` and a `;` in front.
#[doc(hidden)]
#[proc_macro]
pub fn game(input: TokenStream) -> TokenStream {
    expand(input.into()).into()
}

/// A failure is one error, and a stub that prevents more.
fn expand(input: proc_macro2::TokenStream) -> proc_macro2::TokenStream {
    let (crate_path, arguments) = split_crate_path(input);
    let expansion = limited(arguments).and_then(syn::parse2).and_then(|arguments: Arguments| {
        let text = arguments.description()?;
        let game = Game::read(&arguments.variant.value(), &text).map_err(|error| arguments.located(error))?;
        Ok(emit::game(&game, &crate_path, arguments.tables, arguments.file_path().as_deref()))
    });
    expansion.unwrap_or_else(|error| {
        let stub = Game::read("stub", "[stub]\nmaxFile = 1\nmaxRank = 1\nimmobile = p\nstartFen = 1");
        let mut tokens = error.into_compile_error();
        tokens.extend(stub.map(|stub| emit::game(&stub, &crate_path, None, None)));
        tokens
    })
}

/// All that the macro knows of a game before it writes code.
struct Game {
    name: String,
    description: Description,
    kinds: Vec<rules::kinds::Kind>,
    rules: bitdiag_rules::Rules,
}

impl Game {
    fn read(name: &str, text: &str) -> Result<Self, DescriptionError> {
        let description = Description::read(name, text)?;
        let kinds = rules::kinds::of(&description);
        let rules = rules::of(&description, &kinds)?;
        Ok(Self { name: name.into(), description, kinds, rules })
    }
}
