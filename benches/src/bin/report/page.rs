//! The part of `docs/performance.md` that the report writes.

use crate::{Outcome, root};

const PATH: &str = "docs/performance.md";
const MARKER: &str = "<!-- The rest of this page is written by the report. -->\n";

pub struct Page {
    text: String,
    /// What the report wrote before.
    old: String,
}

impl Page {
    /// A page that `keeps_sections` must be of the same machine, which it names only once.
    pub fn new(machine: &str, keeps_sections: bool) -> Outcome<Self> {
        let page =
            std::fs::read_to_string(root().join(PATH)).map_err(|error| format!("cannot read {PATH}: {error}"))?;
        let (prose, old) = page.split_once(MARKER).ok_or(format!("{PATH} lacks the line {MARKER}"))?;
        if keeps_sections && !old.contains(machine) {
            return Err(format!("{PATH} is of another machine or compiler; write the whole report"));
        }
        Ok(Self { text: format!("{prose}{MARKER}\n{machine}\n"), old: old.into() })
    }

    pub fn add(&mut self, heading: &str, tables: &str) {
        self.text += &format!("\n## {heading}\n\n{tables}\n");
    }

    /// Adds a section as it was, if there was one.
    pub fn keep(&mut self, heading: &str) {
        let tables = self.old.split("\n## ").find_map(|section| section.strip_prefix(heading)?.strip_prefix('\n'));
        if let Some(tables) = tables.map(|tables| tables.trim().to_owned()) {
            self.add(heading, &tables);
        }
    }

    pub fn write(self) -> Outcome<()> {
        std::fs::write(root().join(PATH), self.text).map_err(|error| format!("cannot write {PATH}: {error}"))
    }
}
