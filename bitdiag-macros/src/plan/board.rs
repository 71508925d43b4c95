//! The plans that one `board!` is made of.

use super::builder::Builder;
use super::methods::carries_are_harmless;
use super::program::{Op, Program, Type};
use super::{Plan, Planner};
use crate::bits::{ones, positions};
use crate::describe::{BitMap, Board, Move};

pub struct BoardPlans {
    /// One for each of the board's kernels.
    pub kernels: Vec<Plan>,
    /// `None` if the sliders do without tables.
    pub gathers: Option<Vec<Gather>>,
}

/// A multiply that turns the bits of `pick` into a table index at the top of the word.
pub struct Gather {
    pub pick: u64,
    pub factor: u64,
    /// The same computation, for the check.
    pub program: Program,
    pub map: BitMap,
}

impl BoardPlans {
    pub fn new(board: &Board) -> Self {
        Self {
            kernels: board.kernels.iter().map(|kernel| Planner::portable(&kernel.description.map)).collect(),
            gathers: board.fill.as_ref().and_then(|fill| {
                fill.gathered_picks().into_iter().map(|pick| gather(pick, fill.index_bits())).collect()
            }),
        }
    }
}

fn gather(pick: u64, index_bits: u32) -> Option<Gather> {
    let (start, wanted) = (64 - index_bits, ones(pick.count_ones()));
    let moves: Vec<_> = positions(pick.into()).zip(0..).map(|(from, to)| Move { from, to }).collect();
    let factor = moves.iter().try_fold(0, |factor, m| Some(factor | 1 << (start + m.to).checked_sub(m.from)?))?;
    carries_are_harmless(pick.into(), factor, wanted << start).then(|| {
        let mut b = Builder::new();
        let x = b.input(Type::Int(64));
        let picked = b.keep(x, pick.into());
        let product = b.with_constant(Op::Multiply { lane: 64 }, picked, factor);
        let index = b.shift(product, -(start as i32));
        // The tables repeat over any higher bits of the index.
        let index = b.keep(index, wanted);
        Gather { pick, factor: factor as u64, program: b.finish(&[index]), map: BitMap::new(64, 64, moves) }
    })
}
