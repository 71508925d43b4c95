//! Keeps the macros of a user or a system, such as `near` in `windows.h`, away from the names in a header.

use crate::reserved::{Use, objection};
use std::collections::BTreeSet;

/// The code between directives that set aside any macro with one of its names, and bring that back afterwards.
pub fn shielded(code: &str) -> String {
    let names = open_names(code);
    let save = |name: &&str| format!("#pragma push_macro(\"{name}\")\n#undef {name}\n");
    let restore = |name: &&str| format!("#pragma pop_macro(\"{name}\")\n");
    let (saves, restores): (String, String) = (names.iter().map(save).collect(), names.iter().map(restore).collect());
    format!("\n// No macro of the including file applies to the names below.\n{saves}{code}\n{restores}")
}

/// The names of variables, parameters and members. All other names are reserved, or are those of functions.
fn open_names(code: &str) -> BTreeSet<&str> {
    let is_in_name = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
    let statements = code.lines().filter(|line| !line.trim_start().starts_with(['#', '/']));
    let outside_strings = statements.flat_map(|line| line.split('"').step_by(2));
    let words = outside_strings.flat_map(|text| text.split_inclusive(|letter| !is_in_name(letter)));
    let names =
        words.filter(|word| !word.ends_with('(')).map(|word| word.trim_end_matches(|letter| !is_in_name(letter)));
    let is_name = |word: &&str| word.starts_with(|first: char| !first.is_ascii_digit());
    names.filter(is_name).filter(|name| objection(name, Use::Parameter).is_none()).collect()
}
