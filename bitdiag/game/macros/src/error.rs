//! What is wrong with a description, and where.

/// The number of a line in the user's text, from 1. The lines of built-in games have none.
pub type Line = Option<usize>;

#[derive(Debug)]
pub struct DescriptionError {
    pub line: Line,
    pub message: String,
}

impl DescriptionError {
    pub fn at(line: Line, message: impl Into<String>) -> Self {
        Self { line, message: message.into() }
    }
}

/// The most letters of a user's text that a message shows, or that are compared with other names.
const MAX_LETTERS: usize = 60;

/// A user's text in backticks, cut short enough for a message.
pub fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(MAX_LETTERS).flat_map(char::escape_debug).collect();
    format!("`{shown}{}`", if text.chars().count() > MAX_LETTERS { ".." } else { "" })
}

/// Advice that names the closest of the `names`, if one is close.
pub fn nearest<'a>(wanted: &str, names: impl Iterator<Item = &'a str>) -> Option<String> {
    let simplified = |name: &str| name.chars().take(MAX_LETTERS).collect::<String>().to_lowercase();
    let wanted = simplified(wanted);
    let distances = names.map(|name| (strsim::levenshtein(&wanted, &simplified(name)), name));
    let (distance, name) = distances.min_by_key(|(distance, _)| *distance)?;
    (distance <= wanted.chars().count().div_ceil(2)).then(|| format!("the nearest is {}", quoted(name)))
}
