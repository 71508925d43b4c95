//! Threats by a loop over the pieces that are lined up with the square, of which there are few or none.
//!
//! A piece's *way* is the squares between it and the square, and all that it does follows from the blockers there.

use super::{Arrays, Draft, Origin, Part, Program, RuleMethod};
use crate::bits::positions;
use crate::describe::{Input, Kind, Reach, path, ways};
use crate::ir::{Builder, Join, Op, Pool, Type, Value};
use crate::list::IntoList;
use crate::parse::{Gait, Mode, Ray, UNLIMITED, orientations};

pub static LINED_UP: RuleMethod = RuleMethod { serves: Kind::is_threat, ..RuleMethod::portable("lined_up", programs) };

/// How a way is found.
#[derive(Clone, Copy)]
enum Source {
    /// A table has one for every two squares.
    Pairs,
    /// It is where the ways to the square meet those from the piece.
    Ends,
    /// The same, but only between the bits of the two.
    EndsAndBits,
}

fn programs(part: &Part) -> Vec<Program> {
    if !part.may_use_tables() || part.rule.kind == Kind::Screens && has_way_over_all(part) {
        return Vec::new();
    }
    let sources =
        if part.is_blockable() { &[Source::Pairs, Source::Ends, Source::EndsAndBits][..] } else { &[Source::Pairs] };
    sources.iter().filter_map(|&source| Draft::program(part, "LINED_UP", &|d| each_piece(d, part, source))).list()
}

/// The squares from which a piece aims at an origin's, each with its way.
fn aims(part: &Part, origin: &Origin) -> Vec<(u128, u128)> {
    let hurdles = usize::from(part.reaches[0].ray.gait.hops());
    origin.paths.iter().flat_map(|path| ways(path).into_iter().skip(hurdles)).list()
}

/// Whether some way and its two ends are the whole board. A blocker there screens no square.
fn has_way_over_all(part: &Part) -> bool {
    let squares = part.working.layout.all().count_ones();
    part.origins().iter().any(|origin| aims(part, origin).iter().any(|(_, way)| way.count_ones() + 2 == squares))
}

fn each_piece(d: &mut Draft, part: &Part, source: Source) -> Option<Value> {
    let squares = |origin| aims(part, origin).iter().fold(0, |all, (square, _)| all | square);
    let aiming = d.load("aiming", part.rule.word, part.origins().iter().map(squares))?;
    let pieces = d.given(Input::Pieces)?;
    let lined_up = d.and(aiming, pieces);
    if part.rule.kind == Kind::Attackers && !part.is_blockable() {
        return Some(lined_up);
    }
    let remaining = d.unary(Op::Remaining, lined_up);
    d.name(remaining, "rest");
    let later = d.without_lowest(remaining);
    let piece = d.xor(remaining, later);
    let found = if part.is_blockable() {
        let way = way(d, part, source, remaining, piece)?;
        d.name(way, "way");
        by_gait(d, part, piece, way)?
    } else {
        piece
    };
    let join = if part.rule.kind == Kind::Parries { Join::And } else { Join::Or };
    let folded = d.binary(Op::Fold(join), found, remaining);
    Some(d.name(folded, "found"))
}

fn way(d: &mut Draft, part: &Part, source: Source, remaining: Value, piece: Value) -> Option<Value> {
    let bit = d.push(Op::LowestBit, Type::Int(32), [remaining; 2]);
    let is_ranged = match source {
        Source::Pairs => return d.entry("ways", pairs(part), bit),
        Source::Ends => false,
        Source::EndsAndBits => true,
    };
    let word = part.rule.word;
    let mut leaving = vec![0; word as usize];
    let mut arriving = Vec::new();
    for origin in part.origins().iter() {
        let aims = aims(part, origin);
        aims.iter().for_each(|(square, way)| leaving[square.ilog2() as usize] |= way);
        arriving.push(aims.iter().fold(0, |all, (_, way)| all | way));
    }
    let below = |origin: &Origin| (1_u128 << origin.bit.unwrap_or(0)) - 1;
    let is_exact = part.origins().iter().zip(&arriving).all(|(origin, arriving)| {
        let bounds = |square: u128| if is_ranged { below(origin) ^ (square - 1) } else { u128::MAX };
        aims(part, origin)
            .iter()
            .all(|&(square, way)| arriving & leaving[square.ilog2() as usize] & bounds(square) == way)
    });
    if !is_exact {
        return None;
    }
    let pool = part.working.share(Pool::new("LEAVING", word, leaving.len(), || leaving), part.reaches);
    let leaving = d.entry("leaving", Arrays { pool, starts: vec![0; arriving.len()], length: word as usize }, bit)?;
    let arriving = d.load("arriving", word, arriving)?;
    let met = d.and(arriving, leaving);
    if !is_ranged {
        return Some(met);
    }
    let below_square = d.load("below", word, part.origins().iter().map(below))?;
    let one = d.like(piece, 1);
    let below_piece = d.subtract(piece, one);
    let bounds = d.xor(below_square, below_piece);
    Some(d.and(met, bounds))
}

