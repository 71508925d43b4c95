//! An index's `pack` and `unpack` as programs, for a printer that has no code of its own for them.

use bitdiag_core::ir::{Builder, Program, Type};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Index, Task};
use bitdiag_core::module::{Function, Guard, Plan, RangeTest, Role, Tuning};
use bitdiag_core::square_set::SquareSet;
use bitdiag_core::target::Machine;

/// `pack` has a byte for each piece as its inputs, and `unpack` as its outputs.
pub fn packing(index: &Index) -> [Function; 2] {
    let function = |name: &str, summary: &str, program| {
        let role = Role::Named { name: name.into(), summary: summary.into() };
        let tunings = vec![Tuning::portable(Plan::unopposed(program, Machine::PORTABLE))];
        Function::new(role, Task::Index(index.clone().into(), Vec::new()), tunings)
    };
    let guards = (0..index.pieces as usize)
        .map(|input| Guard::OnBoard { input, test: RangeTest::of(SquareSet::below(64)) })
        .list();
    let pack = function("pack", "Packs the pieces' squares, which are numbered in this index's scheme.", pack(index));
    let unpack = function("unpack", "The pieces' squares, numbered in this index's scheme.", unpack(index));
    [Function { guards, ..pack }, unpack]
}

fn pack(index: &Index) -> Program {
    let mut b = Builder::new();
    let numbers = (0..index.pieces).map(|_| b.input(Type::Int(8))).list();
    let mut pieces = Vec::new();
    for (piece, number) in (0..).zip(numbers) {
        let number = b.cast(number, Type::Int(index.word()));
        b.name(number, "number");
        let low = b.keep(number, 0o07);
        let high = b.keep(number, 0o70);
        let high = b.shift(high, index.gap as i32 - 3);
        let digits = b.or(low, high);
        let placed = b.shift(digits, (piece * index.stride) as i32);
        pieces.push(b.name(placed, "piece"));
    }
    let packed = b.tree(&pieces, Builder::or).expect("an index has a piece");
    b.finish(&[packed])
}

fn unpack(index: &Index) -> Program {
    let mut b = Builder::new();
    let packed = b.input(Type::Int(index.word()));
    let mut numbers = Vec::new();
    for piece in 0..index.pieces {
        let start = (piece * index.stride) as i32;
        let low = b.shift(packed, -start);
        let low = b.keep(low, 0o07);
        let high = b.shift(packed, 3 - start - index.gap as i32);
        let high = b.keep(high, 0o70);
        let digits = b.or(low, high);
        b.name(digits, "number");
        numbers.push(b.cast(digits, Type::Int(8)));
    }
    b.finish(&numbers)
}
