//! The calls on which a rule's programs are compared with the walk.

use super::threats::Aim;
use super::walk::{Case, Walker};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Input, Kind, Landing, Rule};
use bitdiag_core::square_set::{SquareSet, parts, union};

/// Seeded, so that an expansion never changes.
pub struct Noise {
    state: u128,
    /// The bits of a board's type.
    word: SquareSet,
    parts: usize,
}

impl Noise {
    pub fn new(seed: u128, word: u32) -> Self {
        Self { state: seed, word: SquareSet::below(word), parts: parts(word) }
    }

    pub fn bits(&mut self) -> u128 {
        self.state = self.state.wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645).wrapping_add(1);
        self.state ^ self.state >> 64
    }

    /// One bit in two to the power of `thinning` is set.
    pub fn board(&mut self, thinning: u32) -> SquareSet {
        let mut board = self.word;
        for at in 0..self.parts * thinning as usize {
            board.0[at % self.parts] &= self.bits();
        }
        board
    }
}

fn sides(rule: &Rule) -> u32 {
    1 + u32::from(rule.has(Input::Side))
}

/// They fill whole vectors.
pub fn samples(rule: &Rule, walker: &Walker) -> Vec<Case> {
    let mut cases = match rule.kind {
        Kind::Flood => floods(rule, walker),
        // Its loops are slow to run, and its parts with tables have all their own cases.
        Kind::Attacked => threats(rule, walker).into_iter().step_by((rule.layout.span() as usize / 24) | 1).list(),
        kind if kind.is_threat() => threats(rule, walker),
        kind if kind.is_piece() => pieces(rule),
        _ => runs(rule, walker),
    };
    cases.resize(cases.len().next_multiple_of(16), cases[0]);
    cases
}

/// A ray's squares, and then the bits that a shift would wrap it to.
fn continued(square: u32, path: &[Landing], length: usize) -> Vec<SquareSet> {
    let mut bits = [square].into_iter().chain(path.iter().map(|landing| landing.bit)).map(i64::from).list();
    while let [.., before, last] = bits[..]
        && bits.len() <= length
    {
        bits.push(2 * last - before);
    }
    let is_a_bit = |bit: i64| (0..i64::from(SquareSet::BITS)).contains(&bit);
    bits.into_iter().map(|bit| if is_a_bit(bit) { SquareSet::of(bit as u32) } else { SquareSet::EMPTY }).list()
}

/// From each square and along each ray, runs of the lengths that matter, and one that leaves the board.
fn runs(rule: &Rule, walker: &Walker) -> Vec<Case> {
    let mut noise = Noise::new(3, rule.word);
    let mut cases = Vec::new();
    for square in rule.layout.all().bits() {
        let (own, other) = (noise.board(2), noise.board(1));
        cases.push(Case::new(0, square, [own, other & !own]));
        for (ray, path) in walker.paths(square).enumerate().filter(|(_, path)| !path.is_empty()) {
            let variety = ray + square as usize;
            let length = match rule.kind {
                Kind::HasRow(row) | Kind::RowThreats(row) if row.is_exact => row.length as usize + variety % 3 - 1,
                Kind::HasRow(row) | Kind::RowThreats(row) => row.length as usize - variety % 3 / 2,
                _ => path.len() + variety % 2,
            };
            let squares = continued(square, path, length);
            let gap = squares[noise.bits() as usize % length];
            let union = |range: std::ops::Range<usize>| union(&squares[range]) & noise.word;
            let boards = match rule.kind {
                Kind::HasRow(_) => [union(0..length), SquareSet::EMPTY],
                Kind::RowThreats(_) => [union(0..length) & !gap, SquareSet::EMPTY],
                _ => [union(length..length + 1) & !union(1..length), union(1..length)],
            };
            cases.push(Case::new(0, square, boards));
        }
    }
    cases
}

/// Each square alone on boards from empty to full, and then crowds.
fn pieces(rule: &Rule) -> Vec<Case> {
    let mut noise = Noise::new(1, rule.word);
    let mut cases = Vec::new();
    for (square, side) in rule.layout.all().bits().flat_map(|square| (0..sides(rule)).map(move |side| (square, side))) {
        let thinnings = if rule.sees_blockers() { &[0, 1, 2, 3][..] } else { &[] };
        let boards = thinnings.iter().map(|&thinning| noise.board(thinning)).chain([SquareSet::EMPTY]);
        cases.extend(boards.map(|occupied| Case::new(side, square, [SquareSet::of(square), occupied])));
    }
    if !rule.has(Input::Square) {
        let blockers = if rule.sees_blockers() { SquareSet::FULL } else { SquareSet::EMPTY };
        let crowd = |n: u32| {
            let boards = [noise.board(n % 3 + 2), noise.board(n % 4 + 1) & blockers];
            Case::new(n / 4 % sides(rule), 0, boards)
        };
        cases.extend((0..36).map(crowd));
    }
    cases
}

