//! PEXT numbers the subsets of a square's blockers, and a table has the attacks for each. A packed
//! table keeps them in 16 bits, and spreads them out with PDEP.

use super::lookup::{Lookup, arrange, packed};
use super::{Arrays, Draft, Machine, Part, Program, RuleMethod, Target};
use bitdiag_core::ir::{Op, Pool, Type, Value};
use bitdiag_core::list::IntoList;
use bitdiag_core::square_set::{SquareSet, parts};
use bitdiag_core::target::Extension;

const HOME: Machine = Machine::with(Target::Bmi2, Extension::Pext);

pub static PEXT_TABLE: RuleMethod = RuleMethod::on("pext_table", HOME, &[Target::Avx512], |part| {
    programs(part, part.rule.word, |d, lookup| fetch(d, lookup, part.rule.word, |attacks, _| attacks))
});

pub static PACKED_TABLE: RuleMethod = RuleMethod::on("packed_table", HOME, &[Target::Avx512], |part| {
    programs(part, 16, |d, lookup| {
        let squares = lookup.squares();
        if squares.iter().any(|mask| mask.count() > 16 || mask.span() > 64) {
            return None;
        }
        let squares = squares.iter().map(SquareSet::low).list();
        let mask = d.load(lookup.column("squares"), 64, squares.clone())?;
        let pack = move |attacks: Vec<u128>, origin: usize| {
            attacks.into_iter().map(|reached| packed(reached, squares[origin])).list()
        };
        let entry = fetch(d, lookup, 16, pack)?;
        let entry = d.cast(entry, Type::Int(64));
        Some(d.binary(Op::Pdep, entry, mask))
    })
});

fn programs(part: &Part, entry_bits: u32, look_up: impl Fn(&mut Draft, &Lookup) -> Option<Value>) -> Vec<Program> {
    let program = |lookups: Vec<Lookup>| {
        Draft::program(part, "PEXT", &|d| {
            let attacks = lookups.iter().map(|lookup| look_up(d, lookup)).list_all()?;
            d.merge(&attacks)
        })
    };
    Lookup::covers(part, entry_bits).into_iter().filter_map(program).list()
}

/// `entries` turns an origin's attacks into what the table stores.
fn fetch(
    d: &mut Draft,
    lookup: &Lookup,
    bits: u32,
    entries: impl Fn(Vec<u128>, usize) -> Vec<u128> + Send + 'static,
) -> Option<Value> {
    let (used, length): (Vec<_>, _) = (lookup.blockers.iter().map(|mask| 1 << mask.count()).list(), 1 << lookup.bits());
    let (starts, end) = arrange(&used, length, bits);
    let (filled, filled_starts) = (lookup.clone(), starts.clone());
    let fill = move || {
        let mut pool = vec![0; end * parts(bits)];
        for (part, pool) in pool.chunks_mut(end).enumerate() {
            for (origin, &start) in filled_starts.iter().enumerate() {
                pool[start..][..used[origin]].copy_from_slice(&entries(filled.attacks(origin, part), origin));
            }
        }
        pool
    };
    let arrays = Arrays { pool: Pool::new("ATTACKS", bits, end, fill), starts, length };

    let (word, _) = lookup.word(d)?;
    let mask = d.load(lookup.column("mask"), 64, lookup.masks())?;
    let index = d.binary(Op::Pext, word, mask);
    d.fetch(lookup.column("attacks"), arrays, index, &lookup.blockers)
}
