//! A kernel's types in C. No rustc tests them, so all that the macros leave to it is tested here.

use crate::outline::{Vocabulary, plain};
use bitdiag_c::{Parameter, Passing, Type};
use bitdiag_core::bits::{is_wide, type_for};
use bitdiag_core::model::Task;
use bitdiag_core::module::Function;
use bitdiag_syntax::describe::{Kernel, KernelKind, ListKernel, Slot, Spelling, Word, width};
use bitdiag_syntax::parse::{self, TypeName};
use proc_macro2::{Ident, TokenTree};
use quote::ToTokens;
use syn::{Error, Result};

/// The parameters and the result of a single call.
pub fn signature(kernel: &Kernel, function: &Function, vocabulary: &Vocabulary) -> Result<(Vec<Parameter>, Type)> {
    let interface = kernel.interface().expect("`each` has been refused");
    let [read, written] = function.task.spans();
    let mut parameters: Vec<Parameter> = Vec::new();
    for slot in &interface.inputs {
        let ty = match &slot.word {
            Some(word) => of_word(word, read, vocabulary)?,
            None => of_number(slot, vocabulary)?,
        };
        let passing = match slot.passing {
            parse::Passing::Element(kind) => Passing::Elements(kind + 1),
            _ => Passing::Value,
        };
        // An army has a slot for each of its boards.
        parameters.pop_if(|_| matches!(passing, Passing::Elements(2..)));
        add(&mut parameters, &slot.name, ty, passing)?;
    }
    if let (KernelKind::List(list), Task::List(listing)) = (&kernel.kind, &function.task) {
        let entry = of_entry(list, listing.entry_bits, vocabulary)?;
        add(&mut parameters, &list.base.name, entry.clone(), Passing::Value)?;
        add(&mut parameters, &list.out.name, entry, Passing::List)?;
        return Ok((parameters, Type::Size(0)));
    }
    let result = of_word(&interface.output, written, vocabulary)?;
    let is_pair = function.tunings[0].portable.program.outputs.len() == 2;
    Ok((parameters, if is_pair { Type::Pair(Box::new(result)) } else { result }))
}

fn add(parameters: &mut Vec<Parameter>, name: &Ident, ty: Type, passing: Passing) -> Result<()> {
    if parameters.iter().any(|known| known.name == plain(name)) {
        return Err(Error::new(name.span(), "another parameter has this name; rename one"));
    }
    parameters.push(Parameter { name: plain(name), ty, passing });
    Ok(())
}

fn not_of_c(ty: &TypeName, fix: &str) -> Error {
    Error::new_spanned(ty, format!("C cannot have the type `{}`; use {fix}", ty.text().replace(' ', "")))
}

/// The C type for a primitive type of Rust. If that is `size_t`, it must have the `needed` bits.
fn primitive(name: &str, needed: u32) -> Option<Type> {
    match name {
        "bool" => Some(Type::Bool),
        "usize" => Some(Type::Size(needed)),
        "isize" => None,
        _ => width(name).map(if name.starts_with('i') { Type::Signed } else { Type::Unsigned }),
    }
}

/// The C type of a square or a side.
fn of_number(slot: &Slot, vocabulary: &Vocabulary) -> Result<Type> {
    let ty = primitive(&vocabulary.resolved(&slot.ty).last, 0);
    ty.ok_or_else(|| not_of_c(&slot.ty, "an integer, such as `u8` or `u16`"))
}

fn of_word(word: &Word, needed: u32, vocabulary: &Vocabulary) -> Result<Type> {
    let ty = vocabulary.resolved(&word.ty);
    let wanted = format!("`{}`", type_for(word.bits));
    if word.spelling == Spelling::Newtype {
        return Err(not_of_c(&word.ty, &format!("{wanted}, and no `newtype`")));
    }
    let found = match ty.array_element() {
        Some(element) => Some(Type::Unsigned(ty.words().map_or(word.bits, |words| words.saturating_mul(64))))
            .filter(|_| vocabulary.resolved(&element).last == "u64" && is_wide(word.bits)),
        None if ty.last == "Wide" => {
            Some(Type::Unsigned(ty.words().map_or(word.bits, |words| words.saturating_mul(64))))
                .filter(|_| !vocabulary.defines("Wide") && is_wide(word.bits))
        }
        None => primitive(&ty.last, needed),
    };
    let found = found.ok_or_else(|| not_of_c(&word.ty, &wanted))?;
    let fits = match (word.spelling, &found) {
        (Spelling::Cast, Type::Unsigned(bits)) => *bits >= needed,
        (Spelling::Cast, Type::Signed(bits)) => *bits > needed,
        (Spelling::Cast, Type::Size(_)) | (Spelling::Signed | Spelling::Truth, _) => true,
        _ => found == Type::Unsigned(word.bits),
    };
    if fits { Ok(found) } else { Err(word.error(format!("this type must be {wanted}, but is an alias of another"))) }
}

/// The C type of a list's base and of its elements, which may be `MaybeUninit`.
fn of_entry(list: &ListKernel, bits: u32, vocabulary: &Vocabulary) -> Result<Type> {
    let integer = format!("u{bits}");
    if let Some(entry) = list.entry {
        return Err(not_of_c(&entry.path, &format!("`{integer}`, and no `entry`")));
    }
    let names = list.out.ty.to_token_stream().into_iter().filter(|token| matches!(token, TokenTree::Ident(_)));
    let held = TypeName::new(names.last().into_iter().collect());
    let element = if list.out.ty.last == "MaybeUninit" { &held } else { &list.out.ty };
    match [&list.base.ty, element].into_iter().find(|ty| vocabulary.resolved(ty).last != integer) {
        Some(other) => Err(not_of_c(other, &format!("`{integer}`"))),
        None => Ok(Type::Unsigned(bits)),
    }
}
