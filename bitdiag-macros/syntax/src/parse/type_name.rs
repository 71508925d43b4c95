//! Types and paths as tokens. A macro cannot look a type up, so it has no use for its syntax tree,
//! and `syn` builds in half the time without one.

use super::tokens::{is_punct, is_word};
use bitdiag_core::list::IntoList;
use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::{Result, Token, token};

/// All that a macro can know of a type.
#[derive(Clone)]
pub struct TypeName {
    tokens: Vec<TokenTree>,
    /// Its last name, or nothing unless it is a path.
    pub last: String,
}

/// How many `<` are open after a token.
fn deeper(depth: usize, previous: Option<&TokenTree>, token: &TokenTree) -> usize {
    let is_arrow = matches!(previous, Some(TokenTree::Punct(punct)) if punct.as_char() == '-' && punct.spacing() == Spacing::Joint);
    (depth + usize::from(is_punct(token, '<'))).saturating_sub(usize::from(is_punct(token, '>') && !is_arrow))
}

/// `None` unless the tokens are a path.
fn last_name(tokens: &[TokenTree]) -> Option<String> {
    // What lies outside angle brackets, with `n` for a name.
    let mut outline = String::new();
    let mut depth = 0;
    let mut last = None;
    let mut previous = None;
    for token in tokens {
        match token {
            _ if depth > 0 => {}
            TokenTree::Ident(name) => {
                let name = name.to_string();
                let is_root = ["self", "Self", "super", "crate", "$crate"].contains(&&name[..]);
                outline.push(if is_root || syn::parse2::<Ident>(token.to_token_stream()).is_ok() { 'n' } else { '?' });
                last = Some(name);
            }
            TokenTree::Punct(punct)
                if punct.spacing() == Spacing::Alone && is_punct(token, ':') && !outline.ends_with(':') =>
            {
                return None;
            }
            TokenTree::Punct(punct) => outline.push(punct.as_char()),
            _ => outline.push('?'),
        }
        depth = deeper(depth, previous, token);
        previous = Some(token);
    }
    let outline = outline.replace("n::<", "n").replace("n<", "n");
    let segments = outline.strip_prefix("::").or(outline.strip_prefix("<::")).unwrap_or(&outline);
    last.filter(|_| depth == 0 && segments.split("::").all(|segment| segment == "n"))
}

/// What stands between the commas outside all angle brackets.
fn fields(group: &Group) -> Vec<Vec<TokenTree>> {
    let mut fields = Vec::new();
    let mut field = Vec::new();
    let mut depth = 0;
    for token in group.stream() {
        depth = deeper(depth, field.last(), &token);
        if depth == 0 && is_punct(&token, ',') {
            fields.push(std::mem::take(&mut field));
        } else {
            field.push(token);
        }
    }
    fields.push(field);
    fields
}

fn is_tuple(group: &Group) -> bool {
    group.stream().is_empty() || fields(group).len() > 1
}

impl TypeName {
    /// Takes off parentheses, and the invisible group that `macro_rules!` puts around a type.
    pub fn new(mut tokens: Vec<TokenTree>) -> Self {
        while let [TokenTree::Group(group)] = &tokens[..]
            && matches!(group.delimiter(), Delimiter::None | Delimiter::Parenthesis)
            && !is_tuple(group)
        {
            tokens = group.stream().into_iter().list();
        }
        Self { last: last_name(&tokens).unwrap_or_default(), tokens }
    }

    pub fn last_span(&self) -> Span {
        self.tokens.last().map_or(Span::call_site(), TokenTree::span)
    }

    /// What a reference points to, and whether it is `&mut`.
    pub fn referent(&self) -> Option<(Self, bool)> {
        let mut rest = self.tokens.split_first().filter(|(first, _)| is_punct(first, '&'))?.1;
        if rest.first().is_some_and(|first| is_punct(first, '\'')) {
            rest = rest.get(2..)?;
        } else if let [TokenTree::Group(lifetime), _, ..] = rest
            && lifetime.delimiter() == Delimiter::None
        {
            rest = &rest[1..];
        }
        let is_mutable = matches!(rest.first(), Some(TokenTree::Ident(word)) if word == "mut");
        Some((Self::new(rest[usize::from(is_mutable)..].to_vec()), is_mutable))
    }

