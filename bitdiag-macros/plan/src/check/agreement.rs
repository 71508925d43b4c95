//! Each instruction means the same on symbols as on numbers.
//!
//! A truth table holds one bit for each of 64 cases, so one run on symbols stands for 64 on numbers.

use super::callees::WalkedCallees;
use super::interpret::{self, Symbol};
use super::truth_table::TruthTable;
use bitdiag_core::bits::ones;
use bitdiag_core::ir::{self, Builder, Cells, Column, Op, Place, Program, ShiftKind, Table, Type, ZERO_BYTE};
use bitdiag_core::layout::Layout;
use bitdiag_core::model::{Budget, Slider};
use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, TestRng};
use std::array::from_fn;
use std::collections::BTreeSet;

/// The instructions that have no meaning on symbols.
const ONLY_ON_NUMBERS: [&str; 20] = [
    "AnyBit",
    "Assign",
    "Borrow",
    "Compress",
    "CountOnes",
    "Equal",
    "Fetch",
    "Greater",
    "HalfFrom",
    "HighestBit",
    "Last",
    "Leap",
    "Less",
    "LowestBit",
    "Min",
    "Not",
    "Store",
    "Subtract",
    "Variable",
    "While",
];

/// An instruction, and the types of its result and of its operands.
type Shape = (Op, [Type; 3]);

/// Every instruction, with random parameters and types.
fn shapes(random: &mut TestRng) -> Vec<Shape> {
    let mut below = |limit: u32| random.next_u32() % limit;
    let (integer, other) = (Type::Int(8 << below(5)), Type::Int(8 << below(5)));
    let vector = Type::Vector(128 << below(3));
    let (any, lane) = if below(2) == 0 { (integer, integer.bits()) } else { (vector, 8 << below(4)) };
    let (word, narrow) = (Type::Int(64), Type::Vector(128));
    let byte_mask = Type::Int(vector.bits() / 8);
    let place = Place::column(0);
    let words = 3 + below(6);
    let wide = Type::Int(64 * words);
    let by = below(lane);
    let indices = from_fn(|_| if below(8) == 0 { ZERO_BYTE } else { below(vector.bits() / 8) as u8 });
    let selected = u128::from_le_bytes(from_fn(|_| below(256) as u8));

    let mut shapes = vec![
        (Op::Cast, [other, any, any]),
        (Op::Cast, [vector, any, any]),
        (Op::Splat, [vector, integer, integer]),
        (Op::Splat, [vector, narrow, narrow]),
        (Op::HighHalf, [narrow, Type::Vector(256), narrow]),
        (Op::MoveMask, [byte_mask, vector, vector]),
        (Op::TestBytes, [byte_mask, vector, vector]),
        (Op::BitShuffle, [byte_mask, vector, vector]),
        (Op::MaskedMove, [vector, byte_mask, vector]),
        (Op::Compress { lane: 8 }, [vector, vector, byte_mask]),
        (Op::Words { first: below(words), stride: 1 }, [word, wide, wide]),
        (Op::Words { first: below(2), stride: 1 + below(3) }, [vector, wide, wide]),
        (Op::WithWord(below(words)), [wide, wide, word]),
        (Op::MoveLanes { by: below(7) as i32 - 3, wraps: below(2) == 0 }, [vector; 3]),
        (Op::AnyBit, [word, vector, vector]),
        (Op::Load(place), [word, Type::Int(8), word]),
        (Op::HalfFrom, [word, Type::Int(128), Type::Int(8)]),
    ];
    let mut add = |ty, ops: &[Op]| shapes.extend(ops.iter().map(|&op| (op, [ty; 3])));
    add(any, &[Op::Not, Op::And, Op::Or, Op::Xor, Op::Equal, Op::HighestBit]);
    add(any, &[Op::Add { lane }, Op::Subtract { lane }, Op::Multiply { lane }, Op::Min { lane }]);
    add(any, &[Op::Shift { lane, by: by as i32 }, Op::Shift { lane, by: -(by as i32) }, Op::Rotate { lane, by }]);
    add(any, &[Op::ReverseBits { lane }, Op::ReverseBits { lane: 8 }]);
    add(
        integer,
        &[Op::SwapBytes, Op::LowestBit, Op::Variable, Op::While, Op::Assign, Op::Last, Op::CountOnes, Op::Store],
    );
    add(integer, &[Op::Less]);
    add(word, &[Op::Pext, Op::Pdep, Op::Fetch(place), Op::Borrow(Slider::Rook, Budget::Large), Op::Leap((1, 2))]);
    add(narrow, &[Op::HighLane, Op::Clmul, Op::Interleave, Op::Pack]);
    add(vector, &[Op::Select(selected), Op::ShiftBy(ShiftKind::Up), Op::ShiftBytes, Op::Shuffle(indices), Op::Lookup]);
    add(vector, &[Op::MultiplyHalves, Op::MultiplyAdd, Op::SumBytes, Op::Multishift, Op::Affine]);
    add(vector, &[Op::EqualBytes, Op::Greater]);
    shapes
}

