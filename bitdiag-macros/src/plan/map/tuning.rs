//! A bit map's plans for every machine that a build may have.

use super::methods::{GFNI, MAP_METHODS};
use super::planner::{MapPlan, MapPlanner};
use crate::describe::{BitMap, Form, Interface, Spelling};
use crate::ir::{Op, is_auto_vectorized};
use crate::list::IntoList;
use crate::parse::{Budget, Spanned};
use crate::plan::{Method, Pin};
use crate::target::{Extension, Machine, Target};
use syn::Result;

pub struct MapPlans {
    /// Best first; only one if `pinned`.
    pub tuned: Vec<(Machine, MapPlan)>,
    /// For one board, wherever nothing tuned applies.
    pub portable: MapPlan,
    pub pinned: bool,
}

pub fn map_methods() -> Vec<&'static Method> {
    MAP_METHODS.iter().map(|row| &row.method).list()
}

impl MapPlans {
    pub fn new(map: &BitMap, interface: &Interface, tables: Option<Spanned<Budget>>, pin: &Pin) -> Result<Self> {
        // The width of `usize` is not known here, and a block depends on it.
        let blocks = interface.form != Form::Single && interface.words().all(|word| word.spelling != Spelling::Cast);
        let mut planner = MapPlanner::new(map, pin.method).within(tables.map(|tables| tables.value));
        let Some(machine) = pin.machine else { return Ok(Self::unpinned(map, planner, blocks)) };
        let Some(plan) = best(&mut planner, machine, blocks) else {
            let serves = |method: &'static Method, machine, tables| {
                best(&mut MapPlanner::new(map, Some(method)).within(tables), machine, blocks).is_some()
            };
            return Err(match tables.filter(|_| pin.method.is_some_and(|method| serves(method, machine, None))) {
                Some(tables) => {
                    tables.error("the pinned method needs tables; use `tables = small`, or leave `method` out")
                }
                None => pin.refusal(|method, machine| serves(method, machine, tables.map(|tables| tables.value))),
            });
        };
        let portable = if plan.is_block { MapPlanner::portable(map) } else { plan.clone() };
        Ok(Self { tuned: vec![(machine, plan)], portable, pinned: true })
    }

    fn unpinned(map: &BitMap, mut planner: MapPlanner, blocks: bool) -> Self {
        let portable = planner.single(Machine::PORTABLE).unwrap_or_else(|| MapPlanner::portable(map));
        let with_pext = best(&mut planner, Machine::with(Target::Avx2, Extension::Pext), blocks);
        let mut tuned = Vec::new();
        for machine in Machine::TUNED {
            // A machine with an extension has a plan only where that wins. Every CPU with GFNI has a fast PEXT.
            let plan = match machine.extension.filter(|_| machine.is_refinement()) {
                Some(Extension::Gfni) => best(&mut MapPlanner::new(map, Some(&GFNI.method)), machine, blocks)
                    .filter(|plan| with_pext.as_ref().is_none_or(|other| plan.beats(other, blocks))),
                Some(_) => with_pext.clone().filter(|plan| plan.program.uses(|op| matches!(op, Op::Pext | Op::Pdep))),
                None => best(&mut planner, machine, blocks),
            };
            tuned.extend(plan.map(|plan| {
                let is_left_to_compiler = plan.is_block && is_auto_vectorized(&plan.program, map, machine);
                (machine, if is_left_to_compiler { portable.clone() } else { plan })
            }));
        }
        Self { tuned, portable, pinned: false }
    }
}

fn best(planner: &mut MapPlanner, machine: Machine, blocks: bool) -> Option<MapPlan> {
    if blocks { planner.batch(machine) } else { planner.single(machine) }
}
