//! A piece from its Betza string, with its directions written out as lists.

use super::grid::{Grid, Square};

/// One leap and its manner: ` `, `n`, `p` or `g`.
struct Ray {
    leap: Square,
    manner: char,
    range: i32,
}

pub struct Piece(Vec<Ray>);

/// The leaps of a (short, long) atom that one or two direction letters name.
fn named((short, long): Square, letters: &[char]) -> Vec<Square> {
    // Toward one compass letter: the leaps that go furthest, and those that go that way at all.
    let turned = |letter: char, (across, ahead): Square| match letter {
        'f' => (across, ahead),
        'b' => (across, -ahead),
        'r' => (ahead, across),
        _ => (-ahead, across),
    };
    let compass = |letter: char| match letter {
        'v' => vec!['f', 'b'],
        's' => vec!['l', 'r'],
        _ => vec![letter],
    };
    let toward = |letter: char, leaps: &[Square]| -> Vec<Square> {
        compass(letter).into_iter().flat_map(|letter| leaps.iter().map(move |&leap| turned(letter, leap))).collect()
    };
    let furthest = |letter| toward(letter, &[(short, long), (-short, long)]);
    let half = |letter| {
        if short == 0 {
            furthest(letter)
        } else {
            [furthest(letter), toward(letter, &[(long, short), (-long, short)])].concat()
        }
    };
    match *letters {
        [letter] => furthest(letter),
        [letter, 'h'] => half(letter),
        [first, second] if short == 0 || first == second => [furthest(first), furthest(second)].concat(),
        [first, second] => half(first).into_iter().filter(|leap| furthest(second).contains(leap)).collect(),
        _ => unreachable!(),
    }
}

/// Cuts a term's direction letters into those that act together.
fn pairs(mut letters: &[char]) -> Vec<&[char]> {
    let mut pairs = Vec::new();
    while !letters.is_empty() {
        let is_pair = matches!(*letters, [a, b, ..] if a == b || b == 'h' || "fbv".contains(a) != "fbv".contains(b));
        let (pair, rest) = letters.split_at(1 + usize::from(is_pair));
        pairs.push(pair);
        letters = rest;
    }
    pairs
}

impl Piece {
    pub fn parse(text: &str) -> Self {
        let (mut rest, mut rays): (&[char], _) = (&text.chars().collect::<Vec<_>>(), Vec::new());
        while let Some(at) = rest.iter().position(char::is_ascii_uppercase) {
            let (prefixes, atom) = (&rest[..at], rest[at]);
            let mut range = if "RBQ".contains(atom) { 1000 } else { 1 };
            rest = &rest[at + 1..];
            if rest.first() == Some(&atom) {
                range = 1000;
                rest = &rest[1..];
            }
            if let Some(digit) = rest.first().and_then(|digit| digit.to_digit(10)) {
                range = digit as i32;
                rest = &rest[1..];
            }
            let manner = prefixes.iter().copied().find(|&letter| "npg".contains(letter)).unwrap_or(' ');
            let directions: Vec<_> = prefixes.split(|&letter| letter == manner).flat_map(pairs).collect();
            let directions = if directions.is_empty() { vec![&['v'][..], &['s']] } else { directions };
            let atoms = [
                ("WKRQ", (0, 1)),
                ("FKBQ", (1, 1)),
                ("D", (0, 2)),
                ("N", (1, 2)),
                ("A", (2, 2)),
                ("H", (0, 3)),
                ("C", (1, 3)),
                ("Z", (2, 3)),
                ("G", (3, 3)),
            ];
            for (_, leap) in atoms.into_iter().filter(|(names, _)| names.contains(atom)) {
                let leaps = directions.iter().flat_map(|letters| named(leap, letters));
                rays.extend(leaps.map(|leap| Ray { leap, manner, range }));
            }
        }
        Self(rays)
    }

    /// `facing` is 1 for north and -1 for south.
    pub fn attacks(&self, grid: &Grid, facing: i32, (file, rank): Square, occupied: u128) -> u128 {
        let mut attacks = 0;
        for &Ray { leap, manner, range } in &self.0 {
            let (east, north) = (leap.0 * facing, leap.1 * facing);
            let at = |leaps: i32| (file + leaps * east, rank + leaps * north);
            let is_taken = |square| occupied & grid.mask(square) != 0;
            for leaps in (1..=range).take_while(|&leaps| grid.bit(at(leaps)).is_some()) {
                let passed = (1..leaps).filter(|&earlier| is_taken(at(earlier))).count();
                let via = |from: i32| (at(from).0 + east / 2, at(from).1 + north / 2);
                let is_hobbled = |from: i32| is_taken(via(from)) || grid.bit(via(from)).is_none();
                let is_reached = match manner {
                    'n' => passed == 0 && !(0..leaps).any(is_hobbled),
                    'p' => passed == 1,
                    'g' => passed == 1 && is_taken(at(leaps - 1)),
                    _ => passed == 0,
                };
                attacks |= if is_reached { grid.mask(at(leaps)) } else { 0 };
            }
        }
        attacks
    }
}
