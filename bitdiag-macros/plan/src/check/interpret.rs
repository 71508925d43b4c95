//! What the instructions of bit maps mean on symbols, bit by bit.

use bitdiag_core::ir::{Cells, Instruction, Op, Program, ShiftKind, ZERO_BYTE, moved_lane};
use bitdiag_core::list::IntoList;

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
    let mut values: Vec<Vec<S>> = Vec::with_capacity(program.instructions.len());
    let mut read = 0;
    for instruction in &program.instructions {
        let bits = instruction.ty.bits();
        let value = match instruction.op {
            Op::Input => {
                read += bits;
                (read - bits..read).map(&input).list()
            }
            Op::Constant(parts) => {
                each(bits as usize, &|i| if parts[i / 128] >> (i % 128) & 1 == 1 { S::ONE } else { S::ZERO })
            }
            Op::Load(place) => {
                load(&program.tables[place.table].columns[place.column].cells, &values[instruction.args[0].0])
                    .unwrap_or_else(|| vec![S::UNKNOWN; bits as usize])
            }
            _ => {
                let constant = program.constant(instruction.args[1]).filter(|_| instruction.op.operands() == 2);
                let known = evaluate(
                    instruction,
                    &values[instruction.args[0].0],
                    &values[instruction.args[1].0],
                    constant.as_deref(),
                );
                known.unwrap_or_else(|| vec![S::UNKNOWN; bits as usize])
            }
        };
        values.push(value);
    }
    program.outputs.iter().flat_map(|output| values[output.0].iter().copied()).list()
}

/// A plain loop, which unoptimized is several times faster than `map` and `collect`.
fn each<S: Symbol>(bits: usize, symbol: &dyn Fn(usize) -> S) -> Vec<S> {
    let mut symbols = vec![S::ZERO; bits];
    let slots = &mut symbols[..];
    let mut bit = 0;
    while bit < bits {
        slots[bit] = symbol(bit);
        bit += 1;
    }
    symbols
}

