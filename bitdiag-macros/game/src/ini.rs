//! The sections of a text in the format of `variants.ini`.

use crate::error::{Fault, Line, quoted};

#[derive(Clone)]
pub struct Section<'a> {
    pub name: &'a str,
    pub parent: Option<&'a str>,
    pub line: Line,
    /// Its other lines. They are judged only if the section is used.
    rows: Vec<(Line, &'a str)>,
}

#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub key: &'a str,
    pub value: &'a str,
    pub line: Line,
}

/// A comment begins a line, or follows a blank.
fn without_comment(row: &str) -> &str {
    let begins = |&at: &usize| at == 0 || row[..at].ends_with(char::is_whitespace);
    let end = row.match_indices(['#', ';']).map(|(at, _)| at).find(begins);
    row[..end.unwrap_or(row.len())].trim()
}

pub fn sections(text: &str, is_built_in: bool) -> Vec<Section<'_>> {
    let mut sections: Vec<Section> = Vec::new();
    for (number, row) in (1..).zip(text.lines()) {
        let line = (!is_built_in).then_some(number);
        // Files that were joined may each have a byte order mark.
        let row = without_comment(row.trim_start_matches('\u{feff}'));
        if let Some(names) = row.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            let (name, parent) = names.split_once(':').unwrap_or((names, ""));
            let parent = Some(parent.trim()).filter(|parent| !parent.is_empty());
            sections.push(Section { name: name.trim(), parent, line, rows: Vec::new() });
        } else if let Some(section) = sections.last_mut().filter(|_| !row.is_empty()) {
            section.rows.push((line, row));
        }
    }
    sections
}

impl<'a> Section<'a> {
    pub fn entries(&self) -> Result<Vec<Entry<'a>>, Fault> {
        let entry = |&(line, row): &(Line, &'a str)| match row.split_once('=') {
            Some((key, value)) => Ok(Entry { key: key.trim(), value: value.trim(), line }),
            None => Err(Fault::at(line, format!("{} is neither `option = value` nor `[game]`", quoted(row)))),
        };
        self.rows.iter().map(entry).collect()
    }
}
