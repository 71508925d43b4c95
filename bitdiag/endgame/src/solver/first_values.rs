//! The values with which a slice begins: those of the positions that have ended, and the best exit of each other one.

use super::checks::Board;
use super::quiet::Quiet;
use super::rounds::Player;
use super::{CHUNKS_IN_TASK, Solver};
use crate::material::SIDES;
use crate::model::squares;
use crate::table::{Change, Chunk, Class, ROWS_IN_CHUNK, Row, Scores, SliceLayout, Word};
use crate::{Error, Value};
use bitdiag_tables::Side;
use rayon::prelude::*;

impl<W: Word> Solver<'_, W> {
    /// Whether some positions may not make their quiet moves, since they have ended or must capture.
    fn has_frozen_positions(&self, side: Side) -> bool {
        let rules = self.model.rules;
        rules.captures.are_forced || rules.ends.flag.is_some() || self.rules.extinction[side as usize].is_some()
    }

    pub fn first_values<'a>(&'a self, slice: SliceLayout<'a>, side: Side) -> Result<Player<'a, W>, Error> {
        let row_length = W::row_length(self.model.geometry);
        let chunk_with_frozen = |rows: &[Row]| {
            let mut chunk = Chunk::new(rows.len(), row_length);
            let mut frozen = vec![0; if self.has_frozen_positions(side) { rows.len() * row_length } else { 0 }];
            for (index, row) in rows.iter().enumerate() {
                let outer_squares = &row.squares[..self.layout.shape.outer.len()];
                for word in squares(slice.words).filter(|word| !outer_squares.contains(word)) {
                    let (scores, frozen_lanes) =
                        self.first_scores(&self.board(self.layout.placement(row, word)), side, W::of(slice.lanes))?;
                    chunk.set_scores(index, word, &scores);
                    if frozen_lanes.any() {
                        frozen_lanes.set_in_row(&mut frozen[index * row_length..], word);
                    }
                }
            }
            Ok((chunk, frozen.into_boxed_slice()))
        };
        let chunks = slice.rows.par_chunks(ROWS_IN_CHUNK).with_min_len(CHUNKS_IN_TASK).map(chunk_with_frozen);
        let (chunks, frozen) = chunks.collect::<Result<_, Error>>()?;
        Ok(Player { chunks, frozen, quiet: Quiet::new(self.model, self.layout, slice, &self.movers[side as usize]) })
    }

    /// The scores of one word, and its lanes that may not make their quiet moves.
    #[inline]
    fn first_scores(&self, board: &Board<W>, side: Side, lanes: W) -> Result<(Scores<W>, W), Error> {
        let legal = lanes & self.legal_lanes(board, side);
        let mut scores = Scores::worst(legal);
        if !legal.any() {
            return Ok((scores, W::NONE));
        }
        if let Some(value) = self.rules.extinction[side as usize] {
            scores.set(legal, &Scores::splat(value));
            return Ok((scores, legal));
        }
        let mut ended = W::NONE;
        for lane in (legal & self.flag_lanes(board)).squares() {
            if let Some(value) = self.model.referee.sudden_outcome(&board.placement.in_lane(lane), side) {
                scores.set(W::at(lane), &Scores::splat(value));
                ended |= W::at(lane);
            }
        }
        let (scores, forced) = self.best_exits(board, side, legal & !ended, scores)?;
        Ok((scores, ended | forced))
    }

    /// The lanes in which a piece stands on its side's flag.
    #[inline]
    fn flag_lanes(&self, board: &Board<W>) -> W {
        let Some(flag) = &self.model.rules.ends.flag else { return W::NONE };
        let mut lanes = W::NONE;
        for placed in board.placement.iter().filter(|placed| placed.piece().is_in(flag.kinds[placed.side() as usize])) {
            let region = W::of(flag.region[placed.side() as usize]);
            lanes |= if placed.is_in_lanes() { region } else { W::FULL.only_if(region.has(placed.square())) };
        }
        lanes
    }

    /// Gives the positions that have neither an exit nor a quiet move the value of their mate or stalemate.
    pub fn settle_stuck_positions(&self, slice: SliceLayout, players: &mut [Player<W>; 2]) -> Result<(), Error> {
        for side in SIDES {
            let next_positions = players[!side as usize].legal_positions();
            let Player { chunks, frozen, quiet } = &mut players[side as usize];
            chunks.par_iter_mut().zip(&*frozen).enumerate().with_min_len(CHUNKS_IN_TASK).try_for_each(
                |(number, (chunk, frozen))| {
                    let length = quiet.row_length();
                    for row in 0..chunk.rows() {
                        let (mut stuck, mut can_move) = (W::EMPTY_ROW, W::EMPTY_ROW);
                        let (stuck, can_move) = (&mut stuck.as_mut()[..length], &mut can_move.as_mut()[..length]);
                        chunk.class(row, Class::Lost, stuck);
                        chunk.split_at(row, Class::Lost, 0, stuck, can_move);
                        can_move.fill(0);
                        quiet.add_origins(&next_positions, number * ROWS_IN_CHUNK + row, can_move);
                        super::rounds::remove(stuck, can_move);
                        super::rounds::remove(stuck, frozen.get(row * length..).unwrap_or_default());
                        self.settle_row(chunk, row, &slice.rows[number * ROWS_IN_CHUNK + row], side, stuck)?;
                    }
                    Ok::<_, Error>(())
                },
            )?;
        }
        Ok(())
    }

    fn settle_row(&self, chunk: &mut Chunk, index: usize, row: &Row, side: Side, stuck: &[u64]) -> Result<(), Error> {
        let (mut won, mut drawn) = (W::EMPTY_ROW, W::EMPTY_ROW);
        for (word, lanes) in (0..).zip(stuck.chunks_exact(W::HALVES).map(W::read)) {
            for lane in lanes.squares() {
                let placement = self.layout.placement(row, word).in_lane(lane);
                let set = match self.model.referee.outcome(&placement, side) {
                    Some(Value::Win(_)) => won.as_mut(),
                    Some(Value::Draw) => drawn.as_mut(),
                    Some(Value::Loss(_)) => continue,
                    None => {
                        return Err(Error::Inconsistent(format!("it has missed a move of {side:?} in {placement:?}")));
                    }
                };
                (W::in_row(set, word) | W::at(lane)).set_in_row(set, word);
            }
        }
        chunk.change(index, &won.as_ref()[..stuck.len()], Change::Set(Value::Win(0)));
        chunk.change(index, &drawn.as_ref()[..stuck.len()], Change::Set(Value::Draw));
        Ok(())
    }
}
