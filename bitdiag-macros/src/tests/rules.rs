//! Every plan for a rule passes the check and keeps its budget, and the suite compiles a sample.

use super::pieces::{Request, any_request, any_wide_request};
use super::{HEADER, assert_snapshot, seeded};
use bitdiag_core::model::{Budget, Form};
use bitdiag_core::module::Method;
use bitdiag_core::target::{Architecture, TARGETS, Target};
use bitdiag_plan::rule::RULE_METHODS;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::fmt::Write;

/// Each method with each target that it may be forced to.
fn forcible_methods() -> Vec<(&'static str, Target)> {
    let methods = RULE_METHODS.iter().map(|own| &own.method);
    let targets = |method: &'static Method| {
        [method.home.target].into_iter().chain(method.also.iter().copied()).map(|target| (method.name, target))
    };
    methods.flat_map(targets).collect()
}

#[test]
fn every_plan_for_random_rules_is_right() {
    let used = RefCell::new(BTreeSet::new());
    let cases = (
        any_request(),
        prop::option::weighted(0.7, prop::sample::select(forcible_methods())),
        0..4_usize,
        any::<bool>(),
    );
    let result = seeded(3000).run(&cases, |(mut request, forced, budget, is_batch)| {
        let tables = Budget::NAMES.get(budget);
        if let Some((name, _)) = tables {
            request = request.with(&format!("tables = {name}"));
        }
        if let Some((method, target)) = forced {
            request = request.with(&format!("method = {method}, target = {}", target.name()));
        }
        let planned = request.plan(if is_batch && !request.has_square() { Form::Batch } else { Form::Single });
        prop_assert!(planned.is_some() || forced.is_some());
        let Some(function) = planned else { return Ok(()) };
        for (tuning, budget) in function.tunings.iter().zip(Budget::by_memory(tables.map(|(_, budget)| *budget))) {
            prop_assert!(tuning.plans().all(|plan| plan.table_bytes() <= budget.bytes()));
            used.borrow_mut().extend(tuning.plans().flat_map(|plan| &plan.methods).map(|method| method.name));
        }
        Ok(())
    });
    result.unwrap();
    assert_eq!(used.into_inner(), RULE_METHODS.iter().map(|own| own.method.name).collect());
}

/// A rule that is too long is refused, but that must be rare.
#[test]
fn every_plan_for_random_wide_rules_is_right() {
    const CASES: u32 = 150;
    let refused = Cell::new(0);
    let result = seeded(CASES).run(&(any_wide_request(), 0..3_usize), |(request, budget)| {
        let (name, budget) = Budget::NAMES[budget];
        let Some(function) = request.with(&format!("tables = {name}")).plan(Form::Single) else {
            refused.set(refused.get() + 1);
            return Ok(());
        };
        prop_assert!(function.plans().all(|plan| plan.table_bytes() <= budget.bytes()));
        Ok(())
    });
    result.unwrap();
    assert!(refused.get() <= CASES / 10, "{} were refused", refused.get());
}

#[test]
fn wide_samples_are_listed() {
    let mut runner = seeded(1);
    let requests = std::iter::repeat_with(|| any_wide_request().new_tree(&mut runner).unwrap().current());
    let mut text = String::new();
    for request in requests.filter(|request| request.plan(Form::Single).is_some()).take(12) {
        let form = if request.has_square() { "single" } else { "batch" };
        writeln!(text, "    {form}!(cases, {}, {});", request.signature(), request.arguments).unwrap();
    }
    assert_snapshot("../tests/suite/src/wide/random.in", &format!("{HEADER}{{\n{text}}}\n"));
}

#[test]
fn samples_are_listed() {
    let mut runner = seeded(1);
    let mut text = String::new();
    let mut next = || any_request().new_tree(&mut runner).unwrap().current();
    for round in 0..90 {
        let request = next().with(&format!("tables = {}", Budget::NAMES[round % 3].0));
        for form in ["single"].into_iter().chain((!request.has_square()).then_some("batch")) {
            writeln!(text, "    {form}!(cases, {}, {});", request.signature(), request.arguments).unwrap();
        }
    }
    assert_snapshot("../tests/suite/src/rules/random.in", &format!("{HEADER}{{\n{text}}}\n"));

    // For each method on each target, the first few random rules that it can do and that have moves.
    let mut text = String::new();
    for (method, target) in forcible_methods() {
        let serves = |request: &Request| {
            let planned = request.with(&format!("target = {}", target.name())).plan(Form::Single);
            planned.is_some_and(|function| function.tunings[0].tuned[0].1.methods.iter().any(|own| own.name == method))
        };
        let architecture = match TARGETS[target as usize].architecture {
            Some(Architecture::X86) => " on \"x86_64\"",
            Some(Architecture::Arm) => " on \"aarch64\"",
            _ => "",
        };
        for request in
            std::iter::repeat_with(&mut next).map(|own| own.with(&format!("method = {method}"))).filter(serves).take(5)
        {
            writeln!(
                text,
                "    forced!(cases, {}{architecture}, {}, {});",
                target.name(),
                request.signature(),
                request.arguments
            )
            .unwrap();
        }
    }
    assert_snapshot("../tests/suite/src/rules/forced.in", &format!("{HEADER}{{\n{text}}}\n"));
}

/// Each rank is one run of bits, but the ranks or their squares are out of order.
#[test]
fn line_tables_follow_the_board_and_not_its_bits() {
    for rows in
        ["[3], [1], [2]", "[6..9], [0..3], [3..6]", "[6..9], [5, 4, 3], [0..3]", "[7, 6, 8], [4, 3, 5], [1, 0, 2]"]
    {
        let request = Request::new("attacks(\"Q\")", &format!("numbering([{rows}])"), "").with("method = line_table");
        assert!(request.plan(Form::Single).is_some(), "{rows}");
    }
}

/// The planner's work is bounded by the length of the string.
#[test]
fn the_largest_pieces_are_planned() {
    for layout in ["chess", "grid(files = 11, ranks = 11)"] {
        let moves = "fQbQ3NNDDAAHHCCZZGGnNNnDDnAApfQpNNpDDpAApHHpCCpZZpGGgQgNNgDDgAAgHHgCCgZZgGG";
        assert!(Request::new(&format!("attacks({moves:?})"), layout, "any").plan(Form::Single).is_some());
    }
}
