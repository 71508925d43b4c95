//! Each mistake gets one error, whose advice `pass/advice.rs` follows.

use bitdiag::{kernel, shogi};

struct Move {
    bits: u16,
}

struct Bitboard {
    bits: u64,
}

struct Pieces(u128);

mod go {
    bitdiag::board!(layout = grid(files = 13, ranks = 13));
}

#[kernel(screens("nNN"), layout = grid(files = 19, ranks = 19))]
fn too_long(king: u16, pieces: [u64; 6], occupied: [u64; 6]) -> [u64; 6];

#[kernel(list)]
fn array(targets: u64, base: u16, out: &mut [u16; 256]) -> usize;

#[kernel(has_row(5), exact)]
fn stray_word(stones: u64) -> bool;

#[kernel(list, step = 65)]
fn stray_value(targets: u64, base: u16, out: &mut [u16]) -> usize;

#[kernel(attacks("R"), layout = chess, empty_board)]
fn stray_after_an_option(square: u8) -> u64;

#[kernel(attacks("(4,1)"))]
fn giraffe(square: u8) -> u64;

#[kernel(list(entry = Move))]
fn named_entry(targets: u64, base: u16, out: &mut [Move]) -> usize;

#[kernel(attacks("R"), newtype = Bitboard)]
fn named_board(square: u8, occupied: Bitboard) -> Bitboard;

#[kernel(attacks("R"))]
fn no_layout(square: u8, occupied: shogi::Bits) -> shogi::Bits;

#[kernel(attacks("R"), newtype = Pieces)]
fn no_layout_of_a_newtype(square: u8, occupied: Pieces) -> Pieces;

#[kernel(attacks_setwise("W"), layout = grid(files = 19, ranks = 19))]
fn another_layout(stones: go::Bits) -> go::Bits;

fn main() {}
