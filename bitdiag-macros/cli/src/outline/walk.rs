//! Goes through a file, item by item and into every bracket.

use super::{DeclaredIndex, DeclaredKernel, MACROS, Mention, Outline, Place, span_of};
use crate::diagnostics::Diagnostics;
use bitdiag_syntax::parse::items::{attribute, attributes_length, find_word, inner_attributes_length, item_length};
use bitdiag_syntax::parse::tokens::{content, is_punct, is_word};
use bitdiag_syntax::parse::{Inherited, Scope, located};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

const IN_MACRO: &str = "the command expands no macro of yours, so it cannot fill this in; write it outside the macro";
const BEHIND_CFG_ATTR: &str = "the command cannot tell whether a `cfg_attr` holds; write this as a plain attribute";
const MISPLACED: &str = "this attribute goes in front of its item; end what comes before it with `;`";

/// What all the items of a block have in common.
#[derive(Clone, Default)]
struct Surroundings {
    place: Place,
    scope: Option<(usize, Inherited)>,
    is_in_macro: bool,
}

struct Walk<'a> {
    outline: &'a mut Outline,
    diagnostics: &'a mut Diagnostics,
}

pub fn file(tokens: &[TokenTree], outline: &mut Outline, diagnostics: &mut Diagnostics) {
    Walk { outline, diagnostics }.block(tokens, &Surroundings::default());
}

/// The positions of an item's attributes that have this name.
fn attributes_named(item: &[TokenTree], name: &str) -> Vec<usize> {
    (0..attributes_length(item)).step_by(2).filter(|&at| attribute(&item[at..], name).is_some()).collect()
}

/// Takes the first such attribute off an item, and gives its span and its arguments.
fn take_attribute(item: &mut Vec<TokenTree>, name: &str) -> Option<(Span, TokenStream)> {
    let at = *attributes_named(item, name).first()?;
    let tokens: Vec<_> = item.drain(at..at + 2).collect();
    Some((span_of(&tokens), attribute(&tokens, name)?))
}

fn ends_in_separator(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [.., first, second] if is_punct(first, ':') && is_punct(second, ':'))
}

/// Where the path of the name at this place begins, if it is that name alone or is directly in `bitdiag`.
fn start_of_our_path(tokens: &[TokenTree], at: usize) -> Option<usize> {
    if !ends_in_separator(&tokens[..at]) {
        return Some(at);
    }
    let root = at.checked_sub(3).filter(|&root| is_word(&tokens[root], "bitdiag"))?;
    if !ends_in_separator(&tokens[..root]) {
        return Some(root);
    }
    let is_name =
        |token: &TokenTree| matches!(token, TokenTree::Ident(name) if name != "use" && name != "as" && name != "mut");
    (!tokens[..root - 2].last().is_some_and(is_name)).then_some(root - 2)
}

fn is_import(item: &[TokenTree]) -> bool {
    let Some(keyword) = item.iter().position(|token| is_word(token, "use") || is_word(token, "extern")) else {
        return false;
    };
    let mut path = item[keyword + 1..].iter().filter(|token| !is_punct(token, ':'));
    let is_extern = is_word(&item[keyword], "extern");
    (!is_extern || path.next().is_some_and(|word| is_word(word, "crate")))
        && path.next().is_some_and(|root| is_word(root, "bitdiag"))
}

/// The name of a module, a function or a trait, or that of the type of an `impl`.
fn name_of(item: &[TokenTree]) -> Option<Ident> {
    let keyword =
        item.iter().position(|token| ["mod", "fn", "trait", "impl"].iter().any(|word| is_word(token, word)))?;
    let mut depth = 0;
    let mut names = item[keyword + 1..].iter().take_while(|token| !is_word(token, "where")).filter_map(|token| {
        depth += i32::from(is_punct(token, '<')) - i32::from(is_punct(token, '>'));
        if let TokenTree::Ident(name) = token { (depth <= 0).then(|| name.clone()) } else { None }
    });
    if is_word(&item[keyword], "impl") { names.last() } else { names.next() }
}

