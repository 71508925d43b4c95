//! A bit map's plans for every machine that a build may have.

use super::methods::{GFNI, MAP_METHODS};
use super::planner::MapPlanner;
use crate::choice::Choice;
use crate::policy;
use bitdiag_core::ir::Op;
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{BitMap, Form, Prefer, Request};
use bitdiag_core::module::{Function, Method, Plan, Role, Tuning};
use bitdiag_core::target::{Extension, Machine, Target};
use bitdiag_core::{Blame, Result};

pub fn map_methods() -> Vec<&'static Method> {
    MAP_METHODS.iter().map(|row| &row.method).list()
}

pub fn function(map: &BitMap, request: &Request) -> Result<Function> {
    let choice = Choice::resolve(request, map_methods())?;
    let blocks = request.form != Form::Single && request.has_fixed_widths;
    let prefer = if request.form == Form::Single { request.prefer } else { Prefer::Throughput };
    let mut planner = MapPlanner::new(map, choice.method).within(request.tables).preferring(prefer);
    let serves = |method: &'static Method, machine, tables| {
        best(&mut MapPlanner::new(map, Some(method)).within(tables), machine, blocks).is_some()
    };
    let refusal = |machine| {
        if request.tables.is_some() && choice.method.is_some_and(|method| serves(method, machine, None)) {
            return Blame::Tables.error("the forced method needs tables; use `tables = small`, or leave `method` out");
        }
        choice.refusal(&|method, machine| serves(method, machine, request.tables))
    };
    let tuning = match choice.machine {
        None => unforced(map, planner, blocks, prefer),
        Some(machine) => {
            let plan = best(&mut planner, machine, blocks).ok_or_else(|| refusal(machine))?;
            let portable = if plan.block.is_some() { MapPlanner::portable(map) } else { plan.clone() };
            Tuning { tuned: vec![(machine, plan)], portable }
        }
    };
    let function = Function::new(Role::Plain, request.task.clone(), vec![tuning]);
    Ok(Function { form: request.form, is_forced: choice.machine.is_some(), ..function })
}

fn unforced(map: &BitMap, mut planner: MapPlanner, blocks: bool, prefer: Prefer) -> Tuning {
    let portable = planner.single(Machine::PORTABLE).unwrap_or_else(|| MapPlanner::portable(map));
    let with_pext = best(&mut planner, Machine::with(Target::Avx2, Extension::Pext), blocks);
    let mut tuned = Vec::new();
    for machine in Machine::TUNED {
        let rank = |plan: &Plan| {
            if blocks { policy::rank_in_batch(plan) } else { policy::rank_of_map(plan.cost, machine, prefer).0 }
        };
        // A machine with an extension has a plan only where that wins. Every CPU with GFNI has a fast PEXT.
        let plan = match machine.extension.filter(|_| machine.is_refinement()) {
            Some(Extension::Gfni) => {
                best(&mut MapPlanner::new(map, Some(&GFNI.method)).preferring(prefer), machine, blocks)
                    .filter(|plan| with_pext.as_ref().is_none_or(|other| rank(plan) < rank(other)))
            }
            Some(_) => with_pext.clone().filter(|plan| plan.program.uses(|op| matches!(op, Op::Pext | Op::Pdep))),
            None => best(&mut planner, machine, blocks),
        };
        tuned.extend(plan.map(|plan| {
            let is_needless = plan.block.is_some() && policy::is_left_to_compiler(&plan.program, map, machine.target);
            (machine, if is_needless { portable.clone() } else { plan })
        }));
    }
    Tuning { tuned, portable }
}

fn best(planner: &mut MapPlanner, machine: Machine, blocks: bool) -> Option<Plan> {
    if blocks { planner.batch(machine) } else { planner.single(machine) }
}
