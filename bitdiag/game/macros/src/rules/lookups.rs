//! Chooses how the generator finds the moves of each kind: by shifts, by its own kernel, or by the kernels of its parts.

use super::kinds::{Kind, origins};
use bitdiag_core::model::{Mode, Ray};
use bitdiag_rules::{KindRules, Role, Rules, Shift, Squares, contains};

/// Sets `shifts` and `looks_up_for` of each kind.
pub fn choose(kinds: &[Kind], rules: &mut Rules) {
    let mut simplest_first: Vec<usize> = (0..kinds.len()).collect();
    simplest_first.sort_by_key(|&kind| kinds[kind].piece.moves.rays.len());
    let mut possible_parts = Vec::new();
    for kind in simplest_first {
        let own = rules.kinds[kind];
        let may_shift = own.role == Role::Pawn || !can_be_demoted(kind, rules) && rules.checks.are_allowed;
        if let Some(shifts) = shifts(&kinds[kind], &own, rules).filter(|_| may_shift) {
            rules.kinds[kind].shifts = shifts;
            continue;
        }
        let may_share = has_no_special_rule(kind, rules);
        let parts = parts(kind, &possible_parts, kinds).filter(|_| may_share);
        if may_share && parts.is_none() {
            possible_parts.push(kind);
        }
        for part in parts.unwrap_or(vec![kind]) {
            rules.kinds[part].looks_up_for |= 1 << kind;
        }
    }
}

/// A kind's moves as shifts, if it has at most three leaps and nothing can block them.
fn shifts(kind: &Kind, own: &KindRules, rules: &Rules) -> Option<[Option<Shift>; 3]> {
    let rays = &kind.piece.moves.rays;
    let mut leaps: Vec<Ray> = rays.iter().map(|&ray| Ray { mode: Mode::Both, ..ray }).collect();
    leaps.sort();
    leaps.dedup();
    let is_simple = !own.has_initial_moves && !own.has_diagonal_moves && own.role != Role::King;
    if !is_simple || leaps.len() > 3 || leaps.iter().any(|ray| ray.is_blockable()) {
        return None;
    }
    let shift = |ray: &Ray| {
        let needs_river = own.role == Role::Soldier && ray.leap.1 == 0;
        let allowed = if needs_river { rules.janggi.across_river } else { [Squares::MAX; 2] };
        Shift {
            by: rules.geometry.offset(ray.leap.0 as i8, ray.leap.1 as i8),
            from: [0, 1].map(|side| origins(rules.geometry, side, ray) & allowed[side]),
            moves: rays.contains(&Ray { mode: Mode::Move, ..*ray }),
            captures: rays.contains(&Ray { mode: Mode::Capture, ..*ray }),
        }
    };
    let mut shifts = leaps.iter().map(shift).filter(|shift| shift.from != [0; 2]);
    Some(std::array::from_fn(|_| shifts.next()))
}

fn can_be_demoted(kind: usize, rules: &Rules) -> bool {
    rules.promotion.has_demotion && rules.kinds.iter().any(|other| other.promotes_to == Some(kind))
}

/// Whether a kind's moves follow from its rays alone, so that the generator need not know which kind it moves.
fn has_no_special_rule(kind: usize, rules: &Rules) -> bool {
    let (own, everywhere) = (&rules.kinds[kind], [rules.geometry.all(); 2]);
    let special_kinds = rules.promotion.pawns[0] | rules.promotion.pawns[1] | rules.captures.mutually_immune;
    let has_plain_rays = !own.has_initial_moves && !own.has_diagonal_moves && own.region == everywhere;
    has_plain_rays
        && own.can_move_from == everywhere
        && own.promotes_to.is_none()
        && !contains(special_kinds, kind)
        && !matches!(own.role, Role::Pawn | Role::Soldier | Role::JanggiCannon | Role::King)
        && !can_be_demoted(kind, rules)
        && rules.checks.are_allowed
}

/// Other kinds that together have exactly the moves of a `compound`, and no move twice. A queen's are a rook and a bishop.
fn parts(compound: usize, candidates: &[usize], kinds: &[Kind]) -> Option<Vec<usize>> {
    let rays = |kind: usize| &kinds[kind].piece.moves.rays;
    let are_parallel = |a: &Ray, b: &Ray| a.leap.0 * b.leap.1 == a.leap.1 * b.leap.0;
    let can_overlap = |a: &Ray, b: &Ray| are_parallel(a, b) && a.leap != (-b.leap.0, -b.leap.1);
    let mut uncovered = rays(compound).clone();
    let mut parts = Vec::new();
    for &part in candidates.iter().rev() {
        let others: Vec<Ray> = uncovered.iter().filter(|ray| !rays(part).contains(ray)).copied().collect();
        let is_subset = !rays(part).is_empty() && others.len() + rays(part).len() == uncovered.len();
        if is_subset && !others.iter().any(|other| rays(part).iter().any(|own| can_overlap(own, other))) {
            parts.push(part);
            uncovered = others;
        }
    }
    uncovered.is_empty().then_some(parts)
}