/// A few crowds, and then each square as the seed, with a wall two leaps away. A leap too many would get past that.
fn floods(rule: &Rule, walker: &Walker) -> Vec<Case> {
    let mut noise = Noise::new(6, rule.word);
    let crowd = |n: u32| Case::new(n / 4 % sides(rule), 0, [noise.board(4), !noise.board(n % 2 + 1)]);
    let mut cases = (0..16).map(crowd).list();
    for (square, side) in rule.layout.all().bits().flat_map(|square| (0..sides(rule)).map(move |side| (square, side))) {
        let seed = SquareSet::of(square);
        let leaps = |square| walker.attacks(side, square, &SquareSet::EMPTY);
        let near = seed | leaps(square);
        let wall = union(&near.bits().map(leaps).list()) & !near;
        cases.push(Case::new(side, square, [seed, noise.word & !wall]));
    }
    cases
}

/// The piece that has this aim at a square, with no other.
fn alone(aim: &Aim, square: u32, occupied: SquareSet) -> Case {
    let piece = SquareSet::of(aim.piece);
    Case { side: aim.reach.side.unwrap_or(0), square, boards: [piece, occupied | piece], kind: Some(aim.reach.board) }
}

/// At each square, crowds from dense to sparse, and one piece on each of a few rays.
fn threats(rule: &Rule, walker: &Walker) -> Vec<Case> {
    let mut noise = Noise::new(4, rule.word);
    let mut cases = Vec::new();
    for square in rule.layout.all().bits() {
        for round in 0..4 {
            let occupied = noise.board(1 + round);
            let pieces = occupied & noise.board(2_u32.saturating_sub(round));
            cases.push(Case::new((square + round) % sides(rule), square, [pieces, occupied]));
        }
        let aims = &walker.aims[square as usize];
        for thinning in (0..4).filter(|_| !aims.is_empty()) {
            let aim = &aims[noise.bits() as usize % aims.len()];
            cases.push(alone(aim, square, noise.board(thinning + 1)));
        }
    }
    cases
}

/// Every piece that aims at a square, alone: with no blocker, with each, and with two. All that is not between
/// the two is occupied, so a table can neither add a square nor drop one. A wide board has too many for each
/// blocker, and takes one.
pub fn pairs(rule: &Rule, walker: &Walker) -> Vec<Case> {
    let mut noise = Noise::new(7, rule.word);
    let mut cases = Vec::new();
    for square in rule.layout.all().bits() {
        for aim in &walker.aims[square as usize] {
            let mut singles = aim.between.bits().map(SquareSet::of).list();
            let two = union(&singles[..singles.len().min(2)]);
            if noise.parts > 1 && !singles.is_empty() {
                singles = vec![singles[noise.bits() as usize % singles.len()]];
            }
            let elsewhere = noise.word & !aim.between;
            let case = |blockers| alone(aim, square, elsewhere | blockers);
            cases.extend(singles.into_iter().chain([SquareSet::EMPTY, two]).map(case));
        }
    }
    cases
}

/// Every subset of what one lookup reads, with noise on the rest of the board.
pub fn subsets(rule: &Rule, reads: &[SquareSet]) -> Vec<Case> {
    let mut noise = Noise::new(2, rule.word);
    let mut cases = Vec::new();
    let rows = reads.len() as u32 / rule.layout.span();
    for (row, mask) in (0..).zip(reads).filter(|(row, _)| rule.layout.all().has(row / rows)) {
        let mut case = Case::new(row % rows, row / rows, [SquareSet::EMPTY; 2]);
        let (mask, unread) = (&mask.0, (noise.word & !*mask).0);
        let mut rest = noise.bits();
        let mut subset = [0; 4];
        // The parts count like the digits of a number.
        let mut is_last = false;
        while !is_last {
            let mut part = 0;
            is_last = true;
            while part < noise.parts {
                case.boards[1].0[part] = subset[part] | rest & unread[part];
                rest = rest << 1 ^ rest >> 3 ^ subset[part];
                if is_last {
                    subset[part] = subset[part].wrapping_sub(mask[part]) & mask[part];
                    is_last = subset[part] == 0;
                }
                part += 1;
            }
            cases.push(case);
        }
    }
    cases
}
