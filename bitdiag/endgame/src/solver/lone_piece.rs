//! The tables of one piece or none. A side without a piece has no move, so the game ends within a ply.

use crate::Error;
use crate::material::SIDES;
use crate::model::{Model, squares};
use crate::table::{Chunk, Scores, Table, Word};

pub fn solve<W: Word>(model: &Model, table: &Table) -> Result<(), Error> {
    for (index, solved) in table.slices.iter().enumerate() {
        let slice = table.layout.slice(index);
        let placement = table.layout.placement(&slice.rows[0], 0);
        let mut chunks = [Vec::new(), Vec::new()];
        for side in SIDES {
            let mut scores = Scores::<W>::worst(W::NONE);
            for lane in squares(slice.lanes) {
                let value = model.referee.value(&placement.in_lane(lane), side, &|_, _| Ok(None))?;
                scores.set(W::at(lane), &Scores::splat(value));
            }
            let mut chunk = Chunk::new(1, W::row_length(model.geometry));
            chunk.set_scores(0, 0, &scores);
            chunks[side as usize].push(chunk);
        }
        solved.get_or_init(|| chunks);
    }
    Ok(())
}
