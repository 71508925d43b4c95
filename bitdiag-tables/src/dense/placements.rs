//! Placements in the order of their numbers.

use super::DenseIndex;
use core::iter::FusedIterator;
use core::ops::Range;

/// The iterator of [`DenseIndex::placements`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Placements<const N: usize> {
    index: DenseIndex<N>,
    numbers: Range<u64>,
    /// The last placement, a byte for each piece, without the piece that moves fastest.
    others: u64,
    /// Where that piece's byte starts.
    shift: u32,
    /// Its squares in the next placements. When they run out, a number is decoded afresh.
    run: u64,
}

impl<const N: usize> Placements<N> {
    pub(super) fn new(index: DenseIndex<N>, numbers: Range<u64>) -> Self {
        let numbers = numbers.start..numbers.end.min(index.size());
        let shift = 8 * index.fastest() as u32;
        Self { index, numbers, others: 0, shift, run: 0 }
    }

    /// The rest of the placement with this number, and the run that starts there.
    #[inline(never)]
    fn start_run(index: &DenseIndex<N>, number: u64) -> (u64, u64) {
        let (squares, run) = index.locate(number);
        let mut bytes = [0; 8];
        bytes[..N].copy_from_slice(&squares);
        let square = 1 << core::mem::take(&mut bytes[index.fastest()]);
        (u64::from_le_bytes(bytes), square | run)
    }
}

impl<const N: usize> Iterator for Placements<N> {
    type Item = [u8; N];

    #[inline]
    fn next(&mut self) -> Option<[u8; N]> {
        let number = self.numbers.next()?;
        if self.run == 0 {
            (self.others, self.run) = Self::start_run(&self.index, number);
        }
        let bytes = (self.others | u64::from(self.run.trailing_zeros()) << self.shift).to_le_bytes();
        self.run &= self.run - 1;
        Some(core::array::from_fn(|piece| bytes[piece]))
    }

    fn nth(&mut self, n: usize) -> Option<[u8; N]> {
        if n > 0 {
            (self.numbers.start, self.run) = (self.numbers.start.saturating_add(n as u64), 0);
        }
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.numbers.size_hint()
    }
}

impl<const N: usize> FusedIterator for Placements<N> {}
