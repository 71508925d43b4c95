//! What a module tells besides its programs, and that its kernels may come in any order.

use super::{requests, seeded};
use bitdiag_core::module::{Function, Outcome, Plan};
use bitdiag_core::target::Target;
use proptest::prelude::*;

fn plan_for(target: Target, arguments: &str, signature: &str) -> Plan {
    let function = bitdiag_plan::kernel(&requests(arguments, signature).unwrap()).unwrap().functions.remove(0);
    let tuned = function.tunings[0].tuned.iter().rfind(|(machine, _)| machine.target == target);
    tuned.map_or(&function.tunings[0].portable, |(_, plan)| plan).clone()
}

fn outcome(plan: &Plan, method: &str) -> Outcome {
    plan.verdicts.0[0].outcomes.iter().find(|(known, _)| known.name == method).unwrap().1
}

fn slots(plan: &Plan, method: &str) -> u32 {
    let Outcome::Priced { cost, .. } = outcome(plan, method) else { panic!("`{method}` did not compete") };
    cost.slots
}

#[test]
fn a_plan_tells_why_each_method_lost() {
    let transpose = |options: &str| {
        plan_for(Target::Portable, &format!("symmetry(flip_diagonal) {options}"), "fn f(x: u64) -> u64;")
    };
    let plan = transpose("");
    assert_eq!(plan.verdicts.0[0].outcomes.len(), bitdiag_plan::map::map_methods().len());
    assert_eq!(outcome(&plan, "delta_swap"), Outcome::Priced { cost: plan.cost, table_bytes: 0 });
    assert_eq!(outcome(&plan, "gfni"), Outcome::LacksInstructions);
    assert_eq!(outcome(&plan, "byte_table"), Outcome::OverBudget);
    assert_eq!(outcome(&plan, "rotate_xor"), Outcome::Declined);
    assert_eq!(outcome(&transpose(", method = linear"), "delta_swap"), Outcome::NotForced);

    let rook = |options: &str| {
        let arguments = format!("attacks(\"R\"), layout = grid(files = 7, ranks = 7) {options}");
        plan_for(Target::Portable, &arguments, "fn f(square: u8, occupied: u64) -> u64;")
    };
    let plan = rook("");
    assert!(
        slots(&plan, "magic_table") < slots(&plan, "obstruction") && slots(&plan, "obstruction") < slots(&plan, "fill")
    );
    assert_eq!(outcome(&plan, "pext_table"), Outcome::LacksInstructions);
    assert_eq!(outcome(&plan, "by_square"), Outcome::Declined);
    assert_eq!(outcome(&rook(", method = fill"), "obstruction"), Outcome::NotForced);

    let plan = plan_for(Target::Avx2, "list, tables = none", "fn f(a: u64, b: u16, c: &mut [u16]) -> usize;");
    let outcomes = ["compress", "byte_table", "scans"].map(|method| outcome(&plan, method));
    let winner = Outcome::Priced { cost: plan.cost, table_bytes: 0 };
    assert_eq!(outcomes, [Outcome::LacksInstructions, Outcome::OverBudget, winner]);
}

/// Tables compare by their addresses, so they are told by their sizes.
fn summary(function: &Function) -> Vec<String> {
    function.plans().map(|plan| format!("{:?} {}", plan.program.instructions, plan.table_bytes())).collect()
}

#[test]
fn the_order_of_kernels_changes_no_plan() {
    const PIECES: [&str; 9] = ["R", "B", "Q", "RNN", "BNN", "RpR", "BpB", "fRB", "R"];
    let planned = |order: &[usize]| {
        let kernel = |&at: &usize| {
            let arguments = format!("attacks({:?}), layout = grid(files = 9, ranks = 7), tables = small", PIECES[at]);
            requests(&arguments, "fn f(square: u8, occupied: u64) -> u64;").unwrap()
        };
        let kernels: Vec<_> = order.iter().map(kernel).collect();
        let modules = bitdiag_plan::kernels(&kernels.iter().map(Vec::as_slice).collect::<Vec<_>>());
        let mut summaries = vec![Vec::new(); PIECES.len()];
        for (&at, module) in order.iter().zip(modules) {
            summaries[at] = summary(&module.unwrap().functions[0]);
        }
        summaries
    };
    let order: Vec<_> = (0..PIECES.len()).collect();
    let expected = planned(&order);
    let result = seeded(12).run(&Just(order).prop_shuffle(), |order| {
        prop_assert!(planned(&order) == expected);
        Ok(())
    });
    result.unwrap();
}
