//! A piece as a list of rays, and what each does square by square.

use super::Set;
use super::grid::{GridOf, Square};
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
pub struct Setting<'a, S = u128> {
    pub grid: &'a GridOf<S>,
    pub facing: i32,
}

/// A ray from one square to another. All boards in it are masks.
struct Line<'a, S> {
    ray: &'a Ray,
    from: S,
    to: S,
    /// Where its earlier leaps land.
    landings: Vec<S>,
    /// What it needs empty for being lame.
    legs: S,
}

impl Ray {
    fn can(&self, mode: char) -> bool {
        self.manner.contains(mode) || !self.manner.contains(['m', 'c'])
    }

    /// One to each square where it could land.
    fn lines<S: Set>(&self, Setting { grid, facing }: Setting<S>, start: Square) -> Vec<Line<'_, S>> {
        let mut lines: Vec<Line<S>> = Vec::new();
        let mut legs = S::EMPTY;
        let mut at = start;
        while lines.len() < self.range {
            let skipped = if self.manner.contains('n') { 0 } else { self.squares.len() - 1 };
            let moved = |&(east, north): &Square| (at.0 + east * facing, at.1 + north * facing);
            let mut touched: Vec<_> = self.squares[skipped..].iter().map(moved).collect();
            if touched.iter().any(|&square| grid.bit(square).is_none()) {
                break;
            }
            at = touched.pop().unwrap();
            legs = legs | S::union(touched.into_iter().map(|square| grid.mask(square)));
            let landings = lines.iter().map(|line| line.to).collect();
            lines.push(Line { ray: self, from: grid.mask(start), to: grid.mask(at), landings, legs });
        }
        lines
    }
}

impl<S: Set> Line<'_, S> {
    fn is_open(&self, occupied: S) -> bool {
        let passed = self.landings.iter().filter(|&&landing| landing.meets(occupied)).count();
        if self.ray.manner.contains('p') {
            passed == 1
        } else if self.ray.manner.contains('g') {
            passed == 1 && self.landings[self.landings.len() - 1].meets(occupied)
        } else {
            passed == 0 && !self.legs.meets(occupied)
        }
    }

    /// The squares on which a piece of ours leaves its end unattacked.
    fn parries(&self, grid: &GridOf<S>, occupied: S) -> S {
        let is_safe = |put: S| put == self.from || !self.is_open(occupied | put);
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

    /// Where the first leap of each ray ends, on the board or not.
    pub fn landings<S>(&self, setting: Setting<S>, (file, rank): Square) -> Vec<Square> {
        let leaps = self.0.iter().filter_map(|ray| ray.squares.last());
        leaps.map(|(east, north)| (file + east * setting.facing, rank + north * setting.facing)).collect()
    }

    /// Those of its rays that can move, for `m`, or capture, for `c`.
    fn lines<S: Set>(&self, setting: Setting<S>, mode: char, from: Square) -> Vec<Line<'_, S>> {
        self.0.iter().filter(|ray| ray.can(mode)).flat_map(|ray| ray.lines(setting, from)).collect()
    }

    fn reached<S: Set>(&self, setting: Setting<S>, mode: char, from: Square, occupied: S) -> S {
        self.lines(setting, mode, from)
            .iter()
            .filter(|line| line.is_open(occupied))
            .fold(S::EMPTY, |all, line| all | line.to)
    }

    pub fn attacks<S: Set>(&self, setting: Setting<S>, from: Square, occupied: S) -> S {
        self.reached(setting, 'c', from, occupied)
    }

    pub fn moves<S: Set>(&self, setting: Setting<S>, from: Square, own: S, other: S) -> S {
        let occupied = own | other;
        self.reached(setting, 'm', from, occupied) & !occupied | self.attacks(setting, from, occupied) & other
    }

    /// Every line along which a piece of this kind could attack some square.
    pub fn threats<'a, S: Set>(&'a self, setting: Setting<'a, S>) -> Threats<'a, S> {
        let lines = setting.grid.squares().flat_map(|from| self.lines(setting, 'c', from)).collect();
        Threats { grid: setting.grid, lines }
    }
}

/// In its methods, `square` is a mask.
pub struct Threats<'a, S> {
    grid: &'a GridOf<S>,
    lines: Vec<Line<'a, S>>,
}

impl<S: Set> Threats<'_, S> {
    fn aimed(&self, square: S, pieces: S) -> impl Iterator<Item = &Line<'_, S>> {
        self.lines.iter().filter(move |line| line.to == square && line.from.meets(pieces))
    }

    pub fn attackers(&self, square: S, pieces: S, occupied: S) -> S {
        self.aimed(square, pieces).filter(|line| line.is_open(occupied)).fold(S::EMPTY, |all, line| all | line.from)
    }

    pub fn parries(&self, square: S, pieces: S, occupied: S) -> S {
        let elsewhere = self.grid.select(|_| true) & !square;
        self.aimed(square, pieces).fold(elsewhere, |all, line| all & line.parries(self.grid, occupied))
    }

    pub fn screens(&self, square: S, pieces: S, occupied: S) -> S {
        let mut screens = S::EMPTY;
        for line in self.aimed(square, pieces) {
            let before = line.parries(self.grid, occupied);
            // A line reads no other square.
            let read = line.landings.iter().fold(line.legs, |all, &landing| all | landing);
            screens = screens
                | self.grid.select(|screen| {
                    let screen = self.grid.mask(screen) & read & occupied;
                    screen != S::EMPTY && (before ^ line.parries(self.grid, occupied ^ screen)).meets(!screen)
                });
        }
        screens
    }
}
