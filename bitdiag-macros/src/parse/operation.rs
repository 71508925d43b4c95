//! The operation in `#[kernel(..)]`.

use super::kernel::path;
use super::options::{arguments, assigned, choice, options, separator};
use super::{Betza, BitList, LayoutRequest, ListRequest, Number, Spanned, TypeName};
use bitdiag_tables::Symmetry;
use proc_macro2::{Ident, Span};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Result, Token, token};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Diagonal {
    Main,
    Anti,
}

/// Left is toward the higher files.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slide {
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
    Map(MapOperation),
    Rule(RuleOperation),
    List(ListRequest),
    /// A batch of the user's function at this path.
    Each(TypeName),
}

/// Combines the bits of boards along lines.
pub enum RuleOperation {
    Piece { question: Question, moves: Betza, on_empty_board: bool },
    BishopAndRook,
    Mobility,
    Flips,
    HasRow(RowRequest),
    RowThreats(RowRequest),
}

pub struct RowRequest {
    pub length: Number,
    /// Whether a longer row does not count.
    pub is_exact: bool,
}

/// What is asked about a piece.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Question {
    Attacks,
    AttacksSetwise,
    Moves,
    MovesSetwise,
    Attackers,
    Parries,
    Screens,
    Flood,
}

/// Moves the bits of one integer.
pub enum MapOperation {
    DiagShift {
        side: Slide,
        diagonal: Diagonal,
    },
    Rotate45(Diagonal),
    Extract {
        line: Line,
        reversed: bool,
    },
    Deposit {
        line: Line,
        reversed: bool,
    },
    Symmetry(Spanned<Symmetry>),
    /// `permute` or `scatter`.
    Listed(BitList),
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

/// The parser of an operation's arguments.
#[derive(Clone, Copy)]
enum Arguments {
    Map(fn(ParseStream, Span) -> Result<MapOperation>),
    Piece(Question),
    Row(fn(RowRequest) -> RuleOperation),
    None(fn() -> RuleOperation),
    List,
    Function,
}

/// Each operation's name, an example, and its arguments.
const OPERATIONS: [(&str, (&str, Arguments)); 23] = [
    ("attacks", ("attacks(\"N\")", Arguments::Piece(Question::Attacks))),
    ("attacks_setwise", ("attacks_setwise(\"N\")", Arguments::Piece(Question::AttacksSetwise))),
    ("moves", ("moves(\"mRcpR\")", Arguments::Piece(Question::Moves))),
    ("moves_setwise", ("moves_setwise(\"mfWcfF\")", Arguments::Piece(Question::MovesSetwise))),
    ("attackers", ("attackers(\"nN\")", Arguments::Piece(Question::Attackers))),
    ("parries", ("parries(\"R\")", Arguments::Piece(Question::Parries))),
    ("screens", ("screens(\"R\")", Arguments::Piece(Question::Screens))),
    ("flood", ("flood(\"W\")", Arguments::Piece(Question::Flood))),
    ("bishop_and_rook_attacks", ("bishop_and_rook_attacks", Arguments::None(|| RuleOperation::BishopAndRook))),
    ("mobility", ("mobility", Arguments::None(|| RuleOperation::Mobility))),
    ("flips", ("flips", Arguments::None(|| RuleOperation::Flips))),
    ("has_row", ("has_row(4)", Arguments::Row(RuleOperation::HasRow))),
    ("row_threats", ("row_threats(4)", Arguments::Row(RuleOperation::RowThreats))),
    ("diag_shift", ("diag_shift(direction = left, diagonal = main)", Arguments::Map(diag_shift))),
    ("rotate_45", ("rotate_45(diagonal = main)", Arguments::Map(rotate_45))),
    ("extract", ("extract(diagonal = main)", Arguments::Map(extract))),
    ("deposit", ("deposit(file = 0)", Arguments::Map(deposit))),
    ("symmetry", ("symmetry(flip_ranks)", Arguments::Map(symmetry))),
    ("permute", ("permute([3, 0, _, 3])", Arguments::Map(permute))),
    ("scatter", ("scatter([2, 0, _, 1])", Arguments::Map(scatter))),
    ("convert", ("convert(to = shogi_split)", Arguments::Map(convert))),
    ("list", ("list(step = 65)", Arguments::List)),
    ("each", ("each(my_function)", Arguments::Function)),
];

impl Parse for Spanned<Operation> {
    fn parse(input: ParseStream) -> Result<Self> {
        let Spanned { value: (usage, kind), span } = choice(input, "operation", &OPERATIONS)?;
        match kind {
            _ if input.peek(token::Paren) => {}
            Arguments::None(rule) => return Ok(Self { value: Operation::Rule(rule()), span }),
            Arguments::List => return Ok(Self { value: Operation::List(ListRequest::default()), span }),
            _ => {}
        }
        let content = arguments(input, span, usage)?;
        let value = match kind {
            Arguments::Map(parse) => Operation::Map(parse(&content, span)?),
            Arguments::Piece(question) => Operation::Rule(piece(&content, question)?),
            Arguments::Row(rule) => Operation::Rule(rule(row(&content)?)),
            Arguments::List => Operation::List(content.parse()?),
            Arguments::Function => Operation::Each(only_argument(&content, path(usage)(&content)?)?),
            Arguments::None(rule) if content.is_empty() => Operation::Rule(rule()),
            Arguments::None(_) => {
                return Err(content.error(format!("`{usage}` takes no arguments; options go after a comma")));
            }
        };
        Ok(Self { value, span })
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

fn diag_shift(input: ParseStream, span: Span) -> Result<MapOperation> {
    let (mut side, mut along) = (None, None);
    options(input, &[("direction", Key::Direction), ("diagonal", Key::Diagonal)], |key| {
        if key.value == Key::Direction {
            let sides = [("left", Slide::Left), ("right", Slide::Right)];
            side = Some(assigned(input, |input| choice(input, "direction", &sides))?.value);
        } else {
            along = Some(diagonal(input)?);
        }
        Ok(())
    })?;
    Ok(MapOperation::DiagShift {
        side: required(side, span, "direction", "`left` or `right`")?,
        diagonal: required(along, span, "diagonal", "`main` or `anti`")?,
    })
}

fn rotate_45(input: ParseStream, span: Span) -> Result<MapOperation> {
    let mut along = None;
    options(input, &[("diagonal", ())], |_| diagonal(input).map(|given| along = Some(given)))?;
    required(along, span, "diagonal", "`main` or `anti`").map(MapOperation::Rotate45)
}

fn extract(input: ParseStream, span: Span) -> Result<MapOperation> {
    line(input, span).map(|(line, reversed)| MapOperation::Extract { line, reversed })
}

fn deposit(input: ParseStream, span: Span) -> Result<MapOperation> {
    line(input, span).map(|(line, reversed)| MapOperation::Deposit { line, reversed })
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
    let mut line = None;
    let mut offset = None;
    let mut reversed = false;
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

fn piece(input: ParseStream, question: Question) -> Result<RuleOperation> {
    let moves = input.parse()?;
    separator(input)?;
    let on_empty_board = input.cursor().ident().is_some_and(|(name, _)| name == "empty_board");
    if on_empty_board && !matches!(question, Question::Attacks | Question::AttacksSetwise) {
        return Err(input.error("`empty_board` goes only with `attacks` and `attacks_setwise`; remove it"));
    }
    if on_empty_board {
        input.parse::<Ident>()?;
    }
    only_argument(input, RuleOperation::Piece { question, moves, on_empty_board })
}

fn row(input: ParseStream) -> Result<RowRequest> {
    let length = input.parse()?;
    separator(input)?;
    let is_exact = input.cursor().ident().is_some_and(|(name, _)| name == "exact");
    if is_exact {
        input.parse::<Ident>()?;
        separator(input)?;
    }
    if !input.is_empty() {
        return Err(input.error("only `exact` may follow the length; options go after the closing parenthesis"));
    }
    Ok(RowRequest { length, is_exact })
}

impl Operation {
    pub fn piece(&self) -> Option<&Betza> {
        if let Self::Rule(RuleOperation::Piece { moves, .. }) = self { Some(moves) } else { None }
    }
}

fn symmetry(input: ParseStream, _: Span) -> Result<MapOperation> {
    only_argument(input, MapOperation::Symmetry(choice(input, "symmetry", &SYMMETRIES)?))
}

fn permute(input: ParseStream, _: Span) -> Result<MapOperation> {
    BitList::parse(input, false).map(MapOperation::Listed)
}

fn scatter(input: ParseStream, _: Span) -> Result<MapOperation> {
    BitList::parse(input, true).map(MapOperation::Listed)
}

fn convert(input: ParseStream, span: Span) -> Result<MapOperation> {
    let mut to = None;
    options(input, &[("to", ())], |_| assigned(input, LayoutRequest::parse).map(|layout| to = Some(Box::new(layout))))?;
    required(to, span, "to", "a layout").map(MapOperation::Convert)
}
