//! Random games to their end.

use super::walk::pick;
use bitdiag::Side;
use bitdiag::game::{Game, Outcome};
use std::time::Instant;

/// No position knows of repetitions, so a game could go on for ever.
const LONGEST: u64 = 500;

/// How it ended, if it did, and after how many plies.
fn playout<G: Game>(mut position: G, seed: &mut u64) -> (Option<Outcome>, u64) {
    for plies in 0..LONGEST {
        let moves = position.legal_moves();
        if moves.is_empty() {
            return (position.outcome(), plies);
        }
        position.play(moves[pick(seed, moves.len())]);
    }
    (position.outcome(), LONGEST)
}

pub fn report<G: Game>(position: &G, games: u32) -> String {
    let (mut seed, mut plies, start) = (1, 0, Instant::now());
    let (mut white, mut black, mut drawn, mut unfinished) = (0, 0, 0, 0);
    for _ in 0..games {
        let (outcome, length) = playout(*position, &mut seed);
        plies += length;
        match outcome {
            Some(Outcome::Win(Side::First)) => white += 1,
            Some(Outcome::Win(Side::Second)) => black += 1,
            Some(Outcome::Draw) => drawn += 1,
            None => unfinished += 1,
        }
    }
    let seconds = start.elapsed().as_secs_f64();
    format!(
        "{seconds:.3} s, {:.0} plies per second\nWhite won {white}, Black won {black}, {drawn} were drawn, and {unfinished} \
         went on for {LONGEST} plies",
        plies as f64 / seconds.max(1e-9)
    )
}
