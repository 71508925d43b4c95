//! The part of `docs/performance.md` that the report writes.

use crate::{Outcome, root};

const PATH: &str = "docs/performance.md";
const MARKER: &str = "<!-- The rest of this page is written by the report. -->\n";

/// The output of a native build, whose first table gets the last column of that of a build for x86-64-v3. The rest of
/// that build's output follows.
pub fn with_avx2_column(native: &str, avx2: &str) -> String {
    let cells = |line: &str| line.trim_matches('|').split('|').map(|cell| cell.trim().to_owned()).collect::<Vec<_>>();
    let (native, avx2) = (native.trim_start(), avx2.trim_start());
    let first_table = |text: &str| text.lines().take_while(|line| !line.is_empty()).count();
    let others: Vec<_> = avx2.lines().take(first_table(avx2)).map(cells).collect();
    let mut text = String::new();
    for (at, line) in native.lines().enumerate() {
        let other = others.iter().find(|other| other[0] == cells(line)[0]).and_then(|other| other.last());
        text += &match at {
            _ if at >= first_table(native) || !line.starts_with('|') => format!("{line}\n"),
            0 => format!("{line} With AVX2 |\n"),
            1 => format!("{line}---|\n"),
            _ => format!("{line} {} |\n", other.map_or("", String::as_str)),
        };
    }
    format!("{text}\nBuilt for x86-64-v3:\n\n{avx2}")
}

pub struct Page {
    text: String,
    /// What the report wrote before.
    old: String,
}

impl Page {
    pub fn read() -> Outcome<Self> {
        let page =
            std::fs::read_to_string(root().join(PATH)).map_err(|error| format!("cannot read {PATH}: {error}"))?;
        let (prose, old) = page.split_once(MARKER).ok_or(format!("{PATH} lacks the line {MARKER}"))?;
        Ok(Self { text: format!("{prose}{MARKER}"), old: old.into() })
    }

    /// A section names its machine, since the report may renew some sections and keep the others.
    pub fn add(&mut self, heading: &str, machine: &str, tables: &str) {
        self.text += &format!("\n## {heading}\n\n{machine}\n\n{tables}\n");
    }

    /// Adds a section as it was, if there was one.
    pub fn keep(&mut self, heading: &str) {
        let tables = self.old.split("\n## ").find_map(|section| section.strip_prefix(heading)?.strip_prefix('\n'));
        if let Some(tables) = tables {
            self.text += &format!("\n## {heading}\n\n{}\n", tables.trim());
        }
    }

    pub fn write(self) -> Outcome<()> {
        std::fs::write(root().join(PATH), self.text).map_err(|error| format!("cannot write {PATH}: {error}"))
    }
}
