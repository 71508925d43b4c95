//! What a table holds, in a few numbers.

use crate::Value;
use crate::material::{Piece, SIDES};
use crate::model::{Model, squares};
use crate::placement::{Placed, Placement};
use crate::referee::RefereeOf;
use crate::table::{Class, ROWS_IN_CHUNK, Table, halves, row_length};
use bitdiag_game::Game;
use bitdiag_rules::Squares;
use bitdiag_tables::{Side, Symmetry};
use rayon::prelude::*;

/// The results of one material: how many of its positions are won, drawn and lost, and its longest wins.
///
/// It is about the positions that a move can lead to, without an en passant square. Mirror images count as one position,
/// under the symmetries that the material has.
#[derive(Clone, Debug)]
pub struct Summary<G> {
    material: String,
    /// By the side to move.
    sides: [(Counts, Option<(u32, G)>); 2],
}

impl<G: Game> Summary<G> {
    pub(crate) fn new(material: String, results: &Results) -> Self {
        let referee = RefereeOf(G::start());
        let of_side = |side: Side| {
            let SideResults { counts, longest_win } = results[side as usize];
            (counts, longest_win.map(|(plies, placement)| (plies, referee.position(&placement, side))))
        };
        Self { material, sides: SIDES.map(of_side) }
    }

    /// The material in its usual spelling, such as `KQvKR`.
    pub fn material(&self) -> &str {
        &self.material
    }

    /// The number of positions in which a side is to move and wins.
    pub fn wins(&self, side: Side) -> u64 {
        self.sides[side as usize].0[WINS]
    }

    /// The number of positions in which a side is to move and draws.
    pub fn draws(&self, side: Side) -> u64 {
        self.sides[side as usize].0[DRAWS]
    }

    /// The number of positions in which a side is to move and loses.
    pub fn losses(&self, side: Side) -> u64 {
        self.sides[side as usize].0[LOSSES]
    }

    /// The plies of the longest win among the positions in which a side is to move, and such a position.
    pub fn longest_win(&self, side: Side) -> Option<(u32, G)> {
        self.sides[side as usize].1
    }
}

/// The wins, the draws and the losses.
pub type Counts = [u64; 3];

const WINS: usize = 0;
const DRAWS: usize = 1;
const LOSSES: usize = 2;

#[derive(Clone, Copy, Default)]
pub struct SideResults {
    pub counts: Counts,
    pub longest_win: Option<(u32, Placement)>,
}

/// By the side to move.
pub type Results = [SideResults; 2];

impl SideResults {
    /// Of two wins that are equally long, the first stays.
    fn joined(self, other: Self) -> Self {
        let plies = |results: &Self| results.longest_win.map(|(plies, _)| plies);
        Self {
            counts: std::array::from_fn(|result| self.counts[result] + other.counts[result]),
            longest_win: if plies(&other) > plies(&self) { other.longest_win } else { self.longest_win },
        }
    }
}

/// By Burnside's lemma, the number of classes is the mean number of positions that a symmetry leaves as they are.
pub fn results(model: &Model, table: &Table) -> Results {
    let shape = &table.layout.shape;
    let twins: Vec<_> = shape.material.chunk_by(|a, b| a == b).map(|twins| (twins[0], twins.len())).collect();
    let twin_orders: u64 = twins.iter().map(|&(_, count)| (1..=count as u64).product::<u64>()).product();
    SIDES.map(|side| {
        let slices = (0..table.slices.len()).into_par_iter().map(|slice| of_slice(model, table, slice, side));
        let mut results = slices.reduce(SideResults::default, SideResults::joined);
        results.counts = results.counts.map(|count| count / twin_orders);
        for &symmetry in &shape.symmetries[1..] {
            each_symmetric(model, symmetry, &twins, &mut Vec::new(), &mut |placement| match table
                .value(model, placement, side)
            {
                Some(Value::Win(_)) => results.counts[WINS] += 1,
                Some(Value::Draw) => results.counts[DRAWS] += 1,
                Some(Value::Loss(_)) => results.counts[LOSSES] += 1,
                None => {}
            });
        }
        SideResults { counts: results.counts.map(|count| count / shape.symmetries.len() as u64), ..results }
    })
}

/// This counts every placement that a row stands for, and every order of twins.
fn of_slice(model: &Model, table: &Table, slice: usize, side: Side) -> SideResults {
    let (rows, chunks) = (table.layout.slice(slice).rows, table.chunks(slice, side));
    let of_row = |index: usize| {
        let (chunk, row) = (&chunks[index / ROWS_IN_CHUNK], index % ROWS_IN_CHUNK);
        let set = &mut [0; 240][..row_length(model.geometry)];
        let count = |set: &[u64]| {
            u64::from(rows[index].weight) * set.iter().map(|half| u64::from(half.count_ones())).sum::<u64>()
        };
        chunk.legal(row, set);
        let legal = count(set);
        chunk.class(row, Class::Lost, set);
        let losses = count(set);
        chunk.class(row, Class::Won, set);
        let wins = count(set);

        let plies = chunk.extreme_plies(row, Class::Won, true, set);
        let placement = set.iter().position(|&half| half != 0).map(|half| {
            let (word, lane) = (
                half / halves(model.geometry),
                half % halves(model.geometry) * 64 + set[half].trailing_zeros() as usize,
            );
            table.layout.placement(&rows[index], word as u8).in_lane(lane as u8)
        });
        SideResults { counts: [wins, legal - wins - losses, losses], longest_win: plies.zip(placement) }
    };
    (0..rows.len())
        .into_par_iter()
        .with_min_len(4 * ROWS_IN_CHUNK)
        .map(of_row)
        .reduce(SideResults::default, SideResults::joined)
}

/// Visits each placement that a symmetry leaves as it is. In one, each set of twins fills whole orbits of squares.
fn each_symmetric(
    model: &Model,
    symmetry: Symmetry,
    twins: &[(Piece, usize)],
    placed: &mut Vec<Placed>,
    visit: &mut dyn FnMut(&Placement),
) {
    let Some(&(piece, count)) = twins.first() else { return visit(&placed.iter().copied().collect()) };
    let own = || placed.iter().filter(|placed| placed.piece() == piece);
    let missing = count - own().count();
    if missing == 0 {
        return each_symmetric(model, symmetry, &twins[1..], placed, visit);
    }
    // Each orbit is named by its lowest square, and is placed from there on. The orbits of twins are taken in ascending order.
    let last_lowest = own().map(|placed| orbit(model, symmetry, placed.square()).trailing_zeros()).max();
    let occupied: Squares = placed.iter().map(|placed| 1 << placed.square()).sum();
    for square in squares(model.piece(piece).domain & !occupied).filter(|&square| Some(square.into()) > last_lowest) {
        let orbit = orbit(model, symmetry, square);
        if orbit.trailing_zeros() == square.into() && orbit.count_ones() as usize <= missing {
            let before = placed.len();
            placed.extend(squares(orbit).map(|square| Placed::new(piece, square)));
            each_symmetric(model, symmetry, twins, placed, visit);
            placed.truncate(before);
        }
    }
}

/// The squares to which a symmetry takes one, again and again. No symmetry has more than four.
fn orbit(model: &Model, symmetry: Symmetry, square: u8) -> Squares {
    let images = std::iter::successors(Some(square), |&square| Some(model.images.of_square(symmetry, square)));
    images.take(4).fold(0, |orbit, square| orbit | 1 << square)
}
