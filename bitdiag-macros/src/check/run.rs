//! Runs a rule's program on numbers, for many cases at once.
//!
//! A value is a column with one `u128` for each case, or several for a vector of over 128 bits.
//! The loops are plain ones, which unoptimized are several times faster than iterators.

use super::callees::Callees;
use crate::bits::{ones, repeat, rotated, shifted};
use crate::list::mapped;
use crate::plan::{Cells, Op, Place, Program, Step, Type, Way, ZERO_BYTE};

type Column = Vec<u128>;

/// The `u128`s that one value of a type takes.
fn parts(ty: Type) -> usize {
    (ty.bits() as usize).div_ceil(128)
}

fn each(length: usize, value: impl Fn(usize) -> u128) -> Column {
    let mut column = vec![0; length];
    let (slots, mut at) = (&mut column[..], 0);
    while at < length {
        slots[at] = value(at);
        at += 1;
    }
    column
}

/// The result for each case. `None` if a step has no meaning here or leaves its table.
pub fn run(program: &Program, inputs: &[&[u128]], callees: &mut Callees) -> Option<Column> {
    let (runs, mut inputs) = (inputs[0].len() / parts(program.steps[0].ty), inputs.iter());
    let mut values: Vec<Column> = Vec::with_capacity(program.steps.len());
    for step in &program.steps {
        let count = parts(step.ty);
        let value = match step.op {
            Op::Input => inputs.next()?.to_vec(),
            Op::Constant(constant) => constant[..count].repeat(runs),
            _ => {
                let (a, b) = (&values[step.args[0].0][..], &values[step.args[1].0][..]);
                match step.op {
                    Op::Load(place) | Op::Fetch(place) => load(program, place, a, b)?,
                    Op::Borrow(slider, _) => {
                        let walker = callees.slider(slider);
                        each(runs, |i| walker.attacks(0, a[i] as u32, b[i]))
                    }
                    Op::Leap(leap) => {
                        let leap = callees.leap(leap);
                        each(runs, |i| leap.of(a[i]))
                    }
                    _ => evaluate(step, program.step(step.args[0]).ty, a, b, runs * count)?,
                }
            }
        };
        values.push(value);
    }
    Some(values.swap_remove(program.outputs[0].0))
}

fn load(program: &Program, place: Place, rows: &[u128], indices: &[u128]) -> Option<Column> {
    let cells = &program.tables[place.table].columns[place.column].cells;
    if *rows.iter().max()? >= cells.rows() as u128 {
        return None;
    }
    Some(match cells {
        Cells::Integers { numbers, .. } => {
            let numbers = &numbers[..];
            each(rows.len(), |i| numbers[rows[i] as usize])
        }
        Cells::Vectors { lanes, numbers } => each(rows.len() * lanes / 2, |i| {
            let at = rows[i / (lanes / 2)] as usize * lanes + i % (lanes / 2) * 2;
            u128::from(numbers[at]) | u128::from(numbers[at + 1]) << 64
        }),
        Cells::Arrays { pool, starts, length } => {
            let (entries, starts) = (&pool.entries[..], &starts[..]);
            let is_inside = entries.len() == pool.length && starts.iter().max()? + length <= pool.length;
            if !is_inside || *indices.iter().max()? >= *length as u128 {
                return None;
            }
            let width = ones(pool.bits);
            each(rows.len(), |i| entries[starts[rows[i] as usize] + indices[i] as usize] & width)
        }
    })
}

