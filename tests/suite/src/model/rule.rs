//! The operations that combine bits along lines.

use super::grid::Square;
use super::{Grid, OFFSETS, Piece, squeeze, value};

/// The arguments of one call. A rule takes those that it has.
#[derive(Clone, Copy, Debug, Default)]
pub struct Call {
    pub side: u128,
    pub square: u128,
    pub pieces: u128,
    pub occupied: u128,
    pub own: u128,
    pub other: u128,
    pub stones: u128,
}

pub struct Rule {
    pub grid: Grid,
    text: String,
    piece: Piece,
}

impl Rule {
    pub fn parse(text: &str) -> Self {
        let text = squeeze(text);
        let grid = Grid::parse(value(&text, "layout").unwrap_or("chess"));
        let piece = Piece::parse(text.split('"').nth(1).unwrap_or(""));
        Self { grid, text, piece }
    }

    /// `has_row` gives 0 or 1.
    pub fn apply(&self, call: &Call) -> u128 {
        let grid = &self.grid;
        let mut words = self.text.split(['(', ')', ',']);
        let operation = words.next().unwrap();
        let length = words.next().and_then(|length| length.parse().ok()).unwrap_or(0);
        let is_in = |board: u128, square| board & grid.mask(square) != 0;
        let is_in_row = |square| {
            (0..4).any(|axis| {
                1 + self.run(square, axis, call.stones).len() + self.run(square, axis + 4, call.stones).len() >= length
            })
        };
        match operation {
            "mobility" => grid.select(|square| !is_in(call.own | call.other, square) && self.flips(square, call) != 0),
            "flips" => self.flips(grid.squares().find(|&square| is_in(1 << call.square, square)).unwrap(), call),
            "has_row" => grid.squares().any(|square| is_in(call.stones, square) && is_in_row(square)).into(),
            "row_threats" => grid.select(|square| !is_in(call.stones, square) && is_in_row(square)),
            _ => self.attacks(call),
        }
    }

    /// The squares of `board` that follow `square` without a gap, in one direction.
    fn run(&self, (file, rank): Square, direction: usize, board: u128) -> Vec<Square> {
        let (east, north) = OFFSETS[direction];
        (1..)
            .map(|steps| (file + steps * east, rank + steps * north))
            .take_while(|&square| board & self.grid.mask(square) != 0)
            .collect()
    }

    fn flips(&self, square: Square, call: &Call) -> u128 {
        let runs = (0..8).map(|direction| (direction, self.run(square, direction, call.other)));
        let closed = runs.filter(|(direction, run)| {
            run.last().is_some_and(|&last| !self.run(last, *direction, call.own).is_empty())
        });
        closed.flat_map(|(_, run)| run).map(|square| self.grid.mask(square)).sum()
    }

    fn attacks(&self, call: &Call) -> u128 {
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
