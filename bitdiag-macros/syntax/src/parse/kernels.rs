//! The item under `#[kernels]`, and the kernels in it. All its other tokens stay as they are.

use super::inherited::{DEPTH, Forwarder, Inherited, asks_for_options, is_macro};
use super::items::{attribute, attributes_length, find_word, inner_attributes_length, item_length};
use super::tokens::{content, is_group, is_word, regrouped};
use bitdiag_core::list::IntoList;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Error, Result};

/// An inline module or an `impl` block.
pub struct Scope {
    /// Its last token is the braces.
    tokens: Vec<TokenTree>,
    is_module: bool,
}

/// One `#[kernel]` in a scope.
pub struct Declared {
    pub arguments: TokenStream,
    /// With its other attributes.
    pub function: TokenStream,
    /// Or the error in the options of a `#[kernels]` around it.
    pub inherited: Result<Inherited>,
    /// How many modules lie between it and the scope.
    pub modules: usize,
}

/// What is put into a scope.
pub trait Rewriter {
    /// What stands for a kernel.
    fn kernel(&mut self, kernel: Declared) -> TokenStream;

    /// Items that all the text of a `#[kernels]` must follow. A module may have the attribute `macro_use`.
    fn preface(&mut self, _: &Inherited, _macro_use: Option<&Ident>) -> TokenStream {
        TokenStream::new()
    }

    /// Items for a module in which some kernels are left to rustc.
    fn imports(&mut self) -> TokenStream {
        TokenStream::new()
    }
}

impl<Replace: FnMut(Declared) -> TokenStream> Rewriter for Replace {
    fn kernel(&mut self, kernel: Declared) -> TokenStream {
        self(kernel)
    }
}

/// What holds for a whole block.
#[derive(Clone)]
struct Surroundings {
    inherited: Result<Inherited>,
    modules: usize,
    depth: usize,
}

/// Whether there is a `board!(..)` among the tokens, at any depth.
fn has_board(tokens: &[TokenTree], depth: usize) -> bool {
    (0..tokens.len()).any(|at| match &tokens[at..] {
        [name, bang, TokenTree::Group(arguments), ..] if asks_for_options(name, bang, arguments) => true,
        [TokenTree::Group(inner), ..] => depth < DEPTH && has_board(&content(inner), depth + 1),
        _ => false,
    })
}

impl Scope {
    pub fn parse(item: TokenStream) -> Result<Self> {
        let tokens = item.clone().into_iter().list();
        let has = |word| tokens.iter().any(|token| is_word(token, word));
        let is_module = has("mod");
        let is_scope = is_module || has("impl") && !has("fn");
        if is_scope && tokens.last().is_some_and(|last| is_group(last, Delimiter::Brace)) {
            return Ok(Self { tokens, is_module });
        }
        Err(Error::new_spanned(item, "`#[kernels]` goes on an `impl` block, or on a module with its braces"))
    }

    /// The item as the `rewriter` leaves it, with `items` that all its kernels can see.
    pub fn rewritten(&self, inherited: &Inherited, rewriter: &mut dyn Rewriter, items: &TokenStream) -> TokenStream {
        let inside = Surroundings { inherited: Ok(inherited.clone()), modules: 0, depth: 0 };
        let mut walk = Walk { rewriter, is_in_module: self.is_module, needs_imports: false };
        walk.scope(self.tokens.clone(), &inside, items)
    }
}

struct Walk<'a> {
    rewriter: &'a mut dyn Rewriter,
    /// Whether the outermost scope is one.
    is_in_module: bool,
    /// Whether a kernel of the current module is left to rustc.
    needs_imports: bool,
}

