//! The operation in `#[kernel(..)]`.

use super::options::{arguments, assigned, choice, list, options, separator};
use super::{LayoutRequest, Number, Spanned};
use bitdiag_tables::Symmetry;
use proc_macro2::Span;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Result, Token};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Diagonal {
    Main,
    Anti,
}

/// Left is toward the higher files.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

pub enum Line {
    Diagonal { diagonal: Diagonal, offset: Option<Number> },
    File(Number),
    Rank(Number),
    Mask(Number),
}

pub enum Operation {
    DiagShift { side: Side, diagonal: Diagonal },
    Rotate45(Diagonal),
    Extract { line: Line, reversed: bool },
    Deposit { line: Line, reversed: bool },
    Symmetry(Spanned<Symmetry>),
    Permute(Vec<Spanned<Option<Number>>>),
    Convert(Box<LayoutRequest>),
}

pub const SYMMETRIES: [(&str, Symmetry); 7] = [
    ("flip_ranks", Symmetry::FlipRanks),
    ("flip_files", Symmetry::FlipFiles),
    ("rotate_180", Symmetry::Rotate180),
    ("flip_diagonal", Symmetry::FlipDiagonal),
    ("flip_anti_diagonal", Symmetry::FlipAntiDiagonal),
    ("rotate_90", Symmetry::Rotate90),
    ("rotate_270", Symmetry::Rotate270),
];

type Arguments = fn(ParseStream, Span) -> Result<Operation>;

/// Each operation's name, an example, and the parser of its arguments.
const OPERATIONS: [(&str, (&str, Arguments)); 7] = [
    ("diag_shift", ("diag_shift(direction = left, diagonal = main)", diag_shift)),
    ("rotate_45", ("rotate_45(diagonal = main)", rotate_45)),
    (
        "extract",
        ("extract(diagonal = main)", |input, span| {
            line(input, span).map(|(line, reversed)| Operation::Extract { line, reversed })
        }),
    ),
    (
        "deposit",
        ("deposit(file = 0)", |input, span| {
            line(input, span).map(|(line, reversed)| Operation::Deposit { line, reversed })
        }),
    ),
    ("symmetry", ("symmetry(flip_ranks)", symmetry)),
    ("permute", ("permute([3, 0, _, 3])", permute)),
    ("convert", ("convert(to = shogi_split)", convert)),
];

impl Parse for Spanned<Operation> {
    fn parse(input: ParseStream) -> Result<Self> {
        let Spanned { value: (usage, parse), span } = choice(input, "operation", &OPERATIONS)?;
        Ok(Self { value: parse(&arguments(input, span, usage)?, span)?, span })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Key {
    Direction,
    Diagonal,
    Offset,
    File,
    Rank,
    Mask,
    Reversed,
}

fn diagonal(input: ParseStream) -> Result<Diagonal> {
    Ok(assigned(input, |input| choice(input, "diagonal", &[("main", Diagonal::Main), ("anti", Diagonal::Anti)]))?.value)
}

fn required<T>(value: Option<T>, span: Span, name: &str, values: &str) -> Result<T> {
    value.ok_or_else(|| Error::new(span, format!("`{name}` is missing; add `{name} = ..` with {values}")))
}

fn diag_shift(input: ParseStream, span: Span) -> Result<Operation> {
    let (mut side, mut along) = (None, None);
    options(input, &[("direction", Key::Direction), ("diagonal", Key::Diagonal)], |key| {
        if key.value == Key::Direction {
            let sides = [("left", Side::Left), ("right", Side::Right)];
            side = Some(assigned(input, |input| choice(input, "direction", &sides))?.value);
        } else {
            along = Some(diagonal(input)?);
        }
        Ok(())
    })?;
    Ok(Operation::DiagShift {
        side: required(side, span, "direction", "`left` or `right`")?,
        diagonal: required(along, span, "diagonal", "`main` or `anti`")?,
    })
}

fn rotate_45(input: ParseStream, span: Span) -> Result<Operation> {
    let mut along = None;
    options(input, &[("diagonal", ())], |_| diagonal(input).map(|given| along = Some(given)))?;
    required(along, span, "diagonal", "`main` or `anti`").map(Operation::Rotate45)
}

fn line(input: ParseStream, span: Span) -> Result<(Line, bool)> {
    const LINES: &str = "`diagonal = main`, `diagonal = anti`, `file = N`, `rank = N` or `mask = LITERAL`";
    let keys = [
        ("diagonal", Key::Diagonal),
        ("offset", Key::Offset),
        ("file", Key::File),
        ("rank", Key::Rank),
        ("mask", Key::Mask),
        ("reversed", Key::Reversed),
    ];
    let (mut line, mut offset, mut reversed) = (None, None, false);
    options(input, &keys, |key| {
        let number = || assigned(input, Number::parse);
        match key.value {
            Key::Reversed if input.peek(Token![=]) => {
                return Err(key.error("`reversed` takes no value; write it alone or leave it out"));
            }
            Key::Reversed => reversed = true,
            Key::Offset => offset = Some(Spanned { value: number()?, span: key.span }),
            _ if line.is_some() => return Err(key.error(format!("this is a second line; give only one of {LINES}"))),
            Key::File => line = Some(Line::File(number()?)),
            Key::Rank => line = Some(Line::Rank(number()?)),
            Key::Mask => line = Some(Line::Mask(number()?)),
            Key::Diagonal | Key::Direction => line = Some(Line::Diagonal { diagonal: diagonal(input)?, offset: None }),
        }
        Ok(())
    })?;
    match (line, offset) {
        (None, _) => Err(Error::new(span, format!("the line is missing; add {LINES}"))),
        (Some(line), None) => Ok((line, reversed)),
        (Some(Line::Diagonal { diagonal, .. }), Some(offset)) => {
            Ok((Line::Diagonal { diagonal, offset: Some(offset.value) }, reversed))
        }
        (_, Some(offset)) => {
            Err(offset.error("`offset` goes only with `diagonal = main` or `diagonal = anti`; remove it"))
        }
    }
}

fn only_argument<T>(input: ParseStream, argument: T) -> Result<T> {
    separator(input)?;
    if input.is_empty() {
        Ok(argument)
    } else {
        Err(input.error("this operation takes one argument; options go after its closing parenthesis"))
    }
}

fn symmetry(input: ParseStream, _: Span) -> Result<Operation> {
    only_argument(input, Operation::Symmetry(choice(input, "symmetry", &SYMMETRIES)?))
}

fn permute(input: ParseStream, _: Span) -> Result<Operation> {
    let entries = list(input, |input| {
        let span = input.span();
        let zero: Option<Token![_]> = input.parse()?;
        Ok(Spanned { value: if zero.is_some() { None } else { Some(input.parse()?) }, span })
    })?;
    if entries.value.is_empty() {
        return Err(entries.error("the list is empty; give the input bit for each output bit, or `_` for zero"));
    }
    only_argument(input, Operation::Permute(entries.value))
}

fn convert(input: ParseStream, span: Span) -> Result<Operation> {
    let mut to = None;
    options(input, &[("to", ())], |_| assigned(input, LayoutRequest::parse).map(|layout| to = Some(Box::new(layout))))?;
    required(to, span, "to", "a layout").map(Operation::Convert)
}
