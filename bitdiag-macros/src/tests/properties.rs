//! Every plan of every method passes the check, not only those that win.

use super::maps::{any_map, shuffled};
use super::pieces::{any_layout, any_wide_layout};
use super::seeded;
use bitdiag_core::ir::table_bytes;
use bitdiag_core::model::{Budget, Index, Packing};
use bitdiag_core::target::{Extension, Machine, Target};
use bitdiag_plan::check;
use bitdiag_plan::map::{MapPlanner, map_methods};
use bitdiag_tables::Layout;
use proptest::prelude::*;
use std::cell::RefCell;
use std::collections::BTreeSet;

#[test]
fn every_plan_for_random_maps_is_right() {
    let used = RefCell::new(BTreeSet::new());
    let machines = [Machine::PORTABLE, Machine::with(Target::Sse2, Extension::Clmul)].into_iter().chain(Machine::TUNED);
    let cases =
        (any_map(), prop::sample::select(machines.collect::<Vec<_>>()), prop::option::of(0..map_methods().len()));
    let result = seeded(6000).run(&cases, |(map, machine, forced)| {
        let mut planner = MapPlanner::new(&map, forced.map(|index| map_methods()[index]));
        let singles = planner.singles(machine);
        prop_assert!(forced.is_some() || !singles.is_empty());
        for plan in singles.into_iter().chain(planner.blocks(machine)) {
            prop_assert!(check::bit_map(&plan.program, &map).is_ok(), "{}", plan.methods[0].name);
            used.borrow_mut().insert(plan.methods[0].name);
        }
        Ok(())
    });
    result.unwrap();
    assert_eq!(used.into_inner(), map_methods().iter().map(|method| method.name).collect());
}

#[test]
fn bit_maps_keep_to_their_budget() {
    let result = seeded(300).run(&(any_map(), prop::option::of(0..3_usize)), |(map, budget)| {
        let budget = budget.map(|index| Budget::NAMES[index].1);
        for plan in MapPlanner::new(&map, None).within(budget).singles(Machine::PORTABLE) {
            prop_assert!(table_bytes(&plan.program.tables) <= budget.map_or(0, Budget::bytes));
            prop_assert!(check::bit_map(&plan.program, &map).is_ok(), "{}", plan.methods[0].name);
        }
        Ok(())
    });
    result.unwrap();
}

#[test]
fn every_plan_for_random_numberings_is_right() {
    let result = seeded(300).run(&(shuffled(64), 1..=21_u32, any::<bool>()), |(numbers, pieces, split)| {
        let scheme = Layout::numbering(&numbers.chunks(8).collect::<Vec<_>>()).unwrap();
        let index = Index::new(pieces, scheme, if split { Packing::Split } else { Packing::Interleaved });
        prop_assert!(bitdiag_plan::index(&index).is_ok());
        Ok(())
    });
    result.unwrap();
}

#[test]
fn random_layouts_make_boards() {
    let grids = (1..13_u32, 1..13_u32, 0..4_u32, any::<bool>()).prop_map(|(files, ranks, gap, by_rank)| {
        let (file_step, rank_step) = if by_rank { (1, files + gap) } else { (ranks + gap, 1) };
        format!("grid(files = {files}, ranks = {ranks}, file_step = {file_step}, rank_step = {rank_step})")
    });
    let numberings = (1..9_usize, 1..9_usize, shuffled(70)).prop_map(|(files, ranks, numbers)| {
        format!("numbering({:?})", numbers.chunks(files).take(ranks).collect::<Vec<_>>())
    });
    let layouts = prop_oneof![12 => grids, 4 => numberings, 8 => any_layout(), 1 => any_wide_layout()];
    let result = seeded(100).run(&layouts, |layout| {
        let expansion = crate::expand::board(super::tokens(&format!("::bitdiag; layout = {layout}"))).to_string();
        prop_assert_eq!(super::count_errors(&expansion), 0);
        Ok(())
    });
    result.unwrap();
}
