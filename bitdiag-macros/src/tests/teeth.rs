//! The check refuses wrong programs.

use super::maps::from_sources;
use super::pieces::Request;
use super::{requests, tokens};
use bitdiag_core::ir::{Builder, Cells, Column, Op, Place, Pool, Program, Table, Type};
use bitdiag_core::model::{BitMap, Form, Index, LineQuery, Listing, Move, Packing, Task};
use bitdiag_core::module::{Function, Gaps, Guard, Module, Plan, RangeTest, Tuning};
use bitdiag_core::target::{Machine, Target};
use bitdiag_plan::check;
use bitdiag_plan::map::{MapPlanner, map_methods};
use bitdiag_syntax::parse::BoardRequest;
use bitdiag_tables::{Symmetry, numbering};
use std::sync::Arc;
use syn::parse::Parser;

fn passes(function: Function) -> bool {
    check::checked(Module { functions: vec![function] }).is_ok()
}

/// Whether a function passes with this as its only plan.
fn passes_with(function: &Function, plan: Plan) -> bool {
    passes(Function { tunings: vec![Tuning::portable(plan)], ..function.clone() })
}

fn passes_as(function: &Function, program: Program) -> bool {
    passes_with(function, Plan::new(Vec::new(), program, Default::default()))
}

/// The program with other cells in one column, wherever it names that table.
fn with_cells(program: &Program, place: Place, cells: Cells) -> Program {
    let table = &program.tables[place.table];
    let copy = |column: &Column| {
        let cells = match &column.cells {
            Cells::Integers { bits, numbers } => Cells::Integers { bits: *bits, numbers: numbers.clone() },
            Cells::Vectors { lanes, numbers } => Cells::Vectors { lanes: *lanes, numbers: numbers.clone() },
            Cells::Arrays { pool, starts, length } => {
                Cells::Arrays { pool: pool.clone(), starts: starts.clone(), length: *length }
            }
        };
        Column { name: column.name.clone(), cells }
    };
    let mut columns: Vec<_> = table.columns.iter().map(copy).collect();
    columns[place.column].cells = cells;
    let changed = Arc::new(Table { reads: table.reads.clone(), ..Table::new("", columns) });
    let tables = program.tables.iter().map(|other| Arc::clone(if other == table { &changed } else { other })).collect();
    Program { tables, ..program.clone() }
}

/// The program with some bits of one integer in a table changed.
fn with_changed_cell(program: &Program, place: Place, row: usize, change: u128) -> Program {
    let Cells::Integers { bits, numbers } = &program.tables[place.table].columns[place.column].cells else {
        panic!("these are no integers")
    };
    let mut numbers = numbers.clone();
    numbers[row] ^= change;
    with_cells(program, place, Cells::Integers { bits: *bits, numbers })
}

/// The program with one bit of one constant changed, in every possible way.
fn corruptions(program: &Program) -> impl Iterator<Item = Program> {
    let constants =
        program.instructions.iter().enumerate().filter(|(_, instruction)| matches!(instruction.op, Op::Constant(_)));
    constants.flat_map(|(index, instruction)| (0..instruction.ty.bits() as usize).map(move |bit| (index, bit))).map(
        |(index, bit)| {
            let mut corrupted = program.clone();
            if let Op::Constant(parts) = &mut corrupted.instructions[index].op {
                parts[bit / 128] ^= 1 << (bit % 128);
            }
            corrupted
        },
    )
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
    let passes =
        |row, change| check::bit_map(&with_changed_cell(&program, Place::column(0), row, change), &map).is_ok();
    assert!(passes(0, 0) && (0..256).all(|entry| !passes(entry, 1 << (entry % 8))));
}

#[test]
fn a_corrupted_index_flip_is_refused() {
    let module = bitdiag_plan::index(&Index::new(6, numbering::ALT, Packing::Split)).unwrap();
    let function = &module.functions[Symmetry::FlipDiagonal as usize - 1];
    let program = &function.tunings[0].portable.program;
    assert!(passes_as(function, program.clone()));
    // One mask is applied after a shift by 20, where its top 20 bits meet only zeros. The top bit
    // of the factor moves the whole delta out of the word.
    assert_eq!(corruptions(program).filter(|program| !passes_as(function, program.clone())).count(), 4 * 64 - 20 - 1);
}

