//! Obstruction difference with one line in each lane of a vector. Without AVX-512's count of
//! leading zeros, the blockers below the piece are smeared down their lines instead.

use super::fill_lanes::broadcast;
use super::obstruction::{Halves, difference, halves};
use super::{Draft, Machine, Part, Program, RuleMethod, Target, numbered};
use crate::describe::Input;
use crate::parse::Gait;
use crate::plan::{Op, Value, Way};

pub static OBSTRUCTION_LANES: RuleMethod =
    RuleMethod::on("obstruction_lanes", Machine::new(Target::Avx2), &[Target::Avx512], programs);

fn programs(part: &Part) -> Vec<Program> {
    let rides = part.reaches.iter().all(|reach| reach.ray.gait == Gait::Ride);
    let suits = part.may_use_tables() && part.is_blockable() && rides && part.stage.layout.span() <= 64;
    let Some(lines) = suits.then(|| halves(part)).flatten() else { return Vec::new() };
    let program = |smears: bool| {
        Draft::program(part, "RAYS", |d| {
            let (occupied, mut attacks) = (d.given(Input::Occupied)?, Vec::new());
            for (index, bundle) in lines.chunks(4).enumerate() {
                let [lower, upper] = load_rays(d, bundle, |name| numbered(name, index, lines.len().div_ceil(4)))?;
                let bits = d.bits(lower);
                let occupied = broadcast(d, occupied, bits);
                let seen = if smears {
                    let blockers = d.and(occupied, lower);
                    let hidden = behind(d, part, bundle, blockers)?;
                    let (down, up) = (d.without(lower, hidden), difference(d, occupied, None, Some(upper))?);
                    d.or(down, up)
                } else {
                    difference(d, occupied, Some(lower), Some(upper))?
                };
                attacks.push(d.union_of_lanes(seen));
            }
            d.merge(&attacks)
        })
    };
    [false, true].into_iter().filter_map(program).collect()
}

/// The lower and the upper rays of up to four lines.
pub fn load_rays(d: &mut Draft, lines: &[Halves], name: impl Fn(&str) -> String) -> Option<[Value; 2]> {
    let lower = d.load_lanes(name("lower"), &lines.iter().map(|line| &line.lower[..]).collect::<Vec<_>>())?;
    let upper = d.load_lanes(name("upper"), &lines.iter().map(|line| &line.upper[..]).collect::<Vec<_>>())?;
    Some([d.name(lower, "lower"), d.name(upper, "upper")])
}

/// Everything that lies below a blocker on its line, and perhaps more that is off the line.
pub fn behind(d: &mut Draft, part: &Part, lines: &[Halves], blockers: Value) -> Option<Value> {
    let stride = |line: &Halves| Some(u64::from(part.stage.stride(part.reaches[line.ray].ray.leap)?.by.unsigned_abs()));
    let mut strides: Vec<_> = lines.iter().map(stride).collect::<Option<_>>()?;
    strides.resize(d.bits(blockers) as usize / 64, 0);
    let down = |d: &mut Draft, x, leaps: u32| {
        let counts = d.lanes(&strides.iter().map(|by| (by * u64::from(leaps)).min(64)).collect::<Vec<_>>());
        d.binary(Op::ShiftBy(Way::Down), x, counts)
    };
    let longest = part.reaches.iter().map(|reach| reach.ray.range).max()?;
    // The first two shifts both start from the blockers, which keeps the chain short.
    let (one, two) = (down(d, blockers, 1), down(d, blockers, 2));
    let (mut hidden, mut covered) = (d.or(one, two), 2);
    while covered < longest - 1 {
        let further = down(d, hidden, covered);
        (hidden, covered) = (d.or(hidden, further), 2 * covered);
    }
    Some(d.name(hidden, "hidden"))
}
