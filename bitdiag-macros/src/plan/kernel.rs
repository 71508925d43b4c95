//! The plans that one `#[kernel]` is made of.

use super::{Op, Pin, Plan, Planner};
use crate::describe::{BitMap, Form, Interface, Spelling};
use crate::list::IntoList;
use crate::target::{Machine, Target};
use syn::Result;

pub struct Plans {
    /// Best first; only one if `pinned`.
    pub tuned: Vec<(Machine, Plan)>,
    /// For one board, wherever nothing tuned applies.
    pub portable: Plan,
    pub pinned: bool,
}

impl Plans {
    pub fn new(map: &BitMap, interface: &Interface, pin: &Pin) -> Result<Self> {
        // The width of `usize` is not known here, and a block depends on it.
        let blocks = interface.form != Form::Single && interface.words().all(|word| word.spelling != Spelling::Cast);
        let best =
            |planner: &mut Planner, machine| if blocks { planner.batch(machine) } else { planner.single(machine) };
        let mut planner = Planner::new(map, pin.method);
        let Some(machine) = pin.machine else {
            let mut tuned =
                Machine::TUNED.into_iter().filter_map(|machine| Some((machine, best(&mut planner, machine)?))).list();
            tuned.retain(|(machine, plan)| {
                !machine.is_refinement() || plan.program.uses(|op| matches!(op, Op::Pext | Op::Pdep))
            });
            let portable = planner.single(Machine::PORTABLE).unwrap_or_else(|| Planner::portable(map));
            for (_, plan) in tuned
                .iter_mut()
                .filter(|(machine, plan)| machine.target == Target::Simd128 && is_auto_vectorized(plan, map))
            {
                *plan = portable.clone();
            }
            return Ok(Self { tuned, portable, pinned: false });
        };
        let Some(plan) = best(&mut planner, machine) else {
            return Err(pin.refusal(|method, machine| best(&mut Planner::new(map, Some(method)), machine).is_some()));
        };
        let portable = if plan.is_block { Planner::portable(map) } else { plan.clone() };
        Ok(Self { tuned: vec![(machine, plan)], portable, pinned: true })
    }
}

/// Whether a block is only what the compiler makes of the portable loop. In WebAssembly, the
/// compiler's own takes fewer instructions.
fn is_auto_vectorized(plan: &Plan, map: &BitMap) -> bool {
    let is_plain = |op: &Op| matches!(op, Op::Input | Op::Constant(_) | Op::And | Op::Or | Op::Xor | Op::Shift { .. });
    (map.input, map.output) == (64, 64) && plan.is_block && !plan.program.uses(|op| !is_plain(op))
}