impl Walk<'_> {
    fn block(&mut self, tokens: &[TokenTree], around: &Surroundings) {
        let mut rest = &tokens[inner_attributes_length(tokens)..];
        while !rest.is_empty() {
            let mut length = item_length(rest);
            // The braces of a `use` do not end the item.
            if is_import(&rest[..length]) && rest.get(length).is_some_and(|next| is_punct(next, ';')) {
                length += 1;
            }
            self.item(rest[..length].to_vec(), around);
            rest = &rest[length..];
        }
    }

    fn item(&mut self, mut item: Vec<TokenTree>, around: &Surroundings) {
        let mut inside = around.clone();
        let conditions = attributes_named(&item, "cfg").into_iter().map(|at| span_of(&item[at..at + 2]));
        let conditions: Vec<_> = conditions.collect();
        inside.place.cfg = inside.place.cfg.or(conditions.first().copied());
        if is_import(&item) {
            self.refuse_renaming(&item);
            return self.outline.imports.push(Mention { tokens: item, modules: around.place.modules });
        }
        if !around.is_in_macro {
            if let Some((attribute, arguments)) = take_attribute(&mut item, "kernel") {
                let (place, scope, function) =
                    (inside.place.clone(), inside.scope.clone(), item.iter().cloned().collect());
                self.outline.kernels.push(DeclaredKernel { place, attribute, arguments, function, scope });
            } else if let Some((attribute, arguments)) = take_attribute(&mut item, "kernels") {
                match self.scope(&item, arguments, around) {
                    Ok(scope) => inside.scope = Some(scope),
                    Err(error) => return self.diagnostics.error(&error, Some(attribute)),
                }
                self.outline.scopes.push(attribute);
            }
        }
        self.tokens(&item, &conditions, &inside);
    }

    fn scope(
        &self,
        item: &[TokenTree],
        arguments: TokenStream,
        around: &Surroundings,
    ) -> syn::Result<(usize, Inherited)> {
        Scope::parse(item.iter().cloned().collect())?;
        let (number, outer) = around.scope.clone().unwrap_or((self.outline.scopes.len(), Inherited::default()));
        let [_, inside] = outer.around_and_inside(arguments)?;
        if let Some(method) = &inside.options.method {
            bitdiag_plan::known_method(&method.to_string()).map_err(|error| located(error, method.span()))?;
        }
        Ok((number, inside))
    }

    /// Goes through all of an item but the attribute that made it a declaration.
    fn tokens(&mut self, item: &[TokenTree], conditions: &[Span], around: &Surroundings) {
        for at in 0..item.len() {
            self.refuse_attribute(&item[at..], around);
            match (&item[..at], &item[at]) {
                ([.., TokenTree::Ident(name), bang], TokenTree::Group(arguments)) if is_punct(bang, '!') => {
                    self.call(item, at - 2, name, arguments, conditions, around);
                }
                ([.., keyword, _, _], TokenTree::Group(rules)) if is_word(keyword, "macro_rules") => {
                    self.block(&content(rules), &Surroundings { is_in_macro: true, ..around.clone() });
                }
                ([.., hash], TokenTree::Group(_)) if is_punct(hash, '#') => {}
                (_, TokenTree::Group(group)) => {
                    let mut inside = around.clone();
                    if at + 1 == item.len() {
                        inside.place.path.extend(name_of(item));
                        inside.place.modules += usize::from(item.iter().any(|token| is_word(token, "mod")));
                    }
                    self.block(&content(group), &inside);
                }
                (_, TokenTree::Ident(_)) if !item.get(at + 1).is_some_and(|next| is_punct(next, '!')) => {
                    if let Some(start) = start_of_our_path(item, at).filter(|&start| start < at) {
                        let mention = Mention { tokens: item[start..=at].to_vec(), modules: around.place.modules };
                        self.outline.paths.push(mention);
                    }
                }
                _ => {}
            }
        }
    }

    /// Refuses an import that renames a macro, since its declarations would be passed over.
    fn refuse_renaming(&mut self, import: &[TokenTree]) {
        for (at, token) in import.iter().enumerate() {
            let is_renamed = import.get(at + 1).is_some_and(|next| is_word(next, "as"));
            if let TokenTree::Group(group) = token {
                self.refuse_renaming(&content(group));
            } else if is_renamed && MACROS.iter().any(|name| is_word(token, name)) {
                self.diagnostics
                    .error_at(token.span(), "the command knows this macro only by its own name; remove the `as`");
            }
        }
    }

    /// Refuses an attribute of ours that is still there, since it stands where we cannot follow it.
    fn refuse_attribute(&mut self, tokens: &[TokenTree], around: &Surroundings) {
        const NAMES: [&str; 2] = ["kernel", "kernels"];
        if NAMES.iter().any(|name| attribute(tokens, name).is_some()) {
            self.diagnostics.error_at(span_of(&tokens[..2]), if around.is_in_macro { IN_MACRO } else { MISPLACED });
        } else if attribute(tokens, "cfg_attr").is_some()
            && let Some(name) = find_word(&tokens[..2], &NAMES, 0)
        {
            self.diagnostics.error_at(name.span(), BEHIND_CFG_ATTR);
        }
    }

    /// Records the call of a macro whose `name` is `at` this position in the item.
    fn call(
        &mut self,
        item: &[TokenTree],
        at: usize,
        name: &Ident,
        arguments: &Group,
        conditions: &[Span],
        around: &Surroundings,
    ) {
        let is_the_users = |&start: &usize| start == at && self.outline.vocabulary.defines_macro(&name.to_string());
        match start_of_our_path(item, at).filter(|start| !is_the_users(start)) {
            Some(_) if name == "board" || name == "game" => self.outline.other_macros.push(name.clone()),
            Some(_) if name == "flip_index" && around.is_in_macro => self.diagnostics.error_at(name.span(), IN_MACRO),
            Some(start) if name == "flip_index" => {
                let has_semicolon = item.get(at + 3).is_some_and(|next| is_punct(next, ';'));
                self.outline.indices.push(DeclaredIndex {
                    place: around.place.clone(),
                    name: name.clone(),
                    arguments: arguments.stream(),
                    call: span_of(&item[start..at + 3 + usize::from(has_semicolon)]).byte_range(),
                    conditions: conditions.to_vec(),
                });
            }
            _ => self.block(&content(arguments), &Surroundings { is_in_macro: true, ..around.clone() }),
        }
    }
}
