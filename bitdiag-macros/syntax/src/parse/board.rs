//! The arguments of `board!`, and of the ready-made boards.

use super::kernel::{budget, prefer, sides};
use super::layout::notation;
use super::options::{arguments, assigned, list, options, separator};
use super::tokens::is_punct;
use super::{Inherited, LayoutRequest, Moves, Options};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Board, Budget, Piece};
use proc_macro2::{Ident, Span, TokenStream};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Result, Token};

pub struct BoardRequest {
    pub board: Board,
    /// That of the layout.
    pub span: Span,
}

#[derive(Clone, Copy)]
enum Key {
    Layout,
    Tables,
    Prefer,
    Notation,
    Pieces,
}

const KEYS: [(&str, Key); 5] = [
    ("layout", Key::Layout),
    ("tables", Key::Tables),
    ("prefer", Key::Prefer),
    ("notation", Key::Notation),
    ("pieces", Key::Pieces),
];

impl BoardRequest {
    pub fn of_user(input: ParseStream) -> Result<Self> {
        let scope = scope(input)?;
        let tables = scope.tables.map_or(Budget::Small, |tables| tables.value);
        Self::parse(input, &KEYS[..4], scope, Some(tables), false)
    }

    /// It also takes `pieces = [knight("N", first), ..]`.
    pub fn ready_made(input: ParseStream) -> Result<Self> {
        Self::parse(input, &KEYS, Options::default(), None, true)
    }

    fn parse(
        input: ParseStream,
        keys: &[(&str, Key)],
        scope: Options,
        mut tables: Option<Budget>,
        lends: bool,
    ) -> Result<Self> {
        let mut layout = scope.layout.unwrap_or_else(LayoutRequest::chess);
        let mut preference = scope.prefer.unwrap_or_default();
        let mut names = None;
        let mut pieces = Vec::new();
        refuse_late_dots(input)?;
        options(input, keys, |key| {
            match key.value {
                Key::Layout => layout = assigned(input, LayoutRequest::parse)?,
                Key::Tables => tables = Some(assigned(input, budget)?.value),
                Key::Prefer => preference = assigned(input, prefer)?,
                Key::Notation => names = Some(assigned(input, notation)?),
                Key::Pieces => pieces = assigned(input, |input| list(input, piece))?.value,
            }
            Ok(())
        })?;
        let LayoutRequest { layout, notation, faces_south, span } = layout;
        let notation = names.unwrap_or(notation);
        Ok(Self { board: Board { layout, notation, faces_south, tables, prefer: preference, pieces, lends }, span })
    }
}

fn refuse_late_dots(input: ParseStream) -> Result<()> {
    let tokens = input.fork().parse::<TokenStream>()?.into_iter().list();
    let dot = tokens.iter().find(|token| is_punct(token, '.'));
    dot.map_or(Ok(()), |dot| Err(Error::new(dot.span(), "`..` comes first, as in `board!(.., notation = go)`")))
}

/// The options that a leading `..` stands for.
fn scope(input: ParseStream) -> Result<Options> {
    let inherited = Inherited::default().and_prefix(input)?;
    let Some(dots) = input.parse::<Option<Token![..]>>()? else { return Ok(Options::default()) };
    if inherited.number == 0 {
        let message = "`..` stands for the options of a `#[kernels]` around this, and none can see it; write this call \
                       in the text of such a module, or give it the `layout` itself";
        return Err(Error::new_spanned(dots, message));
    }
    separator(input)?;
    Ok(inherited.options)
}

fn piece(input: ParseStream) -> Result<Piece> {
    let name: Ident = input.parse()?;
    let content = arguments(input, name.span(), "knight(\"N\", first)")?;
    let moves = Moves::parse(&content)?.betza;
    separator(&content)?;
    Ok(Piece { name: name.to_string(), moves, sides: sides(&content)?.value })
}
