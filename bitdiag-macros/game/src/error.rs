//! What is wrong with a description, and where.

/// A line of the user's text, counted from 1. A built-in game has none.
pub type Line = Option<usize>;

#[derive(Debug)]
pub struct Fault {
    pub line: Line,
    pub message: String,
}

impl Fault {
    pub fn at(line: Line, message: impl Into<String>) -> Self {
        Self { line, message: message.into() }
    }
}

/// A user's text, cut short enough for a message.
pub fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(60).flat_map(char::escape_debug).collect();
    format!("`{shown}{}`", if text.chars().count() > 60 { ".." } else { "" })
}

/// Advice that names the closest of the `names`, if one is close.
pub fn nearest<'a>(wanted: &str, names: impl Iterator<Item = &'a str>) -> Option<String> {
    let wanted: Vec<char> = wanted.to_lowercase().chars().take(64).collect();
    let (distance, name) = names.map(|name| (edits(&wanted, name), name)).min_by_key(|(distance, _)| *distance)?;
    (distance <= wanted.len().div_ceil(2)).then(|| format!("the nearest is {}", quoted(name)))
}

/// Levenshtein's distance.
fn edits(wanted: &[char], name: &str) -> usize {
    let mut row: Vec<usize> = (0..=wanted.len()).collect();
    for letter in name.chars().take(64) {
        let mut diagonal = row[0];
        row[0] += 1;
        for (at, &own) in wanted.iter().enumerate() {
            let replaced = diagonal + usize::from(own != letter.to_ascii_lowercase());
            diagonal = row[at + 1];
            row[at + 1] = replaced.min(row[at] + 1).min(diagonal + 1);
        }
    }
    row[wanted.len()]
}
