//! Betza notation: a row of terms, each made of prefixes, an atom and a range.

use crate::list::IntoList;
use std::iter::Peekable;
use std::str::Chars;
use syn::parse::{Parse, ParseStream};
use syn::{Error, LitStr, Result};

/// What a leap adds to the (file, rank).
pub type Leap = (i32, i32);

/// How other pieces stop a ray.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gait {
    /// Up to and including the first blocker. A plain leap is a ride of one.
    Ride,
    /// The same, but each leap also needs an empty square on its way.
    Lame,
    /// From behind the first blocker up to and including the second.
    Cannon,
    /// One leap behind the first blocker.
    Grasshopper,
}

/// One leap, repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ray {
    pub leap: Leap,
    pub gait: Gait,
    /// The most leaps from the piece's own square.
    pub range: u32,
}

/// The range of a rider that only the edge stops.
pub const UNLIMITED: u32 = 128;

/// A piece's moves, for a side that faces north.
#[derive(Clone)]
pub struct Betza {
    pub rays: Vec<Ray>,
}

/// Each atom's leaps as (short, long), and whether it rides without being doubled.
const ATOMS: [(char, &[Leap], bool); 13] = [
    ('W', &[(0, 1)], false),
    ('F', &[(1, 1)], false),
    ('D', &[(0, 2)], false),
    ('N', &[(1, 2)], false),
    ('A', &[(2, 2)], false),
    ('H', &[(0, 3)], false),
    ('C', &[(1, 3)], false),
    ('Z', &[(2, 3)], false),
    ('G', &[(3, 3)], false),
    ('K', &[(0, 1), (1, 1)], false),
    ('R', &[(0, 1)], true),
    ('B', &[(1, 1)], true),
    ('Q', &[(0, 1), (1, 1)], true),
];

const ATOM_NAMES: &str = "`W`, `F`, `D`, `N`, `A`, `H`, `C`, `Z`, `G`, `K`, `R`, `B` or `Q`";

/// Far more than any piece needs. It bounds the planner's work.
const LONGEST: usize = 100;

/// The direction prefixes that pick leaps together.
#[derive(Clone, Copy)]
enum Selector {
    Toward(char),
    Half(char),
    /// The leaps in the first one's half that go furthest toward the second.
    Crosswise(char, char),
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

impl Selector {
    fn picks(self, leap: Leap) -> bool {
        let toward = |direction| progress(direction, leap).0 >= progress(direction, leap).1;
        let half = |direction| progress(direction, leap).0 > 0;
        match self {
            Self::Toward(direction) => toward(direction),
            Self::Half(direction) => half(direction),
            Self::Crosswise(first, second) if leap.0 == 0 || leap.1 == 0 => toward(first) || toward(second),
            Self::Crosswise(first, second) => half(first) && toward(second),
        }
    }

