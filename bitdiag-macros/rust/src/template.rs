//! `quote!` for long blocks, without its repetitions.
//!
//! Every user builds this crate, and `quote!` compiles to a call for each token. A template is one
//! string, which is split into tokens when it is used.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::ToTokens;

macro_rules! template {
    ($($code:tt)*) => {{
        #[allow(unused_mut)]
        let mut values = $crate::template::Values::default();
        template_values!(values (@ $($code)*) ($($code)* @));
        values.filled(stringify!($($code)*))
    }};
}

/// Adds the value of each `#name`, in order. It gets every token together with the one before.
macro_rules! template_values {
    ($values:ident ($($before:tt)*) ($($token:tt)*)) => { $(template_values!(@ $values $before $token);)* };
    (@ $values:ident # $name:ident) => { $values.add(&$name) };
    (@ $values:ident $before:tt ($($code:tt)*)) => { template_values!($values (@ $($code)*) ($($code)* @)) };
    (@ $values:ident $before:tt [$($code:tt)*]) => { template_values!($values (@ $($code)*) ($($code)* @)) };
    (@ $values:ident $before:tt {$($code:tt)*}) => { template_values!($values (@ $($code)*) ($($code)* @)) };
    (@ $values:ident $before:tt $token:tt) => {};
}

#[derive(Default)]
pub struct Values(Vec<TokenStream>);

impl Values {
    pub fn add(&mut self, value: &dyn ToTokens) {
        self.0.push(value.to_token_stream());
    }

    pub fn filled(mut self, code: &str) -> TokenStream {
        self.0.reverse();
        self.fill(code.parse().expect("it was made from tokens"))
    }

    fn fill(&mut self, code: TokenStream) -> TokenStream {
        if self.0.is_empty() {
            return code;
        }
        let mut filled = TokenStream::new();
        let mut tokens = code.into_iter().peekable();
        while let Some(token) = tokens.next() {
            match (&token, tokens.peek()) {
                (TokenTree::Punct(hash), Some(TokenTree::Ident(_))) if hash.as_char() == '#' => {
                    tokens.next();
                    self.0.pop().to_tokens(&mut filled);
                }
                (TokenTree::Group(group), _) => {
                    Group::new(group.delimiter(), self.fill(group.stream())).to_tokens(&mut filled)
                }
                _ => token.to_tokens(&mut filled),
            }
        }
        filled
    }
}
