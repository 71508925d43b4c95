//! A multiply hashes a square's blockers to the top of the word, and a table has the attacks for
//! each hash. The shift is the same for all squares, and each keeps only the indices that it uses.

use super::lookup::{Lookup, arrange};
use super::multipliers::{Multiplier, Search};
use super::{Arrays, Draft, Part, Program, RuleMethod};
use bitdiag_core::ir::{Op, Pool, Value};
use bitdiag_core::list::{IntoList, sort_by_key};
use bitdiag_core::square_set::parts;

pub static MAGIC_TABLE: RuleMethod = RuleMethod::portable("magic_table", programs);

/// About ten milliseconds of an unoptimized macro.
const EFFORT: u64 = 400_000;

fn programs(part: &Part) -> Vec<Program> {
    let program = |lookups: Vec<Lookup>| {
        Draft::program(part, "MAGIC", &|d| {
            let attacks = lookups.iter().map(|lookup| fetch(d, lookup, part.rule.word)).list_all()?;
            d.merge(&attacks)
        })
    };
    Lookup::covers(part, part.rule.word).into_iter().filter_map(program).list()
}

/// A multiplier for each mask, hardest first so that a hopeless search ends soon.
fn multipliers(masks: &[u64], bits: u32) -> Option<Vec<Multiplier>> {
    let mut distinct = masks.to_vec();
    sort_by_key(&mut distinct, |&mask| (mask.count_zeros(), mask));
    distinct.dedup();
    let mut search = Search::new(bits, EFFORT);
    let found = distinct.iter().map(|&mask| search.find(mask)).list_all()?;
    masks.iter().map(|mask| Some(found[distinct.iter().position(|other| other == mask)?])).collect()
}

fn fetch(d: &mut Draft, lookup: &Lookup, entry_bits: u32) -> Option<Value> {
    let masks = lookup.masks();
    let least = lookup.bits().max(1);
    // With an index of one bit more, multipliers are far more common.
    let (bits, found) = (least..=least + 1).find_map(|bits| Some((bits, multipliers(&masks, bits)?)))?;
    let (starts, length) =
        arrange(&found.iter().map(|multiplier| multiplier.highest + 1).list(), 1 << bits, entry_bits);
    let filled = lookup.clone();
    let filled_starts = starts.clone();
    let factors = found.iter().map(|multiplier| multiplier.factor).list();
    let fill = move || {
        let mut pool = vec![0; length * parts(entry_bits)];
        let masks = filled.masks();
        for at in 0..masks.len() * parts(entry_bits) {
            let (part, origin) = (at / masks.len(), at % masks.len());
            let mask = masks[origin];
            let array = &mut pool[part * length + filled_starts[origin]..];
            let attacks = filled.attacks(origin, part);
            let factor = factors[origin];
            let attacks = &attacks[..];
            let mut subset = 0_u64;
            let mut number = 0;
            while number < attacks.len() {
                array[(subset.wrapping_mul(factor) >> (64 - bits)) as usize] = attacks[number];
                subset = subset.wrapping_sub(mask) & mask;
                number += 1;
            }
        }
        pool
    };
    let arrays = Arrays { pool: Pool::new("ATTACKS", entry_bits, length, fill), starts, length: 1 << bits };

    let (mut blockers, is_clean) = lookup.word(d)?;
    if !is_clean {
        let mask = d.load(lookup.column("mask"), 64, masks)?;
        blockers = d.and(blockers, mask);
    }
    d.name(blockers, "blockers");
    let factor = d.load(lookup.column("factor"), 64, found.iter().map(|multiplier| multiplier.factor))?;
    let hash = d.binary(Op::Multiply { lane: 64 }, blockers, factor);
    let index = d.shift(hash, bits as i32 - 64);
    d.fetch(lookup.column("attacks"), arrays, index, &lookup.blockers)
}

/// The text of `multipliers.in`: for each rule, the tightest that this `effort` finds for each square.
#[cfg(test)]
fn stored_multipliers(rules: &[bitdiag_core::model::Rule], effort: u64) -> String {
    let mut text = String::new();
    for rule in rules {
        let working = crate::rule::part::WorkingLayout::new(rule.layout.clone(), None);
        let lookup = Lookup::covers(&Part::new(rule, rule, &working, usize::MAX), 64).remove(0).remove(0);
        let bits = lookup.bits();
        for mask in lookup.masks().into_iter().filter(|&mask| mask != 0) {
            let limits = (mask.count_ones()..=bits)
                .flat_map(|used| [1 << used, 3 << used >> 1])
                .filter(|&limit| limit < 1 << bits);
            let found = limits.map(|limit| (limit, effort)).chain([(1 << bits, 100 * effort)]);
            let found =
                found.into_iter().find_map(|(limit, effort)| Search::new(bits, effort).at_random(mask, limit)).unwrap();
            text += &format!("    ({mask:#018x}, {bits}, {:#018x}),\n", found.factor);
        }
    }
    text
}

/// The tool that finds the stored multipliers:
///
/// `BITDIAG_BLESS=1 cargo test --release -p bitdiag-plan -- --ignored multipliers`
#[test]
#[ignore = "it searches for minutes"]
fn multipliers_are_those_that_the_search_finds() {
    use bitdiag_core::model::{Kind, Rule, Slider};
    use bitdiag_tables::Layout;

    let wanted = [
        (Slider::Rook, Layout::CHESS),
        (Slider::Bishop, Layout::CHESS),
        (Slider::Bishop, Layout::SHOGI),
        (Slider::Bishop, Layout::SHOGI_SPLIT),
    ];
    let rules =
        wanted.map(|(slider, layout)| Rule::slider(Kind::Attacks, slider, &bitdiag_core::layout::Layout::of(&layout)));
    let text =
        format!("// Written by the tool in `magic_table.rs`.\n[\n{}]\n", stored_multipliers(&rules, 100_000_000));
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/src/rule/methods/multipliers.in");
    if std::env::var_os("BITDIAG_BLESS").is_some() {
        std::fs::write(path, &text).unwrap();
    }
    assert_eq!(std::fs::read_to_string(path).unwrap(), text);
}
