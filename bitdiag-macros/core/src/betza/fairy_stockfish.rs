//! How Fairy-Stockfish reads ranges, and terms that overlap.

use super::term::Term;
use super::{Betza, Gait, Mode, Ray, UNLIMITED};

/// For each leap and mode, Fairy-Stockfish keeps one ray of each class: that of the last term.
#[derive(Clone, Copy, PartialEq)]
enum Class {
    Leaper,
    Rider,
    Hopper,
}

/// Each ray of the result only moves or only captures.
pub fn read(terms: &[Term]) -> Result<Betza, String> {
    let (mut rays, mut initial_rays) = (Vec::new(), Vec::new());
    for term in terms {
        let is_initial = term.manner.contains('i');
        let modes: &[Mode] = if is_initial { &[Mode::Move] } else { &[Mode::Move, Mode::Capture] };
        for ray in term_rays(term)? {
            for &mode in modes.iter().filter(|&&mode| ray.mode == mode || ray.mode == Mode::Both) {
                add(if is_initial { &mut initial_rays } else { &mut rays }, class(term), Ray { mode, ..ray });
            }
        }
    }
    let without_classes = |rays: Vec<(Class, Ray)>| rays.iter().map(|&(_, ray)| ray).collect();
    let captures_en_passant = terms.iter().any(|term| term.manner.contains('e'));
    Ok(Betza { rays: without_classes(rays), initial_rays: without_classes(initial_rays), captures_en_passant })
}

fn class(term: &Term) -> Class {
    match term.is_rider {
        _ if term.gait.hops() => Class::Hopper,
        true => Class::Rider,
        false => Class::Leaper,
    }
}

fn term_rays(term: &Term) -> Result<Vec<Ray>, String> {
    let digits = term.text.matches(|letter: char| letter.is_ascii_digit()).count();
    let is_doubled = term.text.matches(term.atom).count() > 1;
    let mut rays = term.rays();
    for ray in &mut rays {
        // It ignores a range after a doubled atom, and takes a grasshopper with a range for a cannon.
        if is_doubled {
            ray.range = UNLIMITED;
        } else if digits > 0 && ray.gait == Gait::Grasshopper {
            ray.gait = Gait::Cannon;
        }
    }
    if digits > 1 || !rays.iter().all(|ray| is_supported(ray, term.is_rider)) {
        return Err(format!(
            "Fairy-Stockfish has no such move as `{}`; only `W`, `F` and `N` ride, up to 9 times or without end, only \
             `W` and `F` hop, and only `D`, `N`, `A` and `Z` can be lame",
            term.text
        ));
    }
    Ok(rays)
}

fn is_supported(ray: &Ray, is_rider: bool) -> bool {
    let (shape, gait) = ray.family();
    match gait {
        Gait::Ride => !is_rider || matches!(shape, (0 | 1, 1) | (1, 2)),
        Gait::Lame => !is_rider && matches!(shape, (0..=2, 2) | (2, 3)),
        Gait::Cannon | Gait::Grasshopper => shape.1 == 1,
    }
}

fn add(rays: &mut Vec<(Class, Ray)>, class: Class, mut ray: Ray) {
    let (leap, mode) = (ray.leap, ray.mode);
    let overlaps = |other: &Ray| other.leap == leap && other.mode == mode;
    rays.retain(|(other_class, other)| !overlaps(other) || *other_class != class);
    // A rider and a hopper share the longer of their ranges.
    for (other_class, other) in rays.iter_mut() {
        if overlaps(other) && ![class, *other_class].contains(&Class::Leaper) {
            ray.range = ray.range.max(other.range);
            other.range = ray.range;
        }
    }
    rays.push((class, ray));
}
