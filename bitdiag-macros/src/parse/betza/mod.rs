//! Betza notation: a row of terms, each made of prefixes, an atom and a range.

mod dialects;
mod directions;
mod term;

use super::Warning;
use syn::parse::{Parse, ParseStream};
use syn::{Error, LitStr, Result};
use term::Term;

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

/// Far more than any piece needs. It bounds the planner's work.
const LONGEST: usize = 100;

/// A piece's moves, for a side that faces north.
#[derive(Clone)]
pub struct Betza {
    pub rays: Vec<Ray>,
    /// If other dialects read the string differently.
    pub warning: Option<Warning>,
}

fn terms(text: &str) -> std::result::Result<Vec<Term>, String> {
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
    Ok(terms)
}

impl Betza {
    pub fn read(text: &str) -> std::result::Result<Self, String> {
        terms(text).map(|terms| Self::of(&terms))
    }

    fn of(terms: &[Term]) -> Self {
        let mut rays = Vec::new();
        for term in terms {
            rays.extend(term.rays());
        }
        Self { rays, warning: None }
    }
}

impl Parse for Betza {
    fn parse(input: ParseStream) -> Result<Self> {
        let literal: LitStr = input.parse().map_err(|error| {
            Error::new(error.span(), "expected the moves as a Betza string in quotes, such as \"WfF\"")
        })?;
        let span = literal.span();
        let terms = terms(&literal.value()).map_err(|message| Error::new(span, message))?;
        let warning = dialects::ambiguity(&terms).map(|message| Warning { name: "AmbiguousBetza", message, span });
        Ok(Self { warning, ..Self::of(&terms) })
    }
}
