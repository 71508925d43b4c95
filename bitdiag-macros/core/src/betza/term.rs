//! One term of a Betza string, and advice on those that are refused. Advice never leads to another piece.

use super::directions::{Selector, is_oblique};
use super::{Gait, Leap, Mode, Ray, UNLIMITED};
use crate::list::IntoList;

/// Each atom's leaps as (short, long), and whether it rides without being doubled.
const ATOMS: [(char, &[Leap], bool); 15] = [
    ('W', &[(0, 1)], false),
    ('F', &[(1, 1)], false),
    ('D', &[(0, 2)], false),
    ('N', &[(1, 2)], false),
    ('A', &[(2, 2)], false),
    ('H', &[(0, 3)], false),
    ('C', &[(1, 3)], false),
    ('L', &[(1, 3)], false),
    ('Z', &[(2, 3)], false),
    ('J', &[(2, 3)], false),
    ('G', &[(3, 3)], false),
    ('K', &[(0, 1), (1, 1)], false),
    ('R', &[(0, 1)], true),
    ('B', &[(1, 1)], true),
    ('Q', &[(0, 1), (1, 1)], true),
];

const ATOM_NAMES: &str = "`W`, `F`, `D`, `N`, `A`, `H`, `C`, `Z`, `G`, `K`, `R`, `B` or `Q`";

pub struct Term {
    /// As it was written.
    pub text: String,
    /// Its direction letters. A blank stands wherever another prefix parts them.
    pub directions: String,
    pub selectors: Vec<Selector>,
    /// Its other prefixes.
    pub manner: String,
    pub atom: char,
    /// One (short, long) leap, or two for `K` and `Q`.
    pub shapes: &'static [Leap],
    pub gait: Gait,
    pub range: u32,
    /// Whether it is written as one, even with a range of one.
    pub is_rider: bool,
}

/// A (short, long) leap in all its orientations. Some may repeat.
pub fn orientations((short, long): Leap) -> Vec<Leap> {
    let mut leaps = Vec::new();
    for (east, north) in [(short, long), (long, short)] {
        leaps.extend([(east, north), (-east, north), (east, -north), (-east, -north)]);
    }
    leaps
}

/// Takes the first letter off `rest`, if it is `wanted`.
fn take(rest: &mut &str, wanted: impl Fn(char) -> bool) -> Option<char> {
    let letter = rest.chars().next().filter(|&letter| wanted(letter))?;
    *rest = &rest[letter.len_utf8()..];
    Some(letter)
}

impl Term {
    /// Takes a term off the front of `rest`.
    pub fn read(rest: &mut &str) -> Result<Self, String> {
        let start = *rest;
        let (mut directions, mut selectors, mut manner) = (String::new(), Vec::new(), String::new());
        loop {
            let before = *rest;
            if let Some(selector) = Selector::read(rest, "fbvlrs") {
                selectors.push(selector);
                directions += &before[..before.len() - rest.len()];
            } else if let Some(letter) = take(rest, |letter| "npgmcie".contains(letter)) {
                manner.push(letter);
                directions.push(' ');
            } else {
                break;
            }
        }
        let prefixes = &start[..start.len() - rest.len()];
        let Some(letter) = rest.chars().next() else {
            let last = &prefixes[prefixes.len() - 1..];
            return Err(format!("the prefix `{last}` has no atom after it; add {ATOM_NAMES}"));
        };
        let &(atom, shapes, rides) = ATOMS.iter().find(|atom| atom.0 == letter).ok_or_else(|| unknown(letter, rest))?;
        *rest = &rest[1..];
        let is_doubled = take(rest, |letter| letter == atom).is_some();
        let mut limit = None;
        for _ in 0..2 {
            let digit = take(rest, |letter| letter.is_ascii_digit()).and_then(|digit| digit.to_digit(10));
            limit = digit.map(|digit| 10 * limit.unwrap_or(0) + digit).or(limit);
        }
        let range = match limit {
            Some(0) => UNLIMITED,
            Some(limit) => limit,
            None if rides || is_doubled => UNLIMITED,
            None => 1,
        };
        let text = start[..start.len() - rest.len()].to_owned();
        let is_rider = rides || is_doubled || limit.is_some();
        let term = Self { text, directions, selectors, manner, atom, shapes, gait: Gait::Ride, range, is_rider };
        if !term.is_oblique() && term.selectors.iter().any(|selector| matches!(selector, Selector::Chiral(_))) {
            return Err(format!("`{}` cannot be expressed, since only an oblique leap has chiral halves", term.text));
        }
        Ok(Self { gait: term.gait(prefixes)?, ..term })
    }

    fn gait(&self, prefixes: &str) -> Result<Gait, String> {
        let atom = self.atom;
        let is_step = self.shapes[0].1 == 1;
        match self.manner.chars().filter(|letter| "npg".contains(*letter)).list()[..] {
            [] => Ok(Gait::Ride),
            ['n'] if is_step => Err(format!("`{atom}` passes over no square, so `n` changes nothing; remove it")),
            ['n'] => Ok(Gait::Lame),
            [hop] if self.range == 1 => Err(self.single_hop(hop, prefixes)),
            ['p'] => Ok(Gait::Cannon),
            [_] => Ok(Gait::Grasshopper),
            [first, second, ..] => Err(format!(
                "`{second}` together with `{first}` cannot be expressed; for a piece that has both moves, give each a term"
            )),
        }
    }

