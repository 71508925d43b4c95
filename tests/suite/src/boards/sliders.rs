//! Sliding attacks against a walk along each ray.

use super::Items;
use crate::model::{Grid, OFFSETS, Random};
use bitdiag::Direction;

/// The longest masks whose subsets are all tried. Unoptimized, and under an emulator, the longer
/// ones would take minutes.
const EXHAUSTIVE_BITS: u32 = if cfg!(debug_assertions) { 8 } else { 15 };

/// All the subsets of `mask`, or random ones if it has more than `limit` bits.
fn subsets(mask: u128, limit: u32, random: &mut Random) -> Vec<u128> {
    if mask.count_ones() > limit {
        return (0..64).map(|round| (0..=round % 5).fold(mask, |subset, _| subset & random.bits())).collect();
    }
    std::iter::successors(Some(mask), |&subset| (subset != 0).then(|| (subset - 1) & mask)).collect()
}

fn judge_pieces(items: &Items, bit: u8, occupied: u128, [file, diagonal, rank, anti]: [u128; 4]) {
    let bishop = diagonal | anti;
    let rook = file | rank;
    for twin in &items.twins {
        let found = twin.pieces.map(|piece| piece(bit, occupied));
        assert!(found == [bishop, rook, bishop | rook, bishop, rook], "bit {bit}, occupied {occupied:#x}: {found:x?}");
    }
}

pub fn each_line(items: &Items, grid: &Grid) {
    let mut random = Random(1);
    for (square, axis) in grid.squares().flat_map(|square| (0..4).map(move |axis| (square, axis))) {
        let bit = grid.bit(square).unwrap() as u8;
        let line = grid.both_ways(square, axis, 0);
        // The rest of the board, and the bits that are no square, hold noise.
        let noise = random.board() & !line;
        let mut expected = [0, 1, 2, 3].map(|axis| grid.both_ways(square, axis, noise));
        for blockers in subsets(line, EXHAUSTIVE_BITS, &mut random) {
            let rays = [axis, axis + 4].map(|direction| grid.ray(square, OFFSETS[direction], blockers));
            expected[axis] = rays[0] | rays[1];
            judge_pieces(items, bit, noise | blockers, expected);
            for twin in &items.twins {
                assert_eq!(
                    [axis, axis + 4].map(|direction| (twin.ray)(Direction::ALL[direction], bit, noise | blockers)),
                    rays
                );
            }
        }
    }
}

/// Without optimization, the far ends of the rays, which block nothing, are noise instead.
pub fn each_piece(items: &Items, grid: &Grid) {
    let mut random = Random(2);
    for (square, first_axis) in grid.squares().flat_map(|square| [(square, 0), (square, 1)]) {
        let mut mask = grid.both_ways(square, first_axis, 0) | grid.both_ways(square, first_axis + 2, 0);
        if cfg!(debug_assertions) {
            let has_next = |(file, rank): (i32, i32)| {
                grid.bit((file + (file - square.0).signum(), rank + (rank - square.1).signum())).is_some()
            };
            mask &= grid.select(has_next);
        }
        for blockers in subsets(mask, 14, &mut random) {
            let occupied = blockers | random.bits() & !mask;
            judge_pieces(
                items,
                grid.bit(square).unwrap() as u8,
                occupied,
                [0, 1, 2, 3].map(|axis| grid.both_ways(square, axis, occupied)),
            );
        }
    }
}

pub fn random_boards(items: &Items, grid: &Grid) {
    let mut random = Random(4);
    for square in grid.squares() {
        for occupied in [0, u128::MAX].into_iter().chain((0..20).map(|_| random.board())) {
            judge_pieces(
                items,
                grid.bit(square).unwrap() as u8,
                occupied,
                [0, 1, 2, 3].map(|axis| grid.both_ways(square, axis, occupied)),
            );
        }
    }
}

pub fn setwise(items: &Items, grid: &Grid) {
    let mut random = Random(5);
    let alone: Vec<_> = grid.squares().map(|square| (grid.mask(square), 0)).collect();
    for (sliders, occupied) in
        alone.into_iter().chain((0..100).map(|_| (random.board() & random.bits(), random.board() & random.board())))
    {
        let squares = || grid.squares().filter(|&square| sliders & grid.mask(square) != 0);
        let along = |axis| squares().fold(0, |union, square| union | grid.both_ways(square, axis, occupied));
        let (bishops, rooks) = (along(1) | along(3), along(0) | along(2));
        for twin in &items.twins {
            assert_eq!(twin.setwise.map(|attacks| attacks(sliders, occupied)), [bishops, rooks, bishops | rooks]);
        }
    }
}
