//! `bitdiag explain`: what each method would cost, or why it did not compete.

use crate::diagnostics::Diagnostics;
use crate::outline::{Place, plain};
use crate::planned::Planned;
use bitdiag_core::betza::family_term;
use bitdiag_core::ir::Cost;
use bitdiag_core::model::{Gait, Leap, Task, UNLIMITED};
use bitdiag_core::module::{Contest, Function, Method, Outcome, Plan, Role, Stake};
use bitdiag_core::one_of;
use bitdiag_core::target::Machine;

const LEGEND: &str = "\
A build gets the first machine that it has. Throughput and latency are estimates in cycles for one run, which on x86 are
the mean of an Intel and an AMD core. The choice weighs both, and in a rule also the bytes of the tables. A rule is cut
into parts, in more than one way if it can be, and the methods compete for each part.
";

/// The report on all kernels and indices, or on those that a `name` means.
pub fn text(planned: &Planned, name: Option<&str>, diagnostics: &mut Diagnostics) -> String {
    let mut all: Vec<(&Place, String, &Function)> = Vec::new();
    for own in &planned.kernels {
        let name = plain(&own.kernel.signature.name);
        all.extend(own.module.functions.iter().map(|function| (&own.declared.place, name.clone(), function)));
    }
    for own in &planned.indices {
        for function in &own.module.functions {
            if let Role::Named { name, .. } = &function.role {
                all.push((&own.declared.place, name.clone(), function));
            }
        }
    }
    let is_meant = |place: &Place, own: &str| {
        let path = format!("::{}::", place.joined(own, "::"));
        name.is_none_or(|name| path.contains(&format!("::{name}::")) || place.joined(own, "_") == name)
    };
    let meant = all.iter().filter(|(place, own, _)| is_meant(place, own));
    let text: String = meant.map(|(place, own, function)| of_function(&place.joined(own, "::"), function)).collect();
    if let Some(name) = name.filter(|_| text.is_empty() && !diagnostics.has_errors()) {
        let mut names: Vec<_> = all.iter().map(|(place, own, _)| place.joined(own, "::")).collect();
        names.dedup();
        let names = one_of(&names.iter().map(String::as_str).collect::<Vec<_>>());
        diagnostics.error_in_file(format!("has no kernel `{name}`; use {names}"));
    }
    format!("{LEGEND}{text}")
}

fn of_function(name: &str, function: &Function) -> String {
    let entries = match &function.task {
        Task::List(listing) => format!(", with entries of `u{}`", listing.entry_bits),
        _ => String::new(),
    };
    let mut text = String::new();
    for (at, tuning) in function.tunings.iter().enumerate() {
        let memory = if at == 0 { "" } else { ", with the small tables of WebAssembly and bare metal" };
        text += &format!("\n{name}{entries}{memory}\n");
        let portable = (!function.is_forced).then_some((Machine::PORTABLE, &tuning.portable));
        for (machine, plan) in tuning.tuned.iter().map(|(machine, plan)| (*machine, plan)).chain(portable) {
            text += &of_plan(machine, plan);
        }
    }
    text
}

fn cycles(cost: Cost) -> String {
    format!("{:.2}", f64::from(cost.slots) / 12.0)
}

fn of_plan(machine: Machine, plan: &Plan) -> String {
    let mut methods: Vec<_> = plan.methods.iter().map(|method| method.name).collect();
    methods.dedup();
    let methods = if methods.is_empty() { "its only program".into() } else { methods.join(" and ") };
    let calls = if plan.calls() > 1 { format!(" for {} calls", plan.calls()) } else { String::new() };
    let (Cost { operations, latency, .. }, throughput, bytes) = (plan.cost, cycles(plan.cost), plan.table_bytes());
    let head = format!(
        "\n  {} gets {methods}: {operations} operations{calls}, throughput {throughput}, latency {latency}, {bytes} table bytes\n",
        machine.name()
    );
    head + &plan.verdicts.0.iter().map(of_contest).collect::<String>()
}

/// The rows of the methods: the cheapest first, and then those that did not compete.
fn of_contest(contest: &Contest) -> String {
    let mut outcomes: Vec<&(&Method, Outcome)> = contest.outcomes.iter().collect();
    outcomes.sort_by_key(|(_, outcome)| match outcome {
        Outcome::Priced { cost, .. } => (cost.slots, cost.latency),
        _ => (u32::MAX, 0),
    });
    let title = contest.stake.as_ref().map_or("method".into(), title);
    let width = title.len().max(20);
    let mut text = format!("    {title:width$}  operations  throughput  latency  table bytes\n");
    for (method, outcome) in outcomes {
        let verdict = match *outcome {
            Outcome::Priced { cost, table_bytes } => {
                format!("{:>10}  {:>10}  {:>7}  {table_bytes:>11}", cost.operations, cycles(cost), cost.latency)
            }
            Outcome::Declined => "offered no program: it cannot do this, or gave up far behind".into(),
            Outcome::NotForced => "another method is forced".into(),
            Outcome::LacksInstructions => "needs instructions that this machine lacks".into(),
            Outcome::OverBudget => "its tables do not fit the budget `tables`".into(),
            Outcome::NotShared => "another kernel of its `#[kernels]` has settled on another table".into(),
        };
        text += &format!("      {:width$}{verdict}\n", method.name);
    }
    text
}

/// The heading of one part of a kernel, such as `attacks of R`.
fn title(stake: &Stake) -> String {
    let kind = format!("{:?}", stake.kind);
    let mut words = String::new();
    for letter in kind.chars().take_while(char::is_ascii_alphabetic) {
        words.extend((letter.is_ascii_uppercase() && !words.is_empty()).then_some(' '));
        words.push(letter.to_ascii_lowercase());
    }
    let term = |&(leap, gait, rides): &(Leap, Gait, bool)| family_term((leap, gait), if rides { UNLIMITED } else { 1 });
    format!("{words} of {}", stake.families.iter().map(term).collect::<Vec<_>>().join(" "))
}
