//! Captures and pawn moves. They lead out of a table for good, to tables that are solved before it.

use crate::moves::{self, Move};
use crate::pieces::{Material, Pieces, SIDES};
use crate::scores::{Score, Scores};
use crate::table::{TASK, Table, placements};
use bitdiag::Side;
use bitdiag::chess::{self, Square, squares};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

pub type Solved = BTreeMap<Material, Table>;

/// Whether a table is reached from another by a promotion alone. It is then the larger by far.
pub fn is_promotion(from: Material, to: Material) -> bool {
    let pawns = |material: Material| material.pieces().iter().filter(|piece| piece.is_pawn()).count();
    from.piece_count() == to.piece_count() && pawns(from) > pawns(to)
}

/// The tables whose scores this one needs.
pub fn needed(material: Material) -> BTreeSet<Material> {
    let mut pieces = material.pieces();
    let first_pawn = pieces.iter().filter(|piece| !piece.is_pawn()).count();
    let pawns = pieces[first_pawn..].iter().fold(0, |all, pawn| all | pawn.square().mask());
    // Every exit shows with the pieces out of the pawns' way, or with one of them somewhere else.
    let ways = squares(pawns).fold(0, |all, pawn| all | chess::file_mask(pawn));
    for (piece, square) in pieces[..first_pawn].iter_mut().zip(squares(!ways)) {
        *piece = piece.on(square);
    }
    let mut needed = BTreeSet::new();
    for (index, side) in (0..first_pawn).flat_map(|index| SIDES.map(|side| (index, side))) {
        for square in squares(!pieces.occupied()) {
            let mut pieces = pieces;
            pieces[index] = pieces[index].on(square);
            moves::each(&pieces, side, 0, |exit| {
                let replies = moves::en_passant(&exit.next, !side, exit.skipped);
                needed.extend(replies.chain([exit]).map(|played| played.next.material()));
            });
        }
    }
    needed
}

/// The legal lanes and their scores, just after a move that may have `skipped` a square.
pub fn scores(solved: &Solved, pieces: &Pieces, side: Side, skipped: Option<Square>) -> (u64, Scores) {
    let (legal, mut scores) = solved[&pieces.material()].word(pieces, side);
    let mut stuck = None;
    for capture in moves::en_passant(pieces, side, skipped) {
        let (lanes, after) = after(solved, &capture, side);
        // What the table has for a stalemate is none if the capture is legal.
        let stuck = stuck.get_or_insert_with(|| !moves::can_move(pieces, side));
        scores.set(lanes & *stuck, &Scores::all(Score::MATED));
        scores.raise(lanes, &after);
        *stuck &= !lanes;
    }
    (legal, scores)
}

/// The lanes in which a move of `side` is legal, and what it gives that side.
#[inline]
pub fn after(solved: &Solved, played: &Move, side: Side) -> (u64, Scores) {
    let (lanes, scores) = if played.piece.is_some() {
        let (legal, scores) = scores(solved, &played.next, !side, played.skipped);
        (played.lanes & legal, scores)
    } else {
        let score = solved[&played.next.material()].probe(&played.next, played.to, !side);
        score.map_or((0, Scores::all(Score::DRAW)), |score| (played.lanes, Scores::all(score)))
    };
    (lanes, scores.backed_up())
}

/// Raises each position to the score of its best exit among those that are `wanted`.
pub fn take(table: &mut Table, solved: &Solved, wanted: impl Fn(&Move) -> bool + Sync) {
    for (side, blocks) in SIDES.into_iter().zip(&mut table.blocks) {
        blocks.par_iter_mut().enumerate().with_min_len(TASK).for_each(|(row, block)| {
            let pieces = placements(table.material, table.rows, row);
            for word in (0..64).filter(|&word| block.legal[word] != 0) {
                moves::each(&pieces(word), side, 0, |exit| {
                    if exit.lanes & block.legal[word] != 0 && wanted(&exit) {
                        let (lanes, scores) = after(solved, &exit, side);
                        block.scores[word].raise(lanes & block.legal[word], &scores);
                    }
                });
            }
        });
    }
}
