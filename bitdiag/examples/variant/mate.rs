//! The quickest forced win of the side to move, in any game.

use bitdiag::Side;
use bitdiag::game::{Game, Outcome};
use std::collections::HashMap;

struct Search {
    attacker: Side,
    /// For the key of each position that was searched in vain, the plies that it had.
    failures: HashMap<u64, u32>,
}

impl Search {
    /// Whether the attacker wins within so many plies, whatever the defender does.
    fn wins<G: Game>(&mut self, position: &G, plies: u32) -> bool {
        if let Some(outcome) = position.outcome() {
            return outcome == Outcome::Win(self.attacker);
        }
        if plies == 0 || self.failures.get(&position.key()).is_some_and(|&tried| tried >= plies) {
            return false;
        }
        // Checks and captures mostly settle it soonest.
        let mut moves = position.legal_moves();
        if plies > 1 {
            moves.sort_by_cached_key(|&mv| (!position.gives_check(mv), position.victim(mv).is_none()));
        }
        let is_attackers_turn = position.side_to_move() == self.attacker;
        let wins_after = |&mv: &G::Move| self.wins(&position.after_unchecked(mv), plies - 1);
        let wins = if is_attackers_turn { moves.iter().any(wins_after) } else { moves.iter().all(wins_after) };
        if !wins && plies > 1 {
            self.failures.insert(position.key(), plies);
        }
        wins
    }

    /// The moves of a win in exactly so many plies, against the longest defence.
    fn line<G: Game>(&mut self, mut position: G, plies: u32) -> Vec<String> {
        let mut line = Vec::new();
        for left in (0..plies).rev() {
            let is_attackers_turn = position.side_to_move() == self.attacker;
            let is_best = |&mv: &G::Move| match is_attackers_turn {
                true => self.wins(&position.after_unchecked(mv), left),
                false => left == 0 || !self.wins(&position.after_unchecked(mv), left - 1),
            };
            let Some(mv) = position.legal_moves().into_iter().find(is_best) else { break };
            line.push(position.move_text(mv).to_string());
            position.play(mv);
        }
        line
    }
}

pub fn report<G: Game>(position: &G, most_plies: u32) -> String {
    if position.outcome().is_some() {
        return "the game is over".into();
    }
    let mut search = Search { attacker: position.side_to_move(), failures: HashMap::new() };
    match (1..=most_plies).find(|&plies| search.wins(position, plies)) {
        Some(1) => format!("a win in 1 ply: {}", search.line(*position, 1).join(" ")),
        Some(plies) => format!("a win in {plies} plies: {}", search.line(*position, plies).join(" ")),
        None => format!("no forced win within {most_plies} plies"),
    }
}