/// Bits of which one in two to the power of `thinning` is set.
fn sparse(random: &mut TestRng, thinning: u32) -> u128 {
    (0..thinning).fold(u128::MAX, |bits, _| bits & random.random::<u128>())
}

/// A table in which each entry is the xor of those for the bits of its index.
fn linear_table(random: &mut TestRng, index_bits: u32, bits: u32) -> Vec<u128> {
    (0..index_bits).fold(vec![0], |lower, _| {
        let change = sparse(random, 1) & ones(bits);
        [lower.clone(), lower.iter().map(|entry| entry ^ change).collect()].concat()
    })
}

/// One instruction on an input and a constant, or on two inputs.
fn program(random: &mut TestRng, (op, [ty, a, b]): Shape, thinning: u32) -> Program {
    let mut builder = Builder::new();
    let a = builder.input(a);
    let constant: [u128; 4] = match op {
        Op::Lookup => {
            let entries = linear_table(random, 4, 8);
            [u128::from_le_bytes(from_fn(|at| entries[at] as u8)); 4]
        }
        Op::ShiftBy(_) => from_fn(|_| sparse(random, 1) & (127 << 64 | 127)),
        Op::ShiftBytes => from_fn(|_| u128::from_le_bytes(from_fn(|_| random.random_range(-9..10_i8) as u8))),
        _ => from_fn(|_| sparse(random, thinning) & ones(b.bits())),
    };
    let b = if random.random() { builder.input(b) } else { builder.push(Op::Constant(constant), b, [a; 2]) };
    let result = builder.push(op, ty, [a, if op.operands() == 2 { b } else { a }]);
    let cells = Cells::Integers { bits: 64, numbers: linear_table(random, 8, 64) };
    let table = Table::new("", vec![Column { name: String::new(), cells }]);
    Program { tables: vec![table.into()], ..builder.finish(&[result]) }
}

/// The column of a value, from the cases in which each of its bits is set.
fn column(bits: &[u64]) -> Vec<u128> {
    let part = |case: u32, bits: &[u64]| bits.iter().rev().fold(0, |part, bit| part << 1 | u128::from(bit >> case & 1));
    (0..64).flat_map(|case| bits.chunks(128).map(move |bits| part(case, bits))).collect()
}

/// How many bits the symbols know and that differ between cases. It panics at one that the numbers contradict.
fn agreeing_bits(random: &mut TestRng, shape: Shape) -> usize {
    // Sums and tables are known only where few bits can be set.
    let thinning = random.random_range(0..5);
    let program = program(random, shape, thinning.max(1));
    let can_be_set =
        |bit: u32, random: &mut TestRng| sparse(random, thinning) & 1 == 1 && (shape.0 != Op::Lookup || bit % 8 < 4);
    let bits: Vec<u64> =
        (0..program.input_bits()).map(|bit| if can_be_set(bit, random) { random.random() } else { 0 }).collect();
    let symbols = interpret::run(&program, |bit| TruthTable::new(0, bits[bit as usize]));
    if symbols.iter().all(|symbol| *symbol == TruthTable::UNKNOWN) {
        return 0;
    }

    let (a, b) = bits.split_at(shape.1[1].bits() as usize);
    let numbers = ir::run(&program, &[&column(a), &column(b)], &mut WalkedCallees::new(&Layout::chess())).unwrap();
    let cases = |bit: usize| {
        numbers
            .chunks(numbers.len() / 64)
            .rev()
            .fold(0, |cases, parts| cases << 1 | (parts[bit / 128] >> (bit % 128)) as u64 & 1)
    };
    let known = symbols.iter().enumerate().filter(|(_, symbol)| **symbol != TruthTable::UNKNOWN);
    known
        .inspect(|&(bit, symbol)| assert!(*symbol == TruthTable::new(0, cases(bit)), "bit {bit} of {shape:?}"))
        .filter(|(_, symbol)| symbol.constant().is_none())
        .count()
}

#[test]
#[ignore = "slow"]
fn slow_symbols_and_numbers_agree() {
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[18; 32]);
    // Every program has these two.
    let mut tried = BTreeSet::from(["Input", "Constant"].map(String::from));
    let mut compared = tried.clone();
    for _ in 0..200 {
        for shape in shapes(&mut random) {
            let name: String = format!("{:?}", shape.0).chars().take_while(char::is_ascii_alphabetic).collect();
            if agreeing_bits(&mut random, shape) > 0 {
                compared.insert(name.clone());
            }
            tried.insert(name);
        }
    }
    assert_eq!(tried, Op::NAMES.iter().map(|&name| name.into()).collect());
    assert_eq!(tried.difference(&compared).collect::<Vec<_>>(), ONLY_ON_NUMBERS);
}
