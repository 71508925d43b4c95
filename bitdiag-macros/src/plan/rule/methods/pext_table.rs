//! PEXT numbers the subsets of a square's blockers, and a table has the attacks for each. A packed
//! table keeps them in 16 bits, and spreads them out with PDEP.

use super::lookup::{Lookup, packed};
use super::{Arrays, Draft, Machine, Part, Program, RuleMethod, Target};
use crate::plan::{Op, Pool, Type, Value};
use crate::target::Extension;

const HOME: Machine = Machine::with(Target::Bmi2, Extension::Pext);

pub static PEXT_TABLE: RuleMethod = RuleMethod::on("pext_table", HOME, &[Target::Avx512], |part| {
    programs(part, part.rule.word, |d, lookup| fetch(d, lookup, part.rule.word, |attacks, _| attacks))
});

pub static PACKED_TABLE: RuleMethod = RuleMethod::on("packed_table", HOME, &[Target::Avx512], |part| {
    programs(part, 16, |d, lookup| {
        let squares = lookup.squares();
        if squares.iter().any(|own| own.count_ones() > 16 || own >> 64 != 0) {
            return None;
        }
        let mask = d.load(lookup.column("squares"), 64, squares.clone())?;
        let pack = move |attacks: Vec<u128>, station: usize| {
            attacks.into_iter().map(|own| packed(own, squares[station])).collect()
        };
        let entry = fetch(d, lookup, 16, pack)?;
        let entry = d.cast(entry, Type::Int(64));
        Some(d.binary(Op::Pdep, entry, mask))
    })
});

fn programs(part: &Part, entry_bits: u32, look_up: impl Fn(&mut Draft, &Lookup) -> Option<Value>) -> Vec<Program> {
    let program = |lookups: Vec<Lookup>| {
        Draft::program(part, "PEXT", |d| {
            let attacks: Vec<_> = lookups.iter().map(|lookup| look_up(d, lookup)).collect::<Option<_>>()?;
            d.merge(&attacks)
        })
    };
    Lookup::covers(part, entry_bits).into_iter().filter_map(program).collect()
}

/// `entries` turns a station's attacks into what the table stores.
fn fetch(
    d: &mut Draft,
    lookup: &Lookup,
    bits: u32,
    entries: impl Fn(Vec<u128>, usize) -> Vec<u128> + 'static,
) -> Option<Value> {
    // Every array is as long as the longest. With that one last, they overlap and need no padding.
    let mut order: Vec<usize> = (0..lookup.blockers.len()).collect();
    order.sort_by_key(|&station| lookup.blockers[station].count_ones());
    let (mut starts, mut end) = (vec![0; order.len()], 0);
    for &station in &order {
        starts[station] = end;
        end += 1 << lookup.blockers[station].count_ones();
    }
    let own = lookup.clone();
    let fill = move || order.iter().map(|&station| entries(own.attacks(station), station)).collect::<Vec<_>>().concat();
    let arrays = Arrays { pool: Pool::new("ATTACKS", bits, end, fill), starts, length: 1 << lookup.bits() };

    let (word, _) = lookup.word(d)?;
    let mask = d.load(lookup.column("mask"), 64, lookup.masks())?;
    let index = d.binary(Op::Pext, word, mask);
    d.fetch(lookup.column("attacks"), arrays, index, &lookup.blockers)
}
