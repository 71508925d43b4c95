//! The user's file, as text and as tokens.

use crate::outline::span_of;
use bitdiag_syntax::parse::DEPTH;
use bitdiag_syntax::parse::tokens::{is_group, is_punct};
use proc_macro2::{Delimiter, LexError, TokenStream, TokenTree};
use std::io::Read;
use std::path::Path;
use syn::Error;

const LARGEST: u64 = 16 << 20;

pub struct Input {
    /// The file's path, as the user gave it.
    pub path: String,
    /// The file's text as rustc reads it: without a byte order mark, and with the line ends of Unix.
    pub text: String,
}

impl Input {
    pub fn read(path: &Path) -> Result<Self, String> {
        let shown = path.display().to_string();
        let mut bytes = Vec::new();
        let read = std::fs::File::open(path).and_then(|file| file.take(LARGEST + 1).read_to_end(&mut bytes));
        read.map_err(|cause| format!("cannot read `{shown}`: {cause}"))?;
        if bytes.len() as u64 > LARGEST {
            return Err(format!("`{shown}` has more than 16 MiB; give the kernels a file of their own"));
        }
        let text = String::from_utf8(bytes).map_err(|error| {
            let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
            format!("line {line} of `{shown}` is not UTF-8; save the file in that encoding, as Rust needs")
        })?;
        Ok(Self { path: shown, text: text.trim_start_matches('\u{feff}').replace("\r\n", "\n") })
    }

    /// The file's tokens. No brackets among them nest so deep that a walk could overflow the stack.
    pub fn tokens(&self) -> syn::Result<Vec<TokenTree>> {
        let stream: TokenStream = self.text.parse().map_err(|error| self.unreadable(&error))?;
        let mut open = vec![stream.clone().into_iter()];
        while let Some(tokens) = open.last_mut() {
            match tokens.next() {
                Some(TokenTree::Group(group)) if open.len() > DEPTH => {
                    let message = format!("brackets nest more than {DEPTH} deep here; remove some");
                    return Err(Error::new(group.span_open(), message));
                }
                Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
                Some(_) => {}
                None => drop(open.pop()),
            }
        }
        let tokens: Vec<_> = stream.into_iter().collect();
        refuse_shebang(&tokens)?;
        Ok(tokens)
    }

    fn unreadable(&self, error: &LexError) -> Error {
        let message = match self.text.get(error.span().byte_range().start..).unwrap_or_default().as_bytes() {
            [b'(' | b'[' | b'{', ..] => "this bracket is never closed; close it",
            [b')' | b']' | b'}', ..] => {
                "this bracket closes nothing, or a bracket of another kind; remove it, or close that"
            }
            [b'"', ..] => "this string does not end, or has an escape that Rust lacks",
            [b'/', b'*' | b'/', ..] => "this comment does not end, or is a doc comment with a lone carriage return",
            _ => "this is no token of Rust; the file holds declarations in Rust, whatever `--lang` is",
        };
        Error::new(error.span(), message)
    }
}

fn refuse_shebang(tokens: &[TokenTree]) -> syn::Result<()> {
    let [hash, bang, next, ..] = tokens else { return Ok(()) };
    let is_attribute = is_group(next, Delimiter::Bracket);
    if is_punct(hash, '#') && is_punct(bang, '!') && !is_attribute {
        let message = "the output cannot be a script, since its first line says how to renew it; remove this line";
        return Err(Error::new(span_of(&tokens[..2]), message));
    }
    Ok(())
}
