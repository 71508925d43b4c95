//! Tables as statics. Equal ones are one, whichever kernels they were planned for.

use super::format::{block, indented, phrase};
use crate::instructions::is_packed;
use crate::items::statics::little_endian;
use crate::literal::int_type;
use bitdiag_core::bits::is_wide;
use bitdiag_core::ir::{Cells, Column, Pool, Table, words_of_entry};
use std::cmp::Reverse;
use std::sync::Arc;

const WIDTH: usize = 100;

/// Stands for a static's name in its text.
const NAME: &str = "@";

#[derive(Default)]
pub struct Tables {
    /// The name of each, and its text.
    statics: Vec<(String, String)>,
    /// The address of each table and pool so far, and its name.
    printed: Vec<(*const (), String)>,
}

impl Tables {
    pub fn name(&mut self, table: &Arc<Table>) -> String {
        self.named(Arc::as_ptr(table).cast(), table.name, |own| own.columns(table))
    }

    pub fn text(&self) -> String {
        let named = |(name, text): &(String, String)| {
            let number = name.rsplit('_').next().unwrap_or_default();
            text.replace(&format!("Columns{NAME}"), &format!("Columns{number}")).replace(NAME, name)
        };
        self.statics.iter().map(|text| format!("\n{}\n", named(text))).collect()
    }

    fn named(&mut self, address: *const (), stem: &str, print: impl FnOnce(&mut Self) -> String) -> String {
        if let Some((_, name)) = self.printed.iter().find(|(known, _)| *known == address) {
            return name.clone();
        }
        let text = print(self);
        let at = self.statics.iter().position(|(_, known)| *known == text).unwrap_or(self.statics.len());
        if at == self.statics.len() {
            self.statics.push((format!("{stem}_{}", at + 1), text));
        }
        self.printed.push((address, self.statics[at].0.clone()));
        self.statics[at].0.clone()
    }

    /// With the widest columns first, each is as aligned as its cells.
    fn columns(&mut self, table: &Table) -> String {
        let mut columns: Vec<_> = table.columns.iter().collect();
        columns.sort_by_key(|column| Reverse(column.cells.size()));
        let (mut fields, mut values) = (String::new(), String::new());
        for Column { name, cells } in columns {
            let (ty, value) = self.column(cells);
            fields += &format!("pub(super) {name}: [{ty}; {}],\n", cells.rows());
            values += &format!("{name}: {value},\n");
        }
        let structure =
            block(&format!("#[repr(C, align({}))]\npub(super) struct Columns{NAME}", table.alignment()), &fields);
        format!(
            "{structure}\n\n{};",
            block(&format!("pub(super) static {NAME}: Columns{NAME} = Columns{NAME}"), &values)
        )
    }

    /// The type of a cell, and the cells.
    fn column(&mut self, cells: &Cells) -> (String, String) {
        match cells {
            Cells::Integers { bits, numbers } if is_packed(cells) => (phrase(&int_type(*bits)), packed(*bits, numbers)),
            Cells::Integers { bits, numbers } => {
                let cell = |row: usize| match is_wide(*bits) {
                    true => bracketed(&words_of_entry(numbers, *bits, row)),
                    false => format!("{:#x}", numbers[row]),
                };
                (phrase(&int_type(*bits)), array((0..cells.rows()).map(cell)))
            }
            Cells::Vectors { lanes, numbers } => {
                (format!("[u64; {lanes}]"), array(numbers.chunks(*lanes).map(bracketed)))
            }
            Cells::Arrays { pool, starts, length } => {
                let name = self.named(Arc::as_ptr(pool).cast(), pool.name, |_| pool_text(pool));
                let ty = format!("&'static [{}; {length}]", phrase(&int_type(pool.bits)));
                (ty, format!("windows(&{name}, {})", array(starts.iter().map(usize::to_string))))
            }
        }
    }
}

fn pool_text(Pool { bits, length, entries, .. }: &Pool) -> String {
    format!("static {NAME}: [{}; {length}] = {};", phrase(&int_type(*bits)), packed(*bits, entries))
}

fn bracketed(words: &[u64]) -> String {
    format!("[{}]", words.iter().map(|word| format!("{word:#x}")).collect::<Vec<_>>().join(", "))
}

/// The pieces, as many to a line as fit, with something at the `end` of each line.
fn filled(pieces: impl Iterator<Item = impl AsRef<str>>, end: &str) -> String {
    let (mut text, mut column) = (String::new(), 0);
    for piece in pieces {
        if column > 0 && column + piece.as_ref().len() > WIDTH {
            text.truncate(text.trim_end().len());
            text.extend([end, "\n"]);
            column = 0;
        }
        column += piece.as_ref().len();
        text += piece.as_ref();
    }
    text.trim_end().into()
}

fn array(cells: impl Iterator<Item = String>) -> String {
    format!("[\n{}]", indented(&filled(cells.map(|cell| cell + ", "), "")))
}

/// Little-endian integers from one byte string, which is far cheaper to compile than a literal for each.
fn packed(bits: u32, numbers: &[u128]) -> String {
    let escapes: Vec<_> =
        (0..=u8::MAX).map(|byte| if byte == 0 { "\\0".into() } else { format!("\\x{byte:02x}") }).collect();
    let bytes = little_endian(bits, numbers);
    let string = format!("*b\"\\\n{}\"", filled(bytes.iter().map(|&byte| &escapes[usize::from(byte)]), "\\"));
    if bits == 8 {
        return indented(&string).trim().into();
    }
    let safety = "// SAFETY: any bytes are integers, and the compiler checks their number. They are little-endian.";
    format!("{{\n{}}}", indented(&format!("{safety}\n{}", block("unsafe", &format!("core::mem::transmute({string})")))))
}
