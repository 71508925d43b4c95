//! Where a table keeps a position.
//!
//! A bit is a square of the black king, a word of a `Row` is a square of the last piece, and the
//! other pieces, the *outer* ones, pick the row. Placements of those that are mirror images share it.

use crate::pieces::{Kind, Material, Piece, square};
use bitdiag::chess::Square;
use bitdiag::{Symmetry, kernel};
use std::sync::OnceLock;

// Interleaved, the smallest image is that of the last piece, with the others breaking ties.
mod three {
    bitdiag::flip_index!(pieces = 3, scheme = standard, packing = interleaved);
}

pub type Row = [u64; 64];

/// A row, and the symmetry that takes a placement to the one that the row is for.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub row: u16,
    pub symmetry: Symmetry,
}

pub struct Rows {
    /// The number of outer pieces, 0 to 3.
    pub outer: usize,
    /// Their squares in each row.
    pub squares: Vec<[Square; 3]>,
    /// By [`key`].
    places: Vec<Place>,
}

/// The white king is the highest digit. Missing pieces repeat the last.
fn key(outer: usize, square: impl Fn(usize) -> u8) -> u64 {
    three::pack([2, 1, 0].map(|index| if outer == 0 { 0 } else { square(index.min(outer - 1)) }))
}

impl Rows {
    pub fn of(material: Material) -> &'static Self {
        static KNOWN: [OnceLock<Rows>; 16] = [const { OnceLock::new() }; 16];
        let pieces = material.pieces();
        let pawns = material.count(Kind::Pawn);
        let outer = pieces.len() - pawns - 1;
        let folds = pawns == 0;
        let has_twins = outer == 3 && pieces[1].is_like(pieces[2]);
        KNOWN[4 * outer + 2 * usize::from(folds) + usize::from(has_twins)]
            .get_or_init(|| Self::new(outer, folds, has_twins))
    }

    fn new(outer: usize, folds: bool, has_twins: bool) -> Self {
        let mut rows = Self { outer, squares: Vec::new(), places: vec![Place::default(); 1 << 18] };
        for number in 0..1 << (6 * outer) {
            let placement = key(outer, |index| (number >> (6 * (outer - 1 - index))) as u8 % 64);
            let [c, b, a] = three::unpack(placement);
            if [a, b, c][..outer].iter().fold(0u64, |all, bit| all | 1 << bit).count_ones() as usize != outer {
                continue;
            }
            let image = |key| if folds { three::canonical(key) } else { (key, Symmetry::Identity) };
            let (smallest, symmetry) =
                image(placement).min(image(if has_twins { three::pack([b, c, a]) } else { placement }));
            if smallest == placement {
                rows.places[placement as usize].row = rows.squares.len() as u16;
                rows.squares.push([a, b, c].map(square));
            }
            rows.places[placement as usize] = Place { row: rows.places[smallest as usize].row, symmetry };
        }
        rows
    }

    /// The outer pieces must be on different squares.
    pub fn place(&self, pieces: &[Piece]) -> Place {
        self.places[key(self.outer, |index| pieces[index].square().bit()) as usize]
    }
}

/// Where a symmetry takes each square.
pub fn images(symmetry: Symmetry) -> &'static [u8; 64] {
    &bitdiag::tables::chess::PERMUTATIONS[symmetry as usize]
}

/// Applies a symmetry to each word, which moves the black king.
pub fn turn(symmetry: Symmetry, words: &[u64], turned: &mut [u64]) {
    macro_rules! batch {
        ($name:ident) => {{
            #[kernel(symmetry($name))]
            fn batch(words: &[u64], turned: &mut [u64]);
            batch(words, turned)
        }};
    }
    match symmetry {
        Symmetry::Identity => turned.copy_from_slice(words),
        Symmetry::FlipRanks => batch!(flip_ranks),
        Symmetry::FlipFiles => batch!(flip_files),
        Symmetry::Rotate180 => batch!(rotate_180),
        Symmetry::FlipDiagonal => batch!(flip_diagonal),
        Symmetry::FlipAntiDiagonal => batch!(flip_anti_diagonal),
        Symmetry::Rotate90 => batch!(rotate_90),
        Symmetry::Rotate270 => batch!(rotate_270),
    }
}
