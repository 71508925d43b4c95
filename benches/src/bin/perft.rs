//! The move generator of the `perft` example beside cozy-chess. Both count the last ply in bulk.

use bitdiag::cpu::{self, Tier};
use bitdiag_benches::{BUILD, Floor, NATIVE, PERFT_POSITIONS, race, ratio, row, table};
use bitdiag_kit::examples::perft::{moves, setup};
use bitdiag_kit::examples::tree;
use std::hint::black_box;

bitdiag_kit::peer_perft!(peer, cozy_chess::Board);

fn main() {
    // A build for x86-64-v3 stands for a CPU without AVX-512.
    if NATIVE && !cfg!(target_feature = "avx512f") {
        cpu::set_tier(Tier::Avx2).expect("the build has AVX2");
    }
    table(&["One node", "bitdiag", "cozy-chess", "Speed-up"]);
    for (name, depth, fen) in PERFT_POSITIONS {
        let (setup::Chess { position, to_move: us, .. }, _) = tree::Game::read(fen).unwrap();
        let board = fen.parse().unwrap();
        let own = || moves::perft(black_box(&position), us, depth);
        let theirs = || peer(black_box(&board), depth);
        assert_eq!(own(), theirs(), "the counts differ");
        let times =
            race(own() as usize, &mut [Box::new(|| _ = black_box(own())), Box::new(|| _ = black_box(theirs()))]);
        row(&format!("{name}, depth {depth}"), &times, &[ratio(times[1], times[0])]);
        if cfg!(feature = "pext") {
            Floor::SpeedUp(1.2).record(
                &format!("The `perft` example against cozy-chess with `pext`{BUILD}"),
                name,
                times[0],
                times[1],
            );
        }
    }
}
