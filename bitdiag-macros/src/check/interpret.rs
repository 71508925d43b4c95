//! What each operation means, bit by bit.

use crate::list::IntoList;
use crate::plan::{Op, Program, Step, ZERO_BYTE};

/// What is known about one bit.
pub trait Symbol: Copy + PartialEq {
    const ZERO: Self;
    const ONE: Self;
    const UNKNOWN: Self;

    fn constant(&self) -> Option<bool>;
    /// Neither is zero.
    fn xor_variables(&self, other: &Self) -> Self;
    /// Neither is a constant.
    fn and_variables(&self, other: &Self) -> Self;

    fn is_zero(&self) -> bool {
        matches!(self.constant(), Some(false))
    }

    fn xor(&self, other: &Self) -> Self {
        match (self.is_zero(), other.is_zero()) {
            (true, _) => *other,
            (_, true) => *self,
            _ => self.xor_variables(other),
        }
    }

    fn and(&self, other: &Self) -> Self {
        match (self.constant(), other.constant()) {
            (Some(false), _) | (_, Some(true)) => *self,
            (Some(true), _) | (_, Some(false)) => *other,
            _ => self.and_variables(other),
        }
    }

    fn or(&self, other: &Self) -> Self {
        match (self.constant(), other.constant()) {
            (Some(true), _) | (_, Some(false)) => *self,
            (Some(false), _) | (_, Some(true)) => *other,
            _ => self.xor(other).xor(&self.and(other)),
        }
    }
}

/// The outputs end to end, given the symbol of each bit of the inputs end to end.
pub fn run<S: Symbol>(program: &Program, input: impl Fn(u32) -> S) -> Vec<S> {
    let mut values: Vec<Vec<S>> = Vec::with_capacity(program.steps.len());
    let mut read = 0;
    for step in &program.steps {
        let bits = step.ty.bits();
        let value = match step.op {
            Op::Input => {
                read += bits;
                (read - bits..read).map(&input).list()
            }
            Op::Constant(parts) => {
                each(bits as usize, |i| if parts[i / 128] >> (i % 128) & 1 == 1 { S::ONE } else { S::ZERO })
            }
            _ => {
                let constant = program.constant(step.args[1]).filter(|_| step.op.operands() == 2);
                let known = evaluate(step, &values[step.args[0].0], &values[step.args[1].0], constant.as_deref());
                known.unwrap_or_else(|| vec![S::UNKNOWN; bits as usize])
            }
        };
        values.push(value);
    }
    program.outputs.iter().flat_map(|output| values[output.0].iter().copied()).list()
}

/// A plain loop, which unoptimized is several times faster than `map` and `collect`.
fn each<S: Symbol>(bits: usize, symbol: impl Fn(usize) -> S) -> Vec<S> {
    let mut symbols = vec![S::ZERO; bits];
    let (slots, mut bit) = (&mut symbols[..], 0);
    while bit < bits {
        slots[bit] = symbol(bit);
        bit += 1;
    }
    symbols
}

