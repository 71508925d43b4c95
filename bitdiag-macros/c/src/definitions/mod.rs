//! All that stands before a header's functions. Each definition has an include guard of its own, and a name that says
//! what it is, so that several headers share what they have in common.

mod bits;
mod double_word;
mod machines;
mod subroutines;
mod tables;
mod types;

pub use bits::BitFunction;
pub use double_word::DoubleWord;
pub use machines::{Builds, target_attribute};

use bitdiag_core::module::Lender;
use std::collections::BTreeSet;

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
    /// The conditions of the builds that need this definition, unless all do.
    users: Option<Vec<String>>,
}

pub struct Definitions<'a> {
    lenders: &'a [Lender],
    all: Vec<Definition>,
    /// The address of each table and pool so far, and its name.
    printed: Vec<(*const (), String)>,
    /// Each condition that the target must meet, with the error for one that does not.
    pub requirements: BTreeSet<(String, String)>,
}

impl<'a> Definitions<'a> {
    pub fn new(lenders: &'a [Lender]) -> Self {
        Self { lenders, all: Vec::new(), printed: Vec::new(), requirements: BTreeSet::new() }
    }

    fn knows(&self, name: &str) -> bool {
        self.all.iter().any(|known| known.name == name)
    }

    /// Adds a definition that every build needs.
    fn add(&mut self, section: Section, name: &str, text: String) {
        if !self.knows(name) {
            self.all.push(Definition { section, name: name.into(), text, users: None });
        }
    }

    /// The definitions that only the preprocessor reads, with the includes, and then all others.
    pub fn texts(mut self) -> (String, String) {
        self.all.sort_by_key(|definition| definition.section);
        let (preamble, others) = self.all.split_at(self.all.partition_point(|own| own.section <= Section::Includes));
        (preamble.iter().map(Definition::guarded).collect(), others.iter().map(Definition::guarded).collect())
    }

    /// The preprocessor's condition that a switch of the user's is on. It may be defined as nothing, as 1, or as 0.
    fn is_on(&mut self, switch: &str) -> String {
        const NAME: &str = "BITDIAG_IS_ON";
        let text = format!(
            "// This is true of nothing, and of any number but 0.\n#define {NAME}(value) (0 - value - 1 != -1)\n"
        );
        self.add(Section::Machines, NAME, text);
        format!("(defined({switch}) && {NAME}({switch}))")
    }

    /// The attribute of a function that loses much of its speed by a call.
    pub fn always_inline(&mut self) -> &'static str {
        const NAME: &str = "BITDIAG_INLINE";
        let why =
            "// GCC refuses to compile a forced call from a function with another `target`, so there it is only urged.";
        let text = format!(
            "{why}\n#ifdef __clang__\n#define {NAME} __attribute__((__always_inline__))\n#else\n#define {NAME} __attribute__((__hot__))\n#endif\n"
        );
        self.add(Section::Machines, NAME, text);
        NAME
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
    let instruction = |hash: u128, byte: u8| (hash ^ u128::from(byte)).wrapping_mul(1 << 88 | 0x13b);
    let hash = text.bytes().fold(0x6c62_272e_07bb_0142_62b8_2175_6295_c58d, instruction);
    format!("{:012x}", (hash ^ hash >> 48 ^ hash >> 96) & 0xffff_ffff_ffff)
}