    /// The element of a slice.
    pub fn element(&self) -> Option<Self> {
        let [TokenTree::Group(group)] = &self.tokens[..] else { return None };
        let inner = group.stream().into_iter().list();
        let is_slice = group.delimiter() == Delimiter::Bracket && !inner.iter().any(|token| is_punct(token, ';'));
        is_slice.then(|| Self::new(inner))
    }

    /// The `T` of `(T, T)`.
    pub fn of_pair(&self) -> Option<Self> {
        let [TokenTree::Group(group)] = &self.tokens[..] else { return None };
        let types = fields(group).into_iter().filter(|field| !field.is_empty()).map(Self::new).list();
        let [first, second] = &types[..] else { return None };
        (group.delimiter() == Delimiter::Parenthesis && first.text() == second.text()).then(|| first.clone())
    }

    /// The `N` of `Wide<N>` or of `[u64; N]`, if that is a literal.
    pub fn words(&self) -> Option<u32> {
        let inner = self.array_tokens();
        match (inner.as_deref(), &self.tokens[..]) {
            (Some([.., length]), _) => length.to_string().parse().ok(),
            (_, [.., open, length, _]) if self.last == "Wide" && is_punct(open, '<') => length.to_string().parse().ok(),
            _ => None,
        }
    }

    /// The `T` of `[T; N]`.
    pub fn array_element(&self) -> Option<Self> {
        let inner = self.array_tokens()?;
        Some(Self::new(inner.into_iter().take_while(|token| !is_punct(token, ';')).list()))
    }

    pub fn is_array(&self) -> bool {
        self.array_tokens().is_some()
    }

    fn array_tokens(&self) -> Option<Vec<TokenTree>> {
        let [TokenTree::Group(group)] = &self.tokens[..] else { return None };
        let inner = group.stream().into_iter().list();
        (group.delimiter() == Delimiter::Bracket && inner.iter().any(|token| is_punct(token, ';'))).then_some(inner)
    }

    pub fn text(&self) -> String {
        self.to_token_stream().to_string()
    }

    /// Whether it may depend on the generics of an `impl`, as `Self`, `Board<N>` and `T::Bits` do.
    pub fn may_be_generic(&self) -> bool {
        let is_type = |token: &TokenTree| token.to_string().starts_with(char::is_uppercase);
        self.tokens.iter().any(|token| is_punct(token, '<') || is_word(token, "Self"))
            || self.tokens.iter().rev().skip(1).any(is_type)
    }

    /// Whether it leaves an argument to inference, as `Move<_>` does.
    pub fn has_placeholder(&self) -> bool {
        self.text().split(|letter: char| !letter.is_alphanumeric() && letter != '_').any(|word| word == "_")
    }

    /// The same path with `::` before its generic arguments, so that it also serves in an expression.
    pub fn with_turbofish(&self) -> Self {
        let mut tokens = Vec::new();
        let mut depth = 0;
        for token in &self.tokens {
            let opens = depth == 0 && is_punct(token, '<') && matches!(tokens.last(), Some(TokenTree::Ident(_)));
            depth = deeper(depth, tokens.last(), token);
            if opens {
                tokens.extend(quote!(::));
            }
            tokens.push(token.clone());
        }
        Self { tokens, last: self.last.clone() }
    }
}

/// Reads up to what follows a type: a comma, a semicolon, a `where` or a block.
impl Parse for TypeName {
    fn parse(input: ParseStream) -> Result<Self> {
        let mut tokens = Vec::new();
        let mut depth = 0;
        let ends =
            || input.peek(Token![,]) || input.peek(Token![;]) || input.peek(Token![where]) || input.peek(token::Brace);
        while !input.is_empty() && (depth > 0 || !ends()) {
            let token = input.parse()?;
            depth = deeper(depth, tokens.last(), &token);
            tokens.push(token);
        }
        if tokens.is_empty() { Err(input.error("expected a type")) } else { Ok(Self::new(tokens)) }
    }
}

impl ToTokens for TypeName {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.tokens.iter().cloned());
    }
}
