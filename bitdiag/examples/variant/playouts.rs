//! Random games to their end. Every claim is made at once.

use bitdiag::Side;
use bitdiag::game::{End, Game, Outcome, Record};
use std::collections::BTreeMap;
use std::time::Instant;

/// Shogi has no limit of moves, so a random game of it could go on for very long.
const MOST_PLIES: usize = 5000;

fn play_out<G: Game>(record: &mut Record<G>, seed: &mut u64) -> Option<End> {
    for _ in 0..MOST_PLIES {
        if record.end().is_some() {
            break;
        }
        *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        record.play(record.position().pick_move(*seed)?).ok()?;
    }
    record.end()
}

pub fn report<G: Game>(opening: &Record<G>, games: u32) -> String {
    let (mut seed, mut plies, start) = (1, 0, Instant::now());
    let (mut white, mut black, mut drawn, mut unfinished) = (0, 0, 0, 0);
    let mut reasons = BTreeMap::new();
    for _ in 0..games {
        let mut record = opening.clone();
        let end = play_out(&mut record, &mut seed);
        plies += record.moves().len() - opening.moves().len();
        match end.map(|end| end.outcome) {
            Some(Outcome::Win(Side::First)) => white += 1,
            Some(Outcome::Win(Side::Second)) => black += 1,
            Some(Outcome::Draw) => drawn += 1,
            None => unfinished += 1,
        }
        if let Some(end) = end {
            *reasons.entry(end.reason).or_insert(0) += 1;
        }
    }
    let seconds = start.elapsed().as_secs_f64();
    let reasons: String = reasons.iter().map(|(reason, count)| format!("{count} ended by {reason}\n")).collect();
    format!(
        "{seconds:.3} s, {:.0} plies per second\n{reasons}White won {white}, Black won {black}, {drawn} were drawn, and \
         {unfinished} went on for {MOST_PLIES} plies",
        plies as f64 / seconds.max(1e-9)
    )
}
