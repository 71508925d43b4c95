//! Kernels on shakmaty's types, against its own functions. `.ci/users` builds this as a crate.

#![forbid(unsafe_code)]
#![cfg(test)]

use bitdiag::kernel;
use shakmaty::{Bitboard, Color, Square, attacks};

#[kernel(attacks("Q"), newtype = Bitboard)]
fn queen(square: Square, occupied: Bitboard) -> Bitboard;

/// Its `Color` has Black as 0, so the pawn of the first side moves backward.
#[kernel(attacks("bF"), side = any, newtype = Bitboard)]
const fn pawn(color: Color, square: Square) -> Bitboard;

#[kernel(symmetry(flip_diagonal), newtype = shakmaty::Bitboard)]
fn transpose_all(boards: &mut [Bitboard]);

#[test]
fn kernels_take_its_types() {
    let boards: Vec<_> =
        (1..50_u64).map(|seed| Bitboard(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) & seed.wrapping_pow(29))).collect();
    for square in Square::ALL {
        assert_eq!(
            Color::ALL.map(|color| pawn(color, square)),
            Color::ALL.map(|color| attacks::pawn_attacks(color, square))
        );
        assert!(boards.iter().all(|&occupied| queen(square, occupied) == attacks::queen_attacks(square, occupied)));
    }
    let mut transposed = boards.clone();
    transpose_all(&mut transposed);
    assert!(boards.iter().map(|board| board.flip_diagonal()).eq(transposed));
}
