//! A rule on a wide board is planned for words and for vectors, which can do less, and the cheaper wins.

use super::planner::{Limits, RulePlan, RulePlanner};
use crate::describe::Rule;
use crate::ir::{Program, cost, fits_vectors, lane_counts, lower};
use crate::target::Target;
use std::cell::RefCell;

/// A program's steps times the words of its boards. One that is longer would take too long to compile.
const LONGEST: usize = 8_000;

/// Each kind of vector adds a program to the expansion, so a long rule has none.
const LONGEST_IN_VECTORS: usize = 4_000;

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
    pub(super) fn lowered(&self, rule: &Rule, limits: Limits) -> Option<RulePlan> {
        let in_registers = |lanes: u32| {
            let (allows, longest) =
                if lanes == 1 { (limits.allows, LONGEST) } else { (fits_vectors as _, LONGEST_IN_VECTORS) };
            let mut plan = self.on_whole_boards(rule, Limits { allows, ..limits })?;
            if plan.program.steps.len() * rule.word as usize / 64 > longest {
                return None;
            }
            for alone in plan.tabled_parts.iter_mut().filter_map(|part| part.alone.as_mut()) {
                *alone = self.lowerings.of(alone, 1)?;
            }
            let program = self.lowerings.of(&plan.program, lanes)?;
            let mut cost = cost(&program, limits.machine, false)?;
            // SSE2 overwrites an operand, and no price counts the copies. So a near tie goes to the words.
            if lanes > 1 && limits.machine.target == Target::Sse2 {
                cost.slots += cost.slots / 20;
            }
            Some(RulePlan { cost, program, ..plan })
        };
        lane_counts(limits.machine, rule.word).into_iter().filter_map(in_registers).min_by_key(RulePlan::merit)
    }
}
