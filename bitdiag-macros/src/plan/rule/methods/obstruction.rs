//! Obstruction difference: subtracting a line's nearest blocker below the piece from the blockers
//! above it flips every bit between the two. The only tables are the masks of the rays.

use super::{Draft, Part, Program, RuleMethod, numbered};
use crate::describe::{Input, Landing};
use crate::ir::{Builder, Op, Value};
use crate::list::{IntoList, mapped};
use crate::parse::Gait;

pub static OBSTRUCTION: RuleMethod = RuleMethod::portable("obstruction", programs);

/// A line's two rays from each origin.
pub struct Halves {
    /// The number of one of them.
    pub ray: usize,
    pub lower: Vec<u128>,
    pub upper: Vec<u128>,
}

impl Halves {
    pub fn whole(&self) -> Vec<u128> {
        self.lower.iter().zip(&self.upper).map(|(lower, upper)| lower | upper).list()
    }
}

/// `None` unless the bits fall steadily along one ray of every line, and rise along the other.
pub fn halves(part: &Part) -> Option<Vec<Halves>> {
    let line = |rays: Vec<usize>| {
        let mut halves = Halves { ray: rays[0], lower: Vec::new(), upper: Vec::new() };
        for origin in part.origins().iter() {
            let mut masks = [0; 2];
            for &ray in rays.iter().filter(|&&ray| !origin.paths[ray].is_empty()) {
                let (piece, path): (u128, &[Landing]) = (1 << origin.bit?, &origin.paths[ray]);
                let rises = path[0].square > piece;
                let is_steady = path.windows(2).all(|pair| (pair[1].square > pair[0].square) == rises);
                if !is_steady || std::mem::replace(&mut masks[usize::from(rises)], origin.squares([ray])) != 0 {
                    return None;
                }
            }
            halves.lower.push(masks[0]);
            halves.upper.push(masks[1]);
        }
        Some(halves)
    };
    part.lines().into_iter().map(line).collect()
}

/// The highest bit of `x`, or bit 0 if it has none.
pub fn nearest_below(b: &mut Builder, x: Value) -> Value {
    let one = b.like(x, 1);
    let blockers = b.or(x, one);
    let nearest = b.unary(Op::HighestBit, blockers);
    b.name(nearest, "nearest")
}

/// Every bit from the nearest blocker on the lower ray to the nearest on the upper, for an integer
/// or in each lane.
pub fn between(b: &mut Builder, occupied: Value, lower: Option<Value>, upper: Option<Value>) -> Value {
    let nearest = match lower {
        Some(lower) => {
            let blockers = b.and(occupied, lower);
            nearest_below(b, blockers)
        }
        None => b.like(occupied, 1),
    };
    match upper {
        Some(upper) => {
            let above = b.and(occupied, upper);
            b.name(above, "above");
            let borrowed = b.subtract(above, nearest);
            b.xor(above, borrowed)
        }
        None => b.negate(nearest),
    }
}

fn programs(part: &Part) -> Vec<Program> {
    let suits = part.reaches.iter().all(|reach| matches!(reach.ray.gait, Gait::Ride | Gait::Cannon));
    if !part.may_use_tables() || !part.is_blockable() || !suits || !part.is_one_family() {
        return Vec::new();
    }
    let program = Draft::program(part, "RAYS", &|d| {
        let lines = halves(part)?;
        let occupied = d.given(Input::Occupied)?;
        let mut attacks = Vec::new();
        for (index, line) in lines.iter().enumerate() {
            let [lower, upper] = mapped([("lower", &line.lower), ("upper", &line.upper)], |(name, masks)| {
                let masks = masks.iter().any(|&mask| mask != 0).then_some(masks)?;
                let mask = d.load(numbered(name, index, lines.len()), part.rule.word, masks.iter().copied())?;
                Some(d.name(mask, name))
            });
            let whole = d.tree(&lower.into_iter().chain(upper).list(), Builder::or)?;
            let mut seen = between(d, occupied, lower, upper);
            seen = d.and(seen, whole);
            // A cannon sees what comes into view when the first blockers are gone.
            if part.reaches[line.ray].ray.gait == Gait::Cannon {
                let behind = d.without(occupied, seen);
                let further = between(d, behind, lower, upper);
                let further = d.and(further, whole);
                // The lines share no square, so they may join early. As in `merge_disjoint`, that averts a gather.
                let further = attacks.pop().map_or(further, |earlier| d.or(earlier, further));
                seen = d.xor(further, seen);
            }
            attacks.push(seen);
        }
        d.merge(&attacks)
    });
    program.into_iter().list()
}
