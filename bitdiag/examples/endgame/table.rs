//! The scores of every position with one material.

use crate::moves;
use crate::pieces::{Material, Pieces, SIDES, square};
use crate::rows::{Place, Row, Rows, images, turn};
use crate::scores::{Score, Scores};
use bitdiag::chess::Square;
use bitdiag::{Side, Symmetry};
use rayon::prelude::*;
use std::array::from_fn;

/// The fewest rows that are worth a task of their own.
pub const TASK: usize = 32;

/// 4,096 positions with one side to move.
pub struct Block {
    pub legal: Row,
    /// Until the table is solved, what its best exit gives a position. Illegal ones are draws.
    pub scores: [Scores; 64],
}

pub struct Table {
    pub material: Material,
    pub rows: &'static Rows,
    /// By the side to move and the row.
    pub blocks: [Vec<Block>; 2],
}

/// The pieces of a row, with the last piece on each square in turn.
pub fn placements(material: Material, rows: &Rows, row: usize) -> impl Fn(usize) -> Pieces + use<> {
    let mut pieces = material.pieces();
    let outer = rows.outer;
    for (piece, &square) in pieces[..outer].iter_mut().zip(&rows.squares[row]) {
        *piece = piece.on(square);
    }
    move |word| {
        let mut pieces = pieces;
        pieces[outer] = pieces[outer].on(square(word));
        pieces
    }
}

impl Table {
    pub fn bytes(material: Material) -> usize {
        2 * Rows::of(material).squares.len() * size_of::<Block>()
    }

    /// No exit is known yet, so every legal position has the worst score.
    pub fn unsolved(material: Material) -> Self {
        let rows = Rows::of(material);
        let block = |side, row| {
            let pieces = placements(material, rows, row);
            let legal: Row = from_fn(|word| moves::legal(&pieces(word), side));
            let mut scores = [Scores::all(Score::DRAW); 64];
            scores.iter_mut().zip(legal).for_each(|(scores, legal)| scores.set(legal, &Scores::all(Score::MATED)));
            Block { legal, scores }
        };
        let blocks =
            |side| (0..rows.squares.len()).into_par_iter().with_min_len(TASK).map(|row| block(side, row)).collect();
        Self { material, rows, blocks: SIDES.map(blocks) }
    }

    /// The row and the word, and the symmetry that takes the black king to its lane.
    fn find(&self, pieces: &Pieces) -> (usize, usize, Symmetry) {
        let (pieces, flips_files) = pieces.filed();
        let Place { row, symmetry } = self.rows.place(&pieces);
        let word = images(symmetry)[pieces[self.rows.outer].square() as usize];
        // A table with pawns has no other symmetry.
        (row.into(), word.into(), if flips_files { Symmetry::FlipFiles } else { symmetry })
    }

    /// The legal lanes and their scores.
    pub fn word(&self, pieces: &Pieces, side: Side) -> (u64, Scores) {
        let (row, word, symmetry) = self.find(pieces);
        let block = &self.blocks[side as usize][row];
        let (mut legal, mut scores) = ([block.legal[word]], block.scores[word]);
        if symmetry != Symmetry::Identity {
            turn(symmetry.inverse(), &block.legal[word..=word], &mut legal);
            turn(symmetry.inverse(), &block.scores[word].0, &mut scores.0);
        }
        (legal[0], scores)
    }

    /// The score of one position, if it is legal.
    pub fn probe(&self, pieces: &Pieces, black_king: Square, side: Side) -> Option<Score> {
        let (row, word, symmetry) = self.find(pieces);
        let block = &self.blocks[side as usize][row];
        let lane = images(symmetry)[black_king as usize];
        (block.legal[word] >> lane & 1 == 1).then(|| block.scores[word].get(lane))
    }
}
