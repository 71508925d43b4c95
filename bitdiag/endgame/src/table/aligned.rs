//! Halves that begin a cache line, so that no vector of them is split between two lines.

use std::ops::{Deref, DerefMut};

/// The halves in a cache line.
pub const LINE: usize = 8;

/// Any number of them, on the heap.
#[derive(Default)]
pub struct AlignedHalves {
    buffer: Box<[u64]>,
    start: u32,
    length: u32,
}

impl AlignedHalves {
    pub fn filled(half: u64, length: usize) -> Self {
        let buffer: Box<[u64]> = vec![half; length + LINE - 1].into();
        let start = buffer.as_ptr().align_offset(LINE * size_of::<u64>()) % LINE;
        Self { buffer, start: start as u32, length: length as u32 }
    }
}

impl Deref for AlignedHalves {
    type Target = [u64];

    #[inline(always)]
    fn deref(&self) -> &[u64] {
        &self.buffer[self.start as usize..self.start as usize + self.length as usize]
    }
}

impl DerefMut for AlignedHalves {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.buffer[self.start as usize..self.start as usize + self.length as usize]
    }
}

/// Those of one row, on the stack.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct AlignedRow<const N: usize>(pub [u64; N]);

impl<const N: usize> AsRef<[u64]> for AlignedRow<N> {
    #[inline(always)]
    fn as_ref(&self) -> &[u64] {
        &self.0
    }
}

impl<const N: usize> AsMut<[u64]> for AlignedRow<N> {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }
}
