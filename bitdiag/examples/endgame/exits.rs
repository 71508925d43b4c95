//! Captures and pawn moves. They lead out of a table for good, to tables that are solved before it.

use crate::men::{Material, Men, SIDES};
use crate::moves::{self, Move};
use crate::scores::{Score, Scores};
use crate::table::{TASK, Table, placements};
use bitdiag::Side;
use bitdiag::chess::{self, Square, squares};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

pub type Solved = BTreeMap<Material, Table>;

/// Whether a table is reached from another by a promotion alone. It is then the larger by far.
pub fn is_promotion(from: Material, to: Material) -> bool {
    let pawns = |material: Material| material.men().iter().filter(|man| man.is_pawn()).count();
    from.pieces() == to.pieces() && pawns(from) > pawns(to)
}

/// The tables whose scores this one needs.
pub fn needed(material: Material) -> BTreeSet<Material> {
    let mut men = material.men();
    let pieces = men.iter().filter(|man| !man.is_pawn()).count();
    let pawns = men[pieces..].iter().fold(0, |all, pawn| all | pawn.square().mask());
    // Every exit shows with the pieces out of the pawns' way, or with one of them somewhere else.
    let ways = squares(pawns).fold(0, |all, pawn| all | chess::file_mask(pawn));
    for (man, square) in men[..pieces].iter_mut().zip(squares(!ways)) {
        *man = man.on(square);
    }
    let mut needed = BTreeSet::new();
    for (piece, side) in (0..pieces).flat_map(|piece| SIDES.map(|side| (piece, side))) {
        for square in squares(!men.occupied()) {
            let mut men = men;
            men[piece] = men[piece].on(square);
            moves::each(&men, side, 0, |exit| {
                let replies = moves::en_passant(&exit.next, !side, exit.skipped);
                needed.extend(replies.chain([exit]).map(|played| played.next.material()));
            });
        }
    }
    needed
}

/// The legal lanes and their scores, just after a move that may have `skipped` a square.
pub fn scores(solved: &Solved, men: &Men, side: Side, skipped: Option<Square>) -> (u64, Scores) {
    let (legal, mut scores) = solved[&men.material()].word(men, side);
    let mut stuck = None;
    for capture in moves::en_passant(men, side, skipped) {
        let (lanes, after) = after(solved, &capture, side);
        // What the table has for a stalemate is none if the capture is legal.
        let stuck = stuck.get_or_insert_with(|| !moves::can_move(men, side));
        scores.set(lanes & *stuck, &Scores::all(Score::MATED));
        scores.raise(lanes, &after);
        *stuck &= !lanes;
    }
    (legal, scores)
}

/// The lanes in which a move of `side` is legal, and what it gives that side.
#[inline]
pub fn after(solved: &Solved, played: &Move, side: Side) -> (u64, Scores) {
    let (lanes, scores) = if played.man.is_some() {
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
            let men = placements(table.material, table.rows, row);
            for word in (0..64).filter(|&word| block.legal[word] != 0) {
                moves::each(&men(word), side, 0, |exit| {
                    if exit.lanes & block.legal[word] != 0 && wanted(&exit) {
                        let (lanes, scores) = after(solved, &exit, side);
                        block.scores[word].raise(lanes & block.legal[word], &scores);
                    }
                });
            }
        });
    }
}
