//! The arguments of `board!`, and of the ready-made boards.

use super::kernel::{budget, sides};
use super::layout::notation;
use super::options::{arguments, assigned, list, options, separator};
use super::{Betza, Budget, LayoutRequest, Sides};
use proc_macro2::Ident;
use syn::Result;
use syn::parse::{Parse, ParseStream};

pub struct BoardRequest {
    pub layout: LayoutRequest,
    /// `None` leaves it to the target.
    pub tables: Option<Budget>,
    /// Those besides the bishop, the rook and the queen.
    pub pieces: Vec<PieceRequest>,
}

pub struct PieceRequest {
    pub name: String,
    pub moves: Betza,
    pub sides: Sides,
}

impl Default for BoardRequest {
    fn default() -> Self {
        Self { layout: LayoutRequest::chess(), tables: Some(Budget::Small), pieces: Vec::new() }
    }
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
        Self::default().with_options(input, &KEYS[..3])
    }

    /// It also takes `pieces = [knight("N", first), ..]`.
    pub fn ready_made(input: ParseStream) -> Result<Self> {
        Self { tables: None, ..Self::default() }.with_options(input, &KEYS)
    }

    fn with_options(mut self, input: ParseStream, keys: &[(&str, Key)]) -> Result<Self> {
        let mut names = None;
        options(input, keys, |key| {
            match key.value {
                Key::Layout => self.layout = assigned(input, LayoutRequest::parse)?,
                Key::Tables => self.tables = Some(assigned(input, budget)?.value),
                Key::Notation => names = Some(assigned(input, notation)?),
                Key::Pieces => self.pieces = assigned(input, |input| list(input, piece))?.value,
            }
            Ok(())
        })?;
        self.layout.notation = names.unwrap_or(self.layout.notation);
        Ok(self)
    }
}

fn piece(input: ParseStream) -> Result<PieceRequest> {
    let name: Ident = input.parse()?;
    let content = arguments(input, name.span(), "knight(\"N\", first)")?;
    let moves = content.parse()?;
    separator(&content)?;
    Ok(PieceRequest { name: name.to_string(), moves, sides: sides(&content)?.value })
}
