//! Compares what a list's programs store with its definition: for every value of every byte of a word, and for
//! words from empty to full. No store may go further than the slack that the emitted code leaves room for.

use super::callees::WalkedCallees;
use super::cases::Noise;
use crate::bits::{ones, positions, repeat};
use crate::describe::Listing;
use crate::ir::{Op, Program, trace};
use crate::layout::Layout;
use crate::list::IntoList;
use crate::plan::listing::{ListPlans, Run};
use syn::Result;

pub fn listing(plans: &ListPlans, listing: &Listing) -> Result<()> {
    let mut passed = Vec::new();
    for (word, run) in plans.plans().flat_map(|plan| plan.runs.iter().enumerate()) {
        let key = (run, listing.span(word));
        if !passed.contains(&key) {
            is_right(run, listing, listing.span(word)).then_some(()).ok_or_else(super::refusal)?;
            passed.push(key);
        }
    }
    Ok(())
}

fn is_right(run: &Run, listing: &Listing, span: u32) -> bool {
    let mut noise = Noise::new(5, 64);
    let every_byte = if run.program.tables.is_empty() { 0..0 } else { 0..256 };
    let mut words = every_byte.map(|byte| repeat(byte, 8)).list();
    words.extend((0..32).map(|round| noise.board(round % 8).low()));
    let words = words.into_iter().map(|word| word & ones(span)).list();
    let bases = words.iter().map(|_| noise.bits() & ones(listing.entry_bits)).list();

    let Some(values) = trace(&run.program, &[&words, &bases], &mut WalkedCallees::new(&Layout::chess())) else {
        return false;
    };
    (0..words.len()).all(|case| {
        let listed = positions(words[case]).take(run.turn.map_or(usize::MAX, |turn| turn as usize)).list();
        let rest = listed.iter().fold(words[case], |rest, bit| rest ^ 1 << bit);
        let result = if run.turn.is_some() { rest } else { listed.len() as u128 };
        let expected = listed.iter().map(|&bit| Some(listing.entry(bases[case], bit))).list();
        let stored = stored(&run.program, &values, case, listing.entry_bits);
        values[run.program.outputs[0].0][case] == result
            && stored.starts_with(&expected)
            && stored.len() <= listed.len() + run.slack as usize
    })
}

/// The list after all the stores of one case, up to the last place that they write.
fn stored(program: &Program, values: &[Vec<u128>], case: usize, entry_bits: u32) -> Vec<Option<u128>> {
    let mut list = Vec::new();
    for step in program.steps.iter().filter(|step| step.op == Op::Store) {
        let parts = step.ty.bits().div_ceil(128) as usize;
        let entries = &values[step.args[0].0][case * parts..];
        let first = values[step.args[1].0][case] as usize;
        let count = (step.ty.bits() / entry_bits) as usize;
        list.resize(list.len().max(first + count), None);
        for place in 0..count {
            let at = place * entry_bits as usize;
            list[first + place] = Some(entries[at / 128] >> (at % 128) & ones(entry_bits));
        }
    }
    list
}
