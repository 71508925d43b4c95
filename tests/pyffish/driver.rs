//! Prints short random games from scattered positions, for `compare.py`. Each game that it compares has a program that
//! calls [`main`].

use bitdiag::Side;
use bitdiag::game::{Game, Outcome};
use bitdiag_kit::{Random, scatter};

const MOST_PLIES: usize = 8;

/// The arguments are a seed and the number of positions.
///
/// A line has these fields, between tabs: the move that led to the position, or nothing if a game begins with it; its
/// FEN; its legal moves; and its result.
pub fn main<G: Game>() {
    let numbers: Vec<u64> = std::env::args().skip(1).map(|number| number.parse().unwrap()).collect();
    let (random, mut positions_left) = (&mut Random(numbers[0]), numbers[1]);
    while positions_left > 0
        && let Some(mut position) = scatter::position::<G>(random)
    {
        let mut last_move = String::new();
        for _ in 0..=1 + random.below(MOST_PLIES) {
            println!("{last_move}\t{position}\t{}\t{}", move_texts(&position), result(&position));
            positions_left = positions_left.saturating_sub(1);
            let Some(mv) = scatter::eventful_move(&position, random) else { break };
            last_move = position.move_text(mv).to_string();
            position.play(mv);
        }
    }
}

fn move_texts<G: Game>(position: &G) -> String {
    let texts: Vec<_> = position.legal_moves().iter().map(|&mv| position.move_text(mv).to_string()).collect();
    assert_eq!(position.count_moves(), texts.len(), "{position}");
    texts.join(" ")
}

fn result<G: Game>(position: &G) -> &'static str {
    match position.outcome() {
        None => "*",
        Some(Outcome::Win(Side::First)) => "1-0",
        Some(Outcome::Win(Side::Second)) => "0-1",
        Some(Outcome::Draw) => "1/2",
    }
}
