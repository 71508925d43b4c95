//! The move generator of the `shogi` example beside haitaka. Both count the last ply in bulk.

use bitdiag_benches::{BUILD, Floor, race, ratio, row, table};
use bitdiag_kit::examples::shogi::{position, setup};
use bitdiag_kit::examples::tree;
use std::hint::black_box;
use tree::Game;

const POSITIONS: [(&str, u32, &str); 2] = [
    ("The start", 4, setup::SFEN.start),
    ("A middle game", 3, "l6nl/5+P1gk/2np1S3/p1p4Pp/3P2Sp1/1PPb2P1P/P5GS1/R8/LN4bKL w RGgsn5p 1"),
];

bitdiag_kit::peer_perft!(peer, haitaka::Board);

fn main() {
    table(&["One node", "bitdiag", "haitaka", "Speed-up"]);
    for (name, depth, sfen) in POSITIONS {
        let (position, _) = position::Position::read(sfen).unwrap();
        let board = haitaka::Board::from_sfen(sfen).unwrap();
        let own = || black_box(&position).perft(depth);
        let theirs = || peer(black_box(&board), depth);
        assert_eq!(own(), theirs(), "the counts differ");
        let times =
            race(own() as usize, &mut [Box::new(|| _ = black_box(own())), Box::new(|| _ = black_box(theirs()))]);
        row(&format!("{name}, depth {depth}"), &times, &[ratio(times[1], times[0])]);
        Floor::SpeedUp(2.5).record(&format!("The `shogi` example against haitaka{BUILD}"), name, times[0], times[1]);
    }
}
