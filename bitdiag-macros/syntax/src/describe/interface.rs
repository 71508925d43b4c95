//! What a signature's parameters and types mean, once the operation is known.

use crate::parse::{KernelRequest, Newtype, Parameter, Passing, Signature, TypeName, Unset};
use bitdiag_core::bits::{is_wide, type_for};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::Form;
use proc_macro2::{Ident, TokenStream};
use syn::{Error, Result};

/// How a user's type relates to the integer that the code works on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    /// That integer, or for a wide board the array of its words.
    Integer,
    /// The signed integer with the same bits.
    Signed,
    /// Another name of that integer, as the compiler will check.
    Alias,
    /// An integer whose width only the compiler knows, such as `usize`.
    Cast,
    /// `Wide<N>`, or an alias of that or of the array.
    Wide,
    Newtype,
    /// No bits, but a `bool` that tells whether there are any.
    Truth,
}

/// A type that holds bits.
#[derive(Clone)]
pub struct Word {
    pub bits: u32,
    pub spelling: Spelling,
    pub ty: TypeName,
}

/// A parameter that is read.
pub struct Slot {
    pub name: Ident,
    pub passing: Passing,
    /// `None` for a square or a side, whose type may be any that casts.
    pub word: Option<Word>,
    pub ty: TypeName,
}

impl Slot {
    /// Whether its type is spelled as a primitive integer.
    pub fn is_integer(&self) -> bool {
        width(&self.ty.last).is_some()
    }

    /// A byte is too small for the squares of some wide boards, and a cast to it would pick another square.
    pub fn must_number(&self, bits: u32) -> Result<()> {
        let name = &self.ty.last;
        if (name == "u8" && bits > 256) || (name == "i8" && bits > 128) {
            let message = format!("this layout has {bits} bits, and `{name}` cannot number them all; use `u16`");
            return Err(Error::new_spanned(&self.ty, message));
        }
        Ok(())
    }
}

pub struct Interface {
    pub form: Form,
    pub inputs: Vec<Slot>,
    pub output: Word,
    /// The slice that a batch fills, unless that is its input.
    pub results: Option<Ident>,
    pub newtype: Option<Newtype>,
    pub crate_path: TokenStream,
    /// Whether the user named one.
    pub has_layout: bool,
    pub unset: Option<Unset>,
}

/// What an operation keeps in a type.
#[derive(Clone, Copy)]
pub enum Expected {
    /// A board, whose `Bits` has this width.
    Board(u32),
    /// A packed line, with the widths of its board's `Bits` and `LineBits` and the least that holds it.
    Line {
        board: u32,
        longest: u32,
        least: u32,
    },
    Truth,
}

impl Word {
    pub fn is_like(&self, other: &Self) -> bool {
        self.bits == other.bits && self.ty.text() == other.ty.text()
    }

    pub fn error(&self, message: String) -> Error {
        Error::new_spanned(&self.ty, message)
    }

    pub fn must_hold(&self, needed: u32, role: &str) -> Result<()> {
        if needed <= self.bits {
            return Ok(());
        }
        let bits = self.bits;
        let wider = if needed > 64 { "" } else { " or wider" };
        let found = if width(&self.ty.last).is_some() {
            format!("this type has {bits}")
        } else {
            format!("this type is taken to hold `u{bits}`")
        };
        Err(self.error(format!("the {role} needs {needed} bits, but {found}; use `{}`{wider}", type_for(needed))))
    }
}

impl Interface {
    /// Every type that holds bits.
    pub fn words(&self) -> impl Iterator<Item = &Word> {
        self.inputs
            .iter()
            .filter_map(|slot| slot.word.as_ref())
            .chain([&self.output])
            .filter(|word| word.spelling != Spelling::Truth)
    }
}

/// A signature whose parameters are all values, or all slices.
pub struct Shape<'a> {
    pub form: Form,
    inputs: &'a [Parameter],
    output: &'a TypeName,
    results: Option<&'a Ident>,
}

impl<'a> Shape<'a> {
    /// `usage` is the error for a signature of no known form.
    pub fn of(signature: &'a Signature, usage: &str) -> Result<Self> {
        Self::with_parameters(signature, &signature.parameters, usage)
    }

    pub fn with_parameters(signature: &'a Signature, all: &'a [Parameter], usage: &str) -> Result<Self> {
        let batch = all.split_last().filter(|(last, rest)| {
            last.passing == Passing::MutableSlice && rest.iter().all(|parameter| parameter.passing == Passing::Slice)
        });
        let shape = match (batch, &signature.returned) {
            (None, Some(output)) if all.iter().all(Parameter::is_value) => Self::single(all, output),
            (None, _) => return Err(Error::new(signature.parentheses, usage)),
            (Some(_), Some(returned)) => {
                return Err(Error::new_spanned(returned, "a batch returns nothing; remove the return type"));
            }
            (Some((both, [])), None) => Self { form: Form::InPlace, inputs: all, output: &both.ty, results: None },
            (Some((last, inputs)), None) => {
                Self { form: Form::Batch, inputs, output: &last.ty, results: Some(&last.name) }
            }
        };
        match signature.constness.filter(|_| shape.form != Form::Single) {
            Some(span) => {
                Err(Error::new(span, "a batch picks its code at run time and cannot be `const`; remove this"))
            }
            None => Ok(shape),
        }
    }

    /// One call on these values, of which the result is, or has, the type `output`.
    pub fn single(inputs: &'a [Parameter], output: &'a TypeName) -> Self {
        Self { form: Form::Single, inputs, output, results: None }
    }

