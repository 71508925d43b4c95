//! The most that a macro reads. Parsing recurses into brackets, and takes time for every token.

use proc_macro2::{TokenStream, TokenTree};
use syn::{Error, Result};

const DEPTH: usize = 128;
const TOKENS: usize = 50_000;
const DIGITS: usize = 1000;

fn is_long_number(text: &str) -> bool {
    text.len() > DIGITS && text.starts_with(|first: char| first.is_ascii_digit() || first == '-')
}

/// The input, unless it is too deep or too long. This itself does not recurse.
pub fn limited(input: TokenStream) -> Result<TokenStream> {
    let mut open = vec![input.clone().into_iter()];
    let mut count = 0;
    while let Some(tokens) = open.last_mut() {
        let Some(token) = tokens.next() else {
            open.pop();
            continue;
        };
        count += 1;
        let message = match &token {
            _ if count > TOKENS => {
                format!("the input passes {TOKENS} tokens here; shorten it, and keep a list to 128 entries")
            }
            TokenTree::Group(_) if open.len() > DEPTH => {
                format!("brackets nest more than {DEPTH} deep here; remove some")
            }
            TokenTree::Literal(literal) if is_long_number(&literal.to_string()) => {
                format!("this number has over {DIGITS} digits, but a board has at most 128 bits; shorten it")
            }
            TokenTree::Group(group) => {
                open.push(group.stream().into_iter());
                continue;
            }
            _ => continue,
        };
        return Err(Error::new(token.span(), message));
    }
    Ok(input)
}
