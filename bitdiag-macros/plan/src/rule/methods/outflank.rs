//! Flips from the rays of the square, which a table has. On each ray the first square without an
//! opponent's disc is the *stop*, and the discs before it turn if it holds one of the mover's.

use super::fill_lanes::broadcast;
use super::obstruction::{halves, nearest_below};
use super::obstruction_lanes::behind;
use super::{Draft, Machine, Part, Program, RuleMethod, Target, numbered};
use bitdiag_core::ir::{Builder, Op, Value};
use bitdiag_core::list::mapped;
use bitdiag_core::model::{Input, Kind};

const KINDS: fn(Kind) -> bool = |kind| kind == Kind::Flips;

pub static OUTFLANK: RuleMethod = RuleMethod { serves: KINDS, ..RuleMethod::portable("outflank", in_integers) };

pub static OUTFLANK_LANES: RuleMethod = RuleMethod {
    serves: KINDS,
    ..RuleMethod::on("outflank_lanes", Machine::new(Target::Avx2), &[Target::Avx512], in_lanes)
};

/// Toward the higher bits, a borrow finds the stop.
fn upward(b: &mut Builder, ray: Value, [own, other]: [Value; 2]) -> Value {
    let (stops, one) = (b.without(ray, other), b.like(ray, 1));
    let borrowed = b.subtract(stops, one);
    let up_to_the_stop = b.xor(stops, borrowed);
    let passed = b.and(up_to_the_stop, ray);
    let discs = b.without(passed, own);
    let is_open = b.binary(Op::Equal, discs, passed);
    b.without(discs, is_open)
}

/// Toward the lower bits, it is the highest bit. No bit lies above a stop that is not the mover's.
fn downward(b: &mut Builder, ray: Value, [own, other]: [Value; 2]) -> Value {
    let stops = b.without(ray, other);
    let stop = if b.ty(ray).is_vector() {
        b.unary(Op::HighestBit, stops)
    } else {
        let nearest = nearest_below(b, stops);
        b.and(nearest, ray)
    };
    let outflank = b.and(stop, own);
    let from_the_stop = b.negate(outflank);
    let discs = b.and(ray, other);
    b.and(from_the_stop, discs)
}

fn in_integers(part: &Part) -> Vec<Program> {
    let program = Draft::program(part, "RAYS", &|d| {
        let lines = part.may_use_tables().then(|| halves(part))??;
        let boards = [d.given(Input::Own)?, d.given(Input::Other)?];
        let mut flips = Vec::new();
        for (index, line) in lines.iter().enumerate() {
            let lower = d.load_board(numbered("lower", index, lines.len()), &line.lower)?;
            let upper = d.load_board(numbered("upper", index, lines.len()), &line.upper)?;
            flips.extend([downward(d, lower, boards), upward(d, upper, boards)]);
        }
        d.merge_disjoint(&flips)
    });
    program.into_iter().collect()
}

fn in_lanes(part: &Part) -> Vec<Program> {
    let suits = part.may_use_tables() && part.working.layout.span() <= 64;
    let Some(lines) = suits.then(|| halves(part)).flatten() else { return Vec::new() };
    let program = |smears: bool| {
        Draft::program(part, "RAYS", &|d| {
            let lower = d.load_lanes("lower", lines.iter().map(|line| line.lower.clone()))?;
            let upper = d.load_lanes("upper", lines.iter().map(|line| line.upper.clone()))?;
            let bits = d.bits(lower);
            let boards = [d.given(Input::Own)?, d.given(Input::Other)?];
            let [own, other] = mapped(boards, |board| broadcast(d, board, bits));
            let down = if smears {
                // The stop is the mover's if the mover's discs on the ray, as a number, exceed its gaps.
                let (discs, stops) = (d.and(lower, own), d.without(lower, other));
                let gaps = d.xor(stops, discs);
                let hidden = behind(d, part, &lines, discs)?;
                let is_closed = d.binary(Op::Greater, discs, gaps);
                let run = d.and(lower, other);
                let run = d.without(run, hidden);
                d.and(run, is_closed)
            } else {
                downward(d, lower, [own, other])
            };
            let up = upward(d, upper, [own, other]);
            let flips = d.merge(&[down, up])?;
            Some(d.union_of_lanes(flips))
        })
    };
    program(false).into_iter().chain(program(true)).collect()
}
