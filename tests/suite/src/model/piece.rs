//! A piece as a list of rays, and what each does square by square.

use super::grid::{Grid, Square};
use super::leaps::leaps;

/// One leap, repeated.
struct Ray {
    /// The squares of the leap. It lands on the last.
    squares: Vec<Square>,
    /// The term's prefixes other than directions.
    manner: String,
    range: usize,
}

pub struct Piece(Vec<Ray>);

/// A piece of one side on one board. `facing` is 1 for north and -1 for south.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub grid: &'a Grid,
    pub facing: i32,
}

/// A ray from one square to another. All boards in it are masks.
struct Line<'a> {
    ray: &'a Ray,
    from: u128,
    to: u128,
    /// Where its earlier leaps land.
    landings: Vec<u128>,
    /// What it needs empty for being lame.
    legs: u128,
}

impl Ray {
    fn can(&self, mode: char) -> bool {
        self.manner.contains(mode) || !self.manner.contains(['m', 'c'])
    }

    /// One to each square where it could land.
    fn lines(&self, Setting { grid, facing }: Setting, start: Square) -> Vec<Line<'_>> {
        let mut lines: Vec<Line> = Vec::new();
        let mut legs = 0;
        let mut at = start;
        while lines.len() < self.range {
            let skipped = if self.manner.contains('n') { 0 } else { self.squares.len() - 1 };
            let moved = |&(east, north): &Square| (at.0 + east * facing, at.1 + north * facing);
            let mut touched: Vec<_> = self.squares[skipped..].iter().map(moved).collect();
            if touched.iter().any(|&square| grid.bit(square).is_none()) {
                break;
            }
            at = touched.pop().unwrap();
            legs |= touched.into_iter().map(|square| grid.mask(square)).sum::<u128>();
            let landings = lines.iter().map(|line| line.to).collect();
            lines.push(Line { ray: self, from: grid.mask(start), to: grid.mask(at), landings, legs });
        }
        lines
    }
}

impl Line<'_> {
    fn is_open(&self, occupied: u128) -> bool {
        let passed = self.landings.iter().filter(|&&landing| landing & occupied != 0).count();
        if self.ray.manner.contains('p') {
            passed == 1
        } else if self.ray.manner.contains('g') {
            passed == 1 && self.landings[self.landings.len() - 1] & occupied != 0
        } else {
            passed == 0 && self.legs & occupied == 0
        }
    }

    /// The squares on which a piece of ours leaves its end unattacked.
    fn parries(&self, grid: &Grid, occupied: u128) -> u128 {
        let is_safe = |put: u128| put == self.from || !self.is_open(occupied | put);
        grid.select(|square| is_safe(grid.mask(square))) & !self.to
    }
}

impl Piece {
    pub fn parse(mut text: &str) -> Self {
        let mut rays = Vec::new();
        while let Some(at) = text.find(|letter: char| letter.is_ascii_uppercase()) {
            let (manner, directions): (String, String) =
                text[..at].chars().partition(|&letter| "mcnpg".contains(letter));
            let atom = char::from(text.as_bytes()[at]);
            let doubled = text[at + 1..].strip_prefix(atom);
            let suffix = doubled.unwrap_or(&text[at + 1..]);
            text = suffix.trim_start_matches(|letter: char| letter.is_ascii_digit());
            let range = match suffix[..suffix.len() - text.len()].parse() {
                Ok(0) => usize::MAX,
                Ok(range) => range,
                Err(_) if doubled.is_some() || "RBQ".contains(atom) => usize::MAX,
                Err(_) => 1,
            };
            rays.extend(leaps(&directions, atom).into_iter().map(|squares| Ray {
                squares,
                manner: manner.clone(),
                range,
            }));
        }
        Self(rays)
    }

    /// Those of its rays that can move, for `m`, or capture, for `c`.
    fn lines(&self, setting: Setting, mode: char, from: Square) -> Vec<Line<'_>> {
        self.0.iter().filter(|ray| ray.can(mode)).flat_map(|ray| ray.lines(setting, from)).collect()
    }

    fn reached(&self, setting: Setting, mode: char, from: Square, occupied: u128) -> u128 {
        self.lines(setting, mode, from).iter().filter(|line| line.is_open(occupied)).fold(0, |all, line| all | line.to)
    }

    pub fn attacks(&self, setting: Setting, from: Square, occupied: u128) -> u128 {
        self.reached(setting, 'c', from, occupied)
    }

    pub fn moves(&self, setting: Setting, from: Square, own: u128, other: u128) -> u128 {
        let occupied = own | other;
        self.reached(setting, 'm', from, occupied) & !occupied | self.attacks(setting, from, occupied) & other
    }

    /// Every line along which a piece of this kind could attack some square.
    pub fn threats<'a>(&'a self, setting: Setting<'a>) -> Threats<'a> {
        let lines = setting.grid.squares().flat_map(|from| self.lines(setting, 'c', from)).collect();
        Threats { grid: setting.grid, lines }
    }
}

/// In its methods, `square` is a mask.
pub struct Threats<'a> {
    grid: &'a Grid,
    lines: Vec<Line<'a>>,
}

impl Threats<'_> {
    fn aimed(&self, square: u128, pieces: u128) -> impl Iterator<Item = &Line<'_>> {
        self.lines.iter().filter(move |line| line.to == square && line.from & pieces != 0)
    }

    pub fn attackers(&self, square: u128, pieces: u128, occupied: u128) -> u128 {
        self.aimed(square, pieces).filter(|line| line.is_open(occupied)).fold(0, |all, line| all | line.from)
    }

    pub fn parries(&self, square: u128, pieces: u128, occupied: u128) -> u128 {
        let elsewhere = self.grid.select(|_| true) & !square;
        self.aimed(square, pieces).fold(elsewhere, |all, line| all & line.parries(self.grid, occupied))
    }

    pub fn screens(&self, square: u128, pieces: u128, occupied: u128) -> u128 {
        let mut screens = 0;
        for line in self.aimed(square, pieces) {
            let before = line.parries(self.grid, occupied);
            // A line reads no other square.
            let read = line.landings.iter().fold(line.legs, |all, landing| all | landing);
            screens |= self.grid.select(|screen| {
                let screen = self.grid.mask(screen) & read & occupied;
                screen != 0 && (before ^ line.parries(self.grid, occupied ^ screen)) & !screen != 0
            });
        }
        screens
    }
}