impl Walk<'_> {
    /// An item that had `#[kernels]`.
    fn scope(&mut self, tokens: Vec<TokenTree>, inside: &Surroundings, items: &TokenStream) -> TokenStream {
        let mut attributes = tokens[..attributes_length(&tokens)].to_vec();
        if let Some(TokenTree::Group(braces)) = tokens.last() {
            let content = content(braces);
            attributes.extend_from_slice(&content[..inner_attributes_length(&content)]);
        }
        let macro_use = find_word(&attributes, &["macro_use"], 0);
        let preface = inside.inherited.as_ref().map(|inherited| self.rewriter.preface(inherited, macro_use.as_ref()));
        let preface = preface.unwrap_or_default();
        if tokens.iter().any(|token| is_word(token, "mod")) {
            return self.opened(tokens, inside, &quote!(#items #preface));
        }
        let block = self.opened(tokens, inside, &TokenStream::new());
        if preface.is_empty() { quote!(#items #block) } else { quote!(#items const _: () = { #preface #block };) }
    }

    /// An item whose last token is a block, which now begins with `first`.
    fn opened(&mut self, mut tokens: Vec<TokenTree>, inside: &Surroundings, first: &TokenStream) -> TokenStream {
        let is_module = tokens.iter().any(|token| is_word(token, "mod"));
        let outer_needs_imports = self.needs_imports;
        if let Some(TokenTree::Group(group)) = tokens.last_mut() {
            let content = content(group);
            let (attributes, mut rest) = content.split_at(inner_attributes_length(&content));
            let mut rewritten = quote!(#(#attributes)* #first);
            while !rest.is_empty() {
                let item;
                (item, rest) = rest.split_at(item_length(rest));
                self.item(item, inside).to_tokens(&mut rewritten);
            }
            if is_module && std::mem::replace(&mut self.needs_imports, outer_needs_imports) {
                rewritten.extend(self.rewriter.imports());
            }
            *group = regrouped(group, rewritten);
        }
        tokens.into_iter().collect()
    }

    fn item(&mut self, tokens: &[TokenTree], around: &Surroundings) -> TokenStream {
        const NAMES: &[&str] = &["kernel", "kernels"];
        let mut tokens = tokens.to_vec();
        let take = |tokens: &mut Vec<TokenTree>, name| {
            let at = (0..attributes_length(tokens)).find(|&at| attribute(&tokens[at..], name).is_some())?;
            attribute(&tokens.drain(at..at + 2).list(), name)
        };
        if let Some(arguments) = take(&mut tokens, "kernel") {
            let function = tokens.into_iter().collect();
            let Surroundings { inherited, modules, .. } = around.clone();
            return self.rewriter.kernel(Declared { arguments, function, inherited, modules });
        }
        if find_word(&tokens, NAMES, 0).is_none() && !has_board(&tokens, 0) {
            return tokens.into_iter().collect();
        }
        let is_module = tokens.iter().any(|token| is_word(token, "mod"));
        let ends_in = |delimiter| tokens.last().is_some_and(|last| is_group(last, delimiter));
        // A module in a method could not name the items beside the `impl`.
        let is_open = (ends_in(Delimiter::Brace) || ends_in(Delimiter::None))
            && !is_macro(&tokens)
            && (self.is_in_module || !is_module)
            && around.depth < DEPTH;
        let mut inside = Surroundings {
            modules: around.modules + usize::from(is_module),
            depth: around.depth + 1,
            ..around.clone()
        };
        let mut head = tokens.clone();
        let arguments = take(&mut head, "kernels");
        let block = head.pop();
        if !is_open || self.forward(&mut head, around) {
            self.forward(&mut tokens, around);
            return tokens.into_iter().collect();
        }
        head.extend(block);
        let Some(arguments) = arguments else { return self.opened(head, &inside, &TokenStream::new()) };
        inside.inherited =
            inside.inherited.and_then(|outer| outer.around_and_inside(arguments).map(|[_, inner]| inner));
        self.scope(head, &inside, &TokenStream::new())
    }

    /// Gives the options to the kernels among the tokens, and tells whether there are any.
    fn forward(&mut self, tokens: &mut [TokenTree], around: &Surroundings) -> bool {
        let Ok(inherited) = &around.inherited else { return false };
        let mut forwarder = Forwarder::new(inherited);
        forwarder.code(tokens, around.depth);
        self.needs_imports |= forwarder.has_forwarded;
        forwarder.has_forwarded
    }
}
