//! Tables as constants. Each is named after its contents, so that equal ones are one.

use super::{Builds, Definition, Definitions, Section, digest};
use crate::reserved::unreserved;
use crate::text::filled;
use bitdiag_core::bits::is_wide;
use bitdiag_core::ir::{Cells, Column, Pool, Table, words_of_entry};
use std::cmp::Reverse;
use std::sync::Arc;

/// A table of so many bytes may be defined in one file for a whole program. A smaller one stays in sight, where the
/// compiler can read it at a constant index.
const LARGE: usize = 4096;

/// The parts of a definition, in which `NAME` stands for its name.
struct Constant {
    /// The declarations that must come before it.
    structure: String,
    declarator: String,
    initializer: String,
    bytes: usize,
}

const NAME: &str = "@";

impl Constant {
    fn text(&self, name: &str) -> String {
        let [structure, declarator] = [&self.structure, &self.declarator].map(|text| text.replace(NAME, name));
        let initializer = &self.initializer;
        if self.bytes < LARGE {
            return format!("{structure}static const {declarator} = {{{initializer}\n}};\n");
        }
        format!(
            "{structure}#if BITDIAG_ONLY_DECLARES_TABLES\n\
             BITDIAG_EXTERN const {declarator};\n#else\nBITDIAG_TABLE const {declarator} = {{{initializer}\n}};\n#endif\n"
        )
    }
}

impl Definitions<'_> {
    /// The name of a table, which these `builds` then have.
    pub fn table(&mut self, table: &Arc<Table>, builds: &Builds) -> String {
        for pool in table.pools() {
            self.constant(Arc::as_ptr(pool).cast(), pool.name, builds, |own| own.pool(pool));
        }
        self.constant(Arc::as_ptr(table).cast(), table.name, builds, |own| own.columns(table))
    }

    /// Several files may define a table, since each defines those of its own flags. So the linker keeps any one of them.
    /// On Windows a weak definition would satisfy no other file.
    fn add_linkage(&mut self) {
        let (declares, defines) = (self.is_on("BITDIAG_EXTERN_TABLES"), self.is_on("BITDIAG_DEFINE_TABLES"));
        let text = format!(
            r#"#ifdef __cplusplus
#define BITDIAG_EXTERN extern "C"
#define BITDIAG_EXPORT extern "C"
#else
#define BITDIAG_EXTERN extern
#define BITDIAG_EXPORT
#endif
#if !{defines}
#define BITDIAG_TABLE static
#elif defined(_WIN32) || defined(__CYGWIN__)
#define BITDIAG_TABLE BITDIAG_EXPORT __attribute__((__selectany__))
#else
#define BITDIAG_TABLE BITDIAG_EXPORT __attribute__((__weak__))
#endif
#if {declares} \
    && !{defines}
#define BITDIAG_ONLY_DECLARES_TABLES 1
#else
#define BITDIAG_ONLY_DECLARES_TABLES 0
#endif
"#
        );
        self.add(Section::Types, "bitdiag_table_linkage", text);
    }

    fn name_of(&self, address: *const ()) -> Option<String> {
        self.printed.iter().find(|(known, _)| *known == address).map(|(_, name)| name.clone())
    }

    fn constant(
        &mut self,
        address: *const (),
        stem: &str,
        builds: &Builds,
        print: impl FnOnce(&mut Self) -> Constant,
    ) -> String {
        let name = self.name_of(address).unwrap_or_else(|| {
            let constant = print(self);
            let name = format!("bitdiag_{}_{}", stem.to_ascii_lowercase(), digest(&constant.text(NAME)));
            if constant.bytes >= LARGE {
                self.add_linkage();
            }
            if !self.knows(&name) {
                let (section, text) = (Section::Tables, constant.text(&name));
                self.all.push(Definition { section, name: name.clone(), text, users: Some(Vec::new()) });
            }
            self.printed.push((address, name.clone()));
            name
        });
        let condition = builds.condition(self).map(|condition| format!("({condition})"));
        for Definition { users, .. } in self.all.iter_mut().filter(|known| known.name == name) {
            match (&condition, users.as_mut()) {
                (None, _) => *users = None,
                (Some(condition), Some(users)) if !users.contains(condition) => users.push(condition.clone()),
                _ => {}
            }
        }
        name
    }

    fn pool(&mut self, pool: &Pool) -> Constant {
        let declarator = format!("{} {NAME}[{}]", self.unsigned(pool.bits), pool.length);
        let initializer = filled(integers(pool.bits, &pool.entries), 4);
        Constant { structure: String::new(), declarator, initializer, bytes: pool.length * pool.bits as usize / 8 }
    }

    /// With the widest columns first, each is as aligned as its cells.
    fn columns(&mut self, table: &Table) -> Constant {
        let mut columns: Vec<_> = table.columns.iter().collect();
        columns.sort_by_key(|column| Reverse(column.cells.size()));
        let (mut members, mut initializer, mut bytes) = (String::new(), String::new(), 0);
        for column in columns {
            let (member, cells) = self.column(column);
            members += &format!("    {member};\n");
            initializer += &format!("\n    {{{cells}\n    }},");
            bytes += column.cells.size() * column.cells.rows();
        }
        let alignment = table.alignment();
        let structure = format!("struct __attribute__((__aligned__({alignment}))) {NAME}_columns {{\n{members}}};\n");
        Constant { structure, declarator: format!("struct {NAME}_columns {NAME}"), initializer, bytes }
    }

    /// A column's member of the table's struct, and the column's cells.
    fn column(&mut self, Column { name, cells }: &Column) -> (String, String) {
        let (name, rows) = (unreserved(name), cells.rows());
        match cells {
            Cells::Integers { bits, numbers } => {
                (format!("{} {name}[{rows}]", self.unsigned(*bits)), filled(integers(*bits, numbers), 8))
            }
            Cells::Vectors { lanes, numbers } => {
                (format!("uint64_t {name}[{rows}][{lanes}]"), filled(numbers.chunks(*lanes).map(braced), 8))
            }
            Cells::Arrays { pool, starts, .. } => {
                let first = self.name_of(Arc::as_ptr(pool).cast()).unwrap_or_default();
                let pointers = starts.iter().map(|start| format!("{first} + {start}"));
                (format!("const {} *{name}[{rows}]", self.unsigned(pool.bits)), filled(pointers, 8))
            }
        }
    }
}

/// A table is long, so its numbers have no leading zeros.
fn short(word: u64) -> String {
    format!("{word:#x}")
}

fn braced(words: &[u64]) -> String {
    format!("{{{}}}", words.iter().map(|&word| short(word)).collect::<Vec<_>>().join(", "))
}

fn integers(bits: u32, numbers: &[u128]) -> impl Iterator<Item = String> {
    let count = numbers.len() / bits.div_ceil(128) as usize;
    (0..count).map(move |entry| match &words_of_entry(numbers, bits, entry)[..] {
        words if is_wide(bits) => format!("{{{}}}", braced(words)),
        &[low, high] if high != 0 => format!("BITDIAG_U128({}, {})", short(high), short(low)),
        words => short(words[0]),
    })
}
