//! Counts the leaves of the Othello game tree. A pass is a move, and a finished game is one leaf.
//!
//! `cargo run --release --example othello -- DEPTH`

use bitdiag::chess::{self, Square};
use bitdiag::kernel;
use std::process::ExitCode;

#[kernel(mobility)]
fn moves(own: u64, other: u64) -> u64;

#[kernel(flips)]
fn flipped(square: Square, own: u64, other: u64) -> u64;

/// The last ply is counted in bulk. Without a move it is a pass or the end, and one leaf either way.
#[inline(always)]
pub fn leaves(own: u64, other: u64, depth: u32) -> u64 {
    match depth {
        0 => 1,
        1 => moves(own, other).count_ones().max(1).into(),
        _ => deeper_leaves(own, other, depth),
    }
}

fn deeper_leaves(own: u64, other: u64, depth: u32) -> u64 {
    let play = |square: Square| {
        let flipped = flipped(square, own, other);
        leaves(other ^ flipped, own | flipped | square.mask(), depth - 1)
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