/// `constant` is `b` as bytes, if it is a constant.
fn evaluate<S: Symbol>(instruction: &Instruction, a: &[S], b: &[S], constant: Option<&[u8]>) -> Option<Vec<S>> {
    let bits = instruction.ty.bits() as usize;
    // Bit `i` of `a` after its lane has been shifted up `by`.
    let shifted = |i: usize, lane: usize, by: i32| {
        let from = (i % lane) as i32 - by;
        if from >= 0 && from < lane as i32 { a[i - i % lane + from as usize] } else { S::ZERO }
    };
    Some(match instruction.op {
        Op::Cast => each(bits, &|i| if i < a.len() { a[i] } else { S::ZERO }),
        Op::Splat => each(bits, &|i| a[i % a.len()]),
        Op::HighHalf => a[bits..].to_vec(),
        Op::HighLane => each(bits, &|i| a[i | 64]),
        Op::Words { first, stride } => each(bits, &|i| {
            a.get((first as usize + i / 64 * stride as usize) * 64 + i % 64).copied().unwrap_or(S::ZERO)
        }),
        Op::WithWord(index) => each(bits, &|i| if i / 64 == index as usize { b[i % 64] } else { a[i] }),
        Op::MoveLanes { by, wraps } => each(bits, &|i| {
            moved_lane(i as u32 / 64, bits as u32 / 64, by, wraps)
                .map_or(S::ZERO, |lane| a[64 * lane as usize + i % 64])
        }),
        Op::Add { lane } => {
            let lanes = a.chunks(lane as usize).zip(b.chunks(lane as usize));
            lanes.flat_map(|(x, y)| sum(x.len(), [(x, 0), (y, 0)].into_iter())).list()
        }
        Op::ShiftBy(ShiftKind::Up) => {
            let counts = constant.filter(|_| instruction.ty.is_vector())?.as_chunks().0;
            each(bits, &|i| shifted(i, 64, u64::from_le_bytes(counts[i / 64]).min(64) as i32))
        }
        Op::And => each(bits, &|i| a[i].and(&b[i])),
        Op::Or => each(bits, &|i| a[i].or(&b[i])),
        Op::Xor => each(bits, &|i| a[i].xor(&b[i])),
        Op::Select(mask) => each(bits, &|i| if mask >> (i % 128) & 1 == 1 { a[i] } else { b[i] }),
        Op::Shift { lane, by } => each(bits, &|i| shifted(i, lane as usize, by)),
        Op::Rotate { lane, by } => {
            each(bits, &|i| a[i - i % lane as usize + (i + (lane - by) as usize) % lane as usize])
        }
        Op::SwapBytes => each(bits, &|i| a[i ^ (bits - 8)]),
        Op::ReverseBits { lane } => each(bits, &|i| a[i ^ (lane as usize - 1)]),
        Op::Multiply { lane } => multiply(a, constant?, lane as usize),
        Op::MultiplyHalves => {
            let lanes = a.chunks(64).zip(constant?.chunks(8));
            lanes.flat_map(|(x, factor)| sum(64, terms(&x[..32], &factor[..4]))).list()
        }
        Op::MultiplyAdd => multiply_add(a, constant?)?,
        Op::Clmul => {
            let factor = set_bits(&constant?[..8]);
            each(bits, &|i| parity(factor.iter().filter(|&&by| by <= i && i - by < 64).map(|by| a[i - by])))
        }
        Op::Pext => {
            let mask = set_bits(constant?);
            each(bits, &|i| mask.get(i).map_or(S::ZERO, |&from| a[from]))
        }
        Op::Pdep => {
            let mask = set_bits(constant?);
            each(bits, &|i| mask.binary_search(&i).map_or(S::ZERO, |from| a[from]))
        }
        Op::Shuffle(from) => {
            each(bits, &|i| if from[i / 8] == ZERO_BYTE { S::ZERO } else { a[8 * from[i / 8] as usize + i % 8] })
        }
        Op::Lookup => lookup(a, constant?)?,
        Op::ShiftBytes => constant.map(|by| each(bits, &|i| shifted(i, 8, (by[i / 8] as i8).into())))?,
        Op::Multishift => {
            constant.map(|start| each(bits, &|i| a[i - i % 64 + (start[i / 8] as usize + i % 8) % 64]))?
        }
        Op::Affine => each(bits, &|i| {
            let byte = i - i % 8;
            let row = i - i % 64 + 8 * (7 - i % 8);
            parity((0..8).map(|k| a[byte + k].and(&b[row + k])))
        }),
        Op::EqualBytes => {
            let equal = each(bits / 8, &|byte| any((8 * byte..8 * byte + 8).map(|i| a[i].xor(&b[i]))).xor(&S::ONE));
            each(bits, &|i| equal[i / 8])
        }
        Op::Interleave => each(bits, &|i| [a, b][i / 8 % 2][i / 16 * 8 + i % 8]),
        Op::Pack => each(bits, &|i| {
            let lane = &a[i % 64 / 8 * 16..][..16];
            if lane[8..].iter().all(S::is_zero) { lane[i % 8] } else { S::UNKNOWN }
        }),
        Op::SumBytes => a.chunks(64).flat_map(|lane| sum(64, lane.chunks(8).map(|byte| (byte, 0)))).list(),
        Op::MoveMask => each(bits, &|i| a[8 * i + 7]),
        Op::TestBytes => each(bits, &|byte| any((8 * byte..8 * byte + 8).map(|i| a[i].and(&b[i])))),
        Op::MaskedMove => each(bits, &|i| a[i / 8].and(&b[i])),
        Op::BitShuffle => constant.map(|from| each(bits, &|i| a[i / 8 * 64 + from[i] as usize % 64]))?,
        // No bit map is proved through any other.
        _ => return None,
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

/// The shifted copies of `x` that add up to its product with `factor`.
fn terms<'a, S>(x: &'a [S], factor: &[u8]) -> impl Iterator<Item = (&'a [S], usize)> + use<'a, S> {
    set_bits(factor).into_iter().map(move |by| (x, by))
}

fn multiply<S: Symbol>(a: &[S], factors: &[u8], lane: usize) -> Vec<S> {
    a.chunks(lane).zip(factors.chunks(lane / 8)).flat_map(|(x, factor)| sum(lane, terms(x, factor))).list()
}

/// Known only if no sum can saturate.
fn multiply_add<S: Symbol>(a: &[S], factors: &[u8]) -> Option<Vec<S>> {
    let mut sums = Vec::new();
    for (x, factors) in a.chunks(16).zip(factors.chunks(2)) {
        let lane = sum(16, terms(&x[..8], &factors[..1]).chain(terms(&x[8..], &factors[1..])));
        if factors[0].max(factors[1]) > 128 || !lane[15].is_zero() {
            return None;
        }
        sums.extend(lane);
    }
    Some(sums)
}

/// The sum of numbers, each shifted up by some bits. A column is known only if no carry can reach
/// it, even when every bit that is not known to be zero is one.
fn sum<'a, S: Symbol + 'a>(bits: usize, terms: impl Iterator<Item = (&'a [S], usize)>) -> Vec<S> {
    let mut columns = vec![(S::ZERO, 0); bits];
    for (term, by) in terms {
        for ((parity, count), symbol) in columns[by..].iter_mut().zip(term).filter(|(_, symbol)| !symbol.is_zero()) {
            *parity = parity.xor(symbol);
            *count += 1;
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

/// Whether each entry is the xor of those for the single bits of its index.
fn is_linear(table: &[u128]) -> bool {
    (0..table.len()).all(|i| {
        let rest = i & i.wrapping_sub(1);
        table[i] == table[rest] ^ table[i ^ rest]
    })
}

/// Known only for a linear table.
fn load<S: Symbol>(cells: &Cells, row: &[S]) -> Option<Vec<S>> {
    let Cells::Integers { bits, numbers } = cells else { return None };
    let (used, rest) = row.split_at_checked(numbers.len().checked_ilog2()? as usize)?;
    let entry = |i: usize| parity((0..used.len()).filter(|k| numbers[1 << k] >> i & 1 == 1).map(|k| used[k]));
    (is_linear(numbers) && rest.iter().all(S::is_zero)).then(|| each(*bits as usize, &entry))
}

/// Known only for a linear table.
fn lookup<S: Symbol>(a: &[S], tables: &[u8]) -> Option<Vec<S>> {
    let table = &tables[..16];
    let linear = is_linear(&table.iter().map(|&entry| entry.into()).list());
    let in_range = a.chunks(8).all(|byte| byte[4..].iter().all(S::is_zero));
    let entry = |i: usize| parity((0..4).filter(|k| table[1 << k] >> (i % 8) & 1 == 1).map(|k| a[i - i % 8 + k]));
    (linear && in_range && tables.chunks(16).all(|other| other == table)).then(|| each(a.len(), &entry))
}
