//! The macros' tokens as the text of a source file.

use crate::gate;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

/// The number of letters after which a table's byte string is broken.
const WIDTH: usize = 100;

/// Why an `unsafe` block is safe, by a name that it mentions. The first that it has counts.
const INVARIANTS: [(&str, &str); 7] = [
    ("write_unaligned", "the list has been tested to hold every store, and the build has these instructions"),
    ("arch", "the build has these instructions"),
    ("as_ptr", "the index has been proved to be in range"),
    ("transmute", "both types are plain bits of one size"),
    ("transmute_copy", "both types are plain bits of one size"),
    ("read", "a type that casts to an integer is plain data, which may be read twice"),
    ("", "the `cfg` around this proves that the CPU has the function's features"),
];

/// Tokens cannot hold a comment, so a statement stands in for it until they are text.
const SAFETY_MARK: &str = "\"SAFETY: ";

/// Some items that have no token of the user's, as text.
pub fn own_items(tokens: TokenStream) -> String {
    items(tokens, &quote!(self)).expect("the printer writes valid Rust")
}

/// Some items as text, unless a type of the user's in them is malformed. The module at `support` exports `core` as `libcore`.
pub fn items(tokens: TokenStream, support: &TokenStream) -> syn::Result<String> {
    let file = syn::parse2(adapted(tokens, support))?;
    let mut lines: Vec<String> = Vec::new();
    for line in prettyplease::unparse(&file).lines() {
        if let Some(invariant) = line.trim_start().strip_prefix(SAFETY_MARK) {
            let opening = lines.pop().unwrap_or_default();
            let margin = &opening[..opening.len() - opening.trim_start().len()];
            lines.push(format!("{margin}// SAFETY: {}.", invariant.trim_end_matches("\";")));
            lines.push(opening);
        } else {
            lines.push(if line.contains("*b\"") { broken(line) } else { line.into() });
        }
    }
    Ok(lines.join("\n") + "\n")
}

/// The few changes that a file needs, and a macro does not.
fn adapted(tokens: TokenStream, support: &TokenStream) -> TokenStream {
    let mut adapted = TokenStream::new();
    let mut previous = String::new();
    for token in tokens {
        let name = if let TokenTree::Ident(name) = &token { name.to_string() } else { String::new() };
        match (&previous[..], token) {
            // In edition 2015 an import starts at the crate's root, and cannot see the items of a block.
            ("use", _) if name == "__core" => adapted.extend(quote!(#support::libcore)),
            (_, TokenTree::Group(group)) => adapted.extend([adapted_group(&previous, &group, support)]),
            (_, token) => adapted.extend([token]),
        }
        previous = name;
    }
    adapted
}

fn adapted_group(previous: &str, group: &Group, support: &TokenStream) -> TokenTree {
    let mut content = self::adapted(group.stream(), support);
    if previous == "unsafe" && group.delimiter() == Delimiter::Brace {
        let text = content.to_string();
        let mentions = |name: &str| name.is_empty() || text.split([' ', '(']).any(|word| word == name);
        let invariant =
            INVARIANTS.iter().find(|(name, _)| mentions(name)).map(|(_, invariant)| format!("SAFETY: {invariant}"));
        content = quote!(#invariant; #content);
    }
    // A file has no Cargo feature by which its user could vouch for a fast PEXT.
    if previous == "any" && content.to_string() == gate::pext_witnesses().to_string() {
        content.extend(quote!(, bitdiag_fast_pext));
    }
    Group::new(group.delimiter(), content).into()
}

/// A line with a long byte string, as several. A break comes before an escape, where no space can be lost.
fn broken(line: &str) -> String {
    let (mut text, mut column) = (String::new(), 0);
    let mut is_escaped = false;
    for letter in line.chars() {
        let begins_escape = letter == '\\' && !is_escaped;
        if begins_escape && column >= WIDTH {
            text += "\\\n";
            column = 0;
        }
        text.push(letter);
        column += 1;
        is_escaped = begins_escape;
    }
    text
}
