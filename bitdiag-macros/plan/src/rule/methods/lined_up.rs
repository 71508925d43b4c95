//! Attackers, check masks and blockers by a loop over the few pieces that are lined up with the square.
//!
//! All that a piece does follows from the blockers between it and the square. So one loop serves all
//! the kinds of an army that do not hop, and both checks and pins.

use super::{Arrays, Draft, Origin, Part, Program, RuleMethod, numbered};
use bitdiag_core::betza::orientations;
use bitdiag_core::ir::{Builder, Op, Pool, Type, Value};
use bitdiag_core::list::{IntoList, sort_by_key};
use bitdiag_core::model::{Gait, Input, Kind, Mode, Ray, Reach, UNLIMITED, path, with_between};
use bitdiag_core::square_set::{SquareSet, by_parts, union};

pub static LINED_UP: RuleMethod = RuleMethod { serves: Kind::is_threat, ..RuleMethod::portable("lined_up", programs) };

/// How the squares between are found.
#[derive(Clone, Copy)]
enum Source {
    /// A table has them for every two squares.
    Pairs,
    /// They are where the rays to the square meet those from the piece.
    Ends,
    /// The same, but only between the bits of the two.
    EndsAndBits,
}

fn programs(part: &Part) -> Vec<Program> {
    if !part.may_use_tables() || part.rule.kind.results().contains(&Kind::Screens) && has_all_between(part) {
        return Vec::new();
    }
    let sources =
        if part.is_blockable() { &[Source::Pairs, Source::Ends, Source::EndsAndBits][..] } else { &[Source::Pairs] };
    sources.iter().filter_map(|&source| Draft::with_results(part, "LINED_UP", &|d| each_piece(d, part, source))).list()
}

/// The squares from which a piece aims at an origin's, each with the squares between.
fn aims(part: &Part, origin: &Origin) -> Vec<(u32, SquareSet)> {
    aims_of(part, origin, &|_| true)
}

fn aims_of(part: &Part, origin: &Origin, is_wanted: &dyn Fn(&Reach) -> bool) -> Vec<(u32, SquareSet)> {
    let mut aims = Vec::new();
    for (path, reach) in origin.paths.iter().zip(part.reaches).filter(|(_, reach)| is_wanted(reach)) {
        aims.extend(with_between(path).into_iter().skip(reach.ray.gait.hops().into()));
    }
    aims
}

/// Whether some two squares and those between them are the whole board. A blocker there screens no square.
fn has_all_between(part: &Part) -> bool {
    let squares = part.working.layout.all().count();
    part.origins().iter().any(|origin| aims(part, origin).iter().any(|(_, between)| between.count() + 2 == squares))
}

fn lined_up(d: &mut Draft, part: &Part) -> Option<Value> {
    let boards = d.boards();
    let mut lined_up = Vec::new();
    for (board, &pieces) in boards.iter().enumerate() {
        let aims = |origin| aims_of(part, origin, &|reach| usize::from(reach.board) == board);
        let squares = |origin| SquareSet::of_bits(&mut aims(origin).iter().map(|(bit, _)| *bit));
        let aiming =
            d.load_board(numbered("aiming", board, boards.len()), &part.origins().iter().map(squares).list())?;
        lined_up.push(d.and(aiming, pieces));
    }
    d.merge(&lined_up)
}

fn each_piece(d: &mut Draft, part: &Part, source: Source) -> Option<Vec<Value>> {
    let lined_up = lined_up(d, part)?;
    if part.rule.kind == Kind::Attackers && !part.is_blockable() {
        return Some(vec![lined_up]);
    }
    let remaining = d.variable(lined_up, "rest");
    let mut folds = Vec::new();
    for kind in part.rule.kind.results() {
        let neutral = d.board(lined_up, if kind == Kind::Parries { SquareSet::FULL } else { SquareSet::EMPTY });
        folds.push((kind, d.variable(neutral, "folded")));
    }
    d.unary(Op::While, remaining);
    let later = d.without_lowest(remaining);
    let piece = d.xor(remaining, later);
    let between = if part.is_blockable() { Some(between(d, part, source, remaining, piece)?) } else { None };
    let mut assignments = Vec::new();
    for &(kind, folded) in &folds {
        let found = between.map_or(Some(piece), |between| by_gait(d, part, kind, piece, between))?;
        assignments.push((d.binary(if kind == Kind::Parries { Op::And } else { Op::Or }, folded, found), folded));
    }
    for (next, variable) in assignments.into_iter().chain([(later, remaining)]) {
        d.binary(Op::Assign, next, variable);
    }
    let results = folds.iter().map(|&(_, folded)| d.unary(Op::Last, folded)).list();
    Some(results.into_iter().map(|result| d.name(result, "found")).list())
}

