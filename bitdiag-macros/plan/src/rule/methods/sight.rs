//! Attackers, check masks and blockers without a table or a loop.
//!
//! From the square, shifts follow each ray back to its first blocker,
//! and again past that to its second and its third.

use super::fill::ride;
use super::shifts::leap;
use super::{Draft, Part, Program, RuleMethod};
use bitdiag_core::ir::{Builder, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Gait, Input, Kind, Reach};

pub static SIGHT: RuleMethod = RuleMethod { serves: Kind::is_threat, ..RuleMethod::portable("sight", programs) };

/// A ray up to and including a blocker.
struct Sight {
    squares: Value,
    /// That blocker, if there is one.
    blocker: Value,
    /// The same, if it is one of the pieces and stands where a leap ends.
    piece: Value,
    /// The occupied squares without it.
    others: Value,
}

fn programs(part: &Part) -> Vec<Program> {
    let result = |d: &mut Draft, kind| {
        let rays = part.reaches.iter().map(|reach| ray(d, part, kind, &reach.reversed())).list_all()?;
        if kind == Kind::Parries { d.tree(&rays, Builder::and) } else { d.merge(&rays) }
    };
    let results = |d: &mut Draft| part.rule.kind.results().into_iter().map(|kind| result(d, kind)).list_all();
    let program = (part.rule.boards() == 1).then(|| Draft::with_results(part, "", &results)).flatten();
    program.into_iter().list()
}

fn look(d: &mut Draft, part: &Part, ray: &Reach, occupied: Value) -> Option<Sight> {
    let (landed, squares) = follow(d, part, ray, occupied)?;
    let blocker = d.and(squares, occupied);
    let pieces = d.given(Input::Pieces)?;
    let standing = d.and(pieces, occupied);
    Some(Sight { squares, blocker, piece: d.and(landed, standing), others: d.xor(occupied, blocker) })
}

/// The squares on which a ray lands, and those together with the ones that it passes.
fn follow(d: &mut Draft, part: &Part, ray: &Reach, occupied: Value) -> Option<(Value, Value)> {
    /// From this range on, a fill is shorter than single leaps.
    const LONG: u32 = 6;
    let mut free = d.pieces(ray.side)?;
    if ray.ray.range >= LONG && ray.ray.gait != Gait::Lame && part.working.stride(ray.ray.leap).is_some() {
        return ride(d, part, ray, [free, occupied], false).map(|landed| (landed, landed));
    }
    let mut passed = Vec::new();
    let mut landings = Vec::new();
    for _ in 0..ray.ray.range {
        for step in ray.steps() {
            let reached = leap(d, part, free, step)?;
            free = d.without(reached, occupied);
            passed.push(reached);
        }
        landings.extend(passed.pop());
    }
    let landed = d.tree(&landings, Builder::or)?;
    passed.push(landed);
    Some((landed, d.tree(&passed, Builder::or)?))
}

/// `x` if `condition` has any bit, and otherwise every square.
fn unless_none(b: &mut Builder, condition: Value, x: Value) -> Value {
    let is_none = b.is_zero(condition);
    b.or(x, is_none)
}

fn ray(d: &mut Draft, part: &Part, kind: Kind, ray: &Reach) -> Option<Value> {
    // What nothing can block sees only the pieces.
    let occupied = d.given(Input::Occupied).or(d.given(Input::Pieces))?;
    match ray.ray.gait {
        Gait::Ride | Gait::Lame => rider(d, part, kind, ray, occupied),
        Gait::Cannon => cannon(d, part, kind, ray, occupied),
        Gait::Grasshopper => grasshopper(d, part, kind, ray, occupied),
    }
}

/// The `screen`, unless the sight and the square are the whole board, so that no square is left to change.
fn if_board_is_larger(d: &mut Draft, part: &Part, ray: &Reach, sight: &Sight, screen: Value) -> Option<Value> {
    let all = part.working.layout.all();
    if all.count() > 1 + ray.ray.range * ray.steps().len() as u32 {
        return Some(screen);
    }
    let square = d.pieces(None)?;
    let line = d.or(sight.squares, square);
    let unseen = d.not(line);
    let rest = d.within(unseen, all);
    Some(d.if_any(rest, screen))
}

fn rider(d: &mut Draft, part: &Part, kind: Kind, ray: &Reach, occupied: Value) -> Option<Value> {
    let first = look(d, part, ray, occupied)?;
    match kind {
        Kind::Attackers => Some(first.piece),
        Kind::Parries => Some(unless_none(d, first.piece, first.squares)),
        _ => {
            let second = look(d, part, ray, first.others)?;
            let pinned = d.if_any(second.piece, first.blocker);
            if_board_is_larger(d, part, ray, &second, pinned)
        }
    }
}

fn cannon(d: &mut Draft, part: &Part, kind: Kind, ray: &Reach, occupied: Value) -> Option<Value> {
    let first = look(d, part, ray, occupied)?;
    let second = look(d, part, ray, first.others)?;
    match kind {
        Kind::Attackers => Some(second.piece),
        Kind::Parries => {
            let between = d.xor(first.squares, first.blocker);
            let forbidden = d.if_any(first.piece, between);
            let gaps = d.xor(second.squares, first.blocker);
            let allowed = unless_none(d, second.piece, gaps);
            Some(d.without(allowed, forbidden))
        }
        _ => {
            let third = look(d, part, ray, second.others)?;
            let both = d.or(first.blocker, second.blocker);
            let of_two = d.if_any(third.piece, both);
            // The square, a cannon and its screen leave no other square on a board of three.
            if part.working.layout.all().count() == 3 {
                return Some(of_two);
            }
            let lone = d.if_any(second.piece, first.blocker);
            Some(d.or(lone, of_two))
        }
    }
}

fn grasshopper(d: &mut Draft, part: &Part, kind: Kind, ray: &Reach, occupied: Value) -> Option<Value> {
    let square = d.pieces(ray.side)?;
    let neighbour = leap(d, part, square, ray.ray.leap)?;
    let hurdle = d.and(neighbour, occupied);
    let beyond = d.xor(occupied, hurdle);
    let first = look(d, part, ray, beyond)?;
    match kind {
        Kind::Attackers => Some(d.if_any(hurdle, first.piece)),
        Kind::Parries => {
            let line = unless_none(d, hurdle, first.squares);
            let allowed = d.without(line, neighbour);
            Some(unless_none(d, first.piece, allowed))
        }
        _ => {
            let second = look(d, part, ray, first.others)?;
            let blocker = d.if_any(second.piece, first.blocker);
            let hurdle = d.if_any(first.piece, hurdle);
            let hurdle = if_board_is_larger(d, part, ray, &first, hurdle)?;
            Some(d.or(blocker, hurdle))
        }
    }
}
