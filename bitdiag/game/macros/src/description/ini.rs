//! Splits a text in the format of `variants.ini` into sections and entries.

use crate::error::{DescriptionError, Line, quoted};

/// `[name:parent]`, and the lines after it.
#[derive(Clone)]
pub struct Section<'a> {
    pub name: &'a str,
    pub parent: Option<&'a str>,
    pub line: Line,
    /// The lines after the header. They are parsed only if the section is used.
    body: Vec<(Line, &'a str)>,
}

/// `key = value`.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub key: &'a str,
    pub value: &'a str,
    pub line: Line,
}

pub fn sections(text: &str, is_built_in: bool) -> Vec<Section<'_>> {
    let mut sections: Vec<Section> = Vec::new();
    for (number, text) in (1..).zip(text.lines()) {
        let line = (!is_built_in).then_some(number);
        let without_comment = text.split(['#', ';']).next().unwrap_or_default();
        // Files that were joined may each have a byte order mark.
        let text = without_comment.trim_start_matches('\u{feff}').trim();
        if let Some(names) = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            let (name, parent) = names.split_once(':').unwrap_or((names, ""));
            let parent = Some(parent.trim()).filter(|parent| !parent.is_empty());
            sections.push(Section { name: name.trim(), parent, line, body: Vec::new() });
        } else if let Some(section) = sections.last_mut().filter(|_| !text.is_empty()) {
            section.body.push((line, text));
        }
    }
    sections
}

impl<'a> Section<'a> {
    pub fn entries(&self) -> Result<Vec<Entry<'a>>, DescriptionError> {
        let entry = |&(line, text): &(Line, &'a str)| {
            let malformed = || format!("{} is neither `option = value` nor `[game]`", quoted(text));
            let (key, value) = text.split_once('=').ok_or_else(|| DescriptionError::at(line, malformed()))?;
            Ok(Entry { key: key.trim(), value: value.trim(), line })
        };
        self.body.iter().map(entry).collect()
    }
}
