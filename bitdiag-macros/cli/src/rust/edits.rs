//! Changes to a text. Each names its place in the text as it was before any of them.

use std::ops::Range;

pub struct Edits<'a> {
    text: &'a str,
    edits: Vec<(Range<usize>, String)>,
}

impl<'a> Edits<'a> {
    pub fn of(text: &'a str) -> Self {
        Self { text, edits: Vec::new() }
    }

    pub fn text(&self, range: Range<usize>) -> &'a str {
        &self.text[range]
    }

    fn start_of_line(&self, at: usize) -> usize {
        self.text[..at].rfind('\n').map_or(0, |end| end + 1)
    }

    /// The indentation of the line that has this byte.
    pub fn margin(&self, at: usize) -> &'a str {
        let line = &self.text[self.start_of_line(at)..at];
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    /// Replaces some bytes. Whatever follows a line break of the `new` text begins at the `margin`.
    pub fn replace(&mut self, range: Range<usize>, new: &str, margin: &str) {
        let indented = new.replace('\n', &format!("\n{margin}"));
        self.edits.push((range, indented.replace(&format!("\n{margin}\n"), "\n\n")));
    }

    /// Removes some bytes with the spaces after them, or with their lines if nothing else is on those.
    pub fn remove(&mut self, range: Range<usize>) {
        let line = self.start_of_line(range.start);
        let rest = self.text[range.end..].trim_start_matches([' ', '\t']);
        let end = self.text.len() - rest.len();
        let is_alone = line + self.margin(range.start).len() == range.start && rest.starts_with('\n');
        if !is_alone {
            return self.edits.push((range.start..end, String::new()));
        }
        let opens_paragraph = self.text[..line].ends_with("\n\n") || self.text[..line].ends_with("{\n");
        let empty_lines = usize::from(opens_paragraph && rest.starts_with("\n\n"));
        self.edits.push((line..end + 1 + empty_lines, String::new()));
    }

    /// The text with all the changes.
    pub fn applied(mut self) -> String {
        self.edits.sort_by_key(|(range, _)| (range.start, range.end));
        let (mut text, mut done) = (String::new(), 0);
        for (range, new) in &self.edits {
            text += &self.text[done..range.start.max(done)];
            text += new;
            done = range.end.max(done);
        }
        text + &self.text[done..]
    }
}
