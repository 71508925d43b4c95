//! The scores of every position with one material.

use crate::men::{Material, Men, SIDES, square};
use crate::moves;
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

/// The men of a row, with the last piece on each square in turn.
pub fn placements(material: Material, rows: &Rows, row: usize) -> impl Fn(usize) -> Men + use<> {
    let mut men = material.men();
    let outer = rows.outer;
    for (man, &square) in men[..outer].iter_mut().zip(&rows.squares[row]) {
        *man = man.on(square);
    }
    move |word| {
        let mut men = men;
        men[outer] = men[outer].on(square(word));
        men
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
            let men = placements(material, rows, row);
            let legal: Row = from_fn(|word| moves::legal(&men(word), side));
            let mut scores = [Scores::all(Score::DRAW); 64];
            scores.iter_mut().zip(legal).for_each(|(scores, legal)| scores.set(legal, &Scores::all(Score::MATED)));
            Block { legal, scores }
        };
        let blocks =
            |side| (0..rows.squares.len()).into_par_iter().with_min_len(TASK).map(|row| block(side, row)).collect();
        Self { material, rows, blocks: SIDES.map(blocks) }
    }

    /// The row and the word, and the symmetry that takes the black king to its lane.
    fn find(&self, men: &Men) -> (usize, usize, Symmetry) {
        let (men, flips_files) = men.filed();
        let Place { row, symmetry } = self.rows.place(&men);
        let word = images(symmetry)[men[self.rows.outer].square() as usize];
        // A table with pawns has no other symmetry.
        (row.into(), word.into(), if flips_files { Symmetry::FlipFiles } else { symmetry })
    }

    /// The legal lanes and their scores.
    pub fn word(&self, men: &Men, side: Side) -> (u64, Scores) {
        let (row, word, symmetry) = self.find(men);
        let block = &self.blocks[side as usize][row];
        let (mut legal, mut scores) = ([block.legal[word]], block.scores[word]);
        if symmetry != Symmetry::Identity {
            turn(symmetry.inverse(), &block.legal[word..=word], &mut legal);
            turn(symmetry.inverse(), &block.scores[word].0, &mut scores.0);
        }
        (legal[0], scores)
    }

    /// The score of one position, if it is legal.
    pub fn probe(&self, men: &Men, black_king: Square, side: Side) -> Option<Score> {
        let (row, word, symmetry) = self.find(men);
        let block = &self.blocks[side as usize][row];
        let lane = images(symmetry)[black_king as usize];
        (block.legal[word] >> lane & 1 == 1).then(|| block.scores[word].get(lane))
    }
}
