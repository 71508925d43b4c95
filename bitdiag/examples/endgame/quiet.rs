//! The moves that stay in a table, for a whole row of positions at once.

use crate::moves::attacks;
use crate::pieces::{BLACK, Kind, Material, Piece};
use crate::rows::{Place, Row, Rows, images, turn};
use crate::table::{TASK, placements};
use bitdiag::chess::{self, squares};
use bitdiag::{Direction, Side, Symmetry, kernel};
use rayon::prelude::*;
use std::array::from_fn;

#[kernel(attacks_setwise("K"))]
fn king_steps(kings: &[u64], reached: &mut [u64]);

/// A move of an outer piece, which leads to another row.
struct Link {
    place: Place,
    to: u8,
}

struct RowMoves {
    /// The squares of the pawns and the outer pieces.
    occupied: u64,
    /// Along each ray from its far end.
    links: Vec<Link>,
    /// The number of links in each ray. A leap is a ray of one.
    rays: Vec<u8>,
}

/// The quiet moves of one side.
pub struct Quiet {
    side: Side,
    /// The last piece, if it is this side's.
    last: Option<Kind>,
    rows: Vec<RowMoves>,
}

/// About the most that the moves of both sides take for a row.
pub const BYTES_FOR_A_ROW: usize = 2 * size_of::<RowMoves>() + 128 * size_of::<Link>();

/// The squares that a piece can move to, ray by ray.
fn rays(piece: Piece, occupied: u64) -> Vec<u64> {
    let free = attacks(piece, occupied) & !occupied;
    if matches!(piece.kind(), Kind::King | Kind::Knight) {
        return squares(free).map(chess::Square::mask).collect();
    }
    let rays = Direction::ALL.into_iter().map(|direction| chess::ray_attacks(direction, piece.square(), 0) & free);
    rays.filter(|&ray| ray != 0).collect()
}

impl RowMoves {
    fn new(material: Material, rows: &Rows, row: usize, side: Side) -> Self {
        let pieces = placements(material, rows, row)(0);
        let others = pieces.iter().enumerate().filter(|&(index, _)| index != rows.outer);
        let occupied = others.fold(0, |all, (_, piece)| all | piece.square().mask());
        let mut moves = Self { occupied, links: Vec::new(), rays: Vec::new() };
        for (index, &piece) in pieces[..rows.outer].iter().enumerate().filter(|(_, piece)| piece.side() == side) {
            for ray in rays(piece, occupied) {
                let start = moves.links.len();
                let mut next = pieces;
                moves.links.extend(squares(ray).map(|to| {
                    next[index] = piece.on(to);
                    Link { place: rows.place(&next), to: to.bit() }
                }));
                if ray > piece.square().mask() {
                    moves.links[start..].reverse();
                }
                moves.rays.push(ray.count_ones() as u8);
            }
        }
        moves
    }
}

impl Quiet {
    pub fn new(material: Material, side: Side) -> Self {
        let rows = Rows::of(material);
        let last = Some(material.pieces()[rows.outer]).filter(|piece| piece.side() == side).map(Piece::kind);
        let moves = (0..rows.squares.len()).into_par_iter().with_min_len(TASK);
        Self { side, last, rows: moves.map(|row| RowMoves::new(material, rows, row, side)).collect() }
    }

    /// Whether a move from this row can end in one of the marked rows.
    pub fn touches(&self, row: usize, marked: &[bool]) -> bool {
        marked[row] || self.rows[row].links.iter().any(|link| marked[usize::from(link.place.row)])
    }

    /// Fills an empty `reach` with the positions of a row that have a move into the set, which must
    /// hold only legal ones.
    pub fn leading_into(&self, set: &[Row], row: usize, reach: &mut Row) {
        let moves = &self.rows[row];
        let mut beyond = [0; 64];
        let mut turned = [0; 64];
        if self.side == BLACK {
            king_steps(&set[row], reach);
        }
        if let Some(kind) = self.last {
            move_last_piece(kind, moves.occupied, &set[row], reach);
        }
        let mut links = &moves.links[..];
        for &length in &moves.rays {
            let ray = links.split_off(..usize::from(length)).expect("the rays have all the links");
            if let [leap] = ray {
                add(reach, fetch(set, leap.place, &mut turned));
                continue;
            }
            for link in ray {
                // The piece stops here, or goes on unless the black king or the last piece is here.
                for (beyond, stopping) in beyond.iter_mut().zip(fetch(set, link.place, &mut turned)) {
                    *beyond = *beyond & !(1 << link.to) | stopping;
                }
                beyond[usize::from(link.to % 64)] = 0;
            }
            reach.iter_mut().zip(&mut beyond).for_each(|(reach, beyond)| *reach |= std::mem::take(beyond));
        }
    }
}

fn add(sum: &mut [u64], words: &[u64]) {
    sum.iter_mut().zip(words).for_each(|(sum, word)| *sum |= word);
}

/// A row of the set, turned back if it is stored as a mirror image.
#[inline]
fn fetch<'a>(set: &'a [Row], Place { row, symmetry }: Place, buffer: &'a mut Row) -> &'a Row {
    let stored = &set[usize::from(row)];
    if symmetry == Symmetry::Identity {
        return stored;
    }
    let mut gathered = [0; 64];
    gathered.iter_mut().zip(images(symmetry)).for_each(|(word, &image)| *word = stored[usize::from(image % 64)]);
    turn(symmetry.inverse(), &gathered, buffer);
    buffer
}

/// The last piece moves from word to word of one row.
fn move_last_piece(kind: Kind, occupied: u64, set: &Row, reach: &mut Row) {
    let open = || from_fn(|square| if occupied >> square & 1 == 1 { 0 } else { !(1 << square) });
    if matches!(kind, Kind::Rook | Kind::Queen) {
        let open = open();
        slide(set, &open, reach, |file, _| file);
        slide(set, &open, reach, |_, rank| rank);
    }
    if matches!(kind, Kind::Bishop | Kind::Queen) {
        let open = open();
        slide(set, &open, reach, |file, rank| file + rank);
        slide(set, &open, reach, |file, rank| file + 7 - rank);
    }
    if kind == Kind::Knight {
        leap::<1, 2>(set, reach);
        leap::<2, 1>(set, reach);
    }
    if kind == Kind::King {
        leap::<0, 1>(set, reach);
        leap::<1, 1>(set, reach);
        leap::<1, 0>(set, reach);
    }
}

/// One sweep up the board and one down. Each `line` carries what can be reached behind the square.
#[inline(always)]
fn slide(set: &Row, open: &Row, reach: &mut Row, line: impl Fn(usize, usize) -> usize) {
    for flip in [0, 7] {
        let mut behind = [0; 15];
        for rank in (0..8).map(|rank| rank ^ flip) {
            for file in (0..8).map(|file| file ^ flip) {
                let square = 8 * rank + file;
                let behind = &mut behind[line(file, rank)];
                reach[square] |= *behind;
                *behind = *behind & open[square] | set[square];
            }
        }
    }
}

/// So many files to either side, and so many ranks up or down.
#[inline(always)]
fn leap<const FILES: usize, const RANKS: usize>(set: &Row, reach: &mut Row) {
    let mut beside = [0; 64];
    for (beside, rank) in beside.chunks_exact_mut(8).zip(set.chunks_exact(8)) {
        add(beside, &rank[FILES..]);
        add(&mut beside[FILES..], rank);
    }
    add(reach, &beside[8 * RANKS..]);
    add(&mut reach[8 * RANKS..], &beside);
}
