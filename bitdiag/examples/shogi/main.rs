//! A legal shogi move generator, and the count of its game tree.
//!
//! `cargo run --release --example shogi -- DEPTH [--divide] [SFEN or startpos [MOVES]]`
//!
//! Read `pieces`, `position` and `moves`, in that order. Moves are written in USI, as in `7g7f`, `8h2b+` and `P*5e`.
//! A side may lack its king, as in mate problems.

#![forbid(unsafe_code)]

#[path = "../fen/mod.rs"]
mod fen;
mod moves;
mod pieces;
mod position;
mod setup;
#[path = "../tree/mod.rs"]
mod tree;

fn main() -> std::process::ExitCode {
    tree::main::<position::Position>()
}
