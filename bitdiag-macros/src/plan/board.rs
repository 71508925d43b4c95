//! The plans that one `board!` is made of.

use super::{Plan, Planner, RulePlanner, RulePlans};
use crate::describe::{Board, BoardRule, Kind};
use crate::list::IntoList;
use crate::parse::Budget;

pub struct BoardPlans {
    /// One for each of the board's kernels.
    pub kernels: Vec<Plan>,
    /// One for each of its rules.
    pub rules: Vec<RulePlans>,
    /// What a ready-made board lends to kernels and to other boards: the number of each slider's
    /// rule, and its plans under each budget.
    pub lent: Vec<(Budget, Vec<(usize, RulePlans)>)>,
}

impl BoardPlans {
    pub fn new(board: &Board, lends: bool) -> Self {
        let planner = RulePlanner::new(&board.layout, None, board.tables.unwrap_or(Budget::Large).bytes());
        let plans =
            |own: &BoardRule, tables, borrows| RulePlans::of_board(&planner, &own.rule, own.slider, tables, borrows);
        let sliders = |budget| {
            let rules = board
                .rules
                .iter()
                .enumerate()
                .filter(|(_, own)| own.slider.is_some() && own.rule.kind == Kind::Attacks);
            (budget, rules.map(|(index, own)| (index, plans(own, Some(budget), false))).list())
        };
        Self {
            kernels: board.kernels.iter().map(|kernel| Planner::portable(&kernel.description.map)).list(),
            rules: board.rules.iter().map(|own| plans(own, board.tables, board.tables != Some(Budget::None))).list(),
            lent: [Budget::Small, Budget::Large].into_iter().filter(|_| lends).map(sliders).list(),
        }
    }
}
