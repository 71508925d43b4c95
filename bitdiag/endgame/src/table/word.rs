//! A word: a bit for each square of the lane piece. Rows keep their words as one or two `u64` *halves* each.

use super::aligned::{AlignedRow, LINE};
use crate::model::Model;
use bitdiag_game::inside::Bits;
use bitdiag_rules::Geometry;
use bitdiag_tables::Symmetry;

pub trait Word: Bits {
    const HALVES: usize;

    /// An array that holds any row.
    type Row: AsRef<[u64]> + AsMut<[u64]> + Copy;
    const EMPTY_ROW: Self::Row;

    /// The word that some halves begin with.
    fn read(halves: &[u64]) -> Self;
    fn write(self, halves: &mut [u64]);

    /// The bits moved up by one distance and then down by another, each under 64.
    fn moved(self, up: u8, down: u8) -> Self;

    /// The number of halves in a row. For `u64` that is a constant, so that loops over a row are unrolled.
    #[inline(always)]
    fn row_length(geometry: Geometry) -> usize {
        if Self::HALVES == 1 { 64 } else { row_length(geometry) }
    }

    /// A cache line full of this word. A loop over such lines becomes vectors, and one over `u128` does not.
    #[inline(always)]
    fn in_each_word_of_line(self) -> [u64; LINE] {
        let mut line = [0; LINE];
        line.chunks_exact_mut(Self::HALVES).for_each(|halves| self.write(halves));
        line
    }

    #[inline(always)]
    fn in_row(row: &[u64], square: u8) -> Self {
        Self::read(&row[usize::from(square) * Self::HALVES..])
    }

    #[inline(always)]
    fn set_in_row(self, row: &mut [u64], square: u8) {
        self.write(&mut row[usize::from(square) * Self::HALVES..]);
    }
}

impl Word for u64 {
    const HALVES: usize = 1;

    type Row = AlignedRow<64>;
    const EMPTY_ROW: Self::Row = AlignedRow([0; 64]);

    #[inline(always)]
    fn read(halves: &[u64]) -> Self {
        halves[0]
    }

    #[inline(always)]
    fn write(self, halves: &mut [u64]) {
        halves[0] = self;
    }

    #[inline(always)]
    fn moved(self, up: u8, down: u8) -> Self {
        self << (up % 64) >> (down % 64)
    }
}

impl Word for u128 {
    const HALVES: usize = 2;

    type Row = AlignedRow<240>;
    const EMPTY_ROW: Self::Row = AlignedRow([0; 240]);

    #[inline(always)]
    fn read(halves: &[u64]) -> Self {
        Self::from(halves[0]) | Self::from(halves[1]) << 64
    }

    #[inline(always)]
    fn write(self, halves: &mut [u64]) {
        halves[..2].copy_from_slice(&[self as u64, (self >> 64) as u64]);
    }

    #[inline(always)]
    fn moved(self, up: u8, down: u8) -> Self {
        self << (up % 64) >> (down % 64)
    }
}

/// The number of halves in a word of this board.
#[inline(always)]
pub fn halves(geometry: Geometry) -> usize {
    usize::from(geometry.squares()).div_ceil(64)
}

/// The number of halves in a row, which fill whole cache lines.
#[inline(always)]
pub fn row_length(geometry: Geometry) -> usize {
    if halves(geometry) == 1 { 64 } else { (2 * usize::from(geometry.squares())).next_multiple_of(8) }
}

/// Applies a symmetry to each word, which moves the lane piece.
#[inline]
pub fn turn_words<W: Word>(model: &Model, symmetry: Symmetry, words: &[u64], images: &mut [u64]) {
    if let Some(kernels) = model.kernels {
        return (kernels.apply_symmetry)(symmetry, words, images);
    }
    let image_of = model.images.of_many_sets(symmetry);
    for (word, image) in words.chunks_exact(W::HALVES).zip(images.chunks_exact_mut(W::HALVES)) {
        // Most words of a round's new losses are empty.
        let word = W::read(word);
        let turned = if word.any() { W::of(image_of(word.into())) } else { W::NONE };
        turned.write(image);
    }
}
