//! The calls on which a rule's programs are compared with the walk.

use super::walk::{Case, Walker};
use crate::bits::{ones, positions, shifted};
use crate::describe::{Input, Kind, Landing, Rule};
use crate::list::IntoList;

/// Seeded, so that an expansion never changes.
pub struct Noise(pub u128);

impl Noise {
    pub fn bits(&mut self) -> u128 {
        self.0 = self.0.wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645).wrapping_add(1);
        self.0 ^ self.0 >> 64
    }

    /// One bit in two to the power of `thinning` is set.
    pub fn board(&mut self, thinning: u32) -> u128 {
        (0..thinning).fold(u128::MAX, |board, _| board & self.bits())
    }
}

fn sides(rule: &Rule) -> u32 {
    1 + u32::from(rule.has(Input::Side))
}

/// They fill whole vectors.
pub fn samples(rule: &Rule, walker: &Walker) -> Vec<Case> {
    let mut cases = match rule.kind {
        kind if kind.is_threat() => threats(rule, walker),
        kind if kind.is_piece() => pieces(rule),
        _ => runs(rule, walker),
    };
    cases.resize(cases.len().next_multiple_of(16), cases[0]);
    cases
}

/// A ray's squares, and then the bits that a shift would wrap it to.
fn continued(square: u32, path: &[Landing], length: usize) -> Vec<u128> {
    let mut squares = [1 << square].into_iter().chain(path.iter().map(|landing| landing.square)).list();
    while let [.., before, last] = squares[..]
        && squares.len() <= length
    {
        let by = last.trailing_zeros() as i32 - before.trailing_zeros() as i32;
        squares.push(if last == 0 { 0 } else { shifted(last, by) });
    }
    squares
}

/// From each square and along each ray, runs of the lengths that matter, and one that leaves the board.
fn runs(rule: &Rule, walker: &Walker) -> Vec<Case> {
    let mut noise = Noise(3);
    let mut cases = Vec::new();
    let word = ones(rule.word);
    for square in positions(rule.layout.all()) {
        let (own, other) = (noise.board(2) & word, noise.board(1) & word);
        cases.push(Case { side: 0, square, boards: [own, other & !own] });
        for (ray, path) in walker.paths(square).enumerate().filter(|(_, path)| !path.is_empty()) {
            let length = match rule.kind {
                Kind::HasRow(length) | Kind::RowThreats(length) => length as usize - (ray + square as usize) % 3 / 2,
                _ => path.len() + (ray + square as usize) % 2,
            };
            let squares = continued(square, path, length);
            let union =
                |range: std::ops::Range<usize>| squares[range].iter().fold(0, |all, square| all | square) & word;
            let boards = match rule.kind {
                Kind::HasRow(_) => [union(0..length), 0],
                Kind::RowThreats(_) => [union(0..length) & !squares[noise.bits() as usize % length], 0],
                _ => [union(length..length + 1) & !union(1..length), union(1..length)],
            };
            cases.push(Case { side: 0, square, boards });
        }
    }
    cases
}

/// Each square alone on boards from empty to full, and then crowds.
fn pieces(rule: &Rule) -> Vec<Case> {
    let mut noise = Noise(1);
    let mut cases = Vec::new();
    let word = ones(rule.word);
    for (square, side) in
        positions(rule.layout.all()).flat_map(|square| (0..sides(rule)).map(move |side| (square, side)))
    {
        let thinnings = if rule.sees_blockers() { &[0, 1, 2, 3][..] } else { &[] };
        let boards = thinnings.iter().map(|&thinning| noise.board(thinning) & word).chain([0]);
        cases.extend(boards.map(|occupied| Case { side, square, boards: [1 << square, occupied] }));
    }
    if !rule.has(Input::Square) {
        let blockers = if rule.sees_blockers() { word } else { 0 };
        let crowd = |n: usize| {
            let boards = [noise.board(n as u32 % 3 + 2) & word, noise.board(n as u32 % 4 + 1) & blockers];
            Case { side: n as u32 / 4 % sides(rule), square: 0, boards }
        };
        cases.extend((0..36).map(crowd));
    }
    cases
}

/// At each square, crowds from dense to sparse, and one piece on each of a few rays.
fn threats(rule: &Rule, walker: &Walker) -> Vec<Case> {
    let mut noise = Noise(4);
    let mut cases = Vec::new();
    let word = ones(rule.word);
    for square in positions(rule.layout.all()) {
        for round in 0..4 {
            let occupied = noise.board(1 + round) & word;
            let pieces = occupied & noise.board(2_u32.saturating_sub(round));
            cases.push(Case { side: (square + round) % sides(rule), square, boards: [pieces, occupied] });
        }
        let aims = &walker.aims[square as usize];
        for thinning in (0..4).filter(|_| !aims.is_empty()) {
            let aim = &aims[noise.bits() as usize % aims.len()];
            let occupied = aim.piece | noise.board(thinning + 1) & word;
            cases.push(Case { side: aim.reach.side.unwrap_or(0), square, boards: [aim.piece, occupied] });
        }
    }
    cases
}

/// Every piece that aims at a square, alone: with no blocker, with each, and with two. All that is off its way
/// is occupied, so a table can neither add a square to a way nor drop one.
pub fn pairs(rule: &Rule, walker: &Walker) -> Vec<Case> {
    let mut cases = Vec::new();
    for square in positions(rule.layout.all()) {
        for aim in &walker.aims[square as usize] {
            let singles = positions(aim.way).map(|bit| 1 << bit).list();
            let two = singles.iter().take(2).sum();
            let case = |blockers: u128| {
                let occupied = ones(rule.word) & !aim.way | blockers;
                Case { side: aim.reach.side.unwrap_or(0), square, boards: [aim.piece, occupied] }
            };
            cases.extend(singles.into_iter().chain([0, two]).map(case));
        }
    }
    cases
}

/// Every subset of what one lookup reads, with noise on the rest of the board.
pub fn subsets(rule: &Rule, reads: &[u128]) -> Vec<Case> {
    let mut noise = Noise(2);
    let mut cases = Vec::new();
    let word = ones(rule.word);
    let rows = reads.len() as u32 / rule.layout.span();
    for (row, &mask) in (0..).zip(reads).filter(|(row, _)| rule.layout.all() >> (row / rows) & 1 == 1) {
        let side = row % rows;
        let square = row / rows;
        let mut subset = 0;
        let mut rest = noise.bits();
        loop {
            cases.push(Case { side, square, boards: [0, subset | rest & word & !mask] });
            (subset, rest) = (subset.wrapping_sub(mask) & mask, rest << 1 ^ rest >> 3 ^ subset);
            if subset == 0 {
                break;
            }
        }
    }
    cases
}
