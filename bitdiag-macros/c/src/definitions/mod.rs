//! All that stands before a header's functions. Each definition has an include guard of its own, and a name that says
//! what it is, so that several headers share what they have in common.

mod bits;
mod machines;
mod subroutines;
mod tables;
mod types;

pub use bits::BitFunction;
pub use machines::{Builds, target_attribute};

use bitdiag_core::module::Lender;

/// The parts of a header, in order. Within one, each definition follows those that it needs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Section {
    Machines,
    Includes,
    Types,
    Bits,
    Tables,
    Subroutines,
}

struct Definition {
    section: Section,
    name: String,
    text: String,
    /// The conditions of the builds that need it, unless all do.
    users: Option<Vec<String>>,
}

pub struct Definitions<'a> {
    lenders: &'a [Lender],
    all: Vec<Definition>,
    /// The address of each table and pool so far, and its name.
    printed: Vec<(*const (), String)>,
}

impl<'a> Definitions<'a> {
    pub fn new(lenders: &'a [Lender]) -> Self {
        Self { lenders, all: Vec::new(), printed: Vec::new() }
    }

    fn knows(&self, name: &str) -> bool {
        self.all.iter().any(|known| known.name == name)
    }

    /// For every build.
    fn add(&mut self, section: Section, name: &str, text: String) {
        if !self.knows(name) {
            self.all.push(Definition { section, name: name.into(), text, users: None });
        }
    }

    pub fn text(mut self) -> String {
        self.all.sort_by_key(|definition| definition.section);
        self.all.iter().map(Definition::guarded).collect()
    }
}

impl Definition {
    fn guarded(&self) -> String {
        let Self { section, name, text, users } = self;
        let guard = format!("{}_DEFINED", name.to_ascii_uppercase());
        match (section, users) {
            (Section::Includes, _) => format!("\n{text}"),
            (Section::Machines, _) => format!("\n#ifndef {name}\n{text}#endif\n"),
            (_, None) => format!("\n#ifndef {guard}\n#define {guard}\n{text}#endif\n"),
            (_, Some(users)) => {
                let users = users.join(" \\\n    || ");
                format!("\n#if {users}\n#ifndef {guard}\n#define {guard}\n{text}#endif\n#endif\n")
            }
        }
    }
}

/// Twelve digits that stand for a text, on every machine and with every release of Rust. It is FNV-1a, folded.
pub fn digest(text: &str) -> String {
    let step = |hash: u128, byte: u8| (hash ^ u128::from(byte)).wrapping_mul(1 << 88 | 0x13b);
    let hash = text.bytes().fold(0x6c62_272e_07bb_0142_62b8_2175_6295_c58d, step);
    format!("{:012x}", (hash ^ hash >> 48 ^ hash >> 96) & 0xffff_ffff_ffff)
}