/// `from` is the type of `a`, and `length` that of the result's column.
fn evaluate(step: &Step, from: Type, a: &[u128], b: &[u128], length: usize) -> Option<Column> {
    let (bits, all) = (step.ty.bits(), ones(step.ty.bits()));
    let (own, given) = (parts(step.ty), parts(from));
    let word = if step.ty.is_vector() { 64 } else { bits };
    let lanes = |lane: u32, operation: &dyn Fn(u128, u128) -> u128| {
        let mask = ones(lane);
        if lane == bits {
            return each(length, |i| operation(a[i], b[i]) & mask);
        }
        let one = |i: usize, at: u32| (operation(a[i] >> at & mask, b[i] >> at & mask) & mask) << at;
        each(length, |i| (0..128).step_by(lane as usize).fold(0, |all, at| all | one(i, at)))
    };
    Some(match step.op {
        Op::Cast => each(length, |i| if i % own < given { a[i / own * given + i % own] & all } else { 0 }),
        Op::Splat if !from.is_vector() => each(length, |i| repeat(a[i / own], from.bits())),
        Op::HighHalf => each(length, |i| a[i / own * given + own + i % own]),
        Op::HighLane => each(length, |i| repeat(a[i] >> 64, 64)),
        Op::Not => each(length, |i| !a[i] & all),
        Op::And => each(length, |i| a[i] & b[i]),
        Op::Or => each(length, |i| a[i] | b[i]),
        Op::Xor => each(length, |i| a[i] ^ b[i]),
        Op::Select(mask) => each(length, |i| a[i] & mask | b[i] & !mask),
        Op::Add { lane } => lanes(lane, &u128::wrapping_add),
        Op::Subtract { lane } => lanes(lane, &u128::wrapping_sub),
        Op::Multiply { lane } => lanes(lane, &u128::wrapping_mul),
        Op::Shift { lane, by } if by.unsigned_abs() < lane => {
            let kept = repeat(shifted(ones(lane), by), lane) & all;
            each(length, |i| shifted(a[i], by) & kept)
        }
        Op::Rotate { lane, by } => lanes(lane, &|x, _| rotated(x, by as i32, lane)),
        Op::Equal => lanes(word, &|x, y| if x == y { u128::MAX } else { 0 }),
        Op::Greater => lanes(word, &|x, y| if x as i64 > y as i64 { u128::MAX } else { 0 }),
        Op::HighestBit if !step.ty.is_vector() && a.contains(&0) => return None,
        Op::HighestBit => lanes(word, &|x, _| x.checked_ilog2().map_or(0, |top| 1 << top)),
        Op::ShiftBy(_) if !step.ty.is_vector() && *b.iter().max()? >= bits.into() => return None,
        Op::ShiftBy(Way::Up) => lanes(word, &|x, by| x.unbounded_shl(by as u32)),
        Op::ShiftBy(Way::Down) => lanes(word, &|x, by| x.unbounded_shr(by as u32)),
        Op::ShiftBy(Way::Around) => lanes(word, &|x, by| rotated(x, by as i32, word)),
        Op::ShiftBy(Way::Signed) => lanes(word, &|x, by| shifted(x, (by as i8).into())),
        Op::HalfFrom => each(length, |i| (a[i] >> (b[i] & 64) & all) >> (b[i] & 63)),
        Op::SwapBytes => each(length, |i| a[i].swap_bytes() >> (128 - bits)),
        Op::ReverseBits { lane } => lanes(lane, &|x, _| x.reverse_bits() >> (128 - lane)),
        Op::Pext => each(length, |i| pext(a[i] as u64, b[i] as u64).into()),
        Op::Pdep => each(length, |i| pdep(a[i] as u64, b[i] as u64).into()),
        Op::Shuffle(indices) => each(length, |i| {
            let byte = |from: u8| (a[i - i % own + usize::from(from) / 16] >> (from % 16 * 8)) as u8;
            let sources = indices.as_chunks::<16>().0[i % own];
            u128::from_le_bytes(mapped(sources, |from| if from == ZERO_BYTE { 0 } else { byte(from) }))
        }),
        _ => return None,
    })
}

fn pext(x: u64, mut mask: u64) -> u64 {
    let (mut packed, mut place) = (0, 1_u64);
    while mask != 0 {
        let rest = mask & (mask - 1);
        packed |= if x & (mask ^ rest) == 0 { 0 } else { place };
        (mask, place) = (rest, place << 1);
    }
    packed
}

fn pdep(mut packed: u64, mut mask: u64) -> u64 {
    let mut x = 0;
    while mask != 0 {
        let rest = mask & (mask - 1);
        x |= if packed & 1 == 0 { 0 } else { mask ^ rest };
        (mask, packed) = (rest, packed >> 1);
    }
    x
}
