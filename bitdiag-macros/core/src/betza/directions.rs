//! The prefixes that pick some of an atom's leaps.

use super::Leap;

/// The direction prefixes that pick leaps together.
#[derive(Clone, Copy)]
pub enum Selector {
    Toward(char),
    Half(char),
    /// The leaps in the first one's half that go furthest toward the second.
    Crosswise(char, char),
    /// The oblique leaps that bend to this side, as seen along their longer way.
    Chiral(char),
}

/// How far a leap goes in a direction, and how far across it.
fn progress(direction: char, (east, north): Leap) -> (i32, i32) {
    match direction {
        'f' => (north, east.abs()),
        'b' => (-north, east.abs()),
        'v' => (north.abs(), east.abs()),
        'r' => (east, north.abs()),
        'l' => (-east, north.abs()),
        _ => (east.abs(), north.abs()),
    }
}

pub fn is_orthogonal((east, north): Leap) -> bool {
    east == 0 || north == 0
}

pub fn is_oblique(leap: Leap) -> bool {
    !is_orthogonal(leap) && leap.0.abs() != leap.1.abs()
}

/// Whether a leap goes at least as far in a direction as across it.
pub fn goes_toward(direction: char, leap: Leap) -> bool {
    let (ahead, across) = progress(direction, leap);
    ahead >= across
}

/// Whether a leap goes in a direction at all.
pub fn is_in_half(direction: char, leap: Leap) -> bool {
    progress(direction, leap).0 > 0
}

/// Whether a leap goes against a direction.
pub fn retreats(direction: char, leap: Leap) -> bool {
    progress(direction, leap).0 < 0
}

impl Selector {
    pub fn picks(self, leap: Leap) -> bool {
        match self {
            Self::Toward(direction) => goes_toward(direction, leap),
            Self::Half(direction) => is_in_half(direction, leap),
            Self::Chiral(side) => {
                let is_steep = leap.1.abs() > leap.0.abs();
                let bends_right = (leap.0 * leap.1 > 0) == is_steep;
                bends_right == (side == 'r')
            }
            Self::Crosswise(first, second) if is_orthogonal(leap) => {
                goes_toward(first, leap) || goes_toward(second, leap)
            }
            Self::Crosswise(first, second) => is_in_half(first, leap) && goes_toward(second, leap),
        }
    }

    /// Takes one off the front of `rest`, if one is there. Only the `pair_starters` begin a crosswise pair.
    pub fn read(rest: &mut &str, pair_starters: &str) -> Option<Self> {
        let is_direction = |letter: &char| "fbvlrs".contains(*letter);
        let is_vertical = |direction| "fbv".contains(direction);
        if let Some((side, others)) =
            [("hl", 'l'), ("hr", 'r')].iter().find_map(|&(pair, side)| Some((side, rest.strip_prefix(pair)?)))
        {
            *rest = others;
            return Some(Self::Chiral(side));
        }
        let mut letters = rest.chars();
        let first = letters.next().filter(is_direction)?;
        let crosses = |second| is_direction(&second) && is_vertical(second) != is_vertical(first);
        let (selector, length) = match letters.next() {
            Some(second) if crosses(second) && pair_starters.contains(first) => (Self::Crosswise(first, second), 2),
            Some('h') if "fblr".contains(first) => (Self::Half(first), 2),
            Some(second) if second == first => (Self::Toward(first), 2),
            _ => (Self::Toward(first), 1),
        };
        *rest = &rest[length..];
        Some(selector)
    }
}

/// Prefixes that every dialect reads as these leaps, which are all of one (short, long) atom.
pub fn spelled(leaps: &[Leap], (short, long): Leap) -> String {
    // The letters for two leaps that mirror each other: for both, for the first alone, and for the second.
    let pair = |first: Leap, second: Leap, [both, only_first, only_second]: [&'static str; 3]| match (
        leaps.contains(&first),
        leaps.contains(&second),
    ) {
        (true, true) => both,
        (true, false) => only_first,
        (false, true) => only_second,
        (false, false) => "",
    };
    let level = |east: i32, north: i32, letters| pair((-east, north), (east, north), letters);
    let letters = if short == 0 {
        [pair((0, long), (0, -long), ["v", "f", "b"]), level(long, 0, ["s", "l", "r"])].concat()
    } else if short == long {
        [level(long, long, ["f", "fl", "fr"]), level(long, -long, ["b", "bl", "br"])].concat()
    } else {
        let front = [level(short, long, ["ff", "lf", "rf"]), level(long, short, ["fs", "fl", "fr"])].concat();
        let back = [level(short, -long, ["bb", "lb", "rb"]), level(long, -short, ["bs", "bl", "br"])].concat();
        front.replace("fffs", "fh") + &back.replace("bbbs", "bh")
    };
    if ["vs", "fb", "fhbh"].contains(&&letters[..]) { String::new() } else { letters }
}
