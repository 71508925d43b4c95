//! The count of a game's tree.

use bitdiag::game::Game;

/// The number of ways to play `depth` plies, of which there is at least one.
pub fn perft<G: Game>(position: &G, depth: u32) -> u64 {
    if depth == 1 {
        return position.count_moves() as u64;
    }
    position.legal_moves().iter().map(|&mv| perft(&position.after_unchecked(mv), depth - 1)).sum()
}
