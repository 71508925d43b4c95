//! A legal xiangqi move generator, and the count of its game tree.
//!
//! `cargo run --release --example xiangqi -- DEPTH [--divide] [FEN or startpos [MOVES]]`
//!
//! Read `pieces`, `position` and `moves`, in that order. Moves are written in ICCS, as in `h2e2`.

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
