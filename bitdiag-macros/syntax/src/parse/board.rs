//! The arguments of `board!`, and of the ready-made boards.

use super::kernel::{budget, sides};
use super::layout::notation;
use super::options::{arguments, assigned, list, options, separator};
use super::{LayoutRequest, Moves};
use bitdiag_core::model::{Board, Budget, Piece};
use proc_macro2::{Ident, Span};
use syn::Result;
use syn::parse::{Parse, ParseStream};

pub struct BoardRequest {
    pub board: Board,
    /// That of the layout.
    pub span: Span,
}

#[derive(Clone, Copy)]
enum Key {
    Layout,
    Tables,
    Notation,
    Pieces,
}

const KEYS: [(&str, Key); 4] =
    [("layout", Key::Layout), ("tables", Key::Tables), ("notation", Key::Notation), ("pieces", Key::Pieces)];

impl BoardRequest {
    pub fn of_user(input: ParseStream) -> Result<Self> {
        Self::parse(input, &KEYS[..3], Some(Budget::Small), false)
    }

    /// It also takes `pieces = [knight("N", first), ..]`.
    pub fn ready_made(input: ParseStream) -> Result<Self> {
        Self::parse(input, &KEYS, None, true)
    }

    fn parse(input: ParseStream, keys: &[(&str, Key)], mut tables: Option<Budget>, lends: bool) -> Result<Self> {
        let mut layout = LayoutRequest::chess();
        let mut names = None;
        let mut pieces = Vec::new();
        options(input, keys, |key| {
            match key.value {
                Key::Layout => layout = assigned(input, LayoutRequest::parse)?,
                Key::Tables => tables = Some(assigned(input, budget)?.value),
                Key::Notation => names = Some(assigned(input, notation)?),
                Key::Pieces => pieces = assigned(input, |input| list(input, piece))?.value,
            }
            Ok(())
        })?;
        let LayoutRequest { layout, notation, faces_south, span } = layout;
        let notation = names.unwrap_or(notation);
        Ok(Self { board: Board { layout, notation, faces_south, tables, pieces, lends }, span })
    }
}

fn piece(input: ParseStream) -> Result<Piece> {
    let name: Ident = input.parse()?;
    let content = arguments(input, name.span(), "knight(\"N\", first)")?;
    let moves = Moves::parse(&content)?.betza;
    separator(&content)?;
    Ok(Piece { name: name.to_string(), moves, sides: sides(&content)?.value })
}
