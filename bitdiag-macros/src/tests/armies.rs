//! Every plan for a random army passes the check and keeps its budget, and the suite compiles a sample.

use super::pieces::{Request, any_layout, any_moves, any_wide_layout};
use super::{HEADER, assert_snapshot, seeded};
use bitdiag_core::model::{Budget, Form};
use bitdiag_core::target::Machine;
use bitdiag_plan::rule::ATTACKED_METHODS;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::fmt::Write;

const OPERATIONS: [&str; 7] =
    ["attackers", "parries", "screens", "parries_and_screens", "attacked", "attacked", "attacked"];

/// Half of the kinds are common ones, which have rays in common.
fn any_army() -> impl Strategy<Value = Vec<String>> {
    let common = select(vec!["R", "B", "Q", "fR", "N", "nN", "K", "fW", "mRcpR", "RN"]).prop_map(String::from);
    prop::collection::vec(prop_oneof![common, any_moves()], 1..6)
}

/// How many were refused, and the methods of the rest.
fn plan_some(cases: u32, layouts: BoxedStrategy<String>) -> (u32, BTreeSet<&'static str>) {
    let (refused, used) = (Cell::new(0), RefCell::new(BTreeSet::new()));
    let options =
        (select(&["first", "second", "any"][..]), select(&Budget::NAMES[..]), select(&["throughput", "latency"][..]));
    let requests = (select(&OPERATIONS[..]), any_army(), layouts, options, 0..6_usize);
    let result = seeded(cases).run(&requests, |(operation, army, layout, (side, (tables, budget), prefer), forced)| {
        let mut request =
            Request::of_army(operation, &army, &layout, side).with(&format!("tables = {tables}, prefer = {prefer}"));
        let forced = ATTACKED_METHODS.get(forced).filter(|_| operation == "attacked");
        if let Some(forced) = forced {
            request = request.with(&format!("method = {}", forced.method.name));
        }
        let Some(function) = request.plan(Form::Single) else {
            refused.set(refused.get() + u32::from(forced.is_none()));
            return Ok(());
        };
        prop_assert!(function.plans().all(|plan| plan.table_bytes() <= budget.bytes()));
        used.borrow_mut().extend(function.plans().flat_map(|plan| &plan.methods).map(|method| method.name));
        Ok(())
    });
    result.unwrap();
    (refused.get(), used.into_inner())
}

#[test]
fn every_plan_for_random_armies_is_right() {
    let (refused, used) = plan_some(700, any_layout().boxed());
    assert_eq!(refused, 0);
    assert!(
        ["setwise", "army_lanes", "each_piece", "each_square", "lined_up", "sight"]
            .iter()
            .all(|method| used.contains(method))
    );
}

/// An army that is too long is refused, but most are not.
#[test]
fn every_plan_for_random_wide_armies_is_right() {
    let (refused, _) = plan_some(30, any_wide_layout().boxed());
    assert!(refused <= 10, "{refused} were refused");
}

#[test]
fn an_army_may_have_64_kinds() {
    let kinds = ["R", "B", "nN", "pR", "gB", "K", "NN", "fDD"].iter().cycle().zip(0..64);
    let army: Vec<_> = kinds.map(|(moves, kind)| format!("{moves}{}", ["", "fZ", "bC", "sH"][kind / 16])).collect();
    for operation in &OPERATIONS[..5] {
        assert!(Request::of_army(operation, &army, "chess", "any").plan(Form::Single).is_some(), "{operation}");
    }
}

#[test]
fn armies_are_listed() {
    let mut runner = seeded(1);
    let mut text = String::new();
    for (tables, _) in Budget::NAMES.iter().cycle().take(9) {
        let (army, layout) = (any_army(), any_layout()).new_tree(&mut runner).unwrap().current();
        let request = Request::of_army("attacked", &army, &layout, "any").with(&format!("tables = {tables}"));
        let serves = |method: &&str| request.with(&format!("method = {method}")).plan(Form::Single).is_some();
        // The suite forces these on a `const fn`, which has no vectors.
        let portable = ATTACKED_METHODS.iter().filter(|row| row.method.home == Machine::PORTABLE);
        let methods: Vec<_> = portable.map(|row| row.method.name).filter(serves).collect();
        let (bits, methods) = (&request.result, methods.join(" "));
        writeln!(text, "    army!(cases, {bits}, {army:?}, [{methods}], layout = {layout}, tables = {tables});")
            .unwrap();
    }
    assert_snapshot("../tests/suite/src/armies/random.in", &format!("{HEADER}{{\n{text}}}\n"));
}
