//! PEXT packs bits and PDEP spreads them, both without changing their order.

use super::{Builder, MapMethod, Op, Routing, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::model::{Move, destinations, sources};
use bitdiag_core::target::{Extension, Machine, Target};

const fn method(name: &'static str, word: super::Apply) -> MapMethod {
    MapMethod {
        word: Some(word),
        ..MapMethod::on(name, Machine::with(Target::Bmi2, Extension::Pext), &[Target::Avx512])
    }
}

pub static PEXT: MapMethod = method("pext", |b, x, routing| {
    let fits = b.bits(x) == 64 && keeps_order(&routing.moves) && is_run(routing.destinations());
    fits.then(|| {
        let packed = pack(b, x, routing.sources());
        b.shift(packed, routing.moves[0].to as i32)
    })
});

pub static PDEP: MapMethod = method("pdep", |b, x, routing| {
    let fits = b.bits(x) == 64 && keeps_order(&routing.moves) && is_run(routing.sources());
    fits.then(|| {
        let lowered = b.shift(x, -(routing.moves[0].from as i32));
        spread(b, lowered, routing.destinations())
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

fn chains(b: &mut Builder, x: Value, routing: &Routing) -> Option<Value> {
    if b.bits(x) != 64 {
        return None;
    }
    let mut chains: Vec<Vec<Move>> = Vec::new();
    for &m in &routing.moves {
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