#[test]
fn a_minimum_that_leaves_out_an_image_is_refused() {
    let function =
        bitdiag_plan::index(&Index::new(3, numbering::ALT, Packing::Split)).unwrap().functions.pop().unwrap();
    let program = &function.tunings[0].portable.program;
    let minima: Vec<_> =
        (0..program.instructions.len()).filter(|&at| matches!(program.instructions[at].op, Op::Min { .. })).collect();
    assert!(minima.len() == 7 && passes_as(&function, program.clone()));
    for at in minima {
        let mut lazy = program.clone();
        lazy.instructions[at].args[1] = lazy.instructions[at].args[0];
        assert!(!passes_as(&function, lazy));
    }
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
    let requests = requests("list", "fn f(a: u128, b: u16, c: &mut [u16]) -> usize;").unwrap();
    let function = bitdiag_plan::kernel(&requests).unwrap().functions.remove(0);
    let (Task::List(listing), [Guard::Capacity { count, .. }]) = (&function.task, &function.guards[..]) else {
        panic!("it is no list")
    };
    let mut methods = Vec::new();
    for plan in function.plans() {
        assert!(passes_with(&function, plan.clone()));
        assert!(!passes_with(&function, Plan { slack: plan.slack - 1, ..plan.clone() }));
        assert!(!passes_with(&function, Plan { ample_length: Some(127 + plan.slack), ..plan.clone() }));
        // Where the list is short, no store may pass the last entry.
        let guards = vec![Guard::Capacity { count: count.clone(), exact: plan.program.clone() }];
        assert!(!passes(Function { guards, ..function.clone() }));
        methods.push(plan.methods[0].name);
    }
    assert_eq!(methods, ["compress", "byte_table", "byte_table", "byte_table", "byte_table", "scans"]);
    assert!(!passes(Function { task: Task::List(Listing { step: 2, ..listing.clone() }), ..function.clone() }));
}

#[test]
fn a_guard_must_pass_exactly_the_squares() {
    let function = rook_by_pext("shogi_split");
    let [Guard::OnBoard { input, test }] = &function.guards[..] else { panic!("the square has no guard") };
    let with = |test| Function { guards: vec![Guard::OnBoard { input: *input, test }], ..function.clone() };
    assert!(passes(with(test.clone())));
    assert!(!passes(with(RangeTest { end: test.end + 1, ..test.clone() })));
    assert!(!passes(with(RangeTest { gaps: Gaps::None, ..test.clone() })));
}

fn rook_by_pext(layout: &str) -> Function {
    Request::new("attacks(\"R\")", layout, "first").with("method = pext_table").plan(Form::Single).unwrap()
}

#[test]
fn any_corrupted_entry_is_refused() {
    let function = rook_by_pext("grid(files = 5, ranks = 5)");
    let program = &function.tunings[0].portable.program;
    let Cells::Arrays { pool, starts, length } = &program.tables[0].columns[1].cells else {
        panic!("there is no pool")
    };
    // The corners have six blockers, the other squares of the edge five, and the rest four.
    assert_eq!(pool.length, 4 * 64 + 12 * 32 + 9 * 16);
    let passes = |entry: usize, change: u128| {
        let mut entries = pool.entries.to_vec();
        entries[entry] ^= change;
        let pool = Pool::new("", pool.bits, pool.length, || entries);
        let cells = Cells::Arrays { pool, starts: starts.clone(), length: *length };
        passes_as(&function, with_cells(program, Place::column(1), cells))
    };
    assert!(passes(0, 0) && (0..pool.length).all(|entry| !passes(entry, 1 << (entry % 25))));
}

/// No case of the comparison is on a bit that is no square, so only the proof sees its row.
#[test]
fn an_untested_load_that_could_leave_its_table_is_refused() {
    let function = rook_by_pext("grid(files = 3, ranks = 3, rank_step = 4)");
    let too_many_blockers = with_changed_cell(&function.tunings[0].portable.program, Place::column(0), 3, 0xff);
    let mut tested = too_many_blockers.clone();
    for instruction in &mut tested.instructions {
        if let Op::Fetch(place) = &mut instruction.op {
            place.is_proved = false;
        }
    }
    assert!(passes_as(&function, tested) && !passes_as(&function, too_many_blockers));
}

#[test]
fn a_program_for_another_piece_is_refused() {
    let planned = |moves: &str| {
        Request::new(&format!("attacks_setwise({moves:?})"), "chess", "first").plan(Form::Single).unwrap()
    };
    let (rook, short) = (planned("R"), planned("R6"));
    assert!(short.plans().all(|plan| !passes_with(&rook, plan.clone())));
}

#[test]
fn a_wrong_table_of_lines_is_refused() {
    for tables in ["none", "small"] {
        let arguments = format!("layout = grid(files = 4, ranks = 4), tables = {tables}");
        let board = BoardRequest::of_user.parse2(tokens(&arguments)).unwrap().board;
        let mut tried = 0;
        for function in bitdiag_plan::board(&board).unwrap().functions {
            let Task::Line(query, _) = function.task else { continue };
            for program in function.plans().map(|plan| &plan.program) {
                // The first load of each program decides its result. Row 5 is b2 on its file, or a1 and b2.
                let place = program
                    .instructions
                    .iter()
                    .find_map(|instruction| if let Op::Load(place) = instruction.op { Some(place) } else { None });
                let change = if query == LineQuery::Step { 1 << 5 } else { 2 };
                assert!(passes_as(&function, program.clone()));
                assert!(!passes_as(&function, with_changed_cell(program, place.unwrap(), 5, change)), "{query:?}");
                tried += 1;
            }
        }
        // Seven questions, of which two have a program with PEXT too.
        assert_eq!(tried, 9);
    }
}
