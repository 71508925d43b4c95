//! Betza notation: a row of terms, each made of prefixes, an atom and a range.

mod dialects;
mod directions;
mod fairy;
mod term;

use super::Warning;
use crate::list::IntoList;
use proc_macro2::Span;
use syn::parse::{Parse, ParseStream};
use syn::{Error, LitStr, Result};
use term::{Term, joined};

pub use term::orientations;

/// What a leap adds to the (file, rank).
pub type Leap = (i32, i32);

/// How other pieces stop a ray.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gait {
    /// Up to and including the first blocker. A plain leap is a ride of one.
    Ride,
    /// The same, but each leap also needs the squares on its way empty.
    Lame,
    /// From behind the first blocker up to and including the second.
    Cannon,
    /// One leap behind the first blocker.
    Grasshopper,
}

/// Where a piece may land.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mode {
    Both,
    /// On an empty square.
    Move,
    /// On an enemy.
    Capture,
}

impl Mode {
    pub const ALL: [Self; 3] = [Self::Both, Self::Move, Self::Capture];
}

impl Gait {
    pub fn hops(self) -> bool {
        matches!(self, Self::Cannon | Self::Grasshopper)
    }
}

/// One leap, repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ray {
    pub leap: Leap,
    pub gait: Gait,
    /// The most leaps from the piece's own square.
    pub range: u32,
    pub mode: Mode,
}

impl Ray {
    pub fn is_blockable(&self) -> bool {
        self.range > 1 || self.gait == Gait::Lame
    }

    /// What the rays of one atom and one gait share. Their paths never meet.
    pub fn family(&self) -> (Leap, Gait) {
        let (east, north) = (self.leap.0.abs(), self.leap.1.abs());
        ((east.min(north), east.max(north)), self.gait)
    }
}

/// The range of a rider that only the edge stops.
pub const UNLIMITED: u32 = 128;

/// Far more than any piece needs. It bounds the planner's work.
const LONGEST: usize = 100;

/// A piece's moves, for a side that faces north.
#[derive(Clone)]
pub struct Betza {
    pub rays: Vec<Ray>,
    pub span: Span,
    /// If other dialects read the string differently.
    pub warning: Option<Warning>,
}

fn terms(text: &str) -> std::result::Result<Vec<Term>, String> {
    let text = text.trim();
    if text.is_empty() {
        return Err("the piece has no moves; write them in Betza notation, such as \"N\" or \"WfF\"".into());
    }
    if text.len() > LONGEST {
        return Err(format!("the Betza string is longer than {LONGEST} bytes; shorten it"));
    }
    let mut rest = text;
    let mut terms = Vec::new();
    while !rest.is_empty() {
        terms.push(Term::read(&mut rest)?);
    }
    match terms.iter().find_map(Term::needs_history) {
        Some(letter) => Err(without_history(letter, &terms)),
        None => Ok(terms),
    }
}

/// Advice for a piece with a first move or an en passant capture.
fn without_history(letter: char, terms: &[Term]) -> String {
    let cause = format!("`{letter}` depends on more than the boards");
    let plain = |term: &Term| term.text.replace(['i', 'e'], "");
    let kept = terms.iter().filter(|term| !term.is_only_en_passant()).list();
    let always = kept.iter().filter(|term| !term.manner.contains('i')).map(|term| plain(term)).list();
    let unconditional = joined(&kept.iter().map(|term| plain(term)).list());
    let masked = format!("`{unconditional}`, which has the first move from every square, and mask that yourself");
    match always.len() {
        _ if kept.is_empty() => format!("{cause}, and the piece has no other move; so it cannot be expressed"),
        0 => format!("{cause}; write {masked}"),
        count if count == kept.len() => format!("{cause}; write `{}`, and add en passant yourself", joined(&always)),
        _ => format!("{cause}; write `{}` for the piece without such moves, or {masked}", joined(&always)),
    }
}

impl Betza {
    pub fn read(text: &str) -> std::result::Result<Self, String> {
        terms(text).map(|terms| Self::of(&terms))
    }

    /// How many kinds of ray it has that another piece can stop.
    pub fn riding_families(&self) -> usize {
        let mut families = Vec::new();
        for ray in self.rays.iter().filter(|ray| ray.is_blockable()) {
            if !families.contains(&ray.family()) {
                families.push(ray.family());
            }
        }
        families.len()
    }

    fn of(terms: &[Term]) -> Self {
        let mut rays = Vec::new();
        for term in terms {
            rays.extend(term.rays());
        }
        Self { rays, span: Span::call_site(), warning: None }
    }
}

impl Parse for Betza {
    fn parse(input: ParseStream) -> Result<Self> {
        let literal: LitStr = input.parse().map_err(|error| {
            Error::new(error.span(), "expected the moves as a Betza string in quotes, such as \"WfF\"")
        })?;
        let span = literal.span();
        let terms = terms(&literal.value()).map_err(|message| Error::new(span, message))?;
        let message = dialects::ambiguity(&terms).or_else(|| fairy::misreading(&terms));
        let warning = message.map(|message| Warning { name: "AmbiguousBetza", message, span });
        Ok(Self { warning, span, ..Self::of(&terms) })
    }
}
