//! The operations that combine bits along lines.

use super::grid::Square;
use super::{Grid, OFFSETS, Piece, Setting, squeeze, value};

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

    /// Whether it asks what some pieces do to a square.
    pub fn is_threat(&self) -> bool {
        ["attackers", "parries", "screens"].iter().any(|operation| self.text.starts_with(operation))
    }

    /// The result of each call. `has_row` gives 0 or 1.
    pub fn results(&self, calls: &[Call]) -> Vec<u128> {
        if !self.is_threat() {
            return calls.iter().map(|call| self.apply(call)).collect();
        }
        let by_side = [0, 1].map(|side| self.piece.threats(self.setting(side)));
        let result = |call: &Call| {
            let threats = &by_side[call.side as usize];
            match self.text.split('(').next().unwrap() {
                "attackers" => threats.attackers(1 << call.square, call.pieces, call.occupied),
                "parries" => threats.parries(1 << call.square, call.pieces, call.occupied),
                _ => threats.screens(1 << call.square, call.pieces, call.occupied),
            }
        };
        calls.iter().map(result).collect()
    }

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
            _ => self.reached(operation, call),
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

    fn setting(&self, side: u128) -> Setting<'_> {
        let is_second = match value(&self.text, "side") {
            Some("any") => side == 1,
            side => side == Some("second"),
        };
        Setting { grid: &self.grid, facing: if is_second == self.text.contains("layout=shogi") { 1 } else { -1 } }
    }

    fn reached(&self, operation: &str, call: &Call) -> u128 {
        let setting = self.setting(call.side);
        let occupied = if self.text.contains("empty_board") { 0 } else { call.occupied };
        let from = |square| {
            if operation.starts_with("moves") {
                self.piece.moves(setting, square, call.own, call.other)
            } else {
                self.piece.attacks(setting, square, occupied)
            }
        };
        let pieces = if operation.ends_with("setwise") { call.pieces } else { 1 << call.square };
        let squares = self.grid.squares().filter(|&square| pieces & self.grid.mask(square) != 0);
        squares.fold(0, |all, square| all | from(square))
    }
}
