//! The values of all positions of one material.
//!
//! A bit is a square of the *lane piece*, and a word is a square of the *word piece*. The others, the *outer* pieces, pick
//! a *row* of words. A table is cut into *slices* by the pieces that cannot move back, so that their moves leave a slice
//! for good.

mod aligned;
mod chunk;
mod layout;
mod scores;
mod shape;
mod word;

pub use aligned::{AlignedHalves, LINE};
pub use chunk::{Change, Chunk, Class, ROWS_IN_CHUNK, value_of};
pub use layout::{Layout, Location, Row, SliceLayout};
pub use scores::{MOST_PLIES, Scores};
pub use shape::{Shape, Slot};
pub use word::{Word, halves, row_length, turn_words};

use crate::Value;
use crate::model::Model;
use crate::placement::Placement;
use bitdiag_tables::Side;
use std::sync::{Arc, OnceLock};

/// The chunks of a slice, by the side to move.
pub type Slice = [Vec<Chunk>; 2];

pub struct Table {
    pub layout: Arc<Layout>,
    /// Each is set once it is solved, and can then be read while others are.
    pub slices: Vec<OnceLock<Slice>>,
}

impl Table {
    pub fn unsolved(layout: Arc<Layout>) -> Self {
        Self { slices: (0..layout.slice_count()).map(|_| OnceLock::new()).collect(), layout }
    }

    #[inline]
    pub fn chunks(&self, slice: usize, side: Side) -> &[Chunk] {
        &self.slices[slice].get().expect("a slice is solved before those that lead to it")[side as usize]
    }

    /// The value of a position, unless no move can lead there.
    #[inline]
    pub fn value(&self, model: &Model, placement: &Placement, side: Side) -> Option<Value> {
        let Location { slice, row, word, lane, .. } = self.layout.locate(model, placement)?;
        let half = usize::from(word) * word::halves(model.geometry) + usize::from(lane / 64);
        self.chunks(slice, side)[row / ROWS_IN_CHUNK].value(row % ROWS_IN_CHUNK, half, lane % 64)
    }

    pub fn bytes(&self) -> u64 {
        let chunks = self.slices.iter().filter_map(OnceLock::get).flatten().flatten();
        chunks.map(Chunk::bytes).sum::<u64>() + self.layout.bytes()
    }
}
