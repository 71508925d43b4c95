//! Programs that change every piece of a packed index at once.
//!
//! Each output bit of a piece is an xor of ands of its six input bits: its algebraic normal form.
//! The programs xor the difference into the index, so the bits above the pieces pass through.

use crate::{check, policy};
use bitdiag_core::Result;
use bitdiag_core::bits::positions;
use bitdiag_core::ir::{Builder, Inliner, Op, Program, Type, Value, cost, lift};
use bitdiag_core::list::{IntoList, array, mapped};
use bitdiag_core::model::{Form, Index, PieceMap, SYMMETRIES, Task};
use bitdiag_core::module::{Function, Module, Plan, Role, Tuning};
use bitdiag_core::target::{Machine, Target};
use bitdiag_tables::Symmetry;

/// Entry m holds the output bits that have the product of the input bits m as a term.
type NormalForm = [u8; 64];

/// The functions of one index, and last the batch `canonicalize`.
pub fn index(index: &Index) -> Result<Module> {
    let function = |name: &str, summary: String, map: PieceMap| {
        let mut b = Builder::new();
        let x = b.input(Type::Int(index.word()));
        let output = apply(&mut b, x, index, &map);
        let tunings = vec![Tuning::portable(Plan::unopposed(b.finish(&[output]), Machine::PORTABLE))];
        Function::new(Role::Named { name: name.into(), summary }, Task::Index(index.clone().into(), vec![map]), tunings)
    };
    let mut functions = Vec::new();
    for (name, symmetry) in SYMMETRIES {
        let summary = format!("Applies `Symmetry::{symmetry:?}` to every piece.");
        functions.push(function(name, summary, index.symmetry(symmetry)));
    }
    let renumbers = |from, to| format!("Renumbers every piece from {from} to {to}.");
    functions.push(function("to_standard", renumbers("this scheme", "`standard`"), index.scheme_to_standard()));
    functions.push(function("from_standard", renumbers("`standard`", "this scheme"), index.standard_to_scheme()));
    functions.push(canonicalize(index));
    check::checked(Module { functions })
}

fn canonicalize(index: &Index) -> Function {
    let images = all_images(index);
    let in_vectors = |target: Target| {
        let vector = target.row().vector_bits?;
        let mut b = Builder::new();
        let x = b.input(Type::Vector(vector));
        let lifted = lift(&mut b, &[x], &images, target, None)?;
        let program = smallest(b, lifted, index);
        let machine = Machine::new(target);
        let cost = cost(&program, machine, true)?;
        let block = Some(policy::block(&program, vector / index.word()));
        Some((machine, Plan { block, ..Plan::new(Vec::new(), program, cost) }))
    };
    let tuned = [Target::Avx512, Target::Avx2, Target::Neon, Target::Simd128].into_iter().filter_map(in_vectors).list();

    let mut b = Builder::new();
    let x = b.input(Type::Int(index.word()));
    let inlined = Inliner::default().inline_all(&mut b, &images, &[x]);
    let portable = Plan::unopposed(smallest(b, inlined, index), Machine::PORTABLE);

    let role = Role::Named {
        name: "canonicalize".into(),
        summary: "Replaces each index by its smallest image, with the best code for the running CPU.".into(),
    };
    let task = Task::Index(index.clone().into(), Symmetry::ALL.iter().map(|&symmetry| index.symmetry(symmetry)).list());
    Function { form: Form::InPlace, ..Function::new(role, task, vec![Tuning { tuned, portable }]) }
}

fn smallest(mut b: Builder, mut images: Vec<Value>, index: &Index) -> Program {
    while let [first, second, ..] = images[..] {
        let smaller = b.binary(Op::Min { lane: index.word() }, first, second);
        images.drain(..2);
        images.push(b.name(smaller, "smaller"));
    }
    b.finish(&images)
}

/// One transpose is enough: the last four symmetries are the first four applied after it.
fn all_images(index: &Index) -> Program {
    let mut b = Builder::new();
    let x = b.input(Type::Int(index.word()));
    let mut image = |x, symmetry| {
        let image = apply(&mut b, x, index, &index.symmetry(symmetry));
        b.name(image, "image")
    };
    let flips = [Symmetry::FlipRanks, Symmetry::FlipFiles, Symmetry::Rotate180];
    let [ranks, files, half_turn] = flips.map(|flip| image(x, flip));
    let diagonal = image(x, Symmetry::FlipDiagonal);
    let [quarter_turn, three_quarters, anti] = flips.map(|flip| image(diagonal, flip));
    b.finish(&[x, ranks, files, half_turn, diagonal, anti, quarter_turn, three_quarters])
}

