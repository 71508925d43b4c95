//! The operation in `#[kernel(..)]`.

use super::kernel::path;
use super::options::{arguments, assigned, choice, list, options, separator};
use super::tokens::{is_punct, is_word};
use super::{BitList, LayoutRequest, ListRequest, Moves, Number, Spanned, TypeName};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Diagonal, SYMMETRIES, Slide};
use bitdiag_tables::Symmetry;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Result, Token, token};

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
    /// An army has its `moves` in brackets.
    Piece {
        question: Question,
        moves: Vec<Moves>,
        is_army: bool,
        on_empty_board: bool,
    },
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
    ParriesAndScreens,
    Attacked,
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

/// How an operation is written.
#[derive(Clone, Copy)]
pub struct Syntax {
    example: &'static str,
    /// The names that may stand in its parentheses, with a space between each two.
    keys: &'static str,
    arguments: Arguments,
}

const fn written(name: &'static str, example: &'static str, keys: &'static str, arguments: Arguments) -> Named {
    (name, Syntax { example, keys, arguments })
}

type Named = (&'static str, Syntax);

const LINE_KEYS: &str = "diagonal offset file rank mask reversed";
const LIST_KEYS: &str = "one_based msb_first";

#[rustfmt::skip]
const OPERATIONS: [Named; 25] = {
    use Arguments::{Function, List, Map, None, Piece, Row};
    [
        written("attacks", "attacks(\"N\")", "empty_board", Piece(Question::Attacks)),
        written("attacks_setwise", "attacks_setwise(\"N\")", "empty_board", Piece(Question::AttacksSetwise)),
        written("moves", "moves(\"mRcpR\")", "", Piece(Question::Moves)),
        written("moves_setwise", "moves_setwise(\"mfWcfF\")", "", Piece(Question::MovesSetwise)),
        written("attackers", "attackers(\"nN\")", "", Piece(Question::Attackers)),
        written("parries", "parries(\"R\")", "", Piece(Question::Parries)),
        written("screens", "screens(\"R\")", "", Piece(Question::Screens)),
        written("parries_and_screens", "parries_and_screens([\"R\", \"B\"])", "", Piece(Question::ParriesAndScreens)),
        written("attacked", "attacked([\"R\", \"N\"])", "", Piece(Question::Attacked)),
        written("flood", "flood(\"W\")", "", Piece(Question::Flood)),
        written("bishop_and_rook_attacks", "bishop_and_rook_attacks", "", None(|| RuleOperation::BishopAndRook)),
        written("mobility", "mobility", "", None(|| RuleOperation::Mobility)),
        written("flips", "flips", "", None(|| RuleOperation::Flips)),
        written("has_row", "has_row(4)", "exact", Row(RuleOperation::HasRow)),
        written("row_threats", "row_threats(4)", "exact", Row(RuleOperation::RowThreats)),
        written("diag_shift", "diag_shift(direction = left, diagonal = main)", "direction diagonal", Map(diag_shift)),
        written("rotate_45", "rotate_45(diagonal = main)", "diagonal", Map(rotate_45)),
        written("extract", "extract(diagonal = main)", LINE_KEYS, Map(extract)),
        written("deposit", "deposit(file = 0)", LINE_KEYS, Map(deposit)),
        written("symmetry", "symmetry(flip_ranks)", "", Map(symmetry)),
        written("permute", "permute([3, 0, _, 3])", LIST_KEYS, Map(permute)),
        written("scatter", "scatter([2, 0, _, 1])", LIST_KEYS, Map(scatter)),
        written("convert", "convert(to = shogi_split)", "to", Map(convert)),
        written("list", "list(step = 65)", "step entry", List),
        written("each", "each(my_function)", "", Function),
    ]
};

impl Syntax {
    /// Refuses the operation's own arguments among the options that follow it.
    pub fn refuse_strays(&self, options: ParseStream) -> Result<()> {
        let tokens = options.fork().parse::<TokenStream>()?.into_iter().list();
        let is_key = |token: &TokenTree| self.keys.split(' ').any(|key| is_word(token, key));
        let mut options = tokens.split(|token| is_punct(token, ','));
        let Some(stray) = options.find(|option| option.first().is_some_and(is_key)) else { return Ok(()) };
        let name = self.example.split('(').next().unwrap_or("");
        let others = if matches!(self.arguments, Arguments::List) { "" } else { ".., " };
        let stray: TokenStream = stray.iter().cloned().collect();
        let message =
            format!("this is an argument of `{name}`, and goes in its parentheses: `{name}({others}{stray})`");
        Err(Error::new_spanned(stray, message))
    }
}

impl Operation {
    pub fn parse(input: ParseStream) -> Result<(Spanned<Self>, Syntax)> {
        let Spanned { value: syntax, span } = choice(input, "operation", &OPERATIONS)?;
        let has_parentheses = input.peek(token::Paren);
        let value = match syntax.arguments {
            Arguments::None(rule) if !has_parentheses => Self::Rule(rule()),
            Arguments::List if !has_parentheses => Self::List(ListRequest::default()),
            _ => Self::of_arguments(&arguments(input, span, syntax.example)?, syntax, span)?,
        };
        Ok((Spanned { value, span }, syntax))
    }

    fn of_arguments(input: ParseStream, syntax: Syntax, span: Span) -> Result<Self> {
        let example = syntax.example;
        Ok(match syntax.arguments {
            Arguments::Map(parse) => Self::Map(parse(input, span)?),
            Arguments::Piece(question) => Self::Rule(piece(input, question)?),
            Arguments::Row(rule) => Self::Rule(rule(row(input)?)),
            Arguments::List => Self::List(input.parse()?),
            Arguments::Function => Self::Each(only_argument(input, path(example)(input)?)?),
            Arguments::None(rule) if input.is_empty() => Self::Rule(rule()),
            Arguments::None(_) => {
                return Err(input.error(format!("`{example}` takes no arguments; options go after a comma")));
            }
        })
    }

    pub fn is_of_piece(&self) -> bool {
        matches!(self, Self::Rule(RuleOperation::Piece { .. }))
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
    let is_army = input.peek(token::Bracket);
    let moves = if is_army { army(input, question)? } else { vec![input.parse()?] };
    separator(input)?;
    let on_empty_board = input.cursor().ident().is_some_and(|(name, _)| name == "empty_board");
    if on_empty_board && !matches!(question, Question::Attacks | Question::AttacksSetwise) {
        return Err(input.error("`empty_board` goes only with `attacks` and `attacks_setwise`; remove it"));
    }
    if on_empty_board {
        input.parse::<Ident>()?;
    }
    only_argument(input, RuleOperation::Piece { question, moves, is_army, on_empty_board })
}

fn army(input: ParseStream, question: Question) -> Result<Vec<Moves>> {
    use Question::{Attacked, Attackers, Parries, ParriesAndScreens, Screens};
    if !matches!(question, Attackers | Parries | Screens | ParriesAndScreens | Attacked) {
        let message =
            "this operation takes one string; declare a kernel for each piece, or join their terms in one string";
        return Err(input.error(message));
    }
    let kinds = list(input, Moves::parse)?;
    match kinds.value.get(64) {
        Some(extra) => {
            Err(Error::new(extra.span, "an army has at most 64 kinds; give those that move alike one board"))
        }
        None if kinds.value.is_empty() => Err(kinds.error("the army has no kinds; list a Betza string for each")),
        None => Ok(kinds.value),
    }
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
