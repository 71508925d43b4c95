//! The plans that one `board!` is made of.

use crate::describe::{Board, BoardRule, Kind};
use crate::ir::{Table, table_bytes};
use crate::list::IntoList;
use crate::parse::Budget;
use crate::plan::map::{MapPlan, MapPlanner};
use crate::plan::rule::{RulePlanner, RulePlans, simpler_layout};
use crate::target::Machine;
use proc_macro2::Span;
use std::rc::Rc;
use syn::{Error, Result};

pub struct BoardPlans {
    /// One for each of the board's kernels.
    pub kernels: Vec<MapPlan>,
    /// One for each of its rules.
    pub rules: Vec<RulePlans>,
    /// What a ready-made board lends to kernels and to other boards: the number of each slider's
    /// rule, and its plans under each budget.
    pub lent: Vec<(Budget, Vec<(usize, RulePlans)>)>,
    /// One, or else that of ordinary targets and that of targets with little memory.
    pub pairs: Vec<PairMethod>,
}

/// How `line` and `between` find their answers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PairMethod {
    /// Each has a board for every two squares.
    Boards,
    /// A byte for every two squares tells their line.
    LineNumbers,
    /// From the four lines of one square.
    Axes,
}

impl PairMethod {
    /// A large budget is theirs alone. A small one is to fit a cache, so they get what the sliders leave.
    fn within(budget: Budget, board: &Board, sliders: usize) -> Self {
        let room = if budget == Budget::Large { budget.bytes() } else { budget.bytes().saturating_sub(sliders) };
        let Some((pairs, lines)) = board.pairs.as_ref().map(|pairs| (pairs.lines.len(), pairs.masks.len())) else {
            return Self::Axes;
        };
        let board_bytes = board.word() as usize / 8;
        if 2 * pairs * board_bytes <= room {
            Self::Boards
        } else if lines <= 256 && pairs + lines * board_bytes <= room {
            Self::LineNumbers
        } else {
            Self::Axes
        }
    }
}

/// The most bytes that the sliders' tables take on any machine, under the least budget.
fn slider_bytes(board: &Board, plans: &[RulePlans]) -> usize {
    let mut by_machine: Vec<Vec<&Rc<Table>>> = vec![Vec::new(); Machine::TUNED.len()];
    for (_, plans) in board.rules.iter().zip(plans).filter(|(rule, _)| rule.slider.is_some()) {
        for (tables, plan) in by_machine.iter_mut().zip(plans.tunings[plans.tunings.len() - 1].plans()) {
            tables.extend(plan.tables());
        }
    }
    by_machine.into_iter().map(table_bytes).max().unwrap_or(0)
}

fn too_long(board: &Board, piece: &BoardRule, span: Span) -> Error {
    let large = RulePlanner::new(&board.layout, None, Budget::Large.bytes());
    let may_grow = board.tables != Some(Budget::Large);
    let fits_large = || RulePlans::of_board(&large, &piece.rule, piece.slider, Some(Budget::Large), false).is_some();
    let fix = if may_grow && fits_large() { "give it `tables = large`" } else { simpler_layout(&board.layout) };
    Error::new(span, format!("on so wide a board, the code of the sliders would be too long to compile; {fix}"))
}

impl BoardPlans {
    pub fn new(board: &Board, layout: Span, lends: bool) -> Result<Self> {
        let planner = RulePlanner::new(&board.layout, None, board.tables.unwrap_or(Budget::Large).bytes());
        let plans = |piece: &BoardRule, tables, borrows| {
            RulePlans::of_board(&planner, &piece.rule, piece.slider, tables, borrows)
                .ok_or_else(|| too_long(board, piece, layout))
        };
        let mut rules = Vec::new();
        for piece in &board.rules {
            rules.push(plans(piece, board.tables, board.tables != Some(Budget::None))?);
        }
        let mut lent = Vec::new();
        for budget in [Budget::Small, Budget::Large].into_iter().filter(|_| lends) {
            let mut sliders = Vec::new();
            for (index, piece) in board.rules.iter().enumerate() {
                if piece.slider.is_some() && piece.rule.kind == Kind::Attacks {
                    sliders.push((index, plans(piece, Some(budget), false)?));
                }
            }
            lent.push((budget, sliders));
        }
        let taken = slider_bytes(board, &rules);
        let budgets = board.tables.map_or(vec![Budget::Large, Budget::Small], |budget| vec![budget]);
        Ok(Self {
            pairs: budgets.into_iter().map(|budget| PairMethod::within(budget, board, taken)).list(),
            kernels: board.kernels.iter().map(|kernel| MapPlanner::portable(&kernel.description.map)).list(),
            rules,
            lent,
        })
    }
}
