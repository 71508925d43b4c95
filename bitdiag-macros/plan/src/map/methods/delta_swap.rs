//! Delta swaps, for maps that exchange pairs of bits, and for those that permute and complement
//! the binary digits of a bit's position, as transposes and perfect shuffles do.

use super::{Builder, MapMethod, Routing, Value};
use bitdiag_core::bits::{is_wide, ones, repeat};
use bitdiag_core::list::IntoList;
use bitdiag_core::square_set::SquareSet;

pub static DELTA_SWAP: MapMethod = MapMethod::of_any_width("delta_swap", |b, x, routing| {
    let forms: [super::Apply; 2] = [permute_index, exchange_pairs];
    b.cheapest(&forms, |b, form| form(b, x, routing).map(|moved| routing.clean(b, moved)))
});

/// Where a digit of the destination comes from.
#[derive(Clone, Copy)]
pub struct Digit {
    pub source: usize,
    pub complemented: bool,
}

pub fn is_index_permutation(routing: &Routing, word: u32) -> bool {
    index_permutation(routing, word).is_some()
}

pub fn index_permutation(routing: &Routing, word: u32) -> Option<Vec<Digit>> {
    let count = word.ilog2() as usize;
    let first = routing.moves[0];
    // A digit can be a copy of another only if the two change together from move to move.
    let mut candidates = [ones(count as u32) as u32; SquareSet::BITS.ilog2() as usize];
    for m in &routing.moves {
        let (from, to) = (m.from ^ first.from, m.to ^ first.to);
        for (digit, candidates) in candidates[..count].iter_mut().enumerate() {
            *candidates &= if to >> digit & 1 == 1 { from } else { !from };
            if *candidates == 0 {
                return None;
            }
        }
    }
    // With few moves there is a choice, and a digit that can stay where it is does.
    let staying = (0..count).fold(0, |staying, digit| staying | candidates[digit] & 1 << digit);
    let mut taken = staying;
    let digit = |digit: usize| {
        let free = if staying >> digit & 1 == 1 { 1 << digit } else { candidates[digit] & !taken };
        let source = (free != 0).then(|| free.trailing_zeros() as usize)?;
        taken |= 1 << source;
        Some(Digit { source, complemented: (first.from >> source ^ first.to >> digit) & 1 == 1 })
    };
    (0..count).map(digit).collect()
}

/// The positions in which a digit is zero.
pub fn zero_at(digit: usize) -> SquareSet {
    match digit {
        7 => SquareSet([u128::MAX, 0, u128::MAX, 0]),
        8 => SquareSet::below(256),
        _ => SquareSet([repeat(ones(1 << digit), 2 << digit); 4]),
    }
}

fn permute_index(b: &mut Builder, mut x: Value, routing: &Routing) -> Option<Value> {
    let word = b.bits(x);
    let mut digits = index_permutation(routing, word)?;
    for low in 0..digits.len() {
        let Digit { source: high, complemented } = digits[low];
        let (near, far) = (1 << low, 1 << high);
        if high != low {
            let (side, distance) = if complemented { (zero_at(low), far + near) } else { (!zero_at(low), far - near) };
            x = b.swap_squares(x, side & zero_at(high) & SquareSet::below(word), distance);
            let displaced = digits[low + 1..].iter_mut().find(|digit| digit.source == low)?;
            *displaced = Digit { source: high, complemented: displaced.complemented ^ complemented };
        } else if complemented && 2 * near == word && !is_wide(word) {
            x = b.rotate(x, near as i32);
        } else if complemented {
            let (upper, lower) = (b.shift(x, -(near as i32)), b.within(x, zero_at(low)));
            let down = b.within(upper, zero_at(low));
            let up = b.shift(lower, near as i32);
            x = b.or(down, up);
            b.name(x, "swapped");
        }
    }
    Some(x)
}

/// One swap for each distance, if the map is its own inverse.
fn exchange_pairs(b: &mut Builder, mut x: Value, routing: &Routing) -> Option<Value> {
    let mut partner = [u32::MAX; SquareSet::BITS as usize];
    let mut masks = [SquareSet::EMPTY; SquareSet::BITS as usize];
    for m in &routing.moves {
        for (bit, other) in [(m.from, m.to), (m.to, m.from)] {
            if partner[bit as usize] != u32::MAX && partner[bit as usize] != other {
                return None;
            }
            partner[bit as usize] = other;
        }
        masks[m.distance().unsigned_abs() as usize].insert(m.from.min(m.to));
    }
    let distances = (1..b.bits(x) as usize).filter(|&distance| !masks[distance].is_empty()).list();
    if !b.affords(x, 6 * distances.len()) {
        return None;
    }
    for distance in distances {
        x = b.swap_squares(x, masks[distance], distance as u32);
    }
    Some(x)
}
