//! PEXT packs bits and PDEP spreads them, both without changing their order.

use super::{Builder, Job, MapMethod, Op, Value};
use crate::describe::{Move, destinations, sources};
use crate::list::IntoList;
use crate::target::{Extension, Machine, Target};

const fn method(name: &'static str, word: super::Apply) -> MapMethod {
    MapMethod {
        word: Some(word),
        ..MapMethod::on(name, Machine::with(Target::Bmi2, Extension::Pext), &[Target::Avx512])
    }
}

pub static PEXT: MapMethod = method("pext", |b, x, job| {
    let fits = b.bits(x) == 64 && keeps_order(&job.moves) && is_run(job.destinations());
    fits.then(|| {
        let packed = pack(b, x, job.sources());
        b.shift(packed, job.moves[0].to as i32)
    })
});

pub static PDEP: MapMethod = method("pdep", |b, x, job| {
    let fits = b.bits(x) == 64 && keeps_order(&job.moves) && is_run(job.sources());
    fits.then(|| {
        let lowered = b.shift(x, -(job.moves[0].from as i32));
        spread(b, lowered, job.destinations())
    })
});

/// One of each for every chain of bits that keep their order.
pub static PEXT_PDEP: MapMethod = method("pext_pdep", chains);

fn keeps_order(moves: &[Move]) -> bool {
    moves.is_sorted_by(|a, b| a.from < b.from)
}

fn is_run(mask: u128) -> bool {
    ((mask >> mask.trailing_zeros()) + 1).is_power_of_two()
}

fn pack(b: &mut Builder, x: Value, mask: u128) -> Value {
    let packed = b.with_constant(Op::Pext, x, mask);
    b.assume(packed, (1 << mask.count_ones()) - 1)
}

fn spread(b: &mut Builder, x: Value, mask: u128) -> Value {
    let spread = b.with_constant(Op::Pdep, x, mask);
    b.assume(spread, mask)
}

fn chains(b: &mut Builder, x: Value, job: &Job) -> Option<Value> {
    if b.bits(x) != 64 {
        return None;
    }
    let mut chains: Vec<Vec<Move>> = Vec::new();
    for &m in &job.moves {
        match chains.iter_mut().find(|chain| chain[chain.len() - 1].from < m.from) {
            Some(chain) => chain.push(m),
            None => chains.push(vec![m]),
        }
    }
    let term = |chain: &Vec<Move>| {
        let from = sources(chain).low();
        let to = destinations(chain).low();
        if is_run(from) {
            let lowered = b.shift(x, -(chain[0].from as i32));
            return spread(b, lowered, to);
        }
        let packed = pack(b, x, from);
        if is_run(to) { b.shift(packed, chain[0].to as i32) } else { spread(b, packed, to) }
    };
    let terms = chains.iter().map(term).list();
    b.merge(&terms)
}