fn between(d: &mut Draft, part: &Part, source: Source, remaining: Value, piece: Value) -> Option<Value> {
    let bit = d.push(Op::LowestBit, Type::Int(32), [remaining; 2]);
    let is_ranged = match source {
        Source::Pairs => return d.entry("between", pairs(part)?, bit),
        Source::Ends => false,
        Source::EndsAndBits => true,
    };
    let word = part.rule.word;
    let mut leaving = vec![SquareSet::EMPTY; word as usize];
    let mut arriving = Vec::new();
    for origin in part.origins().iter() {
        let aims = aims(part, origin);
        aims.iter().for_each(|&(bit, between)| leaving[bit as usize] |= between);
        arriving.push(union(&aims.iter().map(|(_, between)| *between).list()));
    }
    let below = |origin: &Origin| SquareSet::below(origin.bit.unwrap_or(0));
    let is_exact = part.origins().iter().zip(&arriving).all(|(origin, &arriving)| {
        let below = below(origin);
        let bounds = |bit| if is_ranged { below ^ SquareSet::below(bit) } else { SquareSet::FULL };
        aims(part, origin).iter().all(|&(bit, between)| arriving & leaving[bit as usize] & bounds(bit) == between)
    });
    if !is_exact {
        return None;
    }
    let pool =
        part.working.share(Pool::new("LEAVING", word, leaving.len(), move || by_parts(&leaving, word)), part.reaches);
    let leaving = d.entry("leaving", Arrays { pool, starts: vec![0; arriving.len()], length: word as usize }, bit)?;
    let arriving = d.load_board("arriving", &arriving)?;
    let met = d.and(arriving, leaving);
    if !is_ranged {
        return Some(met);
    }
    let below_square = d.load_board("below", &part.origins().iter().map(below).list())?;
    let one = d.like(piece, 1);
    let below_piece = d.subtract(piece, one);
    let bounds = d.xor(below_square, below_piece);
    Some(d.and(met, bounds))
}

/// The table has each atom in all its directions and without a limit, so all its pieces can share it. `None` if two rays
/// of the part pass different squares between the same two.
fn pairs(part: &Part) -> Option<Arrays> {
    let mut families = part.reaches.iter().filter(|reach| reach.is_blockable()).map(Reach::family).list();
    sort_by_key(&mut families, |&family| family);
    families.dedup();
    let mut rays = Vec::new();
    for (shape, gait) in families {
        let gait = if gait.hops() { Gait::Ride } else { gait };
        let reversed = |leap| Reach::new(Ray { leap, gait, range: UNLIMITED, mode: Mode::Both }, None).reversed();
        rays.extend(orientations(shape).into_iter().map(reversed));
    }
    let layout = part.working.layout.clone();
    let span = layout.span() as usize;
    // An array for every bit of the word needs no bounds check.
    let length = part.rule.word as usize;
    let entries = span * (span - 1) + length;
    let filled_rays = rays.clone();
    let row = move |square: u32| {
        let mut row = vec![SquareSet::EMPTY; span];
        for (piece, between) in filled_rays.iter().flat_map(|ray| with_between(&path(&layout, square, ray))) {
            row[piece as usize] = between;
        }
        row
    };
    let serves = |origin: &Origin| {
        let row = row(origin.bit.unwrap_or(0));
        aims(part, origin).iter().all(|&(piece, between)| row[piece as usize] == between)
    };
    let fits = entries * length / 8 <= part.max_bytes;
    if !fits || part.rule.boards() > 1 && !part.origins().iter().all(serves) {
        return None;
    }
    let fill = move || {
        let mut pool = (0..span as u32).flat_map(row).list();
        pool.resize(entries, SquareSet::EMPTY);
        by_parts(&pool, length as u32)
    };
    let pool = part.working.share(Pool::new("BETWEEN", part.rule.word, entries, fill), &rays);
    let starts = part.origins().iter().map(|origin| span * origin.bit.unwrap_or(0) as usize).list();
    Some(Arrays { pool, starts, length })
}

