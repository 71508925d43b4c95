//! The operations that combine bits along lines.

use super::grid::Square;
use super::{GridOf, OFFSETS, Piece, Set, Setting, squeeze, value};

/// The arguments of one call. A rule takes those that it has.
#[derive(Clone, Copy, Debug, Default)]
pub struct Call<S = u128> {
    pub side: u128,
    pub square: u128,
    pub pieces: S,
    pub occupied: S,
    pub own: S,
    pub other: S,
    pub stones: S,
    pub seeds: S,
    pub within: S,
}

pub struct RuleOf<S> {
    pub grid: GridOf<S>,
    text: String,
    piece: Piece,
}

impl<S: Set> RuleOf<S> {
    pub fn parse(text: &str) -> Self {
        let text = squeeze(text);
        let grid = GridOf::parse(value(&text, "layout").unwrap_or("chess"));
        let piece = Piece::parse(text.split('"').nth(1).unwrap_or(""));
        Self { grid, text, piece }
    }

    /// Whether it asks what some pieces do to a square.
    pub fn is_threat(&self) -> bool {
        ["attackers", "parries", "screens"].iter().any(|operation| self.text.starts_with(operation))
    }

    /// Whether it takes no square.
    pub fn is_of_whole_boards(&self) -> bool {
        let operation = self.text.split(['(', ',']).next().unwrap();
        operation.ends_with("setwise") || ["mobility", "has_row", "row_threats", "flood"].contains(&operation)
    }

    /// The result of each call. `has_row` gives 0 or 1.
    pub fn results(&self, calls: &[Call<S>]) -> Vec<S> {
        if !self.is_threat() {
            return calls.iter().map(|call| self.apply(call)).collect();
        }
        let by_side = [0, 1].map(|side| self.piece.threats(self.setting(side)));
        let result = |call: &Call<S>| {
            let threats = &by_side[call.side as usize];
            match self.text.split('(').next().unwrap() {
                "attackers" => threats.attackers(S::of(call.square as u32), call.pieces, call.occupied),
                "parries" => threats.parries(S::of(call.square as u32), call.pieces, call.occupied),
                _ => threats.screens(S::of(call.square as u32), call.pieces, call.occupied),
            }
        };
        calls.iter().map(result).collect()
    }

    pub fn apply(&self, call: &Call<S>) -> S {
        let grid = &self.grid;
        let mut words = self.text.split(['(', ')', ',']);
        let operation = words.next().unwrap();
        let length = words.next().and_then(|length| length.parse().ok()).unwrap_or(0);
        let is_in = |board: S, square| board.meets(grid.mask(square));
        let is_in_row = |square| {
            (0..4).any(|axis| {
                let row = 1 + self.run(square, axis, call.stones).len() + self.run(square, axis + 4, call.stones).len();
                row == length || (row > length && !self.text.contains("exact"))
            })
        };
        match operation {
            "mobility" => {
                grid.select(|square| !is_in(call.own | call.other, square) && self.flips(square, call) != S::EMPTY)
            }
            "flips" => {
                self.flips(grid.squares().find(|&square| is_in(S::of(call.square as u32), square)).unwrap(), call)
            }
            "has_row" if grid.squares().any(|square| is_in(call.stones, square) && is_in_row(square)) => S::of(0),
            "has_row" => S::EMPTY,
            "flood" => self.flood(call),
            "row_threats" => grid.select(|square| !is_in(call.stones, square) && is_in_row(square)),
            _ => self.reached(operation, call),
        }
    }

    /// The squares of `board` that follow `square` without a gap, in one direction.
    fn run(&self, (file, rank): Square, direction: usize, board: S) -> Vec<Square> {
        let (east, north) = OFFSETS[direction];
        (1..)
            .map(|steps| (file + steps * east, rank + steps * north))
            .take_while(|&square| board.meets(self.grid.mask(square)))
            .collect()
    }

    fn flips(&self, square: Square, call: &Call<S>) -> S {
        let runs = (0..8).map(|direction| (direction, self.run(square, direction, call.other)));
        let closed = runs.filter(|(direction, run)| {
            run.last().is_some_and(|&last| !self.run(last, *direction, call.own).is_empty())
        });
        S::union(closed.flat_map(|(_, run)| run).map(|square| self.grid.mask(square)))
    }

    /// A search from each seed, one square at a time.
    fn flood(&self, call: &Call<S>) -> S {
        let setting = self.setting(call.side);
        let is_seed = |&square: &Square| (call.seeds & call.within).meets(self.grid.mask(square));
        let mut waiting: Vec<_> = self.grid.squares().filter(is_seed).collect();
        let mut flooded = S::union(waiting.iter().map(|&square| self.grid.mask(square)));
        while let Some(square) = waiting.pop() {
            for next in self.piece.landings(setting, square) {
                if (call.within & !flooded).meets(self.grid.mask(next)) {
                    flooded = flooded | self.grid.mask(next);
                    waiting.push(next);
                }
            }
        }
        flooded
    }

    fn setting(&self, side: u128) -> Setting<'_, S> {
        let is_second = match value(&self.text, "side") {
            Some("any") => side == 1,
            side => side == Some("second"),
        };
        Setting { grid: &self.grid, facing: if is_second == self.text.contains("layout=shogi") { 1 } else { -1 } }
    }

    fn reached(&self, operation: &str, call: &Call<S>) -> S {
        let setting = self.setting(call.side);
        let occupied = if self.text.contains("empty_board") { S::EMPTY } else { call.occupied };
        let from = |square| {
            if operation.starts_with("moves") {
                self.piece.moves(setting, square, call.own, call.other)
            } else {
                self.piece.attacks(setting, square, occupied)
            }
        };
        let pieces = if operation.ends_with("setwise") { call.pieces } else { S::of(call.square as u32) };
        let squares = self.grid.squares().filter(|&square| pieces.meets(self.grid.mask(square)));
        squares.fold(S::EMPTY, |all, square| all | from(square))
    }
}
