//! The arithmetic in which the table of instructions states what each does.
//!
//! The loops are plain ones, which unoptimized are several times faster than iterators.

use super::{Callees, Cells, Place, Program, Type};
use crate::bits::ones;
use crate::square_set;

/// One instruction's operands, for many cases. Without a second operand, `b` is `a`.
pub struct Numbers<'a, 'inputs> {
    /// That of the result.
    pub ty: Type,
    /// That of `a`.
    pub from: Type,
    pub cases: usize,
    pub a: &'a [u128],
    pub b: &'a [u128],
    pub program: &'a Program,
    pub inputs: &'a mut std::slice::Iter<'inputs, &'inputs [u128]>,
    pub callees: &'a mut dyn Callees,
}

/// From both operands and a place, to what the result has there.
type ByPlace<'a, Unit, Found> = &'a dyn Fn(&[Unit], &[Unit], usize) -> Found;

/// The column of an instruction whose operands are like its result. Most instructions are such, so this is no call for each number.
macro_rules! pairwise {
    ($x:expr, |$a:ident, $b:pat_param| $result:expr) => {{
        let mut column = $x.a.to_vec();
        let (mut slots, mut others) = (&mut column[..], $x.b);
        while let [slot, later_slots @ ..] = slots
            && let &[$b, ref later @ ..] = others
        {
            let $a = *slot;
            *slot = $result;
            slots = later_slots;
            others = later;
        }
        column
    }};
}

pub(super) use pairwise;

/// The `u128`s that one value of a type takes.
pub fn parts(ty: Type) -> usize {
    square_set::parts(ty.bits())
}

impl Numbers<'_, '_> {
    pub fn parts(&self) -> usize {
        parts(self.ty)
    }

    /// Cut to its type, as every other instruction's column is.
    pub fn next_input(&mut self) -> Option<Vec<u128>> {
        self.a = self.inputs.next()?;
        self.b = self.a;
        let all = ones(self.ty.bits());
        Some(pairwise!(self, |a, _| a & all))
    }

    /// Each `u128` of the result's column, from the whole columns of the operands.
    pub fn each(&self, part: ByPlace<u128, u128>) -> Vec<u128> {
        let mut column = vec![0; self.cases * self.parts()];
        let slots = &mut column[..];
        let mut at = 0;
        while at < slots.len() {
            slots[at] = part(self.a, self.b, at);
            at += 1;
        }
        column
    }

    /// The parts of `a` from the `first` up, and then zeros.
    pub fn parts_from(&self, first: usize) -> Vec<u128> {
        let wanted = self.parts();
        let given = parts(self.from);
        let all = ones(self.ty.bits());
        if wanted == 1 && given == 1 {
            return pairwise!(self, |a, _| a & all);
        }
        self.each(&|a, _, at| {
            let part = first + at % wanted;
            if part < given { a[at / wanted * given + part] & all } else { 0 }
        })
    }

    /// Each 64 bits of the result from the word of `a` that `source` names, or zero if it has no such word.
    pub fn lanes_from(&self, source: &dyn Fn(u32) -> Option<u32>) -> Vec<u128> {
        let (wanted, given) = (self.parts(), parts(self.from));
        let mut column = vec![0; self.cases * wanted];
        let slots = &mut column[..];
        for lane in 0..self.ty.bits() / 64 {
            let Some(word) = source(lane).filter(|&word| word < self.from.bits() / 64) else { continue };
            let (down, up) = (word % 2 * 64, lane % 2 * 64);
            let (mut from, mut to) = (word as usize / 2, lane as usize / 2);
            while to < slots.len() {
                slots[to] |= ((self.a[from] >> down) as u64 as u128) << up;
                from += given;
                to += wanted;
            }
        }
        column
    }

    /// `a`, with `b` as one of its words.
    pub fn with_word(&self, index: u32) -> Vec<u128> {
        let (parts, by) = (self.parts(), index % 2 * 64);
        let others = !(ones(64) << by);
        let mut column = self.a.to_vec();
        let (slots, mut case) = (&mut column[..], 0);
        while case < self.cases {
            let slot = &mut slots[case * parts + index as usize / 2];
            *slot = *slot & others | self.b[case] << by;
            case += 1;
        }
        column
    }

    pub fn lanes(&self, lane: u32, operation: &dyn Fn(u128, u128) -> u128) -> Vec<u128> {
        let mask = ones(lane);
        let width = self.ty.bits().min(128);
        if lane >= width {
            return pairwise!(self, |a, b| operation(a, b) & mask);
        }
        pairwise!(self, |a, b| {
            let (mut result, mut start) = (0, 0);
            while start < width {
                result |= (operation(a >> start & mask, b >> start & mask) & mask) << start;
                start += lane;
            }
            result
        })
    }

    /// The width of a whole integer, or of a 64-bit lane.
    pub fn word_bits(&self) -> u32 {
        if self.ty.is_vector() { 64 } else { self.ty.bits() }
    }

    pub fn words(&self, operation: &dyn Fn(u128, u128) -> u128) -> Vec<u128> {
        self.lanes(self.word_bits(), operation)
    }

