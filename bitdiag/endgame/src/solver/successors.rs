//! Looks up the positions that exits lead to.

use crate::model::Model;
use crate::placement::Placement;
use crate::table::{Location, ROWS_IN_CHUNK, Scores, Table, Word, turn_words};
use crate::{Error, Value};
use bitdiag_tables::{Side, Symmetry};

/// The table that is being solved, and those that it can turn into.
pub struct Successors<'a> {
    model: &'a Model,
    /// In the order of their keys.
    tables: Vec<(u64, &'a Table)>,
}

impl<'a> Successors<'a> {
    pub fn new(model: &'a Model, own: &'a Table, others: &[&'a Table]) -> Self {
        let mut tables: Vec<_> =
            others.iter().copied().chain([own]).map(|table| (table.layout.shape.material.key(), table)).collect();
        tables.sort_by_key(|&(key, _)| key);
        Self { model, tables }
    }

    #[inline]
    fn table(&self, placement: &Placement) -> &Table {
        let found = self.tables.binary_search_by_key(&placement.material().key(), |&(key, _)| key);
        self.tables[found.expect("each material that a move leads to is a successor")].1
    }

    /// The value of one position, unless no move can lead there.
    #[inline]
    pub fn value(&self, placement: &Placement, side: Side) -> Result<Option<Value>, Error> {
        Ok(self.table(placement).value(self.model, placement, side))
    }

    /// The scores of some `lanes` of a placement. Other lanes may have any.
    #[inline]
    pub fn scores<W: Word>(&self, placement: &Placement, side: Side, lanes: W) -> Scores<W> {
        let table = self.table(placement);
        let illegal = Scores::worst(W::NONE);
        match placement.lane_piece() {
            None => table.value(self.model, placement, side).map_or(illegal, Scores::splat),
            Some(piece) if table.layout.has_whole_word_for(piece) => {
                table.layout.locate(self.model, placement).map_or(illegal, |location| self.word(table, location, side))
            }
            Some(_) => self.gathered(table, placement, side, lanes),
        }
    }

    #[inline]
    fn word<W: Word>(
        &self,
        table: &Table,
        Location { slice, row, word, symmetry, .. }: Location,
        side: Side,
    ) -> Scores<W> {
        let mut scores = table.chunks(slice, side)[row / ROWS_IN_CHUNK].scores::<W>(row % ROWS_IN_CHUNK, word);
        if symmetry == Symmetry::Identity {
            return scores;
        }
        let (mut halves, mut images) = ([0; 32], [0; 32]);
        let length = (2 + scores.width) * W::HALVES;
        scores.words_mut().zip(halves.chunks_exact_mut(W::HALVES)).for_each(|(word, halves)| word.write(halves));
        turn_words::<W>(self.model, symmetry.inverse(), &halves[..length], &mut images[..length]);
        scores.words_mut().zip(images.chunks_exact(W::HALVES)).for_each(|(word, halves)| *word = W::read(halves));
        scores
    }

    /// Collects the lanes one by one, from a table that has another piece in its lanes or cuts them into slices.
    fn gathered<W: Word>(&self, table: &Table, placement: &Placement, side: Side, lanes: W) -> Scores<W> {
        let mut scores = Scores::worst(W::NONE);
        for lane in lanes.squares() {
            if let Some(value) = table.value(self.model, &placement.in_lane(lane), side) {
                scores.set(W::at(lane), &Scores::splat(value));
            }
        }
        scores
    }
}
