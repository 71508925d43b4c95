//! Kernels of different kinds. The benchmark `in_c` has them both from the macros and from the command.

use bitdiag::{Wide, kernel};

#[kernel(diag_shift(direction = left, diagonal = main))]
pub fn skew(board: u64) -> u64;

#[kernel(symmetry(flip_diagonal), layout = shogi)]
pub fn transpose(board: u128) -> u128;

#[kernel(attacks("R"))]
pub fn rook(square: u8, occupied: u64) -> u64;

#[kernel(attacks("Q"), tables = small)]
pub fn queen(square: u8, occupied: u64) -> u64;

#[kernel(moves("mRcpR"), layout = xiangqi)]
pub fn cannon(square: u8, own: u128, other: u128) -> u128;

#[kernel(parries_and_screens(["fF", "N", "B", "R", "Q", "K"]), side = any)]
pub fn pins(side: u8, king: u8, pieces: &[u64; 6], occupied: u64) -> (u64, u64);

#[kernel(attacked(["fF", "N", "B", "R", "Q", "K"]), side = any)]
pub fn attacked(side: u8, squares: u64, pieces: &[u64; 6], occupied: u64) -> u64;

#[kernel(list)]
pub fn push(targets: u64, base: u16, out: &mut [u16]) -> usize;

#[kernel(mobility)]
pub fn mobility(own: u64, other: u64) -> u64;

#[kernel(flips)]
pub fn flips(square: u8, own: u64, other: u64) -> u64;

#[kernel(flood("W"), layout = grid(files = 19, ranks = 19))]
pub fn group(seeds: Wide<6>, within: Wide<6>) -> Wide<6>;

pub mod six {
    bitdiag::flip_index!(pieces = 6, scheme = alt);
}
