//! Known permutations, given as bare lists, cost no more than their known solutions.

use super::maps::{from_sources, shuffled};
use super::seeded;
use bitdiag_core::ir::{Op, Program};
use bitdiag_core::model::{Index, Packing};
use bitdiag_plan::map::{MapPlanner, map_methods};
use bitdiag_tables::{Symmetry, numbering};

const DELTA_SWAP: usize = 6;

fn operations(program: &Program) -> Vec<Op> {
    program.instructions.iter().map(|step| step.op).filter(|op| !matches!(op, Op::Input | Op::Constant(_))).collect()
}

fn planned(bits: u32, source: impl Fn(u32) -> u32) -> Vec<Op> {
    let operations =
        operations(&MapPlanner::portable(&from_sources(bits, bits, (0..bits).map(|to| Some(source(to))))).program);
    // Neither may pass for one operation.
    assert!(!operations.iter().any(|op| matches!(op, Op::ReverseBits { .. } | Op::Multiply { .. })));
    operations
}

#[test]
fn single_instructions() {
    for bits in [8, 16, 32, 64, 128] {
        assert_eq!(planned(bits, |to| to), []);
        for by in (1..bits).filter(|&by| (bits, by) != (16, 8)) {
            assert_eq!(planned(bits, |to| (to + bits - by) % bits), [Op::Rotate { lane: bits, by }]);
        }
    }
    assert_eq!(planned(64, |to| to ^ 56), [Op::SwapBytes]);
}

/// The two distances of this map differ by more than a 128-bit word has bits.
#[test]
fn distances_far_apart_are_routed_whole() {
    let map = from_sources(
        128,
        128,
        (0..128).map(|to| [(2, 127), (125, 113), (60, 121)].iter().find(|m| m.0 == to).map(|m| m.1)),
    );
    let binary = map_methods().into_iter().find(|method| method.name == "binary");
    let plans = MapPlanner::new(&map, binary).singles(bitdiag_core::target::Machine::PORTABLE);
    assert!(!plans.is_empty() && plans.iter().all(|plan| bitdiag_plan::check::bit_map(&plan.program, &map).is_ok()));
}

#[test]
fn transpose_takes_three_swaps() {
    assert!(planned(64, |to| to % 8 * 8 + to / 8).len() <= 3 * DELTA_SWAP);
}

#[test]
fn present_takes_four_swaps() {
    // Bit i goes to 16 i mod 63, and so comes from 4 i.
    assert!(planned(64, |to| if to == 63 { 63 } else { to * 4 % 63 }).len() <= 4 * DELTA_SWAP);
}

#[test]
fn des_initial_permutation_takes_five_swaps() {
    // The standard's table counts from 1 at the most significant bit. Both readings must do.
    let table = |at: u32| [58, 60, 62, 64, 57, 59, 61, 63][at as usize / 8] - 8 * (at % 8);
    assert!(planned(64, |to| table(to) - 1).len() <= 5 * DELTA_SWAP);
    assert!(planned(64, |to| 64 - table(63 - to)).len() <= 5 * DELTA_SWAP);
}

#[test]
fn perfect_shuffle_takes_four_swaps() {
    assert!(planned(32, |to| to / 2 + to % 2 * 16).len() <= 4 * DELTA_SWAP);
    assert!(planned(32, |to| to / 2 + (1 - to % 2) * 16).len() <= 4 * DELTA_SWAP + 1);
}

#[test]
fn any_permutation_takes_at_most_eleven_swaps() {
    let result = seeded(300).run(&shuffled(64), |order| {
        let plan = MapPlanner::portable(&from_sources(64, 64, order.into_iter().map(Some)));
        proptest::prop_assert!(plan.cost.operations as usize <= 11 * DELTA_SWAP);
        Ok(())
    });
    result.unwrap();
}

#[test]
fn alt_flips_come_out_in_their_known_form() {
    let index = Index::new(2, numbering::ALT, Packing::Split);
    let functions = bitdiag_plan::index(&index).unwrap().functions;
    // The identity has no function.
    let program = |symmetry: Symmetry| &functions[symmetry as usize - 1].tunings[0].portable.program;
    let constants = |symmetry: Symmetry| -> Vec<u128> {
        let steps = program(symmetry).instructions.iter();
        steps.filter_map(|step| if let Op::Constant([mask, ..]) = step.op { Some(mask) } else { None }).collect()
    };
    for (symmetry, toggled) in [(Symmetry::FlipRanks, 0o44), (Symmetry::FlipFiles, 0o22)] {
        assert_eq!((operations(program(symmetry)), constants(symmetry)), (vec![Op::Xor], vec![toggled]));
    }
    // Toggle bit 0, toggle it back where bits 4 and 5 are set, and swap bit 1 with bit 2, with a
    // multiply by three for two of the swap's operations.
    assert_eq!(constants(Symmetry::FlipDiagonal), [0o11, 0o11, 0o22, 0b11]);
    assert_eq!(operations(program(Symmetry::FlipDiagonal)).len(), 1 + 5 + (DELTA_SWAP - 1));
}
