//! Ranges and overlapping terms that Fairy-Stockfish reads as another piece than we do.

use super::term::Term;
use super::{Gait, Mode, Ray, UNLIMITED};

/// The text of a warning, if the terms need one.
pub fn misreading(terms: &[Term]) -> Option<String> {
    let of_term = terms.iter().find_map(|term| doubled_with_range(term).or_else(|| grasshopper_with_range(term)));
    of_term.or_else(|| overlap(terms))
}

fn doubled_with_range(term: &Term) -> Option<String> {
    let text = &term.text;
    let unlimited = text.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let single = unlimited.strip_suffix(term.atom).filter(|single| single.ends_with(term.atom))?;
    let range = term.range;
    (range != UNLIMITED).then(|| {
        format!(
            "Fairy-Stockfish ignores the range of `{text}`, since its atom is doubled; write `{single}{range}` for our \
             reading, or `{unlimited}` for Fairy-Stockfish's"
        )
    })
}

fn grasshopper_with_range(term: &Term) -> Option<String> {
    let text = &term.text;
    let cannon = text.replace('g', "p");
    let has_range = text.ends_with(|letter: char| letter.is_ascii_digit());
    // Within two leaps a cannon is a grasshopper.
    (term.gait == Gait::Grasshopper && has_range && term.range > 2).then(|| {
        format!(
            "Fairy-Stockfish reads `{text}` as a cannon, and we as a grasshopper with a range; write `{cannon}` for \
             Fairy-Stockfish's reading, or add `#[allow(deprecated)]` for ours"
        )
    })
}

/// Whether a ray reaches all that another with the same leap does.
fn contains(ray: &Ray, other: &Ray) -> bool {
    let has_its_gait = match (ray.gait, other.gait) {
        (Gait::Ride, Gait::Lame) | (Gait::Cannon, Gait::Grasshopper) => true,
        (Gait::Grasshopper, Gait::Cannon) => other.range <= 2,
        (gait, others) => gait == others,
    };
    has_its_gait && ray.range >= other.range
}

/// Fairy-Stockfish keeps one leaper, one rider and one hopper for each leap and mode: that of the last term.
fn replacement<'a>(later: &'a [Term], term: &Term, ray: &Ray, mode: Mode) -> Option<(&'a Term, Ray)> {
    let class = |term: &Term| (term.is_rider, term.gait.hops());
    let has_mode = |ray: &Ray| ray.mode == mode || ray.mode == Mode::Both;
    later.iter().rev().filter(|other| has_mode(ray) && class(other) == class(term)).find_map(|other| {
        other.rays().into_iter().find(|own| own.leap == ray.leap && has_mode(own)).map(|own| (other, own))
    })
}

fn overlap(terms: &[Term]) -> Option<String> {
    for (at, term) in terms.iter().enumerate() {
        for ray in term.rays() {
            for mode in [Mode::Move, Mode::Capture] {
                if let Some((later, replaced)) = replacement(&terms[at + 1..], term, &ray, mode)
                    && !contains(&replaced, &ray)
                {
                    return Some(overlap_advice(&term.text, &later.text, contains(&ray, &replaced)));
                }
            }
        }
    }
    None
}

fn overlap_advice(earlier: &str, later: &str, may_be_swapped: bool) -> String {
    let ours = if may_be_swapped { format!("put `{later}` first") } else { "add `#[allow(deprecated)]`".into() };
    format!(
        "where `{earlier}` and `{later}` share a direction, Fairy-Stockfish keeps only the later, and we keep both; \
         {ours} for our reading, or take that direction out of `{earlier}` for Fairy-Stockfish's"
    )
}
