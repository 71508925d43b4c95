//! Strings that the dialects of Betza notation read differently, and how to spell each reading for all of them.

use super::directions::{Selector, goes_toward, is_in_half, is_orthogonal, retreats, spelled};
use super::term::{Term, joined, orientations};
use super::{Leap, UNLIMITED};
use crate::list::IntoList;

/// The leaps of a term in one dialect, or `None` if it has no meaning there.
type Reading = fn(&Term) -> Option<Vec<Leap>>;

const READINGS: [(&str, Reading); 4] = [
    ("the literal reading", |term| Some(term.leaps())),
    ("Betza's own", betza),
    ("XBoard's", xboard),
    ("Fairy-Stockfish's", fairy_stockfish),
];

fn is_compound(term: &Term) -> bool {
    term.shapes.len() > 1
}

fn is_ambiguous(term: &Term) -> bool {
    term.selectors.iter().any(|selector| match selector {
        Selector::Toward(_) | Selector::Chiral(_) => false,
        Selector::Crosswise('v' | 's', _) if !is_orthogonal(term.shapes[0]) => true,
        _ => is_compound(term),
    })
}

/// An error if a term is ambiguous. It spells the whole piece as each dialect reads it.
pub fn refuse(terms: &[Term]) -> Result<(), String> {
    let Some(ambiguous) = terms.iter().find(|term| is_ambiguous(term)) else { return Ok(()) };
    let mut message = format!("dialects of Betza notation read `{}` differently", ambiguous.text);
    let mut spellings = Vec::new();
    for (name, reading) in READINGS {
        if let Some(spelling) = respelled(terms, reading).filter(|spelling| !spellings.contains(spelling)) {
            message += if spellings.is_empty() { "; write this piece as" } else { ", or as" };
            message += &format!(" `{spelling}` for {name}");
            spellings.push(spelling);
        }
    }
    Err(message)
}

/// The whole string as a dialect reads it, in terms that all read alike.
fn respelled(terms: &[Term], reading: Reading) -> Option<String> {
    let mut spellings = Vec::new();
    for term in terms {
        if is_ambiguous(term) || is_compound(term) && !term.selectors.is_empty() {
            let leaps = reading(term).filter(|leaps| !leaps.is_empty())?;
            spellings.extend(term.shapes.iter().filter_map(|&shape| spelled_term(term, shape, &leaps)));
        } else {
            spellings.push(term.text.clone());
        }
    }
    Some(joined(&spellings))
}

/// A term like `term` for those of the `leaps` that have one shape, if any do.
fn spelled_term(term: &Term, shape: Leap, leaps: &[Leap]) -> Option<String> {
    let mut leaps = leaps.to_vec();
    leaps.retain(|leap| orientations(shape).contains(leap));
    let (leaper, rider) = match shape {
        (0, 1) => ('W', "R".into()),
        (1, 1) => ('F', "B".into()),
        _ => (term.atom, format!("{0}{0}", term.atom)),
    };
    let atom = match term.range {
        1 => leaper.to_string(),
        UNLIMITED => rider,
        range => format!("{leaper}{range}"),
    };
    (!leaps.is_empty()).then(|| format!("{}{}{atom}", spelled(&leaps, shape), term.manner))
}

fn leaps_where(term: &Term, wanted: &dyn Fn(Leap) -> bool) -> Option<Vec<Leap>> {
    Some(term.all_leaps().into_iter().filter(|&leap| wanted(leap)).list())
}

/// As in his charging knight and rook: the letters add up, `f` and `b` are three squares each, and the
/// sides are one each. His pieces are all symmetric.
fn betza(term: &Term) -> Option<Vec<Leap>> {
    let has = |letter| term.directions.contains(letter);
    if !is_compound(term) || has('h') || has('l') != has('r') {
        return None;
    }
    leaps_where(term, &|(_, north)| match north {
        0 => has('s') || has('l'),
        1.. => has('f') || has('v'),
        _ => has('b') || has('v'),
    })
}

/// No pair starts with `v` or `s`. On `K` and `Q`, a letter is orthogonal and a pair is diagonal.
fn xboard(term: &Term) -> Option<Vec<Leap>> {
    let mut selectors = Vec::new();
    for mut letters in term.directions.split(' ') {
        selectors.extend(std::iter::from_fn(|| Selector::read(&mut letters, "fblr")));
    }
    if is_compound(term) && term.directions.contains('h') {
        return None;
    }
    let picks = |selector: Selector, leap| match selector {
        Selector::Toward(direction) if is_compound(term) => is_orthogonal(leap) && goes_toward(direction, leap),
        Selector::Crosswise(first, second) => is_in_half(first, leap) && goes_toward(second, leap),
        _ => selector.picks(leap),
    };
    leaps_where(term, &|leap| selectors.iter().any(|&selector| picks(selector, leap)))
}

/// A pair that starts with `v` or `s` picks nothing. On `K` and `Q`, the orthogonal leap of a pair is
/// that of its second letter, and a half takes in both sides.
fn fairy_stockfish(term: &Term) -> Option<Vec<Leap>> {
    let picks = |selector: Selector, leap| match selector {
        Selector::Crosswise('v' | 's', _) => false,
        Selector::Crosswise(_, second) if is_orthogonal(leap) => goes_toward(second, leap),
        Selector::Half(direction) => !retreats(direction, leap),
        _ => selector.picks(leap),
    };
    leaps_where(term, &|leap| term.selectors.iter().any(|&selector| picks(selector, leap)))
}
