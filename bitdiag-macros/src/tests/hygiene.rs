//! Lists every name in the expansions of the hostile crate, which then redefines them all.

use super::{assert_snapshot, tokens, without_serials};
use crate::expand;
use proc_macro2::{Ident, TokenStream, TokenTree};
use std::collections::BTreeSet;

const FOLDER: &str = "../tests/strangers/hostile";

/// Those of the prelude and the primitive types, whether an expansion uses them or not.
const STANDARD: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize str u8 u16 u32 u64 u128 usize core std alloc \
    Option Some None Result Ok Err Copy Clone Send Sized Sync Unpin Drop Fn FnMut FnOnce drop size_of align_of \
    AsRef AsMut Into From Default Iterator Extend IntoIterator DoubleEndedIterator ExactSizeIterator PartialEq \
    Eq PartialOrd Ord Box String Vec assert assert_eq panic unreachable matches cfg concat stringify module_path";

/// Reserved names, which an expansion is meant to find in the code around it.
const LOOKED_FOR: [&str; 5] = [
    "_GIVE_BOARD_AND_FLIP_INDEX_A_MODULE_EACH",
    "__bitdiag_scope",
    "__bitdiag_ask",
    "__BITDIAG_LAYOUT",
    "__BITDIAG_IS_INTEGER",
];

/// The expansion of each of our macros in `code`.
fn expansions(code: TokenStream) -> Vec<TokenStream> {
    let code: Vec<_> = code.into_iter().collect();
    let mut found = Vec::new();
    let mut skipped = usize::MAX;
    for at in 0..code.len() {
        match &code[at..] {
            _ if at == skipped => {}
            [TokenTree::Ident(name), TokenTree::Punct(_), TokenTree::Group(arguments), ..]
                if name == "board" || name == "flip_index" =>
            {
                let expand = if name == "board" { expand::board } else { expand::flip_index };
                found.push(expand([tokens("my_bitdiag;"), arguments.stream()].into_iter().collect()));
            }
            [TokenTree::Group(group), rest @ ..] => match &group.stream().into_iter().collect::<Vec<_>>()[..] {
                [.., TokenTree::Ident(name), TokenTree::Group(arguments)] if name == "kernel" => {
                    let end = rest.iter().position(|token| token.to_string() == ";").unwrap();
                    found.push(expand::kernel(arguments.stream(), rest[..=end].iter().cloned().collect()));
                }
                [.., TokenTree::Ident(name), TokenTree::Group(arguments)] if name == "kernels" => {
                    let end = rest.iter().position(|token| matches!(token, TokenTree::Group(_))).unwrap();
                    found.push(expand::kernels(arguments.stream(), rest[..=end].iter().cloned().collect()));
                    skipped = at + 1 + end;
                }
                _ => found.extend(expansions(group.stream())),
            },
            _ => {}
        }
    }
    found
}

fn add_names(code: TokenStream, names: &mut BTreeSet<String>) {
    for token in code {
        match token {
            TokenTree::Group(group) => add_names(group.stream(), names),
            TokenTree::Ident(name) => _ = names.insert(without_serials(&name.to_string())),
            _ => {}
        }
    }
}

#[test]
fn the_hostile_crate_redefines_every_name() {
    let forms = std::fs::read_to_string(format!("{}/{FOLDER}/forms.rs", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let expansions = expansions(tokens(&forms));
    assert_eq!(expansions.len(), forms.matches("my_bitdiag::kernel").count() + 6);
    assert!(expansions.iter().all(|expansion| super::count_errors(&expansion.to_string()) == 0));
    let mut names = STANDARD.split_whitespace().map(String::from).collect();
    expansions.into_iter().for_each(|expansion| add_names(expansion, &mut names));
    assert!(names.iter().any(|name| name.starts_with("leap_")));

    names.retain(|name| !LOOKED_FOR.contains(&&name[..]));
    let is_theirs = |name: &str| name.to_lowercase().starts_with("my");
    let mut text = "// Written by `BITDIAG_BLESS=1 cargo test -p bitdiag-macros`.\nredefine! {".to_owned();
    let mut column = usize::MAX / 2;
    for name in names.iter().filter(|name| !is_theirs(name) && syn::parse_str::<Ident>(name).is_ok()) {
        if column + name.len() >= 120 {
            text += "\n   ";
            column = 3;
        }
        text += &format!(" {name}");
        column += 1 + name.len();
    }
    assert_snapshot(&format!("{FOLDER}/names.in"), &(text + "\n}\n"));
}
