//! Obstruction difference: subtracting a line's nearest blocker below the piece from the blockers
//! above it flips every bit between the two. The only tables are the masks of the rays.

use super::{Arrays, Draft, Part, Program, RuleMethod, numbered};
use crate::policy;
use bitdiag_core::bits::is_wide;
use bitdiag_core::ir::{Builder, Op, Pool, Type, Value};
use bitdiag_core::list::{IntoList, mapped};
use bitdiag_core::model::{Gait, Input};
use bitdiag_core::square_set::{SquareSet, by_parts};

pub static OBSTRUCTION: RuleMethod = RuleMethod::portable("obstruction", programs);

/// A line's two rays from each origin.
pub struct Halves {
    /// The number of one of them.
    pub ray: usize,
    pub lower: Vec<SquareSet>,
    pub upper: Vec<SquareSet>,
}

impl Halves {
    pub fn whole(&self) -> Vec<SquareSet> {
        self.lower.iter().zip(&self.upper).map(|(&lower, &upper)| lower | upper).list()
    }
}

/// `None` unless the bits fall steadily along one ray of every line, and rise along the other.
pub fn halves(part: &Part) -> Option<Vec<Halves>> {
    let line = |rays: Vec<usize>| {
        let mut halves = Halves { ray: rays[0], lower: Vec::new(), upper: Vec::new() };
        for origin in part.origins().iter() {
            let mut masks = [SquareSet::EMPTY; 2];
            for &ray in rays.iter().filter(|&&ray| !origin.paths[ray].is_empty()) {
                let path = &origin.paths[ray];
                let rises = path[0].bit > origin.bit?;
                let is_steady = path.windows(2).all(|pair| (pair[1].bit > pair[0].bit) == rises);
                if !is_steady || !std::mem::replace(&mut masks[usize::from(rises)], origin.squares([ray])).is_empty() {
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
    let Some(lines) = halves(part) else { return Vec::new() };
    // The rays of a wide board may not fit a small table, but its lines do.
    let sources: &[Masks] = if is_wide(part.rule.word) { &[by_rays, by_lines] } else { &[by_rays] };
    let program = |masks: &Masks| {
        Draft::program(part, "RAYS", &|d| {
            let occupied = d.given(Input::Occupied)?;
            let mut attacks = Vec::new();
            for (index, line) in lines.iter().enumerate() {
                let Rays { lower, upper, whole } = masks(d, part, line, &|name| numbered(name, index, lines.len()))?;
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
        })
    };
    sources.iter().filter_map(program).list()
}

/// The masks of a line. A ray that no origin has is `None`.
struct Rays {
    lower: Option<Value>,
    upper: Option<Value>,
    whole: Value,
}

/// The last argument names a column.
type Masks = fn(&mut Draft, &Part, &Halves, &dyn Fn(&str) -> String) -> Option<Rays>;

fn by_rays(d: &mut Draft, part: &Part, line: &Halves, column: &dyn Fn(&str) -> String) -> Option<Rays> {
    let [lower, upper] = mapped([("lower", &line.lower), ("upper", &line.upper)], |(name, masks)| {
        let masks = masks.iter().any(|mask| !mask.is_empty()).then_some(masks)?;
        let mask = d.load_board(column(name), masks)?;
        Some(d.name(mask, name))
    });
    let loads_whole = policy::loads_union_of_rays(part.rule.word, part.max_bytes);
    let whole = match lower.zip(upper) {
        Some(_) if loads_whole => d.load_board(column("whole"), &line.whole())?,
        Some((lower, upper)) => d.or(lower, upper),
        None => lower.or(upper)?,
    };
    Some(Rays { lower, upper, whole })
}

/// Each origin points to its line, which its own bit cuts in two.
fn by_lines(d: &mut Draft, part: &Part, line: &Halves, column: &dyn Fn(&str) -> String) -> Option<Rays> {
    let mut lines = Vec::new();
    let mut starts = Vec::new();
    for (mut whole, origin) in line.whole().into_iter().zip(part.origins().iter()) {
        origin.bit.into_iter().for_each(|bit| whole.insert(bit));
        starts.push(lines.iter().position(|known| *known == whole).unwrap_or_else(|| {
            lines.push(whole);
            lines.len() - 1
        }));
    }
    let word = part.rule.word;
    let pool = Pool::new("LINES", word, lines.len(), move || by_parts(&lines, word));
    let first = d.constant(Type::Int(32), 0);
    let whole = d.entry(column("line"), Arrays { pool, starts, length: 1 }, first)?;
    let piece = d.pieces(None)?;
    let one = d.like(piece, 1);
    let below = d.subtract(piece, one);
    let others = d.xor(whole, piece);
    let lower = d.and(others, below);
    let upper = d.without(others, below);
    Some(Rays { lower: Some(lower), upper: Some(upper), whole: others })
}
