//! Betza notation: a row of terms, each made of prefixes, an atom and a range.

mod ambiguity;
mod directions;
mod fairy_stockfish;
mod spell;
mod term;

use crate::list::IntoList;
use crate::model::{Gait, Leap, Mode, Ray, UNLIMITED};
use term::{Term, joined};

pub use spell::spell;
pub use term::{family_term, orientations};

/// The length of the longest string, which is far more than any piece needs. It bounds the planner's work.
const LONGEST: usize = 100;

/// A way to read Betza strings. Both refuse a term whose directions the published dialects disagree on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    /// That of kernels: a piece has the moves of all its terms.
    Plain,
    /// That of `game!`. It has initial moves and en passant, and a later term may replace an earlier one.
    FairyStockfish,
}

/// A piece's moves, for a side that faces north.
#[derive(Clone, Default)]
pub struct Betza {
    pub rays: Vec<Ray>,
    /// The rays of the terms with `i`, which never capture.
    pub initial_rays: Vec<Ray>,
    /// Whether a term has `e`.
    pub captures_en_passant: bool,
}

impl Betza {
    pub fn read(text: &str, dialect: Dialect) -> Result<Self, String> {
        // A game splits a long string among several kernels.
        let terms = terms(text.trim(), if dialect == Dialect::Plain { LONGEST } else { 10 * LONGEST })?;
        ambiguity::refuse(&terms)?;
        match (dialect, terms.iter().find_map(Term::needs_history)) {
            (Dialect::FairyStockfish, _) => fairy_stockfish::read(&terms),
            _ if terms.is_empty() => {
                Err("the piece has no moves; write them in Betza notation, such as \"N\" or \"WfF\"".into())
            }
            (_, Some(letter)) => Err(without_history(letter, &terms)),
            (_, None) => Ok(Self { rays: terms.iter().flat_map(Term::rays).list(), ..Self::default() }),
        }
    }
}

fn terms(mut text: &str, longest: usize) -> Result<Vec<Term>, String> {
    if text.len() > longest {
        return Err(format!("the Betza string is longer than {longest} bytes; shorten it"));
    }
    let mut terms = Vec::new();
    while !text.is_empty() {
        terms.push(Term::read(&mut text)?);
    }
    Ok(terms)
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