    pub fn inputs(&self) -> usize {
        self.inputs.len()
    }

    /// `inputs` has `None` for a square or a side.
    pub fn interface(
        &self,
        inputs: &[Option<Expected>],
        output: Expected,
        request: &KernelRequest,
    ) -> Result<Interface> {
        let newtype = request.newtype.as_ref();
        let typed = || {
            self.inputs
                .iter()
                .map(|parameter| &parameter.ty)
                .zip(inputs.iter().copied())
                .chain([(self.output, Some(output))])
        };
        let boards = typed().filter(|(_, expected)| matches!(expected, Some(Expected::Board(_)))).map(|(ty, _)| ty);
        let reader = Reader { newtype, boards: boards.list(), form: self.form };
        let slot = |(parameter, expected): (&Parameter, &Option<Expected>)| {
            let word = expected.map(|expected| reader.word(&parameter.ty, expected)).transpose()?;
            Ok(Slot { name: parameter.name.clone(), passing: parameter.passing, word, ty: parameter.ty.clone() })
        };
        let mut interface = Interface {
            form: self.form,
            inputs: self.inputs.iter().zip(inputs).map(slot).collect::<Result<_>>()?,
            output: reader.word(self.output, output)?,
            results: self.results.cloned(),
            newtype: newtype.cloned(),
            crate_path: request.crate_path.clone(),
            has_layout: request.layout.is_some(),
            unset: request.unset.clone(),
        };
        match newtype.filter(|_| interface.words().all(|word| word.spelling != Spelling::Newtype)) {
            Some(unused) if unused.is_default => {
                interface.newtype = None;
                Ok(interface)
            }
            Some(unused) => Err(Error::new_spanned(
                &unused.path,
                "no board of this function has this type; use it, or remove `newtype`",
            )),
            None => Ok(interface),
        }
    }
}

/// Tells from its spelling what a type is, since a macro cannot look it up.
struct Reader<'a> {
    newtype: Option<&'a Newtype>,
    /// The types of the signature's boards.
    boards: Vec<&'a TypeName>,
    form: Form,
}

impl Reader<'_> {
    fn word(&self, ty: &TypeName, expected: Expected) -> Result<Word> {
        let word = |bits, spelling| Ok(Word { bits, spelling, ty: ty.clone() });
        let name = &ty.last[..];
        if let Expected::Truth = expected {
            return if name == "bool" {
                word(0, Spelling::Truth)
            } else {
                Err(Error::new_spanned(ty, "the result is yes or no; use `bool`"))
            };
        }
        let is_spelled_wide = ty.is_array() || name == "Wide" && self.newtype.is_none_or(|own| own.path.last != name);
        match expected {
            Expected::Board(bits) if is_wide(bits) && is_spelled_wide => return spelled_wide(ty, bits),
            Expected::Board(bits) if is_spelled_wide && ty.words().is_some() => {
                let message = format!("this layout has no wide boards; use `u{bits}`, or a `layout` of over 128 bits");
                return Err(Error::new_spanned(ty, message));
            }
            _ => {}
        }
        if ["", "isize", "f32", "f64", "bool", "char"].contains(&name) {
            let message =
                "expected `u8` to `u128`, `i8` to `i128`, `usize`, an alias of the layout's `Bits`, or the `newtype`";
            return Err(Error::new_spanned(ty, message));
        }
        if let Some(bits) = width(name) {
            let fixed = if name.starts_with('i') { Spelling::Signed } else { Spelling::Integer };
            return word(bits, if name == "usize" { Spelling::Cast } else { fixed });
        }
        let is_newtype =
            self.newtype.is_some_and(|newtype| newtype.path.last == name || !["Bits", "LineBits"].contains(&name));
        let is_board = is_newtype || name == "Bits" || self.boards.iter().any(|board| board.text() == ty.text());
        let as_board = |bits| match is_wide(bits) {
            _ if is_newtype => word(bits, Spelling::Newtype),
            true => word(bits, Spelling::Wide),
            false => word(bits, Spelling::Alias),
        };
        match expected {
            Expected::Truth => word(0, Spelling::Truth),
            Expected::Board(board) => as_board(board),
            Expected::Line { board, .. } if is_board => as_board(board),
            Expected::Line { least, .. } if self.form == Form::Single => word(least, Spelling::Cast),
            Expected::Line { longest, .. } if name == "LineBits" => word(longest, Spelling::Alias),
            Expected::Line { least, .. } => word(least, Spelling::Alias),
        }
    }
}

/// An array or a `Wide`, for a board of so many `bits`.
fn spelled_wide(ty: &TypeName, bits: u32) -> Result<Word> {
    let words = bits / 64;
    if ty.words().is_some_and(|spelled| spelled != words) {
        let message = format!("the boards of this layout have {words} words; use `Wide<{words}>` or `[u64; {words}]`");
        return Err(Error::new_spanned(ty, message));
    }
    Ok(Word { bits, spelling: if ty.is_array() { Spelling::Integer } else { Spelling::Wide }, ty: ty.clone() })
}

/// `usize` counts as 64, and the emitted code asserts its real width.
pub fn width(name: &str) -> Option<u32> {
    let widths = [("8", 8), ("16", 16), ("32", 32), ("64", 64), ("128", 128), ("size", 64)];
    widths.into_iter().find(|&(suffix, _)| Some(suffix) == name.strip_prefix(['u', 'i'])).map(|(_, bits)| bits)
}
