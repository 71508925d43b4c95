//! The methods that a search calls, in chosen positions. `properties.rs` checks them in all games.

use crate::{antichess, atomic, chess, crazyhouse, duck, flipello, janggi, seirawan, spartan, three_check, xiangqi};
use bitdiag::Side;
use bitdiag::game::{Game, Outcome};
use bitdiag_kit::Random;
use std::collections::HashMap;

fn names<G: Game>(board: u128) -> String {
    G::squares(board).map(|square| square.to_string()).collect::<Vec<_>>().join(" ")
}

#[test]
#[should_panic(expected = "the move is not legal in rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b")]
fn a_stale_move_is_refused() {
    let mut position = chess::Position::start();
    let mv = position.parse_move("e2e4").unwrap();
    position.play(mv);
    position.play(mv);
}

#[test]
#[should_panic(expected = "the move is not legal")]
fn a_move_of_a_pinned_piece_is_refused() {
    let [free, pinned] =
        ["3r4", "4r3"].map(|rank| format!("k7/{rank}/8/8/8/8/4N3/4K3 w").parse::<chess::Position>().unwrap());
    _ = pinned.after(free.parse_move("e2c3").unwrap());
}

#[test]
fn an_option_of_a_move_has_four_bytes() {
    assert_eq!(size_of::<Option<<chess::Position as Game>::Move>>(), 4);
}

/// Pearson's statistic may be five of its standard deviations from its mean.
fn picks_uniformly<G: Game>(fen: &str) {
    const EXPECTED: usize = 60;
    let position: G = fen.parse().unwrap();
    let (count, mut random) = (position.count_moves(), Random(1));
    let sources: [&mut dyn FnMut(u64) -> u64; 2] = [&mut |_| random.bits(), &mut |index| index];
    for source in sources {
        let mut picks = HashMap::new();
        for index in 0..EXPECTED * count {
            *picks.entry(position.pick_move(source(index as u64)).unwrap()).or_insert(0.0) += 1.0;
        }
        let statistic: f64 = picks.values().map(|picks| f64::powi(picks - EXPECTED as f64, 2) / EXPECTED as f64).sum();
        assert_eq!(picks.len(), count, "{fen}");
        assert!(statistic < count as f64 + 5.0 * (2.0 * count as f64).sqrt(), "{statistic} for {count} moves in {fen}");
    }
}

#[test]
fn every_move_is_picked_equally_often() {
    picks_uniformly::<chess::Position>("r3k2r/pPppqpb1/bn2pnp1/3PN3/Pp2P3/2N2Q1p/1PPBBPPP/R3K2R b KQkq a3");
    picks_uniformly::<chess::Position>("1n2k3/P7/8/1b6/8/3R4/8/5K2 w");
    picks_uniformly::<crazyhouse::Position>("4k3/8/8/8/8/8/4P3/4K3[PN] w");
    picks_uniformly::<seirawan::Position>("4k3/8/8/8/8/8/8/RN2K2R[HE] w KQB");
    picks_uniformly::<duck::Position>("4k3/8/8/8/8/8/4P3/K7 w");
    picks_uniformly::<xiangqi::Position>(&xiangqi::Position::start().to_string());
    picks_uniformly::<flipello::Position>(&flipello::Position::start().to_string());
}

#[test]
fn a_forced_capture_leaves_no_quiet_move() {
    let position: antichess::Position = "8/8/8/3p4/4P3/8/8/R7 w".parse().unwrap();
    assert_eq!((position.captures().len(), position.quiets().len()), (1, 0));
}

#[test]
fn blockers_know_cannons_horses_and_the_flying_general() {
    type Xiangqi = xiangqi::Position;
    let blockers = |fen: &str| names::<Xiangqi>(fen.parse::<Xiangqi>().unwrap().blockers(Side::First));
    assert_eq!(blockers("4k4/9/9/9/9/4P4/9/9/9/4K4 w"), "e5");
    assert_eq!(blockers("3k5/9/4c4/9/4p4/4P4/9/3n5/3A5/4K4 w"), "d2 e5 e6");
    // The screen of a cannon that checks would end an attack by leaving.
    assert_eq!(blockers("3k5/9/4c4/9/9/4P4/9/9/9/4K4 w"), "");

    let position: janggi::Position = "3k5/9/4c4/9/4C4/4P4/9/9/4K4/9 w".parse().unwrap();
    assert_eq!(names::<janggi::Position>(position.blockers(Side::First)), "e6");
}

#[test]
fn royals_and_checkers_know_pseudo_royal_pieces() {
    let touching: atomic::Position = "4r3/8/8/8/8/8/3k4/4K3 w".parse().unwrap();
    assert_eq!((names::<atomic::Position>(touching.royals(Side::First)), touching.checkers()), ("e1".into(), 0));

    let duple_check: spartan::Position = "k6k/8/8/8/8/8/8/R3K2R b".parse().unwrap();
    assert_eq!(duple_check.royals(Side::Second), 0);
    assert_eq!(names::<spartan::Position>(duple_check.checkers()), "a1 h1");
}

#[test]
fn a_sudden_outcome_is_any_but_mate_and_stalemate() {
    let sudden = |fen: &str| fen.parse::<three_check::Position>().unwrap().sudden_outcome();
    assert_eq!(sudden("R3k3/8/8/8/8/8/8/4K3 b - - 0+3 0 1"), Some(Outcome::Win(Side::First)));
    assert_eq!(sudden("R3k3/8/4K3/8/8/8/8/8 b - - 2+3 0 1"), None);
}
