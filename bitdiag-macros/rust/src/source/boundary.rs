//! From the user's types to the integers of a program, and back.

use super::format::phrase;
use super::support::Part;
use super::variants::Frame;
use super::{Printer, guards};
use crate::boundary::conversions::field;
use crate::literal::{int_type, widened};
use bitdiag_core::bits::is_wide;
use bitdiag_core::ir::{Step, fresh_name};
use bitdiag_syntax::describe::{Interface, Slot, Spelling, Word, width};
use bitdiag_syntax::parse::{Newtype, Passing};
use proc_macro2::TokenStream;

/// A parameter on its way into a program.
struct Entry {
    /// What stands for it so far.
    value: String,
    /// What it is called once it has been converted.
    name: String,
    statements: String,
}

impl Entry {
    fn rebind(&mut self, annotation: Option<u32>, value: &str) {
        let annotation = annotation.map(|bits| format!(": {}", phrase(&int_type(bits)))).unwrap_or_default();
        self.statements += &format!("let {}{annotation} = {value};\n", self.name);
        self.value = self.name.clone();
    }
}

/// The struct around an integer, by a literal that only a struct with that one field can have.
pub fn literal(newtype: &Newtype, bits: &str) -> String {
    let field = phrase(&field(newtype));
    let value = if field == bits { String::new() } else { format!(": {bits}") };
    format!("{} {{ {field}{value} }}", phrase(&newtype.path))
}

/// Only the compiler knows whether a type such as `usize` is wide enough.
pub fn assert_width(word: &Word, needed: u32) -> String {
    let ty = phrase(&word.ty);
    let bits = if ty == "usize" { "usize::BITS".into() } else { format!("<{ty}>::BITS - (<{ty}>::MIN != 0) as u32") };
    match word.spelling {
        Spelling::Cast => format!("const {{ assert!({bits} >= {needed}, \"this kernel needs {needed} bits\") }};\n"),
        _ => String::new(),
    }
}

impl Printer<'_> {
    /// Adds the value of the frame's next input, and gives the statements that test it and convert it.
    pub(super) fn enter(&mut self, frame: &mut Frame, interface: &Interface, slot: &Slot, input: &Step) -> String {
        let given = slot.name.to_string();
        let (value, name) = match slot.passing {
            Passing::Element(kind) => {
                (format!("{given}[{kind}]"), format!("{}{}", given.trim_start_matches("r#"), kind + 1))
            }
            _ if given == "self" => (given, input.name.unwrap_or("board").into()),
            _ => (given.clone(), given),
        };
        let name = if name == value { name } else { fresh_name(&name, &mut frame.taken) };
        let mut entry = Entry { value, name, statements: String::new() };
        let bits = match &slot.word {
            Some(word) => self.enter_bits(&mut entry, frame.modules, interface, word),
            None => enter_number(&mut entry, slot),
        };
        let is_its = |guard: &&_| matches!(bitdiag_core::module::Guard::allowed(guard), Some((at, _)) if at == frame.inputs.len());
        for guard in frame.function.guards.iter().filter(is_its) {
            entry.statements += &guards::assertion(guard, &entry.value, bits);
        }
        if bits != input.ty.bits() || slot.ty.last == "usize" && slot.word.is_none() {
            let value: TokenStream = entry.value.parse().unwrap_or_default();
            entry.rebind(
                None,
                &super::format::statements(&widened(&value, input.ty.bits())).trim_end().replace('\n', " "),
            );
        }
        frame.inputs.push(entry.value);
        entry.statements
    }

    /// Makes a board the unsigned integer of its bits, and gives their number.
    fn enter_bits(&mut self, entry: &mut Entry, modules: usize, interface: &Interface, word: &Word) -> u32 {
        let value = entry.value.clone();
        let bits = match (word.spelling, &interface.newtype) {
            (Spelling::Integer, _) => return word.bits,
            (Spelling::Signed, _) => format!("{value}.cast_unsigned()"),
            (Spelling::Cast, _) => format!("{value} as u{}", word.bits),
            (Spelling::Newtype, Some(newtype)) => format!("{value}.{}", phrase(&field(newtype))),
            _ => value,
        };
        let bits = if is_wide(word.bits) { self.wide_call("words", modules, &bits) } else { bits };
        entry.rebind(Some(word.bits), &bits);
        word.bits
    }

    fn wide_call(&mut self, function: &str, modules: usize, argument: &str) -> String {
        self.support.add(Part::Wide);
        format!("{}::{function}({argument})", self.support.path(modules))
    }

    /// The result, from an output with this name and so many `bits`.
    pub(super) fn leave(&mut self, modules: usize, interface: &Interface, output: &str, bits: u32) -> String {
        let word = &interface.output;
        let mut value = match word.spelling {
            Spelling::Truth => return format!("{output} != 0"),
            Spelling::Cast | Spelling::Signed if bits == word.bits => {
                return format!("{output} as {}", phrase(&word.ty));
            }
            Spelling::Cast | Spelling::Signed => return format!("{output} as u{} as {}", word.bits, phrase(&word.ty)),
            _ if bits != word.bits => format!("{output} as u{}", word.bits),
            _ => output.to_owned(),
        };
        if is_wide(word.bits) && word.spelling != Spelling::Integer {
            value = self.wide_call("board", modules, &value);
        }
        match interface.newtype.as_ref().filter(|_| word.spelling == Spelling::Newtype) {
            Some(newtype) if newtype.field.is_some() || self.aliases.contains(&newtype.path.last) => {
                literal(newtype, &value)
            }
            Some(newtype) => format!("{}({value})", phrase(&newtype.path)),
            None => value,
        }
    }
}

/// Makes a square or a side an unsigned integer that keeps it apart from all others, and gives the bits of that.
fn enter_number(entry: &mut Entry, slot: &Slot) -> u32 {
    let (name, value) = (&slot.ty.last, entry.value.clone());
    let bits = if name == "bool" { 8 } else { width(name).unwrap_or(128) };
    if slot.passing == Passing::Reference {
        entry.statements += "// SAFETY: what casts to an integer is plain data, which may be read twice.\n";
        entry.rebind(None, &format!("unsafe {{ core::ptr::read({value}) }} as u{bits}"));
    } else if !name.starts_with('u') || width(name).is_none() {
        entry.rebind(None, &format!("{value} as u{bits}"));
    }
    bits
}
