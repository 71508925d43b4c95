//! From rays back to Betza strings, for the kernels that `game!` declares.

use super::term::{family_term, joined};
use super::{LONGEST, Mode, Ray, directions};
use crate::list::{IntoList, sort_by_key};

/// Strings in the plain dialect that have these rays between them. Mostly one is enough.
pub fn spell(rays: &[Ray]) -> Vec<String> {
    let has = |ray: Ray, mode| rays.contains(&Ray { mode, ..ray });
    let merged = |&ray: &Ray| Ray {
        mode: if has(ray, Mode::Move) && has(ray, Mode::Capture) { Mode::Both } else { ray.mode },
        ..ray
    };
    let term_key = |ray: &Ray| (ray.family(), ray.range, ray.mode);
    let mut rays = rays.iter().map(merged).list();
    sort_by_key(&mut rays, term_key);

    let mut strings: Vec<Vec<String>> = Vec::new();
    for term in rays.chunk_by(|a, b| term_key(a) == term_key(b)).map(term) {
        // `joined` may add a letter after each term.
        let fits = |terms: &[String]| terms.concat().len() + terms.len() + term.len() <= LONGEST;
        match strings.last_mut().filter(|terms| fits(terms)) {
            Some(terms) => terms.push(term),
            None => strings.push(vec![term]),
        }
    }
    strings.iter().map(|terms| joined(terms)).list()
}

/// The term for some rays that differ only in direction.
fn term(rays: &[Ray]) -> String {
    let (family, range) = (rays[0].family(), rays[0].range);
    let directions = directions::spelled(&rays.iter().map(|ray| ray.leap).list(), family.0);
    let mode = match rays[0].mode {
        Mode::Both => "",
        Mode::Move => "m",
        Mode::Capture => "c",
    };
    format!("{directions}{mode}{}", family_term(family, range))
}
