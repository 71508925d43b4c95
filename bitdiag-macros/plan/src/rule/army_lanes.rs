//! The attacks of a whole army in the lanes of vectors.
//!
//! A lane follows one direction of some pieces, and a vector shifts all its lanes up or all of them down. Two sorts of
//! pieces may share a vector, so the bishops and the rooks of chess take two fills in all. The lanes are joined only once.

use super::army::{self, Kinds};
use super::join::Joiner;
use super::methods::{Bundle, Extent, broadcast, filled_through};
use bitdiag_core::ir::{Builder, Program, ShiftKind, Type, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Gait, Input, Reach, Rule, Stride};

const VECTOR_BITS: u32 = 256;

/// Half of a vector: one or two directions of the same pieces.
struct Half {
    kinds: Kinds,
    strides: Vec<Stride>,
    /// The most leaps of any direction.
    range: u32,
}

/// Whether a lane can follow a ray: it is the same for both sides, and takes one leap or rides to the edge.
pub fn fits_a_lane(rule: &Rule, reach: &Reach) -> bool {
    let is_plain = reach.ray.gait == Gait::Ride && (reach.ray.range == 1 || reach.is_unlimited(&rule.layout));
    let has_one_stride = || Stride::new(&rule.layout, reach.ray.leap).is_some_and(|stride| stride.by != 0);
    rule.word <= 64 && is_plain && reach.side.is_none() && has_one_stride()
}

/// A program on the inputs of the `rule`, for the attacks along some of its rays, all of which fit a lane.
pub fn program(rule: &Rule, reaches: &[Reach]) -> Option<Program> {
    let mut lanes = Lanes { joiner: Joiner::on_integers(rule), sources: Vec::new(), empty: None };
    let mut attacks = Vec::new();
    for is_blocked in [true, false] {
        for kind in [ShiftKind::Up, ShiftKind::Down] {
            let halves = halves(rule, reaches, is_blocked, kind);
            attacks.extend(halves.chunks(2).map(|pair| lanes.attacks(kind, &pair[0], &pair[pair.len() - 1])));
        }
    }
    let b = &mut lanes.joiner.builder;
    let union = b.merge(&attacks)?;
    let union = b.union_of_lanes(union);
    let union = b.cast(union, Type::Int(rule.word));
    Some(lanes.joiner.finish(union))
}

fn halves(rule: &Rule, reaches: &[Reach], is_blocked: bool, kind: ShiftKind) -> Vec<Half> {
    let mut halves = Vec::new();
    for group in army::by_ray(reaches).into_iter().filter(|group| group.is_blocked == is_blocked) {
        let strides = group.reaches.iter().filter_map(|reach| Stride::new(&rule.layout, reach.ray.leap));
        let mut strides = strides.filter(|stride| (stride.by > 0) == (kind == ShiftKind::Up)).list();
        // Opposite directions get like lanes, and so share their counts.
        bitdiag_core::list::sort_by_key(&mut strides, |stride| stride.by.abs());
        let range = group.reaches.iter().map(|reach| reach.ray.range).max().unwrap_or(1);
        halves.extend(strides.chunks(2).map(|strides| Half { kinds: group.kinds, strides: strides.to_vec(), range }));
    }
    halves
}

struct Lanes<'a> {
    joiner: Joiner<'a>,
    /// The vectors of pieces so far, each with the kinds in its even lanes and in its odd lanes.
    sources: Vec<([Kinds; 2], Value)>,
    /// The empty squares in every lane.
    empty: Option<Value>,
}

impl Lanes<'_> {
    /// The attacks of one vector. A half that lacks a second direction follows its first twice.
    fn attacks(&mut self, kind: ShiftKind, even: &Half, odd: &Half) -> Value {
        let stride = |lane: usize| {
            let strides = &[even, odd][lane % 2].strides;
            strides[(lane / 2).min(strides.len() - 1)]
        };
        let bundle = Bundle::new(kind, (0..4).map(stride).list());
        let mut pieces = self.source([even.kinds, odd.kinds]);
        let squares = even.range.max(odd.range);
        if squares > 1 {
            let empty = self.empty();
            let b = &mut self.joiner.builder;
            let open = bundle.arrived(b, empty);
            let advance = |b: &mut Builder, x, leaps| bundle.advance(b, x, leaps);
            pieces = filled_through(b, pieces, open, Extent { squares, is_exact: false }, advance);
        }
        let b = &mut self.joiner.builder;
        let moved = bundle.advance(b, pieces, 1);
        bundle.arrived(b, moved)
    }

    fn source(&mut self, kinds: [Kinds; 2]) -> Value {
        if let Some(&(_, known)) = self.sources.iter().find(|(known, _)| *known == kinds) {
            return known;
        }
        let [even, odd] = kinds.map(|kinds| self.joiner.pieces(kinds));
        let b = &mut self.joiner.builder;
        let source = if kinds[0] == kinds[1] { broadcast(b, even, VECTOR_BITS) } else { alternating(b, even, odd) };
        self.sources.push((kinds, source));
        source
    }

    fn empty(&mut self) -> Value {
        let occupied = self.joiner.input(Input::Occupied);
        let b = &mut self.joiner.builder;
        *self.empty.get_or_insert_with(|| {
            let occupied = broadcast(b, occupied, VECTOR_BITS);
            b.not(occupied)
        })
    }
}

/// One board in the even lanes, and another in the odd lanes.
fn alternating(b: &mut Builder, even: Value, odd: Value) -> Value {
    let [low, high] = [even, odd].map(|board| b.cast(board, Type::Int(128)));
    let high = b.shift(high, 64);
    let pair = b.or(low, high);
    let pair = b.cast(pair, Type::Vector(128));
    let lanes = b.splat(pair, VECTOR_BITS);
    b.name(lanes, "lanes")
}
