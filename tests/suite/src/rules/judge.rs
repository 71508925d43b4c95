//! Calls a rule from every square and on random boards, and compares it with the model.

use crate::model::{Call, Random, Rule};

/// Each square alone on boards from empty to full, with noise on the bits that are no square.
fn calls(rule: &Rule) -> Vec<Call> {
    let mut random = Random(11);
    let mut calls = Vec::new();
    for square in rule.grid.squares() {
        let (bit, mask) = (rule.grid.bit(square).unwrap(), rule.grid.mask(square));
        for round in 0..if cfg!(debug_assertions) { 4 } else { 16 } {
            let occupied = [0, u128::MAX].get(round).copied().unwrap_or_else(|| random.board());
            let crowd = if round == 3 { random.bits() & random.bits() & random.bits() } else { 0 };
            let own = random.bits() & random.bits();
            let other =
                !own & if round % 2 == 0 { random.bits() | random.bits() | random.bits() } else { random.bits() };
            let stones = [own & random.bits(), own, other, own | crowd][round % 4];
            let pieces = if rule.is_threat() { occupied & random.board() } else { mask | crowd };
            calls.push(Call { side: random.bits() % 2, square: bit.into(), pieces, occupied, own, other, stones });
        }
    }
    calls
}

pub fn each(request: &str, kernel: impl Fn(&Call) -> u128) {
    let rule = Rule::parse(request);
    let calls = calls(&rule);
    for (call, expected) in calls.iter().zip(rule.results(&calls)) {
        assert_eq!(kernel(call), expected, "{call:x?}");
    }
}

/// All calls at once, and then every short length.
pub fn batches(request: &str, batch: impl Fn(&[Call]) -> Vec<u128>) {
    let rule = Rule::parse(request);
    let calls = calls(&rule);
    let expected = rule.results(&calls);
    for start in [0].into_iter().chain(calls.len().saturating_sub(40)..=calls.len()) {
        assert!(batch(&calls[start..]) == expected[start..], "wrong at length {}", calls.len() - start);
    }
}
