//! The names in a file, and what it defines some of them as. Scopes do not count, so a name that is defined twice is
//! of no known meaning.

use super::plain;
use bitdiag_syntax::describe::width;
use bitdiag_syntax::parse::TypeName;
use bitdiag_syntax::parse::tokens::{content, is_punct, is_word};
use proc_macro2::TokenTree;
use std::collections::BTreeSet;

enum Meaning {
    Alias(TypeName),
    /// A struct, with the type of its last field.
    Struct(TypeName),
    Macro,
    Other,
}

#[derive(Default)]
pub struct Vocabulary {
    names: BTreeSet<String>,
    definitions: Vec<(String, Meaning)>,
    /// The names in each `use`, and `*` for a glob that may reach outside the file.
    imported: BTreeSet<String>,
}

impl Vocabulary {
    pub fn of(tokens: &[TokenTree]) -> Self {
        let mut vocabulary = Self::default();
        vocabulary.read(tokens);
        vocabulary
    }

    fn read(&mut self, tokens: &[TokenTree]) {
        for (at, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => self.read(&content(group)),
                TokenTree::Ident(name) => {
                    let name = name.to_string();
                    self.read_item(&name, &tokens[at + 1..]);
                    self.names.insert(name);
                }
                _ => {}
            }
        }
    }

    /// Records the definition that follows a word, if that is the keyword of an item.
    fn read_item(&mut self, keyword: &str, rest: &[TokenTree]) {
        let statement = || rest.split(|token| is_punct(token, ';')).next().unwrap_or_default();
        let (name, meaning) = match (keyword, rest) {
            ("use", _) => return self.read_import(statement()),
            ("type", [TokenTree::Ident(name), sign, ..]) if is_punct(sign, '=') => {
                (name, Meaning::Alias(TypeName::new(statement()[2..].to_vec())))
            }
            ("struct", [TokenTree::Ident(name), TokenTree::Group(fields), ..]) => {
                let last = content(fields).into_iter().rfind(|token| !is_punct(token, ','));
                (name, Meaning::Struct(TypeName::new(last.into_iter().collect())))
            }
            ("type" | "struct" | "enum", [TokenTree::Ident(name), ..]) => (name, Meaning::Other),
            ("macro_rules", [_, TokenTree::Ident(name), ..]) => (name, Meaning::Macro),
            _ => return,
        };
        self.definitions.push((plain(name), meaning));
    }

    fn read_import(&mut self, tokens: &[TokenTree]) {
        let is_inside = tokens.first().is_some_and(|first| is_word(first, "super"));
        for token in tokens {
            match token {
                TokenTree::Group(group) => self.read_import(&content(group)),
                _ if is_inside && is_punct(token, '*') => {}
                _ => drop(self.imported.insert(token.to_string())),
            }
        }
    }

    pub fn names(&self) -> Vec<String> {
        self.names.iter().cloned().collect()
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    pub fn defines(&self, name: &str) -> bool {
        self.definitions.iter().any(|(defined, _)| defined == name)
    }

    pub fn defines_macro(&self, name: &str) -> bool {
        self.definitions.iter().any(|(defined, meaning)| defined == name && matches!(meaning, Meaning::Macro))
    }

    pub fn may_import(&self, name: &str) -> bool {
        self.imported.contains(name) || self.imported.contains("*")
    }

    fn meaning(&self, name: &str) -> Option<&Meaning> {
        let mut meanings = self.definitions.iter().filter(|(defined, _)| defined == name);
        meanings.next().filter(|_| meanings.next().is_none()).map(|(_, meaning)| meaning)
    }

    /// The type at the end of a chain of aliases. For a cycle of aliases it is any one of them.
    pub fn resolved<'a>(&'a self, mut ty: &'a TypeName) -> &'a TypeName {
        for _ in &self.definitions {
            let Some(Meaning::Alias(meant)) = self.meaning(&ty.last) else { break };
            ty = meant;
        }
        ty
    }

    /// The width of an integer, or of the one in a struct.
    pub fn bits_in(&self, ty: &TypeName) -> Option<u32> {
        let ty = self.resolved(ty);
        match self.meaning(&ty.last) {
            Some(Meaning::Struct(field)) => width(&self.resolved(field).last),
            _ => width(&ty.last),
        }
    }
}
