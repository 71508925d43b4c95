//! The moves of a `permute` or a `scatter`.
//!
//! A place in the list is a bit on one side of the map, and its entry names a bit on the other.

use super::{Spelling, Word};
use crate::parse::{BitList, Number};
use bitdiag_core::bits::word_for;
use bitdiag_core::layout::Layout;
use bitdiag_core::model::Move;
use syn::{Error, Result};

pub fn moves(list: &BitList, layout: Option<&Layout>, input: &Word, output: &Word) -> Result<Vec<Move>> {
    let count = list.entries.len() as u32;
    let (listed, named) = if list.scatters { (input, output) } else { (output, input) };
    if let Some(extra) = list.entries.get(listed.bits as usize) {
        let (side, verb) = if list.scatters { ("input", "take") } else { ("result", "return") };
        let width = listed.bits;
        let wider = word_for(count);
        return Err(extra.error(format!(
            "the list has {count} entries, but the {side} has {width} bits; shorten it or {verb} `u{wider}`"
        )));
    }
    let width = width(list, named)?;
    let mut moves = Vec::<Move>::new();
    for (entry, place) in list.entries.iter().zip(0..) {
        let Some(number) = &entry.value else { continue };
        let bit = counted(list, number, width)?;
        let (place, bit) = if list.msb_first.is_some() { (count - 1 - place, width - 1 - bit) } else { (place, bit) };
        let (from, to) = if list.scatters { (place, bit) } else { (bit, place) };
        if moves.iter().any(|m| m.to == to) {
            return Err(entry.error(format!(
                "two bits are sent to {number}; write `_` to drop one, or use `permute` if entries say where bits come from"
            )));
        }
        for (role, bit) in [("input", from), ("output", to)] {
            if layout.is_some_and(|layout| !layout.all().has(bit)) {
                return Err(entry.error(format!(
                    "{role} bit {bit} is no square of the layout; write `_` here, or leave `layout` out"
                )));
            }
        }
        moves.push(Move { from, to });
    }
    Ok(moves)
}

/// How many bits the entries can name.
fn width(list: &BitList, named: &Word) -> Result<u32> {
    let Some(top) = &list.msb_first else { return Ok(named.bits) };
    match &top.value {
        Some(bits) => bits.within(1..=named.bits, "for this type, a width of"),
        None if named.spelling == Spelling::Cast => {
            Err(top.error("the top bit of `usize` depends on the target; give the width, as in `msb_first = 32`"))
        }
        None => Ok(named.bits),
    }
}

/// An entry, counted from 0.
fn counted(list: &BitList, number: &Number, width: u32) -> Result<u32> {
    let first = u32::from(list.one_based);
    let what = if list.scatters { "output bit" } else { "input bit" };
    number.within(first..=first + width - 1, what).map(|entry| entry - first).map_err(|error| {
        let hint = match (list.one_based, number.get::<u32>()) {
            (false, Some(entry)) if entry == width => ", or add `one_based` after the list if it counts from 1",
            (true, Some(0)) => ", or remove `one_based` if the list counts from 0",
            _ => "",
        };
        Error::new(number.span, format!("{error}{hint}"))
    })
}
