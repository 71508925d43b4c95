//! Counts the leaves of the Othello game tree. A pass is a move, and a finished game is one leaf.
//!
//! `cargo run --release --example othello -- DEPTH`

use bitdiag::chess::{self, Square};
use bitdiag::{Axis, Direction};
use std::process::ExitCode;

/// The discs that a move at `place` turns within one line of up to eight squares.
fn turned_in_line(place: u32, own: u8, other: u8) -> u8 {
    // A carry runs up through the opponent's discs, and must land on one of the mover's.
    let upward = |disc: u8, own: u8, other: u8| {
        let end = other.wrapping_add(disc << 1) & own;
        if end == 0 { 0 } else { end - (disc << 1) }
    };
    upward(1 << place, own, other) | upward(0x80 >> place, own.reverse_bits(), other.reverse_bits()).reverse_bits()
}

/// Packs each line through the move into a byte, plays there, and unpacks what was turned.
fn turned(square: Square, own: u64, other: u64) -> u64 {
    Axis::ALL.into_iter().fold(0, |all, axis| {
        let [disc, own, other] = [square.mask(), own, other].map(|board| chess::extract_line(axis, square, board));
        all | chess::deposit_line(axis, square, turned_in_line(disc.trailing_zeros(), own, other))
    })
}

fn moves(own: u64, other: u64) -> u64 {
    let beyond_runs = Direction::ALL.into_iter().fold(0, |all, direction| {
        let run = (0..6).fold(0, |run, _| chess::step(own | run, direction) & other);
        all | chess::step(run, direction)
    });
    beyond_runs & !(own | other)
}

fn leaves(own: u64, other: u64, depth: u32) -> u64 {
    if depth == 0 {
        return 1;
    }
    let play = |square: Square| {
        let turned = turned(square, own, other);
        leaves(other ^ turned, own | turned | square.mask(), depth - 1)
    };
    match moves(own, other) {
        0 if moves(other, own) == 0 => 1,
        0 => leaves(other, own, depth - 1),
        moves => chess::squares(moves).map(play).sum(),
    }
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let Some(depth) =
        arguments.first().and_then(|depth| depth.to_str()?.parse::<u32>().ok()).filter(|_| arguments.len() == 1)
    else {
        eprintln!("error: give one argument, the depth, as a whole number such as 9");
        return ExitCode::FAILURE;
    };
    // d5 and e4 against d4 and e5.
    let (black, white) = (1 << 35 | 1 << 28, 1 << 27 | 1 << 36);
    for depth in depth.min(1)..=depth {
        println!("depth {depth}: {}", leaves(black, white, depth));
    }
    ExitCode::SUCCESS
}
