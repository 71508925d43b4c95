//! Xiangqi, against the example that is written by hand on the same kernels.

#![allow(dead_code, reason = "the example's `main` uses the rest")]

#[path = "../../bitdiag/examples/fen/mod.rs"]
mod fen;
#[path = "../../bitdiag/examples/xiangqi/moves.rs"]
mod moves;
#[path = "../../bitdiag/examples/xiangqi/pieces.rs"]
mod pieces;
#[path = "../../bitdiag/examples/xiangqi/position.rs"]
mod position;
#[path = "../../bitdiag/examples/xiangqi/setup.rs"]
mod setup;
#[path = "../../bitdiag/examples/tree/mod.rs"]
mod tree;

use crate::peers::perft;
use crate::properties::{Random, playout};
use bitdiag::game::Game;

#[test]
fn xiangqi_is_that_of_the_example() {
    for position in playout(crate::xiangqi::Position::start(), &mut Random(4)).take(200).step_by(8) {
        let (by_hand, _) = <position::Position as tree::Game>::read(&position.to_string()).unwrap();
        assert_eq!(perft(&position, 3), tree::Game::perft(&by_hand, 3), "{position}");
    }
}
