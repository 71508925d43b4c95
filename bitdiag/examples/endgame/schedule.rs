//! The order in which tables are solved and freed.

use crate::exits::{self, Solved, is_promotion};
use crate::moves::Move;
use crate::pieces::{Material, WHITE};
use crate::table::Table;
use crate::{memory, retro};
use std::collections::{BTreeMap, BTreeSet};
use std::io::IsTerminal;

#[derive(Clone, Copy)]
enum Step {
    /// Gives the first table the scores of its promotions into the second, which need not wait
    /// then for the other three pieces' tables.
    Promote(Material, Material),
    Solve(Material),
    Free(Material),
}

/// Lists the tables that are missing, each after those that it needs.
fn visit(
    material: Material,
    solved: &Solved,
    needs: &mut BTreeMap<Material, BTreeSet<Material>>,
    order: &mut Vec<Material>,
) {
    if !solved.contains_key(&material) && !needs.contains_key(&material) {
        let needed = exits::needed(material);
        needed.iter().for_each(|&next| visit(next, solved, needs, order));
        needs.insert(material, needed);
        order.push(material);
    }
}

fn steps(wanted: &BTreeSet<Material>, solved: &Solved, keeps: impl Fn(Material) -> bool) -> Vec<Step> {
    let (mut needs, mut order) = (BTreeMap::new(), Vec::new());
    wanted.iter().for_each(|&material| visit(material, solved, &mut needs, &mut order));
    let mut promoters = BTreeMap::<_, Vec<_>>::new();
    let mut last_readers = BTreeMap::new();
    for &material in &order {
        last_readers.insert(material, material);
        for &next in &needs[&material] {
            if is_promotion(material, next) {
                promoters.entry(next).or_default().push(material);
            } else {
                last_readers.insert(next, material);
            }
        }
    }
    let mut steps = Vec::new();
    for &material in &order {
        let known = needs[&material].iter().filter(|&&next| is_promotion(material, next) && solved.contains_key(&next));
        steps.extend(known.map(|&next| Step::Promote(material, next)));
        steps.push(Step::Solve(material));
        steps.extend(promoters.get(&material).into_iter().flatten().map(|&from| Step::Promote(from, material)));
        let read =
            needs[&material].iter().chain([&material]).filter(|table| last_readers.get(table) == Some(&material));
        steps.extend(
            read.filter(|&table| needs.contains_key(table) && !wanted.contains(table) && !keeps(*table))
                .map(|&table| Step::Free(table)),
        );
    }
    steps
}

/// The most memory that the steps take at once.
fn peak_bytes(steps: &[Step]) -> usize {
    let mut alive = BTreeSet::new();
    let mut bytes = 0;
    let mut peak = 0;
    for &step in steps {
        let (Step::Promote(material, _) | Step::Solve(material) | Step::Free(material)) = step;
        bytes += if alive.insert(material) { Table::bytes(material) } else { 0 };
        match step {
            Step::Promote(..) => peak = peak.max(bytes),
            Step::Solve(_) => peak = peak.max(bytes + retro::working_bytes(material)),
            Step::Free(_) => bytes -= Table::bytes(material),
        }
    }
    peak
}

/// Adds the `wanted` tables to `solved`, and of those on the way the ones that it `keeps`.
pub fn solve(wanted: &BTreeSet<Material>, solved: &mut Solved, keeps: impl Fn(Material) -> bool) -> Result<(), String> {
    let steps = steps(wanted, solved, keeps);
    memory::claim(solved.keys().map(|&material| Table::bytes(material)).sum(), peak_bytes(&steps))?;
    let count = steps.iter().filter(|step| matches!(step, Step::Solve(_))).count();
    let mut number = 0;
    let mut begun = BTreeMap::new();
    let shows = std::io::stderr().is_terminal();
    for step in steps {
        match step {
            Step::Promote(from, to) => {
                let table = begun.entry(from).or_insert_with(|| Table::unsolved(from));
                exits::take(table, solved, |exit| exit.promotion.is_some() && exit.next.material() == to);
            }
            Step::Solve(material) => {
                number += 1;
                let show = |doing: &str| {
                    if shows {
                        eprint!("\r{:70}\r", format!("table {number} of {count}, {material}: {doing}"));
                    }
                };
                show("captures and pawn moves");
                let mut table = begun.remove(&material).unwrap_or_else(|| Table::unsolved(material));
                let is_left = |exit: &Move| exit.promotion.is_none() || !is_promotion(material, exit.next.material());
                exits::take(&mut table, solved, is_left);
                retro::solve(&mut table, |winner, moves| {
                    // A small table is done before anyone could read it.
                    if shows && table_is_large(material) {
                        show(&format!("{} mates in {moves}", if winner == WHITE { "White" } else { "Black" }));
                    }
                });
                solved.insert(material, table);
            }
            Step::Free(material) => drop(solved.remove(&material)),
        }
    }
    if shows {
        eprint!("\r{:70}\r", "");
    }
    Ok(())
}

fn table_is_large(material: Material) -> bool {
    Table::bytes(material) > 16 << 20
}
