//! Counts the results of an ending, once for each class of `DenseIndex`.

use crate::exits::Solved;
use crate::pieces::{BLACK, Kind, MOST_PIECES, Piece, Pieces, SIDES, WHITE, square};
use crate::position::too_many;
use crate::schedule;
use bitdiag::chess::squares;
use bitdiag::tables::DenseIndex;
use rayon::prelude::*;
use std::array::from_fn;

/// By the side to move: its losses, draws and wins.
pub type Counts = [[u64; 3]; 2];

/// A material as `DenseIndex` reads it, from `kqkr`, `KQ-KR` or `KQ vs KR` too.
pub fn respelled(text: &str) -> String {
    let letters = text.replace(|symbol: char| symbol.is_whitespace() || symbol == '\u{feff}', "").to_ascii_uppercase();
    let mut material = letters.replace("VS", "v").replace(['V', '-', '_'], "v");
    if !material.contains('v') && material.starts_with('K') && material.matches('K').count() == 2 {
        material.insert(material.rfind('K').unwrap_or(0), 'v');
    }
    material
}

/// The material, if the text is nothing else.
pub fn material_named(text: &str) -> Option<String> {
    Some(respelled(text))
        .filter(|material| material.contains('K') && material.chars().all(|letter| "KQRBNPv".contains(letter)))
}

pub fn count(material: &str) -> Result<Counts, String> {
    match material.chars().filter(|&letter| letter != 'v').count() {
        ..=2 => count_classes::<2>(material),
        3 => count_classes::<3>(material),
        4 => count_classes::<4>(material),
        MOST_PIECES => count_classes::<MOST_PIECES>(material),
        pieces if material.chars().all(|letter| "KQRBNPv".contains(letter)) => Err(too_many(pieces)),
        _ => count_classes::<MOST_PIECES>(material),
    }
}

/// The pieces with their pawns on all squares that they can have.
fn pawn_placements(pieces: Pieces) -> Vec<Pieces> {
    let mut placements = vec![pieces];
    for pawn in (0..pieces.len()).filter(|&pawn| pieces[pawn].is_pawn()) {
        let on_each_square = |pieces: Pieces| {
            let taken = pieces[..pawn].iter().fold(0, |all, piece| all | piece.square().mask());
            squares(0x00ff_ffff_ffff_ff00 & !taken).map(move |square| {
                let mut pieces = pieces;
                pieces[pawn] = pieces[pawn].on(square);
                pieces
            })
        };
        placements = placements.into_iter().flat_map(on_each_square).collect();
    }
    placements.into_iter().map(|pieces| pieces.iter().copied().collect()).collect()
}

fn count_classes<const N: usize>(material: &str) -> Result<Counts, String> {
    const CHUNK: u64 = 1 << 16;
    let index = DenseIndex::<N>::new(material).map_err(|error| error.to_string())?;
    let sides = [WHITE, BLACK].into_iter().zip(material.split('v'));
    let letters =
        sides.flat_map(|(side, letters)| letters.chars().filter_map(Kind::named).map(move |kind| (kind, side)));
    let (king, others): (Vec<_>, Vec<_>) = letters.enumerate().partition(|&(_, piece)| piece == (Kind::King, BLACK));
    let pieces = |squares: [u8; N]| -> Pieces {
        others.iter().map(|&(at, (kind, side))| Piece::new(kind, side, square(squares[at]))).collect()
    };

    let mut solved = Solved::new();
    schedule::solve(&pawn_placements(pieces([0; N])).into_iter().map(Pieces::material).collect(), &mut solved, |_| {
        false
    })?;
    let count_chunk = |chunk: u64| {
        let mut counts = Counts::default();
        for squares in index.placements(chunk * CHUNK..(chunk + 1) * CHUNK) {
            let pieces = pieces(squares);
            let table = &solved[&pieces.material()];
            for side in SIDES {
                if let Some(score) = table.probe(&pieces, square(squares[king[0].0]), side) {
                    counts[side as usize][(score.outcome() as i8 + 1) as usize] += 1;
                }
            }
        }
        counts
    };
    let sum = |a: Counts, b: Counts| from_fn(|side| from_fn(|result| a[side][result] + b[side][result]));
    Ok((0..index.size().div_ceil(CHUNK)).into_par_iter().map(count_chunk).reduce(Counts::default, sum))
}
