//! A chunk as a file has it: the low byte of each position's code, and then the high bytes unless all are zero.

use crate::Value;
use crate::table::{Chunk, halves, row_length, value_of};
use bitdiag_rules::Geometry;

/// The level of deflate. Level 6 takes five times as long, which is longer than the solving, and saves a seventh.
const LEVEL: u8 = 2;

/// The lowest bit of each byte.
const LOW_BITS: u64 = u64::MAX / 0xff;

/// The bits of a byte as the lowest bits of eight.
fn spread(byte: u8) -> u64 {
    (((u64::from(byte) * LOW_BITS) & 0x8040_2010_0804_0201) + 0x7f * LOW_BITS) >> 7 & LOW_BITS
}

/// The reverse of `spread`.
fn gather(bytes: u64) -> u8 {
    ((bytes & LOW_BITS).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8
}

/// Visits each half of a chunk that has positions: its index in a plane, and the range of those in a block.
fn each_half(geometry: Geometry, rows: usize, mut visit: impl FnMut(usize, std::ops::Range<usize>)) {
    let squares = usize::from(geometry.squares());
    for word in 0..rows * squares {
        for half in 0..halves(geometry) {
            let index = word / squares * row_length(geometry) + word % squares * halves(geometry) + half;
            visit(index, word * squares + 64 * half..word * squares + squares.min(64 * half + 64));
        }
    }
}

pub fn compress(geometry: Geometry, chunk: &Chunk) -> Vec<u8> {
    let positions = chunk.rows() * usize::from(geometry.squares()).pow(2);
    let mut bytes = vec![0; 2 * positions];
    for (plane, halves) in chunk.planes() {
        let bytes = &mut bytes[plane / 8 * positions..];
        each_half(geometry, chunk.rows(), |index, range| {
            let bits = halves[index].to_le_bytes().map(|byte| (spread(byte) << (plane % 8)).to_le_bytes());
            bytes[range].iter_mut().zip(bits.as_flattened()).for_each(|(byte, bit)| *byte |= bit);
        });
    }
    let has_high_bytes = bytes[positions..].iter().any(|&byte| byte != 0);
    miniz_oxide::deflate::compress_to_vec(&bytes[..if has_high_bytes { 2 * positions } else { positions }], LEVEL)
}

pub struct Block {
    bytes: Vec<u8>,
    rows: usize,
    squares: usize,
}

impl Block {
    /// The block of so many rows that some bytes inflate to, if they do.
    pub fn inflate(geometry: Geometry, rows: usize, compressed: &[u8]) -> Option<Self> {
        let squares = usize::from(geometry.squares());
        let positions = rows * squares * squares;
        let mut bytes = miniz_oxide::inflate::decompress_to_vec_with_limit(compressed, 2 * positions).ok()?;
        bytes.shrink_to_fit();
        [positions, 2 * positions].contains(&bytes.len()).then_some(Self { bytes, rows, squares })
    }

    fn positions(&self) -> usize {
        self.rows * self.squares * self.squares
    }

    #[inline]
    pub fn value(&self, row: usize, word: u8, lane: u8) -> Option<Value> {
        let index = (row * self.squares + usize::from(word)) * self.squares + usize::from(lane);
        value_of(u16::from_le_bytes([
            self.bytes[index],
            self.bytes.get(self.positions() + index).copied().unwrap_or(0),
        ]))
    }

    pub fn to_chunk(&self, geometry: Geometry) -> Chunk {
        let mut chunk = Chunk::new(self.rows, row_length(geometry));
        for (first_plane, bytes) in [0, 8].into_iter().zip(self.bytes.chunks(self.positions())) {
            let used_bits = bytes.iter().fold(0, |used, byte| used | byte);
            // The first two planes begin with all their bits set.
            for bit in (0..8).filter(|bit| used_bits >> bit & 1 == 1 || first_plane + bit < 2) {
                let plane = chunk.plane_mut(first_plane + bit);
                each_half(geometry, self.rows, |index, range| {
                    let (mut codes, lanes) = ([[0; 8]; 8], u64::MAX >> (64 - range.len()));
                    codes.as_flattened_mut()[..range.len()].copy_from_slice(&bytes[range]);
                    let bits = u64::from_le_bytes(codes.map(|codes| gather(u64::from_le_bytes(codes) >> bit)));
                    plane[index] = plane[index] & !lanes | bits;
                });
            }
        }
        chunk
    }
}