/// The table has the atom in all its directions and without a limit, so all its pieces can share it.
fn pairs(part: &Part) -> Arrays {
    let (shape, gait) = part.reaches[0].family();
    let gait = if gait.hops() { Gait::Ride } else { gait };
    let reversed = |leap| Reach::new(Ray { leap, gait, range: UNLIMITED, mode: Mode::Both }, None).reversed();
    let rays = orientations(shape).into_iter().map(reversed).list();
    let layout = part.working.layout.clone();
    let span = layout.span() as usize;
    // An array for every bit of the word needs no bounds check.
    let length = part.rule.word as usize;
    let entries = span * (span - 1) + length;
    let filled_rays = rays.clone();
    let fill = move || {
        let mut pool = vec![0; entries];
        for square in positions(layout.all()) {
            for (piece, way) in filled_rays.iter().flat_map(|ray| ways(&path(&layout, square, ray))) {
                pool[span * square as usize + piece.ilog2() as usize] = way;
            }
        }
        pool
    };
    let pool = part.working.share(Pool::new("WAYS", part.rule.word, entries, fill), &rays);
    Arrays { pool, starts: part.origins().iter().map(|origin| span * origin.bit.unwrap_or(0) as usize).list(), length }
}

/// What one piece adds to the result.
fn by_gait(d: &mut Draft, part: &Part, piece: Value, way: Value) -> Option<Value> {
    let occupied = d.given(Input::Occupied)?;
    let blockers = d.and(way, occupied);
    d.name(blockers, "blockers");
    let kind = part.rule.kind;
    Some(match part.reaches[0].ray.gait {
        Gait::Ride | Gait::Lame => rider(d, kind, piece, way, blockers),
        Gait::Cannon => cannon(d, kind, piece, way, blockers),
        Gait::Grasshopper => {
            let nearest = |origin: &Origin| {
                origin.paths.iter().filter_map(|path| path.first()).fold(0, |all, first| all | first.square)
            };
            let neighbours = d.load("neighbours", part.rule.word, part.origins().iter().map(nearest))?;
            let hurdle = d.and(way, neighbours);
            grasshopper(d, kind, piece, [way, hurdle], blockers)
        }
    })
}

/// `x` if `condition` has no bit, and otherwise every square.
fn unless_any(b: &mut Builder, condition: Value, x: Value) -> Value {
    let is_none = b.is_zero(condition);
    let is_any = b.not(is_none);
    b.or(x, is_any)
}

/// It attacks along an empty way, and a lone blocker is pinned.
fn rider(b: &mut Builder, kind: Kind, piece: Value, way: Value, blockers: Value) -> Value {
    match kind {
        Kind::Attackers => b.if_none(blockers, piece),
        Kind::Parries => {
            let line = b.or(way, piece);
            unless_any(b, blockers, line)
        }
        _ => {
            let second = b.without_lowest(blockers);
            b.if_none(second, blockers)
        }
    }
}

/// It attacks over one blocker. With none, it forbids its way; with one, it leaves only the rest of that.
fn cannon(b: &mut Builder, kind: Kind, piece: Value, way: Value, blockers: Value) -> Value {
    let second = b.without_lowest(blockers);
    match kind {
        Kind::Attackers => {
            let screened = b.if_any(blockers, piece);
            b.if_none(second, screened)
        }
        Kind::Parries => {
            let gaps = b.xor(way, blockers);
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
fn grasshopper(b: &mut Builder, kind: Kind, piece: Value, [way, hurdle]: [Value; 2], blockers: Value) -> Value {
    let others = b.without(blockers, hurdle);
    match kind {
        Kind::Attackers => {
            let screened = b.if_any(blockers, piece);
            b.if_none(others, screened)
        }
        Kind::Parries => {
            let line = b.or(way, piece);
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
