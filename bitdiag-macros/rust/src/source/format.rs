//! Tokens as formatted text.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

const WIDTH: usize = 100;

fn file(tokens: TokenStream) -> syn::File {
    syn::parse2(tokens).expect("the printer writes valid Rust")
}

/// Each by itself.
pub fn items(tokens: TokenStream) -> Vec<String> {
    file(tokens).items.iter().map(|item| prettyplease::unparse(&file(item.to_token_stream()))).collect()
}

/// What a block holds, at the margin.
pub fn statements(tokens: &dyn ToTokens) -> String {
    let function = prettyplease::unparse(&file(quote!(fn f() { #tokens })));
    let function = with_immediates_in_line(&function);
    let lines: Vec<_> = function.lines().collect();
    let inner = lines.get(1..lines.len() - 1).unwrap_or_default();
    inner.iter().map(|line| format!("{}\n", line.strip_prefix("    ").unwrap_or(line))).collect()
}

/// The formatter gives the `0` of `vgetq_lane_u64::<0>(` a line of its own.
fn with_immediates_in_line(code: &str) -> String {
    let mut pieces = code.split("::<\n");
    let mut joined = pieces.next().unwrap_or_default().to_owned();
    for (arguments, rest) in pieces.map(|piece| piece.split_once(">(").unwrap_or(("", piece))) {
        let arguments: Vec<_> = arguments.lines().map(str::trim).collect();
        joined += &format!("::<{}>({rest}", arguments.join(" ").trim_end().trim_end_matches(','));
    }
    joined
}

/// A line for each.
pub fn attributes(tokens: &TokenStream) -> String {
    let spaced = tokens.to_string().replace("# [", "\n#[").replace("] \n", "]\n");
    spaced.lines().filter(|line| !line.is_empty()).map(|attribute| filled(&tight(attribute))).collect()
}

/// A type, a path or a predicate.
pub fn phrase(tokens: &dyn ToTokens) -> String {
    tight(&tokens.to_token_stream().to_string())
}

fn tight(text: &str) -> String {
    let pairs =
        [(" (", "("), (" ,", ","), (" ;", ";"), (":: ", "::"), (" ::", "::"), ("< ", "<"), (" <", "<"), (" >", ">")];
    pairs.into_iter().fold(text.to_owned(), |text, (loose, tight)| text.replace(loose, tight))
}

/// A line, broken after its commas where it is too long.
pub fn filled(line: &str) -> String {
    let mut lines = vec![String::new()];
    for piece in line.split_inclusive(", ") {
        match lines.last_mut() {
            Some(last) if last.is_empty() || last.len() + piece.len() <= WIDTH => *last += piece,
            _ => lines.push(format!("    {piece}")),
        }
    }
    lines.iter().map(|line| format!("{}\n", line.trim_end())).collect()
}

pub fn indented(code: &str) -> String {
    let mut indented = String::new();
    for line in code.lines() {
        indented.extend([if line.is_empty() { "" } else { "    " }, line, "\n"]);
    }
    indented
}

/// The code in braces after its `head`, without a last line break.
pub fn block(head: &str, code: &str) -> String {
    format!("{head} {{\n{}}}", indented(code))
}

pub fn documentation(text: &str) -> String {
    text.lines().map(|line| if line.is_empty() { "///\n".into() } else { format!("/// {line}\n") }).collect()
}
