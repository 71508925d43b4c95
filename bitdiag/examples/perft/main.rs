//! A legal chess move generator on bitdiag's kernels, and the count of its game tree.
//!
//! `cargo run --release --example perft -- DEPTH [--divide] [FEN or startpos [MOVES]]`
//!
//! Read the files in the order of their steps: `board`, `attacks`, `position`, `threats`, `moves`, `count`,
//! `last_ply`. Only the second and the last use bitdiag. A position may be one of Chess960, in X-FEN or Shredder-FEN.
//! Castling is read as `e1g1` or as `e1h1`, and printed as the latter in Chess960.

#![forbid(unsafe_code)]

mod attacks;
mod board;
mod castling;
mod count;
#[path = "../fen/mod.rs"]
mod fen;
mod last_ply;
mod moves;
mod position;
mod setup;
mod threats;
#[path = "../tree/mod.rs"]
mod tree;

fn main() -> std::process::ExitCode {
    tree::main::<setup::Chess>()
}