/// What one piece adds to the result.
fn by_gait(d: &mut Draft, part: &Part, kind: Kind, piece: Value, between: Value) -> Option<Value> {
    d.name(between, "between");
    let occupied = d.given(Input::Occupied)?;
    let blockers = d.and(between, occupied);
    d.name(blockers, "blockers");
    Some(match part.reaches[0].ray.gait {
        Gait::Ride | Gait::Lame => rider(d, kind, piece, between, blockers),
        Gait::Cannon => cannon(d, kind, piece, between, blockers),
        Gait::Grasshopper => {
            let nearest = |origin: &Origin| {
                SquareSet::of_bits(&mut origin.paths.iter().filter_map(|path| Some(path.first()?.bit)))
            };
            let neighbours = d.load_board("neighbours", &part.origins().iter().map(nearest).list())?;
            let hurdle = d.and(between, neighbours);
            grasshopper(d, kind, piece, [between, hurdle], blockers)
        }
    })
}

/// `x` if `condition` has no bit, and otherwise every square.
fn unless_any(b: &mut Builder, condition: Value, x: Value) -> Value {
    let is_none = b.is_zero(condition);
    let is_any = b.not(is_none);
    b.or(x, is_any)
}

/// It attacks if nothing is between, and a lone blocker is pinned.
fn rider(b: &mut Builder, kind: Kind, piece: Value, between: Value, blockers: Value) -> Value {
    match kind {
        Kind::Attackers => b.if_none(blockers, piece),
        Kind::Parries => {
            let line = b.or(between, piece);
            unless_any(b, blockers, line)
        }
        _ => {
            let second = b.without_lowest(blockers);
            b.if_none(second, blockers)
        }
    }
}

/// It attacks over one blocker. With none, it forbids the squares between; with one, it leaves only the rest of those.
fn cannon(b: &mut Builder, kind: Kind, piece: Value, between: Value, blockers: Value) -> Value {
    let second = b.without_lowest(blockers);
    match kind {
        Kind::Attackers => {
            let screened = b.if_any(blockers, piece);
            b.if_none(second, screened)
        }
        Kind::Parries => {
            let gaps = b.xor(between, blockers);
            let is_unscreened = b.is_zero(blockers);
            let allowed = b.xor(gaps, is_unscreened);
            let allowed = b.or(allowed, piece);
            unless_any(b, second, allowed)
        }
        _ => {
            let third = b.without_lowest(second);
            b.if_none(third, blockers)
        }
    }
}

/// It attacks if the `hurdle` beside the square is the only blocker.
fn grasshopper(b: &mut Builder, kind: Kind, piece: Value, [between, hurdle]: [Value; 2], blockers: Value) -> Value {
    let others = b.without(blockers, hurdle);
    match kind {
        Kind::Attackers => {
            let screened = b.if_any(blockers, piece);
            b.if_none(others, screened)
        }
        Kind::Parries => {
            let line = b.or(between, piece);
            let is_unscreened = b.is_zero(blockers);
            let allowed = b.or(line, is_unscreened);
            let allowed = b.without(allowed, hurdle);
            unless_any(b, others, allowed)
        }
        _ => {
            let second = b.without_lowest(others);
            let lone_other = b.if_none(second, others);
            let lone_hurdle = b.if_none(others, blockers);
            b.or(lone_other, lone_hurdle)
        }
    }
}