/// `constant` is `b` as bytes, if it is a constant.
fn evaluate<S: Symbol>(step: &Step, a: &[S], b: &[S], constant: Option<&[u8]>) -> Option<Vec<S>> {
    let bits = step.ty.bits() as usize;
    // Bit `i` of `a` after its lane has been shifted up `by`.
    let shifted = |i: usize, lane: usize, by: i32| {
        let from = (i % lane) as i32 - by;
        if from >= 0 && from < lane as i32 { a[i - i % lane + from as usize] } else { S::ZERO }
    };
    Some(match step.op {
        Op::Input | Op::Constant(_) | Op::Min { .. } => return None,
        // Only rules use these, and they are run on numbers.
        Op::HighLane | Op::Not | Op::Add { .. } | Op::Subtract { .. } | Op::HighestBit | Op::ShiftBy(_) => return None,
        Op::Equal | Op::Greater | Op::HalfFrom | Op::Load(_) | Op::Fetch(_) | Op::Borrow(..) => return None,
        Op::Cast => each(bits, |i| if i < a.len() { a[i] } else { S::ZERO }),
        Op::Splat => each(bits, |i| a[i % a.len()]),
        Op::HighHalf => a[bits..].to_vec(),
        Op::And => each(bits, |i| a[i].and(&b[i])),
        Op::Or => each(bits, |i| a[i].or(&b[i])),
        Op::Xor => each(bits, |i| a[i].xor(&b[i])),
        Op::Select(mask) => each(bits, |i| if mask >> (i % 128) & 1 == 1 { a[i] } else { b[i] }),
        Op::Shift { lane, by } => each(bits, |i| shifted(i, lane as usize, by)),
        Op::Rotate { lane, by } => {
            each(bits, |i| a[i - i % lane as usize + (i + (lane - by) as usize) % lane as usize])
        }
        Op::SwapBytes => each(bits, |i| a[i ^ (bits - 8)]),
        Op::ReverseBits { lane } => each(bits, |i| a[i ^ (lane as usize - 1)]),
        Op::Multiply { lane } => multiply(a, constant?, lane as usize),
        Op::Clmul => {
            let factor = set_bits(&constant?[..8]);
            each(bits, |i| parity(factor.iter().filter(|&&by| by <= i && i - by < 64).map(|by| a[i - by])))
        }
        Op::Pext => {
            let mask = set_bits(constant?);
            each(bits, |i| mask.get(i).map_or(S::ZERO, |&from| a[from]))
        }
        Op::Pdep => {
            let mask = set_bits(constant?);
            each(bits, |i| mask.binary_search(&i).map_or(S::ZERO, |from| a[from]))
        }
        Op::Shuffle(from) => {
            each(bits, |i| if from[i / 8] == ZERO_BYTE { S::ZERO } else { a[8 * from[i / 8] as usize + i % 8] })
        }
        Op::Lookup => lookup(a, constant?)?,
        Op::ShiftBytes => constant.map(|by| each(bits, |i| shifted(i, 8, (by[i / 8] as i8).into())))?,
        Op::Multishift => constant.map(|start| each(bits, |i| a[i - i % 64 + (start[i / 8] as usize + i % 8) % 64]))?,
        Op::Affine => each(bits, |i| {
            let (byte, row) = (i - i % 8, i - i % 64 + 8 * (7 - i % 8));
            parity((0..8).map(|k| a[byte + k].and(&b[row + k])))
        }),
        Op::EqualBytes => {
            let equal = each(bits / 8, |byte| any((8 * byte..8 * byte + 8).map(|i| a[i].xor(&b[i]))).xor(&S::ONE));
            each(bits, |i| equal[i / 8])
        }
        Op::Interleave => each(bits, |i| [a, b][i / 8 % 2][i / 16 * 8 + i % 8]),
        Op::Pack => each(bits, |i| {
            let lane = &a[i % 64 / 8 * 16..][..16];
            if lane[8..].iter().all(S::is_zero) { lane[i % 8] } else { S::UNKNOWN }
        }),
        Op::SumBytes => a.chunks(64).flat_map(|lane| sum(64, lane.chunks(8).map(|byte| (byte, 0)))).list(),
        Op::MoveMask => each(bits, |i| a[8 * i + 7]),
        Op::TestBytes => each(bits, |byte| any((8 * byte..8 * byte + 8).map(|i| a[i].and(&b[i])))),
        Op::MaskedMove => each(bits, |i| a[i / 8].and(&b[i])),
        Op::BitShuffle => constant.map(|from| each(bits, |i| a[i / 8 * 64 + from[i] as usize % 64]))?,
    })
}

fn parity<S: Symbol>(symbols: impl Iterator<Item = S>) -> S {
    symbols.fold(S::ZERO, |sum, symbol| sum.xor(&symbol))
}

fn any<S: Symbol>(symbols: impl Iterator<Item = S>) -> S {
    symbols.fold(S::ZERO, |union, symbol| union.or(&symbol))
}

fn set_bits(bytes: &[u8]) -> Vec<usize> {
    (0..8 * bytes.len()).filter(|bit| bytes[bit / 8] >> (bit % 8) & 1 == 1).list()
}

fn multiply<S: Symbol>(a: &[S], factors: &[u8], lane: usize) -> Vec<S> {
    let product = |(x, factor)| sum(lane, set_bits(factor).into_iter().map(|by| (x, by)));
    a.chunks(lane).zip(factors.chunks(lane / 8)).flat_map(product).list()
}

/// The sum of numbers, each shifted up by some bits. A column is known only if no carry can reach
/// it, even when every bit that is not known to be zero is one.
fn sum<'a, S: Symbol + 'a>(bits: usize, terms: impl Iterator<Item = (&'a [S], usize)>) -> Vec<S> {
    let mut columns = vec![(S::ZERO, 0); bits];
    for (term, by) in terms {
        for ((parity, count), symbol) in columns[by..].iter_mut().zip(term).filter(|(_, symbol)| !symbol.is_zero()) {
            (*parity, *count) = (parity.xor(symbol), *count + 1);
        }
    }
    let mut carry = 0;
    let column = |(parity, count): (S, u32)| {
        let reached = carry > 0;
        carry = (carry + count) / 2;
        if reached { S::UNKNOWN } else { parity }
    };
    columns.into_iter().map(column).list()
}

/// Known only for a table in which each entry is the xor of those for its single bits.
fn lookup<S: Symbol>(a: &[S], tables: &[u8]) -> Option<Vec<S>> {
    let table = &tables[..16];
    let linear =
        (0..16_usize).all(|i| table[i] == (0..4).filter(|k| i >> k & 1 == 1).fold(0, |sum, k| sum ^ table[1 << k]));
    let in_range = a.chunks(8).all(|byte| byte[4..].iter().all(S::is_zero));
    let entry = |i: usize| parity((0..4).filter(|k| table[1 << k] >> (i % 8) & 1 == 1).map(|k| a[i - i % 8 + k]));
    (linear && in_range && tables.chunks(16).all(|own| own == table)).then(|| each(a.len(), entry))
}