    /// `first` has been read already.
    fn read(first: char, rest: &mut Peekable<Chars>) -> Self {
        let is_vertical = |direction| "fbv".contains(direction);
        let crosses = |&next: &char| "fbvlrs".contains(next) && is_vertical(next) != is_vertical(first);
        if let Some(second) = rest.next_if(crosses) {
            return Self::Crosswise(first, second);
        }
        if "fblr".contains(first) && rest.next_if_eq(&'h').is_some() {
            return Self::Half(first);
        }
        rest.next_if_eq(&first);
        Self::Toward(first)
    }
}

fn unknown(letter: char) -> String {
    match letter {
        'm' | 'c' => format!(
            "`{letter}` is not supported, since attacks do not tell moves from captures; \
             write one kernel for moves and one for captures"
        ),
        'h' => "`h` needs one of `f`, `b`, `l` or `r` just before it; write for example `fhN`".into(),
        '0'..='9' => format!("`{letter}` is out of place; a range is one digit after an atom, as in `R2`"),
        'L' => "unknown atom `L`; write the camel as `C`".into(),
        'J' => "unknown atom `J`; write the zebra as `Z`".into(),
        'P' => "unknown atom `P`; write a chess pawn's captures as `fF`, and a shogi pawn as `fW`".into(),
        'A'..='Z' => format!("unknown atom `{letter}`; use {ATOM_NAMES}"),
        'a'..='z' => format!("unknown prefix `{letter}`; use `f`, `b`, `l`, `r`, `v`, `s`, `h`, `n`, `p` or `g`"),
        _ => format!("`{}` is no part of Betza notation; remove it", letter.escape_debug()),
    }
}

/// Reads one term, of which there is at least a letter.
fn term(rest: &mut Peekable<Chars>) -> std::result::Result<Vec<Ray>, String> {
    let (mut selectors, mut manner, mut last) = (Vec::new(), None, ' ');
    let (atom, leaps, rides) = loop {
        let letter =
            rest.next().ok_or_else(|| format!("the prefix `{last}` has no atom after it; add {ATOM_NAMES}"))?;
        match (letter, manner) {
            ('f' | 'b' | 'l' | 'r' | 'v' | 's', _) => selectors.push(Selector::read(letter, rest)),
            ('n' | 'p' | 'g', None) => manner = Some(letter),
            ('n' | 'p' | 'g', Some(first)) => {
                return Err(format!("`{letter}` cannot share an atom with `{first}`; give each a term of its own"));
            }
            _ => break *ATOMS.iter().find(|atom| atom.0 == letter).ok_or_else(|| unknown(letter))?,
        }
        last = letter;
    };
    let doubled = rest.next_if_eq(&atom).is_some();
    let range = match rest.next_if(char::is_ascii_digit).and_then(|digit| digit.to_digit(10)) {
        Some(0) => return Err(format!("`0` is no range; use 1 to 9, or `{atom}{atom}` to ride without a limit")),
        Some(limit) => limit,
        None if rides || doubled => UNLIMITED,
        None => 1,
    };
    let gait = match manner {
        None => Gait::Ride,
        Some('n') if "NDA".contains(atom) => Gait::Lame,
        Some('n') => return Err(format!("`n` goes only with `N`, `D` or `A`, and not with `{atom}`; remove it")),
        Some(hop) if range == 1 => {
            return Err(format!("`{hop}` needs a rider of two or more leaps; write for example `{hop}{atom}{atom}`"));
        }
        Some('p') => Gait::Cannon,
        Some(_) => Gait::Grasshopper,
    };
    let orientations =
        |&(a, b): &Leap| [(a, b), (b, a)].into_iter().flat_map(|(x, y)| [(x, y), (-x, y), (x, -y), (-x, -y)]);
    let wanted = |&leap: &Leap| selectors.is_empty() || selectors.iter().any(|selector| selector.picks(leap));
    Ok(leaps.iter().flat_map(orientations).filter(wanted).map(|leap| Ray { leap, gait, range }).list())
}

impl Betza {
    pub fn read(text: &str) -> std::result::Result<Self, String> {
        if text.is_empty() {
            return Err("the piece has no moves; write them in Betza notation, such as \"N\" or \"WfF\"".into());
        }
        if text.len() > LONGEST {
            return Err(format!("the Betza string is longer than {LONGEST} bytes; shorten it"));
        }
        let (mut rest, mut rays) = (text.chars().peekable(), Vec::new());
        while rest.peek().is_some() {
            rays.extend(term(&mut rest)?);
        }
        Ok(Self { rays })
    }
}

impl Parse for Betza {
    fn parse(input: ParseStream) -> Result<Self> {
        let literal: LitStr = input.parse().map_err(|error| {
            Error::new(error.span(), "expected the moves as a Betza string in quotes, such as \"WfF\"")
        })?;
        Self::read(&literal.value()).map_err(|message| Error::new(literal.span(), message))
    }
}
