//! A rule on a wide board is planned for words and for vectors, which can do less, and the cheaper wins.

use super::planner::{Limits, RulePlanner};
use crate::policy;
use bitdiag_core::bits::is_wide;
use bitdiag_core::ir::{Program, cost, fits_vectors, lane_counts, lower};
use bitdiag_core::model::Rule;
use bitdiag_core::module::Plan;
use std::cell::RefCell;

/// Each program so far with its number of lanes, and what it became. Most machines come to the same ones.
#[derive(Default)]
pub struct Lowerings(RefCell<Vec<(u32, Program, Option<Program>)>>);

impl Lowerings {
    fn of(&self, program: &Program, lanes: u32) -> Option<Program> {
        let mut known = self.0.borrow_mut();
        let at = known.iter().position(|(count, given, _)| *count == lanes && given == program).unwrap_or_else(|| {
            known.push((lanes, program.clone(), lower(program, lanes)));
            known.len() - 1
        });
        known[at].2.clone()
    }
}

impl RulePlanner {
    /// `plan` treats a board as one integer, however wide.
    pub(super) fn lowered(&self, rule: &Rule, limits: Limits, plan: &dyn Fn(Limits) -> Option<Plan>) -> Option<Plan> {
        if !is_wide(rule.word) {
            return plan(limits);
        }
        let in_registers = |lanes: u32| {
            let allows = if lanes == 1 { limits.allows } else { fits_vectors };
            let mut plan = plan(Limits { allows, ..limits })?;
            if plan.program.instructions.len() * rule.word as usize / 64 > policy::longest_wide_rule(lanes) {
                return None;
            }
            for (_, alone) in &mut plan.tabled_parts {
                *alone = self.lowerings.of(alone, 1)?;
            }
            let program = self.lowerings.of(&plan.program, lanes)?;
            let cost = cost(&program, limits.machine, false)?;
            let cost = if lanes > 1 { policy::with_copies(cost, limits.machine.target) } else { cost };
            Some(Plan { cost, program, ..plan })
        };
        lane_counts(limits.machine, rule.word).into_iter().filter_map(in_registers).min_by_key(|plan| self.rank(plan))
    }
}
