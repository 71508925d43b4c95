//! The check refuses wrong programs.

use super::maps::from_sources;
use crate::check;
use crate::describe::{BitMap, Index, Listing, Move};
use crate::ir::{Builder, Cells, Column, Op, Program, Table, Type};
use crate::parse::{IndexRequest, Packing};
use crate::plan::listing::{ListPlans, list_methods};
use crate::plan::map::{MapPlanner, map_methods};
use crate::plan::{IndexPlans, Pin};
use crate::target::{Machine, Target};
use bitdiag_tables::{Symmetry, numbering};

/// The program with one bit of one constant changed, in every possible way.
fn corruptions(program: &Program) -> impl Iterator<Item = Program> {
    let constants = program.steps.iter().enumerate().filter(|(_, step)| matches!(step.op, Op::Constant(_)));
    constants.flat_map(|(index, step)| (0..step.ty.bits() as usize).map(move |bit| (index, bit))).map(|(index, bit)| {
        let mut corrupted = program.clone();
        if let Op::Constant(parts) = &mut corrupted.steps[index].op {
            parts[bit / 128] ^= 1 << (bit % 128);
        }
        corrupted
    })
}

#[test]
fn any_corrupted_mask_is_refused() {
    let transpose = from_sources(64, 64, (0..64).map(|to| Some(to % 8 * 8 + to / 8)));
    let vector = MapPlanner::new(&transpose, None).batch(Machine::new(Target::Avx512)).unwrap();
    for (plan, expected) in [(MapPlanner::portable(&transpose), 3 * 64), (vector, 512)] {
        assert!(check::bit_map(&plan.program, &transpose).is_ok());
        assert_eq!(
            corruptions(&plan.program).filter(|program| check::bit_map(program, &transpose).is_err()).count(),
            expected
        );
    }
}

#[test]
fn any_corrupted_entry_of_a_byte_table_is_refused() {
    let map = from_sources(8, 8, (0..8).map(|to| Some(to * 3 % 8)));
    let method = map_methods().last().copied();
    let program = MapPlanner::new(&map, method).single(Machine::PORTABLE).unwrap().program;
    let Cells::Integers { numbers, .. } = &program.tables[0].columns[0].cells else { panic!("there is no table") };
    let passes = |entry: usize, change: u128| {
        let mut numbers = numbers.clone();
        numbers[entry] ^= change;
        let columns = vec![Column { name: String::new(), cells: Cells::Integers { bits: 8, numbers } }];
        let tables = vec![Table { name: "", columns, reads: Vec::new() }.into()];
        check::bit_map(&Program { tables, ..program.clone() }, &map).is_ok()
    };
    assert!(passes(0, 0) && (0..256).all(|entry| !passes(entry, 1 << (entry % 8))));
}

#[test]
fn a_corrupted_index_flip_is_refused() {
    let index = Index::new(&IndexRequest { pieces: 6, scheme: numbering::ALT, packing: Packing::Split });
    let program = &IndexPlans::new(&index).symmetries[Symmetry::FlipDiagonal as usize];
    let passes =
        |program: &Program| check::piece_maps(program, &index, &[index.symmetry(Symmetry::FlipDiagonal)]).is_ok();
    assert!(passes(program));
    // One mask is applied after a shift by 20, where its top 20 bits meet only zeros. The top bit
    // of the factor moves the whole delta out of the word.
    assert_eq!(corruptions(program).filter(|program| !passes(program)).count(), 4 * 64 - 20 - 1);
}

/// The byte-to-file multiply, which is right for seven bits. With eight, bits 0 and 7 meet in bit 7
/// and carry into bit 8, although each bit alone comes out right.
#[test]
fn a_multiply_whose_carries_collide_is_refused() {
    const FACTOR: u64 = 0x0002_0408_1020_4081;
    const FILE: u64 = 0x0101_0101_0101_0101;
    assert!((0..8).all(|bit| (FACTOR << bit) & FILE == 1 << (8 * bit)));
    assert_ne!((FACTOR * 0x81) & FILE, 1 | 1 << 56);

    let passes = |bits: u32| {
        let mut b = Builder::new();
        let x = b.input(Type::Int(64));
        let line = b.keep(x, (1 << bits) - 1);
        let product = b.with_constant(Op::Multiply { lane: 64 }, line, FACTOR.into());
        let file = b.keep(product, FILE.into());
        let map = BitMap::new(64, 64, (0..bits).map(|from| Move { from, to: 8 * from }).collect());
        check::bit_map(&b.finish(&[file]), &map).is_ok()
    };
    assert!(passes(7));
    assert!(!passes(8));
}

#[test]
fn a_sum_of_bytes_that_overlap_is_refused() {
    let passes = |mask: u128| {
        let mut b = Builder::new();
        let x = b.input(Type::Vector(128));
        let picked = b.keep(x, mask);
        let sum = b.unary(Op::SumBytes, picked);
        let top = b.keep(sum, 2);
        check::bit_map(&b.finish(&[top]), &BitMap::new(128, 128, vec![Move { from: 17, to: 1 }])).is_ok()
    };
    assert!(passes(0x02_00_01));
    assert!(!passes(0x02_01_01));
}

#[test]
fn a_list_with_a_wrong_step_or_too_little_slack_is_refused() {
    let request = syn::parse2(super::tokens("list")).unwrap();
    let signature = syn::parse2(super::tokens("fn f(a: u64, b: u16, c: &mut [u16]) -> usize;")).unwrap();
    let pin = Pin::resolve(&request, &signature, list_methods()).unwrap();
    let listing = Listing { words: vec![u64::MAX], step: 1, entry_bits: 16 };
    let all = ListPlans::new(&listing, None, &pin).unwrap();
    let mut methods = Vec::new();
    for plan in all.plans() {
        let alone = |portable| ListPlans { tuned: Vec::new(), portable, pinned: false };
        assert!(check::listing(&alone(plan.clone()), &listing).is_ok());
        assert!(check::listing(&alone(plan.clone()), &Listing { step: 2, ..listing.clone() }).is_err());
        let mut cramped = plan.clone();
        cramped.runs[0].slack -= 1;
        assert!(check::listing(&alone(cramped), &listing).is_err());
        methods.push(plan.method.name);
    }
    assert_eq!(methods, ["compress", "byte_table", "byte_table", "byte_table", "byte_table", "scans"]);
}
