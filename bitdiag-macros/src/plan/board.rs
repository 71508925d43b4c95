//! The plans that one `board!` is made of.

use super::builder::Builder;
use super::methods::carries_are_harmless;
use super::program::{Op, Program, Type};
use super::{Plan, Planner};
use crate::bits::positions;
use crate::describe::{BitMap, Board, Fill, Move, destinations};

pub struct BoardPlans {
    /// One for each of the board's kernels.
    pub kernels: Vec<Plan>,
    /// `None` if the sliders do without tables.
    pub gathers: Option<Gathers>,
}

/// The multiplies that turn a line's occupancy into a table index at the top of the word.
pub struct Gathers {
    /// The factor that the stacked lines share.
    pub stack: u64,
    /// Each pick with its own factor.
    pub factors: Vec<(u64, u64)>,
    /// The same computations, for the check.
    pub programs: Vec<(Program, BitMap)>,
}

impl BoardPlans {
    pub fn new(board: &Board) -> Self {
        Self {
            kernels: board.kernels.iter().map(|kernel| Planner::portable(&kernel.description.map)).collect(),
            gathers: board.fill.as_ref().and_then(Gathers::new),
        }
    }
}

impl Gathers {
    fn new(fill: &Fill) -> Option<Self> {
        let start = 64 - fill.index_bits();
        let factor = |moves: &[Move]| {
            moves.iter().try_fold(0, |factor, m| Some(factor | 1 << (start + m.to).checked_sub(m.from)?))
        };
        let stack = if fill.word == 64 { factor(&fill.by_column(u64::MAX.into()))? } else { 0 };
        let mut gathers = Self { stack, factors: Vec::new(), programs: Vec::new() };
        for line in fill.stacked_lines() {
            gathers.programs.push(gather(line, stack, start, fill.by_column(line.into()))?);
        }
        for pick in fill.gathered_picks() {
            let moves: Vec<_> = positions(pick.into()).zip(0..).map(|(from, to)| Move { from, to }).collect();
            let own = factor(&moves)?;
            gathers.factors.push((pick, own));
            gathers.programs.push(gather(pick, own, start, moves)?);
        }
        Some(gathers)
    }
}

fn gather(mask: u64, factor: u64, start: u32, moves: Vec<Move>) -> Option<(Program, BitMap)> {
    let wanted = destinations(&moves);
    carries_are_harmless(mask.into(), factor.into(), wanted << start).then(|| {
        let mut b = Builder::new();
        let x = b.input(Type::Int(64));
        let picked = b.keep(x, mask.into());
        let product = b.with_constant(Op::Multiply { lane: 64 }, picked, factor.into());
        let index = b.shift(product, -(start as i32));
        // Other bits of the index stand for places off the line, and block nothing on it.
        let index = b.keep(index, wanted);
        (b.finish(&[index]), BitMap::new(64, 64, moves))
    })
}