    /// Advice for a hopper that takes one leap.
    fn single_hop(&self, hop: char, prefixes: &str) -> String {
        let text = &self.text;
        let over_neighbour =
            |step| format!("`{hop}` needs a rider; write `{text}`, which hops a neighbour, as `{prefixes}{step}2`");
        let along_lines = |rider| {
            format!(
                "`{hop}` needs a rider, and one step has nothing to hop; to hop along its lines, write `{prefixes}{rider}`"
            )
        };
        match &text[prefixes.len()..] {
            "D" | "D1" => over_neighbour('W'),
            "A" | "A1" => over_neighbour('F'),
            "W" => along_lines('R'),
            "F" => along_lines('B'),
            "K" => along_lines('Q'),
            _ => format!("`{text}` cannot be expressed, since `{hop}` hops a square on which a rider could land"),
        }
    }

    /// All the atom's leaps, whatever the prefixes.
    pub fn all_leaps(&self) -> Vec<Leap> {
        self.shapes.iter().flat_map(|&shape| orientations(shape)).list()
    }

    pub fn leaps(&self) -> Vec<Leap> {
        let mut leaps = self.all_leaps();
        leaps.retain(|&leap| self.selectors.is_empty() || self.selectors.iter().any(|selector| selector.picks(leap)));
        leaps
    }

    pub fn rays(&self) -> Vec<Ray> {
        let mode = match (self.manner.contains('m'), self.manner.contains('c')) {
            (true, false) => Mode::Move,
            (false, true) => Mode::Capture,
            _ => Mode::Both,
        };
        self.leaps().into_iter().map(|leap| Ray { leap, gait: self.gait, range: self.range, mode }).list()
    }

    /// Its prefix for a first move or for en passant, if it has one.
    pub fn needs_history(&self) -> Option<char> {
        self.manner.chars().find(|letter| "ie".contains(*letter))
    }

    pub fn is_only_en_passant(&self) -> bool {
        self.manner.contains('e') && !self.manner.contains(['m', 'c'])
    }

    pub fn is_oblique(&self) -> bool {
        is_oblique(self.shapes[0])
    }
}

/// Advice for a leap that is given by its two distances, as `(4,1)` is, with which `rest` begins.
fn numbered_leap(rest: &str) -> Option<String> {
    let (inside, _) = rest[1..].split_once([')', ']'])?;
    let (first, second) = inside.split_once(',')?;
    let (first, second) = (first.trim().parse::<u16>().ok()?, second.trim().parse::<u16>().ok()?);
    let shape = (first.min(second).into(), first.max(second).into());
    Some(match atom(shape) {
        Some(atom) => format!("a leap is written as a letter; that of ({first},{second}) is `{atom}`"),
        None => format!("a leap of ({first},{second}) cannot be expressed; the atoms go one to three squares each way"),
    })
}

/// Advice for a `letter` that is neither a prefix nor an atom, with which `rest` begins.
fn unknown(letter: char, rest: &str) -> String {
    match letter {
        '(' | '[' => numbered_leap(rest)
            .unwrap_or_else(|| format!("`{letter}` groups several legs or terms, and that cannot be expressed")),
        '-' | '?' => format!("`{letter}` joins several legs, and a move of those cannot be expressed"),
        'h' => "`h` takes a half; put `f`, `b`, `l` or `r` just before it to say which, or `l` or `r` after it".into(),
        '0'..='9' => format!("`{letter}` is out of place; a range is one or two digits after its atom"),
        'O' => "`O` depends on more than the boards, so castling cannot be expressed; leave its term out".into(),
        'a' => "`a` joins several legs, and a move of those cannot be expressed".into(),
        'P' => "unknown atom `P`; write a chess pawn's single moves as `mfWcfF`, and a shogi pawn as `fW`".into(),
        'A'..='Z' => format!("unknown atom `{letter}`; use {ATOM_NAMES}"),
        'a'..='z' => format!(
            "the prefix `{letter}` cannot be expressed; there are `f`, `b`, `l`, `r`, `v`, `s`, `h`, `m`, `c`, `n`, `p` and `g`"
        ),
        _ => format!("`{}` is no part of Betza notation; remove it", letter.escape_debug()),
    }
}

/// Terms as one string. An atom beside its like would read as one rider, so it gets a range or is doubled.
pub fn joined(terms: &[String]) -> String {
    let mut text = String::new();
    for (at, term) in terms.iter().enumerate() {
        text += term;
        let bare_atom = term.chars().next_back().filter(|&last| term.matches(last).count() == 1);
        if let Some(atom) = bare_atom.filter(|&atom| terms.get(at + 1).is_some_and(|next| next.starts_with(atom))) {
            text.push(if "RBQ".contains(atom) { atom } else { '1' });
        }
    }
    text
}

/// The letter of a leap whose shorter part comes first.
fn atom(shape: Leap) -> Option<char> {
    ATOMS.iter().find(|atom| atom.1 == [shape]).map(|atom| atom.0)
}

/// The term for all the rays of a family, such as `pR`.
pub fn family_term((shape, gait): (Leap, Gait), range: u32) -> String {
    let prefix = match gait {
        Gait::Ride => "",
        Gait::Lame => "n",
        Gait::Cannon => "p",
        Gait::Grasshopper => "g",
    };
    match (range, atom(shape).expect("every ray is read from an atom")) {
        (1, leaper) => format!("{prefix}{leaper}"),
        (UNLIMITED, 'W') => format!("{prefix}R"),
        (UNLIMITED, 'F') => format!("{prefix}B"),
        (UNLIMITED, leaper) => format!("{prefix}{leaper}{leaper}"),
        (range, leaper) => format!("{prefix}{leaper}{range}"),
    }
}
