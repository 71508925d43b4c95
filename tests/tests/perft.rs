//! The move generator of the `perft` example against cozy-chess, over random games.

#![allow(dead_code, reason = "the example's `main` uses the rest")]

#[path = "../../bitdiag/examples/perft/attacks.rs"]
mod attacks;
#[path = "../../bitdiag/examples/perft/board.rs"]
mod board;
#[path = "../../bitdiag/examples/fen/mod.rs"]
mod fen;
#[path = "../../bitdiag/examples/perft/moves.rs"]
mod moves;
#[path = "../../bitdiag/examples/perft/position.rs"]
mod position;
#[path = "../../bitdiag/examples/perft/setup.rs"]
mod setup;
#[path = "../../bitdiag/examples/perft/threats.rs"]
mod threats;
#[path = "../../bitdiag/examples/tree/mod.rs"]
mod tree;

use cozy_chess::util::display_uci_move;

/// Castling on both wings, promotions, and en passant captures that uncover a check.
const OPENINGS: [&str; 5] = [
    fen::START,
    "r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq - 0 1",
    "8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/8 w - - 0 1",
    "r3k2r/Pppp1ppp/1b3nbN/nP6/BBP1P3/q4N2/Pp1P2PP/R2Q1RK1 w kq - 0 1",
    "b3k3/1pppppp1/8/r1P1P1K1/1q1p1p2/8/2P1P1P1/6B1 b - - 0 1",
];

#[test]
fn every_position_of_random_games_has_the_same_moves() {
    let (mut seed, mut compared) = (1_u64, 0);
    for opening in OPENINGS.into_iter().cycle().take(500) {
        let mut peer = opening.parse::<cozy_chess::Board>().unwrap();
        let (mut position, mut us) = setup::from_fen(opening).unwrap();
        for _ in 0..80 {
            let (mut own, mut theirs) = (Vec::new(), Vec::new());
            position.legal_moves(us, |moves| own.extend(moves.each().map(|played| (played.to_string(), played))));
            peer.generate_moves(|moves| {
                theirs.extend(moves.into_iter().map(|played| (display_uci_move(&peer, played).to_string(), played)));
                false
            });
            own.sort_by(|a, b| a.0.cmp(&b.0));
            theirs.sort_by(|a, b| a.0.cmp(&b.0));
            assert!(own.iter().map(|own| &own.0).eq(theirs.iter().map(|theirs| &theirs.0)), "{peer}");
            let (reread, side) = setup::from_fen(&peer.to_string()).unwrap();
            assert_eq!(moves::perft(&reread, side, 1), theirs.len() as u64, "{peer}");
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            compared += 1;
            let Some(pick) = ((seed >> 33) as usize).checked_rem(own.len()) else { break };
            position = position.after(us, own[pick].1);
            us = !us;
            peer.play(theirs[pick].1);
        }
    }
    assert!(compared > 30_000);
}
