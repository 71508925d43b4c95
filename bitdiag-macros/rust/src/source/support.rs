//! The module at the end of the file, with all that its kernels share.

use super::format::block;

/// The types of `bitdiag` that a signature may name, of which the file gets plain copies.
pub const STAND_INS: [&str; 2] = ["Wide", "Side"];

/// A piece of the module that is the same in every file.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Arch,
    Side,
    Wide,
    Slots,
    Windows,
}

impl Part {
    fn text(self) -> &'static str {
        match self {
            Self::Arch => "extern crate core;\npub(super) use self::core::arch;\n",
            Self::Side => include_str!("parts/side.rs"),
            Self::Wide => include_str!("parts/wide.rs"),
            Self::Slots => include_str!("parts/slots.rs"),
            Self::Windows => include_str!("parts/windows.rs"),
        }
    }
}

pub struct Support {
    name: String,
    parts: Vec<Part>,
}

impl Support {
    pub fn new(name: String) -> Self {
        Self { name, parts: Vec::new() }
    }

    pub fn add(&mut self, part: Part) {
        if let Err(at) = self.parts.binary_search(&part) {
            self.parts.insert(at, part);
        }
    }

    pub fn add_stand_in(&mut self, name: &str) {
        self.add(if name == "Side" { Part::Side } else { Part::Wide });
    }

    /// From so many `modules` into the file.
    pub fn path(&self, modules: usize) -> String {
        "super::".repeat(modules) + &self.name
    }

    /// The same for a `use`, in any edition.
    pub fn path_in_use(&self, modules: usize) -> String {
        if modules == 0 { format!("self::{}", self.name) } else { self.path(modules) }
    }

    /// With these `items` after its parts. It is nothing if it would be empty.
    pub fn module(&self, items: &str) -> String {
        let items = self.parts.iter().map(|part| format!("\n{}", part.text())).collect::<String>() + items;
        if items.is_empty() {
            return items;
        }
        let has_types = self.parts.iter().any(|part| matches!(part, Part::Side | Part::Wide));
        let head = format!("{}mod {}", if has_types { "pub " } else { "" }, self.name);
        format!(
            "/// What the kernels share. A build links only the tables of its own target.\n\
             #[allow(dead_code, unused_imports)]\n{}{}\n",
            super::GENERATED,
            block(&head, items.trim_start_matches('\n'))
        )
    }
}