    /// Each byte of a case's result, from the bytes of its operands.
    pub fn bytes(&self, byte: ByPlace<u8, u8>) -> Vec<u128> {
        let (a, b) = (all_bytes(self.a), all_bytes(self.b));
        let (a_size, b_size) = (a.len() / self.cases, b.len() / self.cases);
        let parts = self.parts();
        let count = (self.ty.bits() as usize / 8).min(16);
        self.each(&|_, _, at| {
            let case = at / parts;
            let (a, b) = (&a[case * a_size..][..a_size], &b[case * b_size..][..b_size]);
            let mut bytes = [0; 16];
            let mut place = 0;
            while place < count {
                bytes[place] = byte(a, b, at % parts * 16 + place);
                place += 1;
            }
            u128::from_le_bytes(bytes)
        })
    }

    /// Each bit of a case's result, from the bytes of its operands.
    pub fn bits(&self, bit: ByPlace<u8, bool>) -> Vec<u128> {
        self.bytes(&|a, b, at| {
            let mut byte = 0;
            for place in 0..8 {
                byte |= u8::from(bit(a, b, 8 * at + place)) << place;
            }
            byte
        })
    }

    /// The cells in the rows `a`, or the entries `b` of their arrays. `None` if one is outside its table.
    pub fn load(&self, place: Place) -> Option<Vec<u128>> {
        let cells = &self.program.tables[place.table].columns[place.column].cells;
        if !are_under(self.a, cells.rows()) {
            return None;
        }
        let parts = self.parts();
        match cells {
            Cells::Integers { numbers, .. } => {
                let (numbers, count) = (&numbers[..], cells.rows());
                Some(self.each(&|rows, _, at| numbers[at % parts * count + rows[at / parts] as usize]))
            }
            Cells::Vectors { lanes, numbers } => Some(self.each(&|rows, _, at| {
                let first = rows[at / (lanes / 2)] as usize * lanes + at % (lanes / 2) * 2;
                u128::from(numbers[first]) | u128::from(numbers[first + 1]) << 64
            })),
            Cells::Arrays { pool, starts, length } => {
                let (entries, starts) = (&pool.entries[..], &starts[..]);
                let is_inside = entries.len() == parts * pool.length && starts.iter().max()? + length <= pool.length;
                let width = ones(pool.bits);
                (is_inside && are_under(self.b, *length)).then(|| {
                    self.each(&|rows, indices, at| {
                        let entry = starts[rows[at / parts] as usize] + indices[at / parts] as usize;
                        entries[at % parts * pool.length + entry] & width
                    })
                })
            }
        }
    }
}

fn all_bytes(column: &[u128]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(16 * column.len());
    for part in column {
        bytes.extend_from_slice(&part.to_le_bytes());
    }
    bytes
}

pub fn are_under(mut numbers: &[u128], limit: usize) -> bool {
    while let [first, rest @ ..] = numbers
        && *first < limit as u128
    {
        numbers = rest;
    }
    numbers.is_empty()
}

pub fn all_if(holds: bool) -> u128 {
    if holds { u128::MAX } else { 0 }
}

/// The 64-bit lane that a byte is in.
pub fn lane_of(bytes: &[u8], byte: usize) -> u64 {
    u64::from_le_bytes(bytes.as_chunks().0[byte / 8])
}

pub fn sum_of_bytes(lane: u128) -> u128 {
    if lane == 0 { 0 } else { (lane & 0xff) + sum_of_bytes(lane >> 8) }
}

/// Of the low 64 bits of each.
pub fn carryless_product(a: u128, b: u128) -> u128 {
    let mut product = 0;
    for by in 0..64 {
        product ^= all_if(b >> by & 1 == 1) & (a & ones(64)) << by;
    }
    product
}

pub fn pext(x: u128, mask: u128) -> u128 {
    let (x, mut mask) = (x as u64, mask as u64);
    let mut packed = 0;
    let mut place = 1_u64;
    while mask != 0 {
        let rest = mask & (mask - 1);
        packed |= if x & (mask ^ rest) == 0 { 0 } else { place };
        mask = rest;
        place <<= 1;
    }
    packed.into()
}

pub fn pdep(packed: u128, mask: u128) -> u128 {
    let (mut packed, mut mask) = (packed as u64, mask as u64);
    let mut x = 0;
    while mask != 0 {
        let rest = mask & (mask - 1);
        x |= if packed & 1 == 0 { 0 } else { mask ^ rest };
        mask = rest;
        packed >>= 1;
    }
    x.into()
}

/// Byte `at` of the lanes, each of so many `bytes`, that are `kept`. Past those, it is as it was.
pub fn compressed(lanes: &[u8], kept: &[u8], bytes: usize, at: usize) -> u8 {
    let mut rest = lane_of(kept, 0);
    for _ in 0..at / bytes {
        rest &= rest.wrapping_sub(1);
    }
    lanes.get(rest.trailing_zeros() as usize * bytes + at % bytes).copied().unwrap_or(lanes[at])
}
