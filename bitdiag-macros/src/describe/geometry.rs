//! The named operations, square by square.

use super::Move;
use crate::bits::positions;
use crate::parse::{Diagonal, Side};
use bitdiag_tables::{Axis, Direction, Layout, Symmetry};

/// Takes each square's bit to the bit that `image` names, if any.
fn each_bit(layout: &Layout, image: impl Fn(u8) -> Option<u8>) -> Vec<Move> {
    positions(layout.all()).filter_map(|from| Some(Move { from, to: image(from as u8)?.into() })).collect()
}

fn each_square(layout: &Layout, image: impl Fn(u8, u8) -> Option<u8>) -> Vec<Move> {
    each_bit(layout, |bit| layout.coordinates(bit).and_then(|(file, rank)| image(file, rank)))
}

pub fn diag_shift(layout: &Layout, side: Side, diagonal: Diagonal) -> Vec<Move> {
    each_square(layout, |file, rank| {
        let top_stays = (side == Side::Left) == (diagonal == Diagonal::Main);
        let by = if top_stays { layout.ranks() - 1 - rank } else { rank };
        layout.bit(if side == Side::Left { file + by } else { file.checked_sub(by)? }, rank)
    })
}

/// For square boards.
pub fn rotate_45(layout: &Layout, diagonal: Diagonal) -> Vec<Move> {
    let side = layout.files();
    each_square(layout, |file, rank| {
        let by = if diagonal == Diagonal::Main { file } else { side - 1 - file };
        layout.bit(file, (rank + side - by) % side)
    })
}

pub fn symmetry(layout: &Layout, symmetry: Symmetry) -> Vec<Move> {
    each_bit(layout, |bit| layout.image(bit, symmetry))
}

pub fn step(layout: &Layout, direction: Direction) -> Vec<Move> {
    each_bit(layout, |bit| layout.neighbor(bit, direction))
}

pub fn convert(from: &Layout, to: &Layout) -> Vec<Move> {
    each_square(from, |file, rank| to.bit(file, rank))
}

/// The main or anti diagonal, moved `offset` ranks north.
pub fn diagonal_mask(layout: &Layout, diagonal: Diagonal, offset: i32) -> u128 {
    let axis = if diagonal == Diagonal::Main { Axis::Diagonal } else { Axis::AntiDiagonal };
    layout.mask(axis, (i32::from(layout.files()) - 1 + offset) as u8)
}

pub fn extract(mask: u128, reversed: bool) -> Vec<Move> {
    let place = |index| if reversed { mask.count_ones() - 1 - index } else { index };
    positions(mask).zip(0..).map(|(from, index)| Move { from, to: place(index) }).collect()
}

pub fn deposit(mask: u128, reversed: bool) -> Vec<Move> {
    extract(mask, reversed).into_iter().map(|Move { from, to }| Move { from: to, to: from }).collect()
}
