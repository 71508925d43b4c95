//! Betza notation: a row of terms, each made of prefixes, an atom and a range.

mod dialects;
mod directions;
mod fairy;
mod term;

use crate::list::IntoList;
use crate::model::{Gait, Leap, Mode, Ray, UNLIMITED};
use term::{Term, joined};

pub use term::{family_term, orientations};

/// Far more than any piece needs. It bounds the planner's work.
const LONGEST: usize = 100;

/// A piece's moves, for a side that faces north.
#[derive(Clone)]
pub struct Betza {
    pub rays: Vec<Ray>,
}

fn terms(text: &str) -> Result<Vec<Term>, String> {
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
    pub fn read(text: &str) -> Result<Self, String> {
        let mut rays = Vec::new();
        for term in terms(text)? {
            rays.extend(term.rays());
        }
        Ok(Self { rays })
    }

    /// The text of a warning, if other dialects read the string differently.
    pub fn ambiguity(text: &str) -> Option<String> {
        let terms = terms(text).ok()?;
        dialects::ambiguity(&terms).or_else(|| fairy::misreading(&terms))
    }
}
