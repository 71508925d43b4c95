//! Rewrites what the file names of `bitdiag`. The macros are dropped, and two types get plain copies.

use super::edits::Edits;
use crate::diagnostics::Diagnostics;
use crate::outline::{MACROS, Mention, Outline, span_of};
use bitdiag_rust::source::{STAND_INS, Support};
use bitdiag_syntax::parse::tokens::{content, is_punct, is_word};
use proc_macro2::{Span, TokenTree};
use syn::spanned::Spanned;
use syn::{Item, UseTree};

struct Rewriter<'a, 'b> {
    outline: &'a Outline,
    support: &'a mut Support,
    edits: &'a mut Edits<'b>,
    diagnostics: &'a mut Diagnostics,
}

pub fn replace(outline: &Outline, support: &mut Support, edits: &mut Edits, diagnostics: &mut Diagnostics) {
    let mut rewriter = Rewriter { outline, support, edits, diagnostics };
    outline.imports.iter().for_each(|import| rewriter.import(import));
    outline.paths.iter().for_each(|path| rewriter.path(path));
    // A file that is only ever given to the command need not import `Wide`.
    if !outline.vocabulary.defines("Wide") && !outline.vocabulary.may_import("Wide") {
        for kernel in &outline.kernels {
            rewriter.bare_names(&kernel.function.clone().into_iter().collect::<Vec<_>>(), kernel.place.modules);
        }
    }
}

impl Rewriter<'_, '_> {
    fn warn(&mut self, span: Span) {
        self.diagnostics.warning_at(span, "this needs the crate `bitdiag`, so the output does not build without that");
    }

    fn path(&mut self, Mention { tokens, modules }: &Mention) {
        let span = span_of(tokens);
        match STAND_INS.iter().find(|name| tokens.last().is_some_and(|last| is_word(last, name))) {
            Some(name) => self.edits.replace(span.byte_range(), &self.support.stand_in(name, *modules), ""),
            None => self.warn(span),
        }
    }

    fn bare_names(&mut self, tokens: &[TokenTree], modules: usize) {
        for (at, token) in tokens.iter().enumerate() {
            let is_in_path =
                matches!(&tokens[..at], [.., first, second] if is_punct(first, ':') && is_punct(second, ':'));
            match token {
                TokenTree::Group(group) => self.bare_names(&content(group), modules),
                _ if is_word(token, "Wide") && !is_in_path => {
                    self.path(&Mention { tokens: vec![token.clone()], modules })
                }
                _ => {}
            }
        }
    }

    /// Replaces a `use` of `bitdiag` by one for each name that is still needed.
    fn import(&mut self, Mention { tokens, modules }: &Mention) {
        let whole = span_of(tokens).byte_range();
        let (keyword, paths) = match syn::parse2(tokens.iter().cloned().collect()) {
            Ok(Item::Use(item)) => match &item.tree {
                UseTree::Path(root) => (item.use_token.span, self.kept(&root.tree, *modules)),
                UseTree::Name(_) => return self.edits.remove(whole),
                renamed => return self.warn(renamed.span()),
            },
            Ok(Item::ExternCrate(item)) if item.rename.is_none() => return self.edits.remove(whole),
            Ok(_) => return self.warn(span_of(tokens)),
            Err(error) => return self.diagnostics.error(&error, Some(span_of(tokens))),
        };
        if paths.is_empty() {
            return self.edits.remove(whole);
        }
        let head = self.edits.text(whole.start..keyword.byte_range().end);
        let margin = self.edits.margin(whole.start);
        let items: Vec<_> = paths.iter().map(|path| format!("{head} {path};")).collect();
        self.edits.replace(whole, &items.join(&format!("\n{margin}")), "");
    }

    /// The paths of a `use` tree after `bitdiag::`, without those of the macros.
    fn kept(&mut self, tree: &UseTree, modules: usize) -> Vec<String> {
        let text = self.edits.text(tree.span().byte_range());
        let name = match tree {
            UseTree::Group(group) => return group.items.iter().flat_map(|tree| self.kept(tree, modules)).collect(),
            UseTree::Glob(_) => {
                let vocabulary = &self.outline.vocabulary;
                let used = STAND_INS.iter().filter(|name| vocabulary.mentions(name) && !vocabulary.defines(name));
                return used.map(|name| self.support.stand_in(name, modules)).collect();
            }
            UseTree::Name(own) => own.ident.to_string(),
            UseTree::Rename(own) => own.ident.to_string(),
            UseTree::Path(own) => own.ident.to_string(),
        };
        match tree {
            UseTree::Name(_) if MACROS.contains(&&name[..]) || name == "self" => Vec::new(),
            // The outline has refused that.
            UseTree::Rename(_) if MACROS.contains(&&name[..]) => Vec::new(),
            _ if STAND_INS.contains(&&name[..]) => vec![self.support.stand_in(&name, modules) + &text[name.len()..]],
            _ => {
                self.warn(tree.span());
                vec![format!("bitdiag::{text}")]
            }
        }
    }
}
