//! A piece's moves as Fairy-Stockfish reads them, and as the kernels are to be told them.

use bitdiag_core::betza::{Betza, family_term, orientations};
use bitdiag_core::model::{Gait, Leap, Mode, Ray};

/// The most that a kernel takes.
const LONGEST: usize = 100;

/// Each ray only moves or only captures.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Moves {
    pub rays: Vec<Ray>,
    /// Those with `i`. They never capture.
    pub first: Vec<Ray>,
}

/// A term ends with an atom, which may be doubled, and a range.
fn terms(mut text: &str) -> Vec<&str> {
    let mut terms = Vec::new();
    while !text.is_empty() {
        let end = text.find(|letter: char| letter.is_ascii_uppercase()).map_or(text.len(), |atom| {
            let after = text[atom + 1..].strip_prefix(&text[atom..=atom]).unwrap_or(&text[atom + 1..]);
            text.len() - after.trim_start_matches(|letter: char| letter.is_ascii_digit()).len()
        });
        let (term, rest) = text.split_at(end);
        terms.push(term);
        text = rest;
    }
    terms
}

/// Of the rays with one leap and one mode, the format keeps the last of each class.
#[derive(Clone, Copy, PartialEq)]
enum Class {
    Leaper,
    Rider,
    Hopper,
}

fn class(ray: &Ray) -> Class {
    match ray.range {
        _ if ray.gait.hops() => Class::Hopper,
        1 => Class::Leaper,
        _ => Class::Rider,
    }
}

/// Whether the format has such a move.
fn is_known(ray: &Ray) -> bool {
    let (shape, gait) = ray.family();
    match gait {
        Gait::Ride => ray.range == 1 || matches!(shape, (0 | 1, 1) | (1, 2)),
        Gait::Lame => ray.range == 1 && matches!(shape, (0..=2, 2) | (2, 3)),
        Gait::Cannon | Gait::Grasshopper => shape.1 == 1,
    }
}

impl Moves {
    pub fn read(text: &str) -> Result<Self, String> {
        if text.len() > 10 * LONGEST {
            return Err(format!("the Betza string is longer than {} bytes; shorten it", 10 * LONGEST));
        }
        let mut moves = Self::default();
        for term in terms(text) {
            // Whether a kind captures en passant is an option of its own.
            let plain = term.replace(['i', 'e'], "");
            let rays = Betza::read(&plain)?.rays;
            if let Some(advice) = Betza::ambiguity(&plain) {
                return Err(advice.split(", or add `#[allow").next().unwrap_or_default().into());
            }
            if !rays.iter().all(is_known) || plain.chars().filter(char::is_ascii_digit).count() > 1 {
                return Err(format!(
                    "Fairy-Stockfish has no such move as `{term}`; only `W`, `F` and `N` ride, up to 9 times or without \
                     end, only `W` and `F` hop, and only `D`, `N`, `A` and `Z` can be lame"
                ));
            }
            let is_first = term.contains('i');
            for ray in rays {
                let modes = [Mode::Move, Mode::Capture].into_iter().take(if is_first { 1 } else { 2 });
                for mode in modes.filter(|&mode| ray.mode == mode || ray.mode == Mode::Both) {
                    replace(if is_first { &mut moves.first } else { &mut moves.rays }, Ray { mode, ..ray });
                }
            }
        }
        Ok(moves)
    }

    pub fn with_mode(&self, mode: Mode) -> Vec<Ray> {
        self.rays.iter().filter(|ray| ray.mode == mode).copied().collect()
    }
}

fn replace(rays: &mut Vec<Ray>, mut ray: Ray) {
    let is_alike = |other: &Ray| (other.leap, other.mode) == (ray.leap, ray.mode);
    rays.retain(|other| !is_alike(other) || class(other) != class(&ray));
    // There a rider and a hopper have one range between them.
    for other in rays.iter_mut().filter(|other| (other.leap, other.mode) == (ray.leap, ray.mode)) {
        if other.range > 1 && ray.range > 1 {
            ray.range = ray.range.max(other.range);
            other.range = ray.range;
        }
    }
    rays.push(ray);
}

/// The same rays, for a kernel that does not tell moves from captures.
pub fn in_both_modes(rays: &[Ray]) -> Vec<Ray> {
    rays.iter().map(|&ray| Ray { mode: Mode::Both, ..ray }).collect()
}

/// Strings that have these rays between them. Mostly one is enough.
pub fn spelled(rays: &[Ray]) -> Vec<String> {
    let has = |ray: Ray, mode| rays.contains(&Ray { mode, ..ray });
    let joined = |&ray: &Ray| {
        if has(ray, Mode::Move) && has(ray, Mode::Capture) { Ray { mode: Mode::Both, ..ray } } else { ray }
    };
    let mut rays: Vec<Ray> = rays.iter().map(joined).collect();
    let key = |ray: &Ray| (ray.family(), ray.range, ray.mode);
    rays.sort_by_key(|ray| (key(ray), ray.leap));
    rays.dedup();
    let mut strings: Vec<String> = Vec::new();
    for group in rays.chunk_by(|a, b| key(a) == key(b)) {
        let is_whole = orientations(group[0].family().0).iter().all(|&leap| group.iter().any(|ray| ray.leap == leap));
        let text = match is_whole {
            true => term(&group[0], ""),
            false => group.iter().map(|ray| term(ray, direction(ray.leap))).collect(),
        };
        // An atom beside its like would read as a rider.
        let fits = |last: &String| last.len() + text.len() <= LONGEST && !last.ends_with(&text[..1]);
        match strings.last_mut().filter(|last| fits(last)) {
            Some(last) => *last += &text,
            None => strings.push(text),
        }
    }
    strings
}

fn term(ray: &Ray, direction: &str) -> String {
    let mode = match ray.mode {
        Mode::Both => "",
        Mode::Move => "m",
        Mode::Capture => "c",
    };
    format!("{direction}{mode}{}", family_term(ray.family(), ray.range))
}

/// The prefix that picks one leap of its atom.
fn direction((east, north): Leap) -> &'static str {
    let is_steep = north.abs() > east.abs();
    match (east.signum(), north.signum()) {
        (0, 1) => "f",
        (0, _) => "b",
        (-1, 0) => "l",
        (_, 0) => "r",
        (-1, 1) if is_steep => "lf",
        (-1, 1) => "fl",
        (_, 1) if is_steep => "rf",
        (_, 1) => "fr",
        (-1, _) if is_steep => "lb",
        (-1, _) => "bl",
        _ if is_steep => "rb",
        _ => "br",
    }
}
