//! Calls a rule from every square and on random boards, and compares it with the model.

use crate::model::{Call, Random, RuleOf, Set};

/// Each square alone on boards from empty to full, with noise on the bits that are no square.
///
/// The model is slow on a wide board. There a square gets only some of the boards, or for a threat maybe none.
fn calls<S: Set>(rule: &RuleOf<S>) -> Vec<Call<S>> {
    let rounds = if cfg!(debug_assertions) { 4 } else { 16 };
    let thinning = match rule.grid.squares().count() {
        ..=128 => 1,
        _ if rule.is_threat() || rule.is_of_whole_boards() => 31,
        _ => 5,
    };
    let random = &mut Random(11);
    let mut calls = Vec::new();
    let pairs = rule.grid.squares().flat_map(|square| (0..rounds).map(move |round| (square, round)));
    for (square, round) in pairs.step_by(thinning) {
        let mask = rule.grid.mask(square);
        let occupied = [S::EMPTY, !S::EMPTY].get(round).copied().unwrap_or_else(|| random.set());
        let crowd = if round == 3 { S::random(random) & S::random(random) & S::random(random) } else { S::EMPTY };
        let own = S::random(random) & S::random(random);
        let mut other = S::random(random);
        if round % 2 == 0 {
            other = other | S::random(random) | S::random(random);
        }
        other = other & !own;
        calls.push(Call {
            side: random.bits() % 2,
            square: rule.grid.bit(square).unwrap().into(),
            pieces: if rule.is_threat() { occupied & random.set() } else { mask | crowd },
            occupied,
            own,
            other,
            stones: [own & S::random(random), own, other, own | crowd][round % 4],
            seeds: mask | crowd,
            within: if round == 0 { other } else { occupied },
        });
    }
    calls
}

pub fn each<S: Set>(request: &str, kernel: impl Fn(&Call<S>) -> S) {
    let rule = RuleOf::parse(request);
    let calls = calls(&rule);
    for (call, expected) in calls.iter().zip(rule.results(&calls)) {
        assert_eq!(kernel(call), expected, "{call:x?}");
    }
}

/// All calls at once, and then every short length.
pub fn batches<S: Set>(request: &str, batch: impl Fn(&[Call<S>]) -> Vec<S>) {
    let rule = RuleOf::parse(request);
    let calls = calls(&rule);
    let expected = rule.results(&calls);
    for start in [0].into_iter().chain(calls.len().saturating_sub(40)..=calls.len()) {
        assert!(batch(&calls[start..]) == expected[start..], "wrong at length {}", calls.len() - start);
    }
}
