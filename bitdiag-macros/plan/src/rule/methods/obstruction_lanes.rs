//! Obstruction difference with one line in each lane of a vector. Without AVX-512's count of
//! leading zeros, the blockers below the piece are smeared down their lines instead.

use super::fill_lanes::broadcast;
use super::obstruction::{Halves, between, halves};
use super::{Draft, Machine, Part, Program, RuleMethod, Target, numbered};
use bitdiag_core::bits::ones;
use bitdiag_core::ir::{Op, ShiftKind, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Gait, Input};

pub static OBSTRUCTION_LANES: RuleMethod =
    RuleMethod::on("obstruction_lanes", Machine::new(Target::Avx2), &[Target::Avx512], programs);

/// What a piece sees along up to four lines. The last argument names a table.
type Attacks = fn(&mut Draft, &Part, &[Halves], &dyn Fn(&str) -> String) -> Option<Value>;

fn programs(part: &Part) -> Vec<Program> {
    let rides = part.reaches.iter().all(|reach| reach.ray.gait == Gait::Ride);
    let suits = part.may_use_tables() && part.is_blockable() && rides && part.working.layout.span() <= 64;
    let Some(lines) = suits.then(|| halves(part)).flatten() else { return Vec::new() };
    let program = |attacks: Attacks| {
        Draft::program(part, "RAYS", &|d| {
            let mut unions = Vec::new();
            for (index, bundle) in lines.chunks(4).enumerate() {
                let seen = attacks(d, part, bundle, &|name| numbered(name, index, lines.len().div_ceil(4)))?;
                unions.push(d.union_of_lanes(seen));
            }
            d.merge(&unions)
        })
    };
    program(counted).into_iter().chain(program(smeared)).list()
}

fn counted(d: &mut Draft, _: &Part, lines: &[Halves], name: &dyn Fn(&str) -> String) -> Option<Value> {
    let whole = d.load_lanes(name("lines"), lines.iter().map(Halves::whole))?;
    let lower = d.load_lanes(name("lower"), lines.iter().map(|line| line.lower.clone()))?;
    let upper = d.without(whole, lower);
    let bits = d.bits(whole);
    let occupied = d.given(Input::Occupied)?;
    let occupied = broadcast(d, occupied, bits);
    let seen = between(d, occupied, Some(lower), Some(upper));
    Some(d.and(seen, whole))
}

fn smeared(d: &mut Draft, part: &Part, lines: &[Halves], name: &dyn Fn(&str) -> String) -> Option<Value> {
    let whole = d.load_lanes(name("lines"), lines.iter().map(Halves::whole))?;
    let below = d.load("below", 64, part.origins().iter().map(|origin| ones(origin.bit.unwrap_or(0))))?;
    let bits = d.bits(whole);
    let occupied = d.given(Input::Occupied)?;
    let (below, occupied) = (broadcast(d, below, bits), broadcast(d, occupied, bits));
    let blockers = d.and(occupied, whole);
    let lower = d.and(blockers, below);
    let upper = d.without(blockers, below);
    let one = d.like(blockers, 1);
    let borrowed = d.subtract(upper, one);
    let up_to = d.xor(upper, borrowed);
    let seen = d.and(whole, up_to);
    let hidden = behind(d, part, lines, lower)?;
    Some(d.without(seen, hidden))
}

/// Everything that lies below a blocker on its line, and perhaps more that is off the line.
pub fn behind(d: &mut Draft, part: &Part, lines: &[Halves], blockers: Value) -> Option<Value> {
    let stride =
        |line: &Halves| Some(u64::from(part.working.stride(part.reaches[line.ray].ray.leap)?.by.unsigned_abs()));
    let mut strides = lines.iter().map(stride).list_all()?;
    strides.resize(d.bits(blockers) as usize / 64, 0);
    let down = |d: &mut Draft, x, leaps: u32| {
        let counts = d.lanes(&strides.iter().map(|by| (by * u64::from(leaps)).min(64)).list());
        d.binary(Op::ShiftBy(ShiftKind::Down), x, counts)
    };
    let longest = part.reaches.iter().map(|reach| reach.ray.range).max()?;
    // The shifts of one round start from the same value, which keeps the chain short.
    let (one, two) = (down(d, blockers, 1), down(d, blockers, 2));
    let mut hidden = d.or(one, two);
    let mut covered = 2;
    while covered < longest - 1 {
        let start = hidden;
        let copies = (longest - 1).div_ceil(covered).min(3);
        for copy in 1..copies {
            let further = down(d, start, copy * covered);
            hidden = d.or(hidden, further);
        }
        covered *= copies;
    }
    Some(d.name(hidden, "hidden"))
}