fn apply(b: &mut Builder, x: Value, index: &Index, map: &PieceMap) -> Value {
    let mut form: NormalForm = array(|number| map[number] ^ number as u8);
    for bit in 0..6 {
        for number in (0..64).filter(|number| number >> bit & 1 == 1) {
            form[number] ^= form[number ^ 1 << bit];
        }
    }
    let methods = [term_by_term, nested];
    b.cheapest(&methods, |b, method| method(b, x, index, form)).unwrap_or(x)
}

/// For short forms: exchanges become delta swaps, and other terms that shift alike share a mask.
fn term_by_term(b: &mut Builder, x: Value, index: &Index, mut form: NormalForm) -> Option<Value> {
    let mut swaps: Vec<(u32, u8)> = Vec::new();
    for (low, high) in (0..6).flat_map(|high| (0..high).map(move |low| (low, high))) {
        // In the difference, an exchange shows as both bits depending on both.
        let pair = 1 << low | 1 << high;
        if form[1 << low] & form[1 << high] & pair == pair {
            form[1 << low] ^= pair;
            form[1 << high] ^= pair;
            add_to_group(&mut swaps, index.offset(high) - index.offset(low), 1 << low);
        }
    }
    let mut products: Vec<(Vec<i32>, u8)> = Vec::new();
    for (inputs, &outputs) in form.iter().enumerate().skip(1) {
        for output in positions(outputs.into()) {
            let shifts =
                positions(inputs as u128).map(|input| index.offset(output) as i32 - index.offset(input) as i32);
            add_to_group(&mut products, shifts.list(), 1 << output);
        }
    }

    let mut result = x;
    if form[0] != 0 {
        let toggle = b.constant(b.ty(x), index.everywhere(form[0]));
        result = b.xor(x, toggle);
    }
    let mut copies: Vec<(i32, Value)> = Vec::new();
    let mut terms = Vec::new();
    for (shifts, outputs) in products {
        let mut copy = |by| {
            if let Some(&(_, copy)) = copies.iter().find(|&&(distance, _)| distance == by) {
                return copy;
            }
            copies.push((by, b.shift(x, by)));
            copies[copies.len() - 1].1
        };
        let factors = shifts.into_iter().map(&mut copy).list();
        let product = b.tree(&factors, Builder::and)?;
        let term = b.keep(product, index.everywhere(outputs));
        terms.push(b.name(term, "toggle"));
    }
    if let Some(toggles) = b.tree(&terms, Builder::xor) {
        result = b.xor(result, toggles);
    }
    for (distance, lows) in swaps {
        let delta = b.delta(x, index.everywhere(lows), distance);
        // Written as a product, this stays one LEA, and the compiler cannot lengthen the chain.
        let change = if distance <= 3 && b.ty(x) == Type::Int(64) {
            b.with_constant(Op::Multiply { lane: 64 }, delta, 1 + (1 << distance))
        } else {
            b.doubled(delta, distance)
        };
        result = b.xor(result, change);
    }
    Some(result)
}

fn add_to_group<K: PartialEq>(groups: &mut Vec<(K, u8)>, key: K, bits: u8) {
    match groups.iter_mut().find(|(known, _)| *known == key) {
        Some((_, members)) => *members |= bits,
        None => groups.push((key, bits)),
    }
}

/// For long forms: with each input bit copied to all six places of its piece, Horner's rule
/// evaluates the six outputs together.
fn nested(b: &mut Builder, x: Value, index: &Index, form: NormalForm) -> Option<Value> {
    let spread: [Value; 6] = array(|bit| {
        let lowered = b.shift(x, -(index.offset(bit as u32) as i32));
        let single = b.keep(lowered, index.everywhere(1));
        let copies = mapped([0, 1, 2], |by| b.shift(single, by));
        let pair = b.or(copies[0], copies[1]);
        let digit = b.or(pair, copies[2]);
        let high = b.shift(digit, index.gap as i32);
        let both = b.or(digit, high);
        b.name(both, "bit")
    });
    let change = horner(b, &spread, index, &form)?;
    Some(b.xor(x, change))
}

/// `None` stands for zero.
fn horner(b: &mut Builder, spread: &[Value; 6], index: &Index, form: &[u8]) -> Option<Value> {
    if let [outputs] = *form {
        return (outputs != 0).then(|| b.constant(b.ty(spread[0]), index.everywhere(outputs)));
    }
    let (without, with) = form.split_at(form.len() / 2);
    let without = horner(b, spread, index, without);
    let with = horner(b, spread, index, with).map(|factor| b.and(spread[form.len().ilog2() as usize - 1], factor));
    let sum = b.tree(&[with, without].into_iter().flatten().list(), Builder::xor)?;
    Some(if form.len() == 4 { b.name(sum, "sum") } else { sum })
}
