//! The operations that combine bits along lines.

use super::{Grid, Piece, squeeze, value};

/// The arguments of one call. A rule takes those that it has.
#[derive(Clone, Copy, Debug, Default)]
pub struct Call {
    pub side: u128,
    pub square: u128,
    pub pieces: u128,
    pub occupied: u128,
}

pub struct Rule {
    pub grid: Grid,
    text: String,
    piece: Piece,
}

impl Rule {
    pub fn parse(text: &str) -> Self {
        let text = squeeze(text);
        let (grid, piece) = (
            Grid::parse(value(&text, "layout").unwrap_or("chess")),
            Piece::parse(text.split('"').nth(1).unwrap_or("")),
        );
        Self { grid, text, piece }
    }

    pub fn apply(&self, call: &Call) -> u128 {
        let is_second = match value(&self.text, "side") {
            Some("any") => call.side == 1,
            side => side == Some("second"),
        };
        let facing = if is_second == self.text.contains("layout=shogi") { 1 } else { -1 };
        let pieces = if self.text.starts_with("attacks_setwise") { call.pieces } else { 1 << call.square };
        let squares = self.grid.squares().filter(|&square| pieces & self.grid.mask(square) != 0);
        squares.fold(0, |all, square| all | self.piece.attacks(&self.grid, facing, square, call.occupied))
    }
}
